import type ts from "typescript";

/** What the 5.9 and 6 parsers record, but do not declare. */
interface ParsedDirectives extends ts.SourceFile {
  readonly commentDirectives?: readonly { readonly range: ts.TextRange }[];
  readonly checkJsDirective?: { readonly enabled: boolean };
}

/** True after `@ts-check`, false after `@ts-nocheck`. */
export function checkDirective(sourceFile: ParsedDirectives): boolean | undefined {
  return sourceFile.checkJsDirective?.enabled;
}

/**
 * The line of the `@ts-ignore` or `@ts-expect-error` that covers `node`. As for the compiler's own
 * errors, only blank lines and line comments may come between them.
 */
export function silencingLine(sourceFile: ParsedDirectives, node: ts.Node): number | undefined {
  if (!sourceFile.commentDirectives) return undefined;
  const lineOf = (position: number): number =>
    sourceFile.getLineAndCharacterOfPosition(position).line;
  const directives = new Set(sourceFile.commentDirectives.map(({ range }) => lineOf(range.end)));
  const starts = sourceFile.getLineStarts();
  for (let line = lineOf(node.getStart()) - 1; line >= 0; line--) {
    if (directives.has(line)) return line;
    const text = sourceFile.text.slice(starts[line], starts[line + 1]).trim();
    if (text !== "" && !text.startsWith("//")) break;
  }
  return undefined;
}
