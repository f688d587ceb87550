import type ts from "typescript";
import { errorDirectives } from "../compiler/parsed-file.js";

/**
 * The line of the `@ts-ignore` or `@ts-expect-error` that covers `node`. As for the compiler's own
 * errors, only blank lines and line comments may come between them.
 */
export function silencingLine(sourceFile: ts.SourceFile, node: ts.Node): number | undefined {
  const ranges = errorDirectives(sourceFile);
  if (ranges.length === 0) return undefined;
  const lineOf = (position: number): number =>
    sourceFile.getLineAndCharacterOfPosition(position).line;
  const directives = new Set(ranges.map(({ end }) => lineOf(end)));
  const starts = sourceFile.getLineStarts();
  for (let line = lineOf(node.getStart()) - 1; line >= 0; line--) {
    if (directives.has(line)) return line;
    const text = sourceFile.text.slice(starts[line], starts[line + 1]).trim();
    if (text !== "" && !text.startsWith("//")) break;
  }
  return undefined;
}
