// The three ways in which a package uses a tool: by a config file, by a tsconfig, or by flags.
import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import picomatch from "picomatch";
import { needsTranspiling, SCRIPT } from "../../transformer/source/source-files.js";
import { importsOf, isFile, readCode, resolveRelative } from "./code-text.js";
import { valuesOf, type Command } from "./commands.js";
import type { Package } from "./project.js";
import {
  hasTransformer,
  optionsOf,
  projectsOf,
  tsconfigAt,
  type CompilerOptions,
} from "./tsconfig.js";

/** One place where a tool compiles the package's code. */
export interface Use {
  /** A file, or the command that runs the tool with no config. */
  readonly where: string | Command;
  readonly isSetUp: boolean;
  /** What to do, where the tool's usual lines are not it. */
  readonly advice?: string | undefined;
}

export interface Config {
  readonly where: string | Command;
  /** Its text without comments, and that of the project's files that it imports. */
  readonly code: string;
  /** Those that run the tool with it. */
  readonly commands: readonly Command[];
}

/** The commands that run `program`. `pattern` is tested against their arguments. */
export function commandsFor(it: Package, program: string, pattern = /^/): Command[] {
  return it.commands.filter((one) => one.program === program && pattern.test(one.args.join(" ")));
}

/**
 * A tool's configs: those that `commands` name, and its default one, which is the first file that
 * matches one of `globs`, or the key `key` of package.json.
 */
export function configsOf(
  it: Package,
  commands: readonly Command[],
  globs: readonly string[],
  key?: string,
): Config[] {
  // Not vite.config.d.ts, vite.config.js.bak, or a file that Vite has left behind.
  const names = readdirSync(it.folder).filter((name) => !/\.config\..*\./.test(name));
  const found = globs.flatMap((glob) => names.filter((name) => picomatch.isMatch(name, glob)));
  const byDefault = found[0] && join(it.folder, found[0]);
  const pathFor = (command: Command): string | undefined => {
    const [named] = valuesOf(command, "--config", "-c");
    return named === undefined ? byDefault : resolve(it.folder, named);
  };
  return [...new Set([byDefault, ...commands.map(pathFor)])].flatMap((path): Config[] => {
    const own = commands.filter((command) => pathFor(command) === path);
    if (path) return [{ where: path, code: codeWithImports(path, it), commands: own }];
    const inManifest = key && it.manifest[key];
    const where = inManifest ? join(it.folder, "package.json") : own[0];
    return where ? [{ where, code: JSON.stringify(inManifest ?? ""), commands: own }] : [];
  });
}

/** A config may get its plugins from a shared file, or from a workspace that is there for configs. */
export function codeWithImports(path: string, { project }: Package): string {
  const files = new Set([path]);
  let code = "";
  for (const file of files) {
    const own = readCode(file);
    code += `${own}\n`;
    const presets = [...own.matchAll(/\bpreset["']?\s*:\s*["']([^"']+)/g)].map(([, name]) => name!);
    for (const name of [...importsOf(own), ...presets]) {
      const targets = name.startsWith(".")
        ? [resolveRelative(name, file)]
        : entriesOf(project.workspaceOf(name), name);
      for (const target of targets) if (target) files.add(target);
    }
  }
  return code;
}

/** The files that importing `name` from a workspace may mean. */
function entriesOf(workspace: Package | undefined, name: string): (string | undefined)[] {
  if (!workspace) return [];
  const { exports, main = "index", name: own = "" } = workspace.manifest;
  const subpath = `.${name.slice(own.length)}`;
  const target: unknown =
    Reflect.get(Object(exports), subpath) ?? (subpath === "." ? (exports ?? main) : subpath);
  const paths = [...JSON.stringify(target).matchAll(/"([^"]+)"(?!:)/g)].map(([, path]) => path!);
  const manifest = join(workspace.folder, "package.json");
  return [...paths, join(subpath, "jest-preset")].map((path) => resolveRelative(path, manifest));
}

/** The tsconfig files that a command with tsc's flags builds, if they may have markers. */
export function tsconfigsOf(
  it: Package,
  command: Command,
): { path: string; options: CompilerOptions }[] {
  const isBuild = command.args.some((arg) => arg === "-b" || arg === "--build");
  const named = isBuild
    ? command.args.filter((arg) => isFile(tsconfigAt(resolve(it.folder, arg))))
    : valuesOf(command, "-p", "--project");
  const given = (named.length > 0 ? named : ["."]).map((name) =>
    tsconfigAt(resolve(it.folder, name)),
  );
  const { project } = it;
  return (isBuild ? given.flatMap(projectsOf) : given)
    .filter(
      (path) =>
        !isBuild ||
        !project.hasMarkers ||
        given.includes(path) ||
        project.hasMarkersIn(dirname(path)),
    )
    .map((path) => ({ path, options: optionsOf(path) }));
}

/** Whether the package's own tsconfig.json has our entry, for the tools that load ts-patch. */
export function hasEntry({ folder }: Package): boolean {
  return hasTransformer(optionsOf(tsconfigAt(folder)));
}

/** Whether a script patches the installed TypeScript, so that plain `tsc` runs plugins. */
export function isPatched(it: Package): boolean {
  const packages = [it, ...it.project.packages.slice(0, 1)];
  return packages.some((one) => commandsFor(one, "ts-patch", /^(install|patch)/).length > 0);
}

/** The test files of Playwright, or those of the other runners. */
export function testFiles(it: Package, { playwright = false } = {}): string[] {
  return it.sources.filter(
    (file) =>
      /[._-](test|spec)\.\w+$|[\\/](__tests__|tests?)[\\/]/.test(file) &&
      readCode(file).includes("@playwright/test") === playwright,
  );
}

/** Whether a tool that starts from `entries` may meet a marker. */
export function mayMeetMarker(it: Package, entries: readonly string[]): boolean {
  return !it.project.hasMarkers || it.project.leadsToMarker(entries, it) !== "no";
}

const PRELOAD_FLAGS = ["--import", "--require", "-r", "--preload"];

/** Whether a command such as `node src/main.ts` runs source that may have a marker. */
export function runsSource(it: Package, command: Command): boolean {
  const preloads = valuesOf(command, ...PRELOAD_FLAGS);
  const named = command.args.filter(
    (arg) => SCRIPT.test(arg) && arg[0] !== "-" && !preloads.includes(arg),
  );
  const isTestRun = command.args.some((arg) => arg === "--test" || arg === "test");
  if (named.length === 0) return isTestRun && mayMeetMarker(it, testFiles(it));
  const entries = (isTestRun ? named : named.slice(0, 1)).flatMap((name) => {
    const path = resolve(it.folder, name);
    return name.includes("*") ? it.sources.filter((file) => picomatch.isMatch(file, path)) : [path];
  });
  // JavaScript is most often the output of a build, which need not be there yet.
  return named.some(needsTranspiling)
    ? mayMeetMarker(it, entries)
    : it.project.leadsToMarker(entries, it) === "yes";
}

/** Whether a command loads `module` first: by a flag, by NODE_OPTIONS, or through a file. */
export function preloads(it: Package, command: Command, module: string): boolean {
  const options = command.variables.flatMap(
    (one) => /^NODE_OPTIONS=(.*)/.exec(one)?.[1]?.split(/\s+/) ?? [],
  );
  return valuesOf({ ...command, args: [...options, ...command.args] }, ...PRELOAD_FLAGS).some(
    (name) =>
      name === module || importsOf(codeWithImports(resolve(it.folder, name), it)).includes(module),
  );
}
