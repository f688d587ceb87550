// The `eslint-disable` comments that name one of our rules, which hold without ESLint too.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { memoizeWeakly } from "../maps.js";
import { walk } from "../syntax/tree.js";

interface Directive extends ts.TextRange {
  readonly kind: string;
  /** Empty if it is about all rules. */
  readonly rules: readonly string[];
}

/**
 * Whether a comment hides the reports of `rule`, such as `trymark/no-unwrap`, that start at `node`.
 * One that names no rule is meant for a linter, and does not turn off the compiler's errors.
 */
export function isDisabledAt(
  ts: Compiler,
  rule: string,
  node: ts.Node,
  { inLinter = false } = {},
): boolean {
  const file = node.getSourceFile();
  const lineOf = (position: number): number => file.getLineAndCharacterOfPosition(position).line;
  const start = node.getStart(file);
  let isInDisabledBlock = false;
  for (const { kind, rules, pos, end } of directivesIn(ts, file)) {
    const applies = rules.length === 0 ? inLinter || kind === "enable" : rules.includes(rule);
    if (!applies) continue;
    if (kind === "disable-line" && lineOf(pos) === lineOf(start)) return true;
    if (kind === "disable-next-line" && lineOf(end) + 1 === lineOf(start)) return true;
    if (pos < start && !kind.endsWith("line")) isInDisabledBlock = kind === "disable";
  }
  return isInDisabledBlock;
}

const directivesIn = memoizeWeakly((ts: Compiler, file: ts.SourceFile): Directive[] => {
  if (!file.text.includes("eslint-disable")) return [];
  return commentsIn(ts, file).flatMap(({ pos, end }) => {
    const isBlock = file.text[pos + 1] === "*";
    const text = file.text.slice(pos + 2, isBlock ? end - 2 : end).replace(/\s-{2,}\s[^]*/, "");
    const [, kind, names = ""] =
      /^\s*eslint-(enable|disable(?:-next-line|-line)?)(?!\S)([^]*)/.exec(text) ?? [];
    const rules = names.match(/[^\s,"']+/g) ?? [];
    return kind && (isBlock || kind.endsWith("line")) ? { kind, rules, pos, end } : [];
  });
});

/** Outside a string, a template, a regular expression and the text of JSX, `//` starts a comment. */
function commentsIn(ts: Compiler, file: ts.SourceFile): ts.TextRange[] {
  const comments: ts.TextRange[] = [];
  let from = 0;
  const scanTo = (to: number): void => {
    for (const { 0: text, index } of file.text.slice(from, to).matchAll(/\/\/.*|\/\*[^]*?\*\//g)) {
      comments.push({ pos: from + index, end: from + index + text.length });
    }
  };
  walk(ts, file, (node) => {
    const { kind } = node;
    if (kind < ts.SyntaxKind.FirstLiteralToken || kind > ts.SyntaxKind.LastTemplateToken) return;
    scanTo(node.getStart(file));
    from = node.end;
  });
  scanTo(file.text.length);
  return comments;
}
