// The packages of a project, and which of their files lead to a marker.
import { isBuiltin } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import picomatch from "picomatch";
import { parse as parseYaml } from "yaml";
import { memoize } from "../../analysis/maps.js";
import { readText } from "../../transformer/source/encoding.js";
import { COMPONENT, SCRIPT } from "../../transformer/source/source-files.js";
import { commandsOf, type Command } from "./commands.js";
import { filesBelow, hasMarker, importsOf, isFile, readJson, resolveImport } from "./files.js";

type Names = Readonly<Record<string, string>>;

interface Manifest {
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
  readonly marked: ReadonlySet<string>;

  /** The project that the package in `folder` belongs to. */
  constructor(folder: string) {
    const root = workspaceRoot(folder);
    const files = filesBelow(root, SKIPPED);
    const sources = files.filter((it) => SCRIPT.test(it) || COMPONENT.test(it));
    const members = files
      .filter((it) => it.endsWith(`${sep}package.json`))
      .map((it) => dirname(it));
    const folders = new Set([root, ...members.filter(memberTest(root)), folder]);
    this.marked = new Set(sources.filter(hasMarker));
    this.packages = [...folders].map((it) => readPackage(it, sources, this));
  }

  /** Whether a package's tools will meet a marker. In a project with none yet, trust its manifest. */
  needsTrymark(it: Package): boolean {
    if (this.marked.size > 0) return this.leadsToMarker(it.sources) === "yes";
    const [root] = this.packages;
    const dependents = this.packages.filter(({ dependencies }) => dependencies.includes("trymark"));
    return dependents.length === 0 || [it, root].some((one) => one && dependents.includes(one));
  }

  /** Whether the imports from `entries` lead to a marker. "maybe" if one of them cannot be followed. */
  leadsToMarker(entries: readonly string[]): "yes" | "no" | "maybe" {
    if (entries.some((file) => this.marked.has(file))) return "yes";
    const { files, isComplete } = this.reachedFrom(entries);
    return files.some((file) => this.marked.has(file)) ? "yes" : isComplete ? "no" : "maybe";
  }

  /** `entries` and all that they import, apart from installed packages. */
  reachedFrom(entries: readonly string[]): { files: string[]; isComplete: boolean } {
    const files = new Set(entries);
    let isComplete = entries.length > 0 && entries.every(isFile);
    for (const file of files) {
      for (const target of this.#importedBy(file)) {
        if (target === undefined) isComplete = false;
        else if (!target.split(sep).includes("node_modules")) files.add(target);
      }
    }
    return { files: [...files], isComplete };
  }

  readonly #importedBy = memoize((file: string) =>
    importsOf(file)
      .filter((name) => !isBuiltin(name) && !/^trymark(\/|$)/.test(name))
      .map((name) => resolveImport(name, file)),
  );
}

function readPackage(folder: string, sources: readonly string[], project: Project): Package {
  const manifest = readJson<Manifest>(join(folder, "package.json"));
  const tasks = ["deno.json", "deno.jsonc"].map(
    (name) => readJson<{ tasks: Names }>(join(folder, name)).tasks,
  );
  const scripts = [manifest.scripts, ...tasks].flatMap((it) => Object.entries(it ?? {}));
  // `pnpm lint` runs a script if there is one of that name, and `pnpm -r …` those of workspaces.
  const asNpmRun = (text: string): string =>
    text.replace(/\b(?:pnpm|yarn) (\S+)/g, (all, name: string) =>
      manifest.scripts?.[name] || /^(-r|-F|--filter|--recursive|workspace)/.test(name)
        ? "npm run"
        : all,
    );
  const { dependencies, devDependencies, peerDependencies } = manifest;
  return {
    folder,
    manifest,
    commands: scripts.flatMap(([name, text]) =>
      typeof text === "string" ? commandsOf(name, asNpmRun(text)) : [],
    ),
    dependencies: Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies }),
    sources: sources.filter((file) => isInside(file, folder)),
    project,
  };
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
  const path = join(root, "pnpm-workspace.yaml");
  try {
    // pnpm itself refuses a file of another shape.
    const pnpm = parseYaml(readText(path)) as { packages?: readonly string[] } | null;
    const own = workspaces instanceof Array ? workspaces : (workspaces.packages ?? []);
    return globTest(root, [...own, ...(pnpm?.packages ?? [])]);
  } catch (cause) {
    throw new Error(`${path} cannot be read: ${String(cause)}`, { cause });
  }
}

/** Tells whether a path matches some globs from `root`, and none of those that start with `!`. */
export function globTest(root: string, globs: readonly string[]): (path: string) => boolean {
  const plain = (glob: string): string => glob.replace(/^!?(\.\/)?|\/$/g, "");
  const ignore = globs.filter((it) => it.startsWith("!")).map(plain);
  const wanted = globs.filter((it) => !it.startsWith("!")).map(plain);
  const matches = picomatch(wanted.filter(Boolean), { ignore });
  return (path) => matches(relative(root, path).replaceAll(sep, "/"));
}

export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder + sep);
}
