// Lays lowered code out on the lines that it came from, for a host that cannot take a source map.
import { TraceMap, traceSegment } from "@jridgewell/trace-mapping";
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import type { Output } from "../../source/lower-source.js";

/**
 * The same tokens, with other white space between them. A token also keeps its column, unless
 * longer code stands before it. The code must be as the compiler prints it, with every semicolon
 * written out, so that any line break can be dropped. `onToken` is told where each token that has a
 * place in the source is put.
 */
export function onOriginalLines(
  ts: Compiler,
  { code, map }: Output,
  fileName: string,
  onToken?: (position: number, origin: { line: number; column: number }) => void,
): string {
  const file = ts.createSourceFile(fileName, code, ts.ScriptTarget.Latest, true);
  const tokens = tokensOf(ts, file);
  const trace = new TraceMap(map);
  const origins = tokens.map((token) => originOf(trace, file, startOf(ts, token)));
  const lines = inOrder(origins.map((origin) => origin?.line));
  const indentations = map.sourcesContent[0]!.split(/\r\n?|[\n\u2028\u2029]/).map((it) =>
    it.search(/\S|$/),
  );
  let text = "";
  let line = 0;
  let column = 0;
  const write = (part: string): void => {
    const rows = part.split("\n");
    text += part;
    line += rows.length - 1;
    column = (rows.length > 1 ? 0 : column) + rows.at(-1)!.length;
  };
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1];
    const start = startOf(ts, token);
    const gap = code.slice(token.pos, start);
    // What comes before the first token may hold a shebang or a JSX pragma.
    write(previous ? inlineComments(gap) : gap);
    // A dot is not mapped, and goes with the name after it.
    const isDot = [ts.SyntaxKind.DotToken, ts.SyntaxKind.QuestionDotToken].includes(token.kind);
    const mapped = isDot ? index + 1 : index;
    const behind = (lines[mapped] ?? 0) - line;
    const canBreak = !previous || isDot || gap.includes("\n") || canBreakAfter(ts, previous);
    if (behind > 0 && canBreak) write("\n".repeat(behind));
    else if (previous && gap) write(" ");
    if (lines[mapped] === line && (canBreak || gap)) {
      // For breakpoints, a line's first statement is mapped to its indentation.
      const wanted =
        (origins[mapped]!.column || indentations[line]!) - (isDot ? token.end - start : 0);
      write(" ".repeat(Math.max(wanted - column, 0)));
    }
    if (origins[index]) onToken?.(text.length, origins[index]);
    write(code.slice(start, token.end));
  });
  return text;
}

function tokensOf(ts: Compiler, file: ts.SourceFile): ts.Node[] {
  const tokens: ts.Node[] = [];
  const pending: ts.Node[] = [file];
  for (let node; (node = pending.pop());) {
    if (ts.isToken(node)) tokens.push(node);
    else if (!ts.isJSDoc(node))
      for (const child of node.getChildren().toReversed()) pending.push(child);
  }
  return tokens;
}

/** White space in JSX text is part of it. */
function startOf(ts: Compiler, token: ts.Node): number {
  return ts.isJsxText(token) ? token.pos : token.getStart();
}

/** The comments in `gap` that need no line break. Bundlers read such ones as `@vite-ignore`. */
function inlineComments(gap: string): string {
  const comments = gap.match(/\/\/.*|\/\*[^]*?\*\//g) ?? [];
  const kept = comments.filter((it) => it.startsWith("/*") && !it.includes("\n"));
  return kept.map((it) => ` ${it}`).join("");
}

/** The place in the source, counted from 0, that is mapped to exactly this position. */
function originOf(
  trace: TraceMap,
  file: ts.SourceFile,
  position: number,
): { line: number; column: number } | undefined {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  const segment = traceSegment(trace, line, character);
  if (!segment || segment.length === 1 || segment[0] !== character) return undefined;
  return { line: segment[2], column: segment[3] };
}

/** Whether a line break after a token is sure to change nothing. */
function canBreakAfter(ts: Compiler, token: ts.Node): boolean {
  const { parent } = token;
  return (
    /^([([{,;:=]|=>)$/.test(ts.tokenToString(token.kind) ?? "") ||
    (ts.isBinaryExpression(parent) && parent.operatorToken === token) ||
    (ts.isConditionalExpression(parent) && parent.questionToken === token)
  );
}

/**
 * Lowering moves code, and text cannot go back to an earlier line. This keeps the longest run of
 * lines that never goes down, so that one moved expression does not push a whole loop body along:
 * of 1, 5, 2, 3 it keeps 1, 2 and 3.
 */
function inOrder(lines: readonly (number | undefined)[]): (number | undefined)[] {
  interface Run {
    readonly index: number;
    readonly line: number;
    readonly previous: Run | undefined;
  }
  /** For each length, the run of that length that ends on the earliest line. */
  const best: Run[] = [];
  lines.forEach((line, index) => {
    if (line === undefined) return;
    const length = best.findLastIndex((run) => run.line <= line) + 1;
    best[length] = { index, line, previous: best[length - 1] };
  });
  const kept: (number | undefined)[] = [];
  for (let run = best.at(-1); run; run = run.previous) kept[run.index] = run.line;
  return kept;
}
