// `--watch`, where no builder of tsc does it for us.
import { watch as watchFolder } from "node:fs";
import { basename, dirname } from "node:path";
import type ts from "typescript";
import { internals } from "../../analysis/compiler/command-line.js";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { configFilesOf } from "../../analysis/compiler/program.js";
import { message } from "../native/diagnostics.js";
import { readProjects, type Project, type ProjectGraph } from "../projects.js";
import { isBug } from "../usage.js";
import { keyOf, type Outcome, type PassTools } from "./passes.js";
import { fingerprint, isUnchanged, type Fingerprints } from "./record.js";

/** Editors and git write in bursts. In milliseconds. */
export const QUIET_TIME = 100;

/** Gives the errors, and keeps `outcomes` current. */
type Pass = (graph: ProjectGraph, outcomes: Map<string, Outcome>) => readonly ts.Diagnostic[];

/** Makes one pass, and gives whether it had no errors. With `--watch`, more follow. */
export function runPasses(tools: PassTools, graph: ProjectGraph, pass: Pass): boolean {
  const { ts, request, reporter } = tools;
  if (request.watch) return (watch(tools, pass), true);
  const errors = pass(graph, new Map());
  reporter.summary(errors.length, internals(ts).getFilesInErrorForSummary(errors));
  return errors.length === 0;
}

/** Calls `build` now, and whenever something changes that a project was built from. */
function watch(tools: PassTools, build: Pass): void {
  const { ts, request, reporter } = tools;
  const outcomes = new Map<string, Outcome>();
  let watchers: ts.FileWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;
  let last: { keys: string; inputs: readonly Fingerprints[] } | undefined;

  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(update, QUIET_TIME);
  };

  function update(): void {
    const graph = readProjects(ts, request);
    const keys = graph.projects.map((project) => keyOf(tools, project)).join();
    if (last?.keys === keys && last.inputs.every(isUnchanged)) return listen(graph, last.inputs);

    // The codes and the words are those of tsc, which editors' problem matchers wait for.
    const say = (code: number, text: string): void => {
      const options = graph.projects.at(-1)?.config?.options ?? request.options;
      reporter.watchStatus(
        message(ts.DiagnosticCategory.Message, code, text),
        ts.sys.newLine,
        options,
      );
    };
    if (last) say(6032, "File change detected. Starting incremental compilation...");
    else say(6031, "Starting compilation in watch mode...");
    const { count, inputs } = attempt(graph);
    last = { keys, inputs };
    listen(graph, inputs);
    if (count === 1) say(6193, "Found 1 error. Watching for file changes.");
    else say(6194, `Found ${count} errors. Watching for file changes.`);
    // Nothing was listening during the build.
    schedule();
  }

  /** Makes a pass, and gives how many errors it has and what it depends on. */
  function attempt(graph: ProjectGraph): { count: number; inputs: Fingerprints[] } {
    const { projects } = graph;
    const configs = fingerprintsOf(
      projects.flatMap((it) => [it.configPath, ...configFilesOf(it.config?.options ?? {})]),
    );
    try {
      const count = build(graph, outcomes).length;
      return { count, inputs: [configs, ...[...outcomes.values()].map(({ inputs }) => inputs)] };
    } catch (error) {
      if (!last || !(error instanceof Error) || isBug(error)) throw error;
      // The next edit may mend it, as with a rule's name that is half typed.
      console.error(`error: ${error.message}`);
      const paths = [
        ...last.inputs.flatMap((files) => Object.keys(files)),
        ...projects.flatMap(({ config }) => config?.fileNames ?? []),
      ];
      return { count: 1, inputs: [configs, fingerprintsOf(paths)] };
    }
  }

  function listen({ projects }: ProjectGraph, inputs: readonly Fingerprints[]): void {
    const old = watchers;
    const paths = inputs.flatMap((files) => Object.keys(files));
    watchers = watchInputs(ts, projects, paths, request.watchOptions, schedule);
    for (const watcher of old) watcher.close();
  }

  update();
}

function fingerprintsOf(paths: readonly string[]): Fingerprints {
  return Object.fromEntries(paths.map((path) => [path, fingerprint(path)]));
}

/** Calls `changed` if one of `paths` may have changed, or a folder that `projects` include. */
export function watchInputs(
  ts: Compiler,
  projects: readonly Project[],
  paths: readonly string[],
  options: ts.WatchOptions | undefined,
  changed: () => void,
): ts.FileWatcher[] {
  const included = projects.flatMap(({ config }) =>
    Object.entries(config?.wildcardDirectories ?? {}),
  );
  return [
    ...watchPaths(paths, changed),
    ...included.flatMap(
      ([folder, flags]) =>
        ts.sys.watchDirectory?.(
          folder,
          changed,
          flags === ts.WatchDirectoryFlags.Recursive,
          options,
        ) ?? [],
    ),
  ];
}

/** Watches each path from the nearest folder that exists, so that it may be replaced or created. */
function watchPaths(paths: readonly string[], changed: () => void): ts.FileWatcher[] {
  const namesByFolder = new Map<string, Set<string>>();
  for (let path of paths) {
    const isReachable = (folder: string): boolean =>
      namesByFolder.has(folder) || fingerprint(folder) === "folder";
    while (dirname(path) !== path && !isReachable(dirname(path))) path = dirname(path);
    const names = namesByFolder.get(dirname(path)) ?? new Set();
    namesByFolder.set(dirname(path), names.add(basename(path)));
  }
  return [...namesByFolder].flatMap(([folder, names]) => {
    try {
      return watchFolder(folder, (_, name) => {
        if (name === null || names.has(name) || name === basename(folder)) changed();
      }).on("error", changed);
    } catch (error) {
      // It has just gone, or is a folder above the project that we may not list.
      const code = error instanceof Error && "code" in error ? error.code : undefined;
      if (code === "ENOENT" || code === "EACCES" || code === "EPERM") return [];
      throw error;
    }
  });
}
