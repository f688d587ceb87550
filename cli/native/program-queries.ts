// What the rules ask about the files of a program, put to TypeScript 7.
import { dirname } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import type { Program } from "../../analysis/compiler/native-api.js";
import { cached, memoize } from "../../analysis/maps.js";
import type { CheckedProgram } from "../../analysis/rules/run.js";
import { nativeQueries } from "./queries.js";
import type { Session } from "./session.js";

/** The files of a program, with the text that the compiler has. */
export interface ProgramFiles {
  /** The folder of its tsconfig.json. */
  readonly root: string;
  readonly names: readonly string[];
  readonly textOf: (fileName: string) => string;
  /** As the 5.9 or 6 parser reads it, with parents set. Always the same tree for the same file. */
  readonly parse: (fileName: string) => ts.SourceFile;
}

/** All that the type check and the rules ask of `program`. */
export function nativeProgram(
  ts: Compiler,
  session: Pick<Session, "native" | "api">,
  program: Program,
  { root, names, textOf, parse }: ProgramFiles,
): CheckedProgram {
  const options = program.getCompilerOptions();
  // Only these can be the default library, or what replaces a part of it.
  const mayBeLibrary = /\/lib(\.[\w.]+)?\.d\.ts$|\/@typescript\/lib-/;
  // It has dozens of files, so one of each folder answers for the others.
  const folders = new Map<string, boolean>();
  const isDefaultLibrary = (name: string): boolean =>
    name.endsWith(".d.ts") &&
    mayBeLibrary.test(name) &&
    cached(folders, dirname(name), () => !!program.getSourceFileMetadata(name)?.isDefaultLibrary);
  const others = names.filter((name) => !isDefaultLibrary(name));
  const canImportFrom = memoize((folder: string) =>
    memoize((module: string) => {
      const resolver = session.api.createModuleResolver(options);
      const found = resolver.resolveModuleName(module, folder)?.resolvedModule;
      resolver.dispose();
      return !!found;
    }),
  );
  return {
    ts,
    root,
    types: nativeQueries(ts, session, program, parse),
    sources: {
      directory: root,
      options: { ...options, strict: options.strict !== false },
      filesWith: memoize((text: string) => others.filter((name) => textOf(name).includes(text))),
      parse,
      isDefaultLibrary,
      isExternalLibrary: (name) => !!program.getSourceFileMetadata(name)?.isFromExternalLibrary,
      canImport: (module, { fileName }) => canImportFrom(dirname(fileName))(module),
      // To follow imports, we would have to fetch every file. That costs more than it can save.
      reachOf: (sought) => () => sought.length > 0,
    },
  };
}
