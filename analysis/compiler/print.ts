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
  createPrinter(options: object): {
    writeFile(file: ts.SourceFile, writer: Writer, map: MapGenerator): void;
  };
}

export const PRINT_FUNCTIONS: readonly (keyof Internals)[] = [
  "createTextWriter",
  "createSourceMapGenerator",
];

export function print(
  ts: Compiler,
  file: ts.SourceFile,
  { fileName, text }: ts.SourceFile,
): { code: string; map: SourceMap } {
  // `verifyCompiler` vouches for the type.
  const internals = ts as unknown as Internals;
  const writer = internals.createTextWriter("\n");
  const host = { getCurrentDirectory: () => "/", getCanonicalFileName: (name: string) => name };
  const generator = internals.createSourceMapGenerator(host, fileName, "", "/", {});
  internals
    .createPrinter({
      target: ts.ScriptTarget.ESNext,
      newLine: ts.NewLineKind.LineFeed,
      sourceMap: true,
    })
    .writeFile(file, writer, generator);
  const { names, mappings } = generator.toJSON();
  return {
    code: writer.getText(),
    map: { version: 3, sources: [fileName], sourcesContent: [text], names, mappings },
  };
}
