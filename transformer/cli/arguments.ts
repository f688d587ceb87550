// The command line of `trymark build`, which is that of tsc.
import { join, relative, resolve } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { internals } from "../compiler/command-line.js";
import type { Flags } from "../source/options.js";
import { takeFlags } from "./flags.js";
import { UsageError } from "./usage.js";

export interface Request {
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
}

/** Options that ask the compiler for something other than a build. */
const QUERY_OPTIONS = [
  ...["all", "init", "version", "showConfig", "listFilesOnly", "listFiles", "listEmittedFiles"],
  ...["explainFiles", "traceResolution", "diagnostics", "extendedDiagnostics", "generateTrace"],
  ...["generateCpuProfile", "locale"],
];

export function readRequest(ts: Compiler, args: readonly string[]): Request {
  const isSolutionFlag = (arg: string): boolean => /^--?(b|build)$/i.test(arg);
  const { flags, others } = takeFlags(args);
  const rest = others.filter((arg) => !isSolutionFlag(arg));
  const parsed = args.some(isSolutionFlag) ? readSolution(ts, rest) : readProject(ts, rest);
  return {
    ...parsed,
    args: rest,
    watch: parsed.options.watch === true,
    flags,
  };
}

type Parsed = Omit<Request, "args" | "watch" | "flags">;

function readSolution(ts: Compiler, args: readonly string[]): Parsed {
  const { buildOptions, watchOptions, projects, errors } = ts.parseBuildCommand(args);
  rejectBadOptions(ts, errors, buildOptions);
  const configs = projects.map((path) => configAt(ts, path));
  return { configs, solution: buildOptions, options: buildOptions, watchOptions };
}

function readProject(ts: Compiler, args: readonly string[]): Parsed {
  const { options, watchOptions, fileNames, errors } = ts.parseCommandLine(args);
  rejectBadOptions(ts, errors, options);
  if (fileNames[0] !== undefined) {
    throw new UsageError(
      `build compiles a project, and takes no file such as ${fileNames[0]}. Name its tsconfig.json with -p.`,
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
  errors: readonly ts.Diagnostic[],
  options: ts.CompilerOptions,
): void {
  const messages = errors.map((error) => ts.flattenDiagnosticMessageText(error.messageText, "\n"));
  if (messages.length > 0) throw new UsageError(messages.join("\n  "));
  const query = QUERY_OPTIONS.find((name) => options[name]);
  if (query) throw new UsageError(`build has no option --${query}. Run tsc for that.`);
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
function absolute(path: string): string {
  return resolve(path).replaceAll("\\", "/");
}
