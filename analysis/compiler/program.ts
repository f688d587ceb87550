// What TypeScript 5.9 and 6 keep on a program, its files and its types, but do not declare.
import type ts from "typescript";
import type { Compiler } from "./compiler.js";
import { memoryHost } from "./memory-host.js";

type Getter = (file?: ts.SourceFile, ...rest: unknown[]) => readonly ts.Diagnostic[];

/** Passes the errors of one file, or of all, through `change`, whichever way they are asked for. */
export function interceptDiagnostics(
  program: ts.Program,
  change: (own: readonly ts.Diagnostic[], file?: ts.SourceFile) => readonly ts.Diagnostic[],
): void {
  // Incremental, `-b` and watch builds call the private `getBindAndCheckDiagnostics`. With
  // `noCheck` they ask only for syntax errors, and a misplaced marker must still fail the build.
  const names = program.getCompilerOptions().noCheck
    ? ["getSyntacticDiagnostics"]
    : ["getSemanticDiagnostics", "getBindAndCheckDiagnostics"];
  // `missingFromProgram` vouches for the type.
  const getters = program as unknown as Record<string, Getter>;
  for (const name of names) {
    const original = getters[name]!;
    getters[name] = (file, ...rest) => change(original(file, ...rest), file);
  }
}

/** `emit`, with `last` after all other `before` transformers. Its private arguments are passed on. */
export function emitWith(
  emit: ts.Program["emit"],
  last: ts.TransformerFactory<ts.SourceFile>,
): ts.Program["emit"] {
  return (target, write, token, onlyDeclarations, transformers, ...rest) => {
    const before = [...(transformers?.before ?? []), last];
    return emit(target, write, token, onlyDeclarations, { ...transformers, before }, ...rest);
  };
}

/** The tsconfig.json that `options` were read from. */
export function configPathOf({ configFilePath }: ts.CompilerOptions): string | undefined {
  return typeof configFilePath === "string" ? configFilePath : undefined;
}

/** The tsconfig.json that `options` were read from, and then those that it extends. */
export function configFilesOf(options: ts.CompilerOptions): string[] {
  // The parser of config files sets it.
  const file = options.configFile as ts.TsConfigSourceFile | undefined;
  return [configPathOf(options) ?? [], file?.extendedSourceFiles ?? []].flat();
}

/** Set on the files of an incremental, `-b` or watch build, and of a language service. */
interface VersionedFile extends ts.SourceFile {
  version?: string;
  readonly scriptSnapshot?: unknown;
}

/** Adds `stamp` to the version by which a builder tells whether a file has changed. */
export function stampVersion(file: VersionedFile, stamp: string): void {
  // A language service would take a stamp for an edit, and parse the file again each time.
  if (file.version && !file.scriptSnapshot) file.version = `${file.version.split(" ")[0]} ${stamp}`;
}

interface Builder extends ts.BuilderProgram {
  getProgramOrUndefined(): ts.Program | undefined;
}

/** A builder that was read from build info has no program, and its `getProgram` throws. */
export function programOf(builder: ts.BuilderProgram): ts.Program | undefined {
  // `missingFromProgram` vouches for the type.
  return (builder as Builder).getProgramOrUndefined();
}

/** Whether `type` is the `any` that stands for an error that the checker has reported. */
export function isErrorType(type: ts.Type): boolean {
  return "intrinsicName" in type && type.intrinsicName === "error";
}

/**
 * Has our own copy of TypeScript 6 read lib.dom.d.ts and the like from the `folder` of TypeScript 7,
 * which holds `files`. Some of them are new to 6, and some of 6's `esnext` files now have a year.
 */
export function useLibraries(ts: Compiler, folder: string, files: readonly string[]): void {
  // We cut that copy ourselves, so it needs no probe.
  const { libMap } = ts as Compiler & { libMap: Map<string, string> };
  const libraries = files.filter((file) => /^lib\..+\.d\.ts$/.test(file)).sort();
  for (const file of libraries) libMap.set(file.slice("lib.".length, -".d.ts".length), file);
  for (const [name, file] of libMap) {
    if (libraries.includes(file)) continue;
    const newest = libraries.findLast((each) => each.replace(/es\d{4}/, "esnext") === file);
    if (newest) libMap.set(name, newest);
  }
  ts.sys.getExecutingFilePath = () => `${folder}/tsc`;

  // The default target of 7 is its newest year. Where a config names that year, 6 reads no target.
  const newestYear = libraries.findLast((file) => /^lib\.es\d{4}\.full\./.test(file));
  const read = ts.getParsedCommandLineOfConfigFile;
  Object.assign(ts, {
    getParsedCommandLineOfConfigFile(...args: Parameters<typeof read>) {
      const config = read(...args);
      if (config && newestYear && config.options.target === undefined && !config.options.noLib) {
        config.options.lib ??= [newestYear];
      }
      return config;
    },
  });
}

/** What this compiler lacks of the above, and of the fields that a program sets on its files. */
export function missingFromProgram(ts: Compiler): string[] {
  const file = ts.createSourceFile("/probe.ts", "", ts.ScriptTarget.Latest);
  const options = { noLib: true, types: [] };
  const host = memoryHost(() => file);
  const program = ts.createProgram([file.fileName], options, host);
  const builder = ts.createAbstractBuilder(program, host);
  const config = ts.parseJsonConfigFileContent(
    { files: [file.fileName] },
    ts.sys,
    "/",
    undefined,
    "/tsconfig.json",
  );
  const found = {
    "Program.getBindAndCheckDiagnostics": "getBindAndCheckDiagnostics" in program,
    "BuilderProgram.getProgramOrUndefined": "getProgramOrUndefined" in builder,
    "SourceFile.imports": Reflect.get(file, "imports") !== undefined,
    "SourceFile.moduleAugmentations": Reflect.get(file, "moduleAugmentations") !== undefined,
    "CompilerOptions.configFilePath": configPathOf(config.options) !== undefined,
  };
  return Object.entries(found).flatMap(([name, isThere]) => (isThere ? [] : [name]));
}
