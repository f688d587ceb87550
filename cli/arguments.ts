// The command line of `trymark build` and `trymark check`, which is that of tsc.
import { join, relative, resolve } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../analysis/compiler/compiler.js";
import { internals } from "../analysis/compiler/command-line.js";
import type { Flags } from "../transformer/source/options.js";
import { takeFlags } from "./flags.js";
import { UsageError } from "./usage.js";

export interface Request {
  readonly command: "build" | "check";
  /** The tsconfig files to build. There is one, unless `solution` is set. */
  readonly configs: readonly string[];
  /** With `-b`, the options of the solution build. */
  readonly solution: ts.BuildOptions | undefined;
  /** What the command line sets in place of the tsconfig files. */
  readonly options: ts.CompilerOptions;
  /** The arguments that `options` were read from. */
  readonly args: readonly string[];
  readonly watchOptions: ts.WatchOptions | undefined;
  readonly watch: boolean;
  readonly flags: Flags;
  /** The major version that `--compiler` asks for. 6 stands for 5.9 too. */
  readonly compiler: "6" | "7" | undefined;
  readonly native: NativeFlags;
}

/** The options that only TypeScript 7 has, which the parser of 5.9 and 6 would refuse. */
export interface NativeFlags {
  /** The arguments to pass on. */
  readonly args: readonly string[];
  /** The first of them as it was written, if there is any. */
  readonly first: string | undefined;
  readonly runExternalCode: boolean;
}

type Split = Pick<Request, "flags" | "compiler" | "native"> & {
  readonly isSolution: boolean;
  /** The arguments that every version of tsc reads, without `-b`. */
  readonly common: readonly string[];
};

/** Options that ask the compiler for something other than a build. */
const QUERY_OPTIONS = [
  ...["all", "init", "version", "showConfig", "listFilesOnly", "listFiles", "listEmittedFiles"],
  ...["explainFiles", "traceResolution", "diagnostics", "extendedDiagnostics", "generateTrace"],
  ...["generateCpuProfile", "locale"],
];

/** Takes out of a command line what 5.9 and 6 cannot read. */
function splitArguments(args: readonly string[]): Split {
  const { flags, others: rest } = takeFlags(args);
  const common: string[] = [];
  const native: string[] = [];
  let compiler: Request["compiler"];
  let first: string | undefined;
  let isSolution = false;
  let runExternalCode = false;
  let hasBuilders = false;
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const name = /^--?(\w+)$/.exec(arg)?.[1]?.toLowerCase() ?? "";
    if (name === "b" || name === "build") {
      isSolution = true;
    } else if (name === "compiler") {
      const version = rest.shift();
      if (version !== "6" && version !== "7") {
        throw new UsageError(
          "--compiler takes 7 for the native compiler, or 6 for TypeScript 5.9 or 6.",
        );
      }
      compiler = version;
    } else if (name === "checkers" || name === "builders") {
      const count = rest.shift() ?? "";
      if (!/^[1-9]\d*$/.test(count)) throw new UsageError(`${arg} takes a whole number from 1 up.`);
      first ??= arg;
      // Projects are built one at a time, which is within any limit.
      if (name === "builders") hasBuilders = true;
      else native.push(arg, count);
    } else if (["singlethreaded", "runexternalcode", "deduplicatepackages"].includes(name)) {
      const value = rest[0] === "true" || rest[0] === "false" ? rest.splice(0, 1) : [];
      first ??= arg;
      native.push(arg, ...value);
      if (name === "runexternalcode") runExternalCode = value[0] !== "false";
    } else {
      common.push(arg);
    }
  }
  if (hasBuilders && !isSolution) throw new UsageError("--builders may only be used with -b.");
  return { flags, compiler, isSolution, common, native: { args: native, first, runExternalCode } };
}

export function readRequest(
  ts: Compiler,
  command: Request["command"],
  args: readonly string[],
): Request {
  const { isSolution, common, ...own } = splitArguments(args);
  const parsed = isSolution ? readSolution(ts, command, common) : readProject(ts, command, common);
  return { ...parsed, ...own, command, args: common, watch: parsed.options.watch === true };
}

type Parsed = Pick<Request, "configs" | "solution" | "options" | "watchOptions">;

function readSolution(ts: Compiler, command: string, args: readonly string[]): Parsed {
  const { buildOptions, watchOptions, projects, errors } = ts.parseBuildCommand(args);
  rejectBadOptions(ts, command, errors, buildOptions);
  const configs = projects.map((path) => configAt(ts, path));
  return { configs, solution: buildOptions, options: buildOptions, watchOptions };
}

function readProject(ts: Compiler, command: string, args: readonly string[]): Parsed {
  const { options, watchOptions, fileNames, errors } = ts.parseCommandLine(args);
  rejectBadOptions(ts, command, errors, options);
  if (fileNames[0] !== undefined) {
    throw new UsageError(
      `${command} ${command === "check" ? "works on" : "compiles"} a project, and takes no file such as ${fileNames[0]}. Name its tsconfig.json with -p.`,
    );
  }
  const config = options.project === undefined ? nearestConfig(ts) : configAt(ts, options.project);
  return {
    configs: [config],
    solution: undefined,
    options: internals(ts).convertToOptionsWithAbsolutePaths(options, absolute),
    watchOptions,
  };
}

function rejectBadOptions(
  ts: Compiler,
  command: string,
  errors: readonly ts.Diagnostic[],
  options: ts.CompilerOptions,
): void {
  const messages = errors.map((error) => ts.flattenDiagnosticMessageText(error.messageText, "\n"));
  if (messages.length > 0) throw new UsageError(messages.join("\n  "));
  const query = QUERY_OPTIONS.find((name) => options[name]);
  if (query) throw new UsageError(`${command} has no option --${query}. Run tsc for that.`);
  const ofBuild = command === "check" && ["clean", "dry"].find((name) => options[name]);
  if (ofBuild) throw new UsageError(`check writes nothing, so it has no option --${ofBuild}.`);
}

function nearestConfig(ts: Compiler): string {
  const config = ts.findConfigFile(absolute("."), (path) => ts.sys.fileExists(path));
  if (config) return config;
  throw new Error(
    `There is no tsconfig.json in ${process.cwd()} or above it.\n` +
      "  Name one with -p, or make one: npx tsc --init",
  );
}

function configAt(ts: Compiler, path: string): string {
  const config = absolute(
    ts.sys.directoryExists(absolute(path)) ? join(path, "tsconfig.json") : path,
  );
  if (ts.sys.fileExists(config)) return config;
  throw new Error(`There is no file ${relative("", config)}.`);
}

/** The compilers write paths with forward slashes on Windows too. */
export function absolute(path: string): string {
  return resolve(path).replaceAll("\\", "/");
}
