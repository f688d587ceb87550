// Lays lowered code out on the lines that it came from, for a host that reads no source map.
import { TraceMap, traceSegment } from "@jridgewell/trace-mapping";
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import type { Output } from "../../source/lower-source.js";

/**
 * The same tokens, with other white space between them. The code must be as the compiler prints
 * it, with every semicolon written out, so that any line break can be dropped.
 */
export function onOriginalLines(ts: Compiler, { code, map }: Output, fileName: string): string {
  const file = ts.createSourceFile(fileName, code, ts.ScriptTarget.Latest, true);
  const tokens = tokensOf(ts, file);
  const trace = new TraceMap(map);
  const lines = inOrder(tokens.map((token) => originalLine(trace, file, startOf(ts, token))));
  let text = "";
  let line = 0;
  const write = (part: string): void => {
    text += part;
    line += part.split("\n").length - 1;
  };
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1];
    const start = startOf(ts, token);
    const gap = code.slice(token.pos, start);
    // What comes before the first token may hold a shebang or a JSX pragma.
    if (!previous) write(gap);
    // A dot is not mapped, and goes with the name after it.
    const isDot = [ts.SyntaxKind.DotToken, ts.SyntaxKind.QuestionDotToken].includes(token.kind);
    const behind = (lines[isDot ? index + 1 : index] ?? 0) - line;
    const canBreak = !previous || isDot || gap.includes("\n") || canBreakAfter(ts, previous);
    if (behind > 0 && canBreak) write("\n".repeat(behind));
    else if (previous && gap) write(" ");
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

/** The line, from 0, of the source that is mapped to exactly this position. */
function originalLine(trace: TraceMap, file: ts.SourceFile, position: number): number | undefined {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  const segment = traceSegment(trace, line, character);
  return segment?.[0] === character ? segment[2] : undefined;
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
 * Lowering moves code, and text cannot go back to an earlier line. Keeps as many of the lines as
 * can stand in order, so that one moved expression does not push a whole loop body down.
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
