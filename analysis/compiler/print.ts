// Prints a syntax tree, types and all, with a source map. The public API prints no map.
import type ts from "typescript";
import type { Compiler } from "./compiler.js";

/** A version 3 source map. */
export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

interface Writer {
  getText(): string;
  getLine(): number;
  getColumn(): number;
}

interface MapGenerator {
  toJSON(): Pick<SourceMap, "names" | "mappings">;
}

/** The same in TypeScript 5.9 and 6, the last versions with this API. */
interface Internals {
  createTextWriter(newLine: string): Writer;
  createSourceMapGenerator(
    host: { getCurrentDirectory(): string; getCanonicalFileName(name: string): string },
    file: string,
    sourceRoot: string,
    sourcesDirectory: string,
    options: object,
  ): MapGenerator;
  createPrinter(
    options: object,
    handlers: object,
  ): {
    writeFile(file: ts.SourceFile, writer: Writer, map: MapGenerator): void;
  };
}

export const PRINT_FUNCTIONS: readonly (keyof Internals)[] = [
  "createTextWriter",
  "createSourceMapGenerator",
];

/** Lines that are as in the source, and have no mappings. Only the first may have moved sideways. All count from 0. */
export type CopiedLines = readonly [
  line: number,
  sourceLine: number,
  count: number,
  firstLineShift: number,
];

/** With `copied`, unchanged statements and class members are copied, which is much faster, and listed there. */
export function print(
  ts: Compiler,
  file: ts.SourceFile,
  source: ts.SourceFile,
  copied?: CopiedLines[],
): { code: string; map: SourceMap } {
  const { fileName, text } = source;
  // `verifyCompiler` vouches for the type.
  const internals = ts as unknown as Internals;
  const writer = internals.createTextWriter("\n");
  const host = { getCurrentDirectory: () => "/", getCanonicalFileName: (name: string) => name };
  const generator = internals.createSourceMapGenerator(host, fileName, "", "/", {});
  internals
    .createPrinter(
      {
        target: ts.ScriptTarget.ESNext,
        newLine: ts.NewLineKind.LineFeed,
        sourceMap: true,
      },
      copied ? copying(ts, source, writer, copied) : {},
    )
    .writeFile(file, writer, generator);
  const { names, mappings } = generator.toJSON();
  return {
    code: writer.getText(),
    map: { version: 3, sources: [fileName], sourcesContent: [text], names, mappings },
  };
}

/** The printer has no node for plain text, but it writes the name of an identifier as it is. */
function copying(
  ts: Compiler,
  source: ts.SourceFile,
  writer: Writer,
  copied: CopiedLines[],
): object {
  let waiting: ts.Node | undefined;
  const isUnchanged = (node: ts.Node): boolean =>
    (node.parent === source || (node.parent?.parent === source && ts.isClassElement(node))) &&
    ts.isParseTreeNode(node);
  // Without its semicolon, a statement might run on into what the lowering has put after it.
  const isClosed = (node: ts.Node): boolean =>
    source.text[node.end - 1] === ";" ||
    (source.text[node.end - 1] === "}" &&
      (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isInterfaceDeclaration(node)));
  return {
    substituteNode(_: ts.EmitHint, node: ts.Node): ts.Node {
      if (!isUnchanged(node) || !isClosed(node)) return node;
      waiting = node;
      return ts.setTextRange(
        ts.setOriginalNode(ts.factory.createIdentifier(node.getText(source)), node),
        node,
      );
    },
    // By now the comments before it are written.
    onBeforeEmitNode(): void {
      if (!waiting) return;
      const { line, character } = source.getLineAndCharacterOfPosition(waiting.getStart(source));
      const count = source.getLineAndCharacterOfPosition(waiting.end).line - line + 1;
      copied.push([writer.getLine(), line, count, character - writer.getColumn()]);
      waiting = undefined;
    },
  };
}
