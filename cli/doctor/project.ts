// The packages of a project, and which of them have markers to compile.
import { readdirSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import picomatch from "picomatch";
import { COMPONENT, SCRIPT } from "../../transformer/source/source-files.js";
import { hasMarker, importsOf, isFile, readCode, readJson, resolveRelative } from "./code-text.js";
import { commandsOf, type Command } from "./commands.js";

type Names = Readonly<Record<string, string>>;

interface Manifest {
  readonly name: string;
  readonly scripts: Names;
  readonly dependencies: Names;
  readonly devDependencies: Names;
  readonly peerDependencies: Names;
  readonly workspaces: readonly string[] | { readonly packages?: readonly string[] };
  readonly [key: string]: unknown;
}

export interface Package {
  readonly folder: string;
  readonly manifest: Partial<Manifest>;
  readonly commands: readonly Command[];
  readonly dependencies: readonly string[];
  /** The scripts and components below its folder, with those of any workspaces there. */
  readonly sources: readonly string[];
  readonly project: Project;
}

/** Folders that hold no source. `build` and `lib` often do, and compiled code has no markers. */
const SKIPPED = /^(\..*|node_modules|dist|coverage)$/;

export class Project {
  /** The root first. */
  readonly packages: readonly Package[];
  readonly #marked: ReadonlySet<string>;

  /** The project that the package in `folder` belongs to. */
  constructor(folder: string) {
    const root = workspaceRoot(folder);
    const files = filesBelow(root);
    const sources = files.filter(
      (it) => (SCRIPT.test(it) || COMPONENT.test(it)) && !/\.d\.[cm]?ts$/.test(it),
    );
    const members = files
      .filter((it) => it.endsWith(`${sep}package.json`))
      .map((it) => dirname(it));
    const folders = new Set([root, ...members.filter(memberTest(root)), folder]);
    this.#marked = new Set(sources.filter(hasMarker));
    const packages = [...folders].map((it) => readPackage(it, sources, this));
    const inScripts = new Set(packages.flatMap((it) => it.commands.map(({ program }) => program)));
    this.packages = packages.map((it) => {
      const byHand = installedTools(it).filter(({ program }) => !inScripts.has(program));
      return { ...it, commands: [...it.commands, ...byHand] };
    });
  }

  get hasMarkers(): boolean {
    return this.#marked.size > 0;
  }

  hasMarkersIn(folder: string): boolean {
    return [...this.#marked].some((file) => isInside(file, folder));
  }

  /** Whether a package's tools will meet a marker. In a project with none yet, trust its manifest. */
  needsTrymark(it: Package): boolean {
    if (this.hasMarkers)
      return (
        this.hasMarkersIn(it.folder) || it.dependencies.some((name) => this.#exportsMarkers(name))
      );
    const [root] = this.packages;
    const dependents = this.packages.filter(({ dependencies }) => dependencies.includes("trymark"));
    return dependents.length === 0 || [it, root].some((one) => one && dependents.includes(one));
  }

  /** Whether the imports from `entries` lead to a marker. "maybe" if one of them cannot be followed. */
  leadsToMarker(entries: readonly string[], from: Package): "yes" | "no" | "maybe" {
    const known = [...from.dependencies, ...(this.packages[0]?.dependencies ?? [])];
    const files = new Set(entries);
    let isComplete = entries.length > 0 && entries.every(isFile);
    for (const file of files) {
      if (this.#marked.has(file)) return "yes";
      for (const name of importsOf(readCode(file))) {
        const target = name.startsWith(".") ? resolveRelative(name, file) : undefined;
        if (target) files.add(target);
        else if (this.#exportsMarkers(packageOf(name))) return "yes";
        else if (!isBuiltin(name) && !known.includes(packageOf(name))) isComplete = false;
      }
    }
    return isComplete ? "no" : "maybe";
  }

  /** The workspace that an import leads to. */
  workspaceOf(importName: string): Package | undefined {
    return this.packages.find(({ manifest }) => manifest.name === packageOf(importName));
  }

  /** Whether `name` is a workspace whose entry points are sources, among which there are markers. */
  #exportsMarkers(name: string, visited = new Set<string>()): boolean {
    const it = visited.has(name) ? undefined : this.workspaceOf(name);
    if (!it) return false;
    const entries = JSON.stringify([it.manifest.exports, it.manifest.main, it.manifest.module]);
    return (
      /(?<!\.d)\.([cm]?tsx?|vue|svelte|astro)"|[/"]src\//.test(entries) &&
      (this.hasMarkersIn(it.folder) ||
        it.dependencies.some((other) => this.#exportsMarkers(other, visited.add(name))))
    );
  }
}

function readPackage(folder: string, sources: readonly string[], project: Project): Package {
  const manifest = readJson<Manifest>(join(folder, "package.json"));
  const tasks = ["deno.json", "deno.jsonc"].map(
    (name) => readJson<{ tasks: Names }>(join(folder, name)).tasks,
  );
  const scripts = [manifest.scripts, ...tasks].flatMap((it) => Object.entries(it ?? {}));
  const { dependencies, devDependencies, peerDependencies } = manifest;
  return {
    folder,
    manifest,
    commands: scripts.flatMap(([name, text]) =>
      typeof text === "string" ? commandsOf(name, text) : [],
    ),
    dependencies: Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies }),
    sources: sources.filter((file) => isInside(file, folder)),
    project,
  };
}

/** Tools that no one installs but to run them. A library has a framework only for its own tests. */
function installedTools({ dependencies, manifest }: Package): Command[] {
  const tools = ["jest", "vitest", "tsup", "tsdown"].filter((name) => dependencies.includes(name));
  const frameworks = ["next", "astro"].filter((name) => manifest.dependencies?.[name]);
  return [...tools, ...frameworks].map((program) => ({ program, args: ["build"], variables: [] }));
}

function workspaceRoot(folder: string): string {
  for (let above = dirname(folder); above !== dirname(above); above = dirname(above)) {
    if (memberTest(above)(folder)) return above;
  }
  return folder;
}

/** Tells whether a folder is a workspace of `root`, by package.json or pnpm-workspace.yaml. */
function memberTest(root: string): (folder: string) => boolean {
  const { workspaces = [] } = readJson<Manifest>(join(root, "package.json"));
  const yaml = /^packages:(.*(\n([ \t-].*)?)*)/m.exec(readCode(join(root, "pnpm-workspace.yaml")));
  const patterns = [
    ...(workspaces instanceof Array ? workspaces : (workspaces.packages ?? [])),
    ...(yaml?.[1]?.replace(/\s#.*/g, "").match(/[^\s"',[\]-][^\s"',\]]*/g) ?? []),
  ];
  return folderTest(root, patterns);
}

/** Tells whether a folder matches some globs from `root`, and none of those that start with `!`. */
export function folderTest(root: string, globs: readonly string[]): (folder: string) => boolean {
  const plain = (glob: string): string => glob.replace(/^!?(\.\/)?|\/$/g, "");
  const ignore = globs.filter((it) => it.startsWith("!")).map(plain);
  const wanted = globs.filter((it) => !it.startsWith("!")).map(plain);
  const matches = picomatch(wanted.filter(Boolean), { ignore });
  return (folder) => matches(relative(root, folder).replaceAll(sep, "/"));
}

function filesBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return SKIPPED.test(entry.name) ? [] : filesBelow(path);
    return entry.isFile() ? [path] : [];
  });
}

export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder + sep);
}

/** `@scope/name` of `@scope/name/part`. */
function packageOf(importName: string): string {
  return /^(@[^/]*\/)?[^/]*/.exec(importName)![0];
}
