// Where a package runs a tool, and what that run is given: a config file, a tsconfig, or flags.
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import type ts from "typescript";
import { loadParser } from "../../analysis/compiler/load-compiler.js";
import { needsTranspiling, SCRIPT } from "../../transformer/source/source-files.js";
import { readProjects } from "../projects.js";
import { valuesOf, type Command } from "./commands.js";
import { importsOf, isFile, readCode } from "./files.js";
import { globTest, type Package } from "./project.js";

/** One place where a tool compiles a package's code. */
export interface Use {
  readonly it: Package;
  /** The tool's config file, or the command that runs it with none. */
  readonly where: string | Command;
  /** The config's text without comments, and that of the project's files that it imports. */
  readonly code: string;
  readonly commands: readonly Command[];
}

/** The commands whose program and arguments match `pattern`. */
export function commandsFor(it: Package, pattern: RegExp): Command[] {
  return it.commands.filter(({ program, args }) => pattern.test(`${program} ${args.join(" ")} `));
}

export function byCommand(it: Package, commands: readonly Command[]): Use[] {
  return commands.map((command) => ({ it, where: command, code: "", commands: [command] }));
}

/**
 * One use for each config: those that `commands` name, and the default one, which is the first file
 * that matches one of `globs`, or the key `key` of package.json.
 */
export function byConfig(
  it: Package,
  commands: readonly Command[],
  globs: readonly string[],
  key = "",
): Use[] {
  // Not vite.config.d.ts, vite.config.js.bak, or a file that Vite has left behind.
  const files = readdirSync(it.folder)
    .filter((name) => !/\.config\..*\./.test(name))
    .map((name) => join(it.folder, name));
  const [byDefault] = globs.flatMap((glob) => files.filter(globTest(it.folder, [glob])));
  const pathFor = (command: Command): string | undefined => {
    const [named] = valuesOf(command, "--config", "-c");
    return named === undefined ? byDefault : resolve(it.folder, named);
  };
  return [...new Set([byDefault, ...commands.map(pathFor)])].flatMap((path): Use[] => {
    const own = commands.filter((command) => pathFor(command) === path);
    if (path) return [{ it, where: path, code: codeWithImports(path, it), commands: own }];
    const where = it.manifest[key] ? join(it.folder, "package.json") : own[0];
    return where
      ? [{ it, where, code: JSON.stringify(it.manifest[key] ?? ""), commands: own }]
      : [];
  });
}

/** A config may get its plugins from a shared file, or from a workspace that is there for configs. */
export function codeWithImports(path: string, { project }: Package): string {
  return project.reachedFrom([path]).files.map(readCode).join("\n");
}

export interface Tsconfig {
  readonly path: string;
  readonly options: ts.CompilerOptions;
  readonly fileNames: readonly string[];
}

/** The tsconfig files with sources that `tsc` reads for `args`, by default with all references. */
export function tsconfigsOf({ folder }: Package, args: readonly string[] = ["-b"]): Tsconfig[] {
  const at = (name: string): string =>
    resolve(folder, name, name.endsWith(".json") ? "" : "tsconfig.json");
  const isBuild = args.includes("-b") || args.includes("--build");
  const named = isBuild
    ? args.filter((arg) => isFile(at(arg)))
    : valuesOf({ args }, "-p", "--project");
  const configs = (named.length > 0 ? named : ["."]).map(at);
  const request = { configs, options: {}, solution: isBuild ? {} : undefined };
  return readProjects(loadParser(), request)
    .projects.map(({ configPath, config }) => ({
      path: configPath,
      options: {},
      fileNames: [],
      ...config,
    }))
    .filter((config) => !isBuild || config.fileNames.length > 0);
}

/** Whether a script patches the installed TypeScript, so that plain `tsc` runs plugins. */
export function isPatched(it: Package): boolean {
  const packages = [it, ...it.project.packages.slice(0, 1)];
  return packages.some((one) => commandsFor(one, /^ts-patch (install|patch)/).length > 0);
}

/** Whether the test files of Playwright, or those of the other runners, may meet a marker. */
export function testsMayMeetMarker(it: Package, { playwright = false } = {}): boolean {
  const tests = it.sources.filter(
    (file) =>
      /[._-](test|spec)\.\w+$|[\\/](__tests__|tests?)[\\/]/.test(file) &&
      importsOf(file).includes("@playwright/test") === playwright,
  );
  return mayMeetMarker(it, tests);
}

export function mayMeetMarker({ project }: Package, entries: readonly string[]): boolean {
  return project.marked.size === 0 || project.leadsToMarker(entries) !== "no";
}

const PRELOAD_FLAGS = ["--import", "--require", "-r", "--preload"];

/** Whether a command such as `node src/main.ts` runs source that may have a marker. */
export function runsSource(it: Package, { args }: Pick<Command, "args">): boolean {
  const preloads = valuesOf({ args }, ...PRELOAD_FLAGS);
  const named = args.filter((arg) => SCRIPT.test(arg) && arg[0] !== "-" && !preloads.includes(arg));
  const isTestRun = args.some((arg) => arg === "--test" || arg === "test");
  if (named.length === 0) return isTestRun && testsMayMeetMarker(it);
  const entries = (isTestRun ? named : named.slice(0, 1)).flatMap((name) =>
    name.includes("*")
      ? it.sources.filter(globTest(it.folder, [name]))
      : [resolve(it.folder, name)],
  );
  // JavaScript is most often the output of a build, which need not be there yet.
  return named.some(needsTranspiling)
    ? mayMeetMarker(it, entries)
    : it.project.leadsToMarker(entries) === "yes";
}

/** Whether a command loads `module` first: by a flag, by NODE_OPTIONS, or through a file. */
export function preloads(it: Package, { args, variables }: Command, module: string): boolean {
  const options = variables.flatMap(
    (one) => /^NODE_OPTIONS=(.*)/.exec(one)?.[1]?.split(/\s+/) ?? [],
  );
  return valuesOf({ args: [...options, ...args] }, ...PRELOAD_FLAGS).some(
    (name) => name === module || importsOf(resolve(it.folder, name)).includes(module),
  );
}
