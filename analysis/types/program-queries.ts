import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { memoize, memoizeWeakly } from "../maps.js";
import { queriesOf, type TypeQueries } from "./queries.js";
import { reachOf } from "./reach.js";

/** The compiler options that the rules read. */
export type StrictnessOptions = Pick<
  ts.CompilerOptions,
  "strict" | "strictNullChecks" | "noUncheckedIndexedAccess" | "exactOptionalPropertyTypes"
>;

/** All that the rules ask about the files of a program, so that 5.9, 6 and 7 can each answer. */
export interface ProgramQueries {
  /** The folder that relative paths start from. */
  readonly directory: string;
  readonly options: StrictnessOptions;
  /** The files that have `text` in them, apart from the default library. */
  filesWith(text: string): readonly string[];
  /** A file of the program, whose nodes `TypeQueries` takes. */
  parse(fileName: string): ts.SourceFile | undefined;
  isDefaultLibrary(fileName: string): boolean;
  isExternalLibrary(fileName: string): boolean;
  canImport(module: string, from: ts.SourceFile): boolean;
  /** Gives a test that is false only if none of `fileNames` has a part in the types of a file. */
  reachOf(fileNames: readonly string[]): (file: ts.SourceFile) => boolean;
}

/** An editor makes a new program for each edit, of mostly the same files. */
const textsIn = memoizeWeakly((_: undefined, file: ts.SourceFile) =>
  memoize((text: string) => file.text.includes(text)),
);

/** The answers of a TypeScript 5.9 or 6 program. */
export const programQueriesOf: (ts: Compiler, program: ts.Program) => ProgramQueries =
  memoizeWeakly((ts, program) => {
    const options = program.getCompilerOptions();
    const testOf = (test: (file: ts.SourceFile) => boolean): ((fileName: string) => boolean) =>
      memoize((fileName) => {
        const file = program.getSourceFile(fileName);
        return !!file && test(file);
      });
    return {
      directory: program.getCurrentDirectory(),
      options: { ...options, strict: options.strict ?? parseInt(ts.version) >= 6 },
      filesWith: memoize((text: string) =>
        program
          .getSourceFiles()
          .filter((file) => textsIn(undefined, file)(text))
          .filter((file) => !program.isSourceFileDefaultLibrary(file))
          .map(({ fileName }) => fileName),
      ),
      parse: (fileName) => program.getSourceFile(fileName),
      isDefaultLibrary: testOf((file) => program.isSourceFileDefaultLibrary(file)),
      isExternalLibrary: testOf((file) => program.isSourceFileFromExternalLibrary(file)),
      canImport: (module, { fileName }) =>
        !!ts.resolveModuleName(module, fileName, options, ts.sys).resolvedModule,
      reachOf: memoize((fileNames: readonly string[]) => reachOf(ts, program, new Set(fileNames))),
    };
  });

/** As `queriesOf`, for the rules, which ask about one node many times. */
export const typesOf: (ts: Compiler, program: ts.Program) => TypeQueries<ts.Type> = memoizeWeakly(
  (ts, program) => {
    const types = queriesOf(ts, program.getTypeChecker());
    return { ...types, typeAt: memoize((node: ts.Node) => types.typeAt(node)) };
  },
);
