// The open files of an editor, the projects that they are in, and the changes on disk that matter to them.
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type ts from "typescript";
import { loadCompilerWithLibraries, loadParser } from "../../analysis/compiler/load-compiler.js";
import { loadNative } from "../../analysis/compiler/native-api.js";
import { configFilesOf } from "../../analysis/compiler/program.js";
import { cached } from "../../analysis/maps.js";
import { examineSyntax, type Examined } from "../../transformer/hosts/editor/examine.js";
import { parseText } from "../native/compilation.js";
import { fingerprint } from "../passes/record.js";
import { QUIET_TIME, watchInputs } from "../passes/watch.js";
import { readProjects, type Project } from "../projects.js";
import { ClassicEngine, type Engine } from "./classic-engine.js";
import { NativeEngine, NativeProcesses } from "./native-engine.js";

const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];
/** An install changes one of these, and may bring a compiler that was missing. */
const PACKAGE_FILES = [
  "package.json",
  "package-lock.json",
  "pnpm-lock.yaml",
  "yarn.lock",
  "bun.lock",
];

export class Workspace {
  /** The text of each open file, which counts in place of that on disk. */
  readonly #buffers = new Map<string, string>();
  readonly #examined = new Map<string, Examined>();
  /** Each config that was read, with the projects that it references. */
  readonly #graphs = new Map<string, readonly Project[]>();
  readonly #engines = new Map<string, Engine>();
  readonly #processes = new NativeProcesses();
  /** Each path that was read or looked for, as it was then. */
  #inputs: Record<string, string> = {};
  #watchers: readonly ts.FileWatcher[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly host: { onDiskChange(): void; log(text: string): void }) {}

  edit(path: string, text: string): void {
    this.#buffers.set(path, text);
    this.#examined.clear();
  }

  close(path: string): void {
    this.#buffers.delete(path);
    this.#forget();
  }

  /**
   * What `read` makes of our problems in an open file. If its types cannot be checked, a warning says why.
   * `read` may ask the compiler, and is called again if that has died.
   */
  async examine<T>(path: string, read: (examined: Examined) => T): Promise<T> {
    const bySyntax = (reason: string): Examined =>
      examineSyntax(
        loadParser(),
        parseText(loadParser(), path, this.#buffers.get(path) ?? ""),
        reason,
      );
    for (let attempt = 1; ; attempt++) {
      try {
        const engine = await this.#engineFor(path);
        const examine = (): Examined =>
          engine?.examine(path) ?? bySyntax("No tsconfig.json includes this file.");
        return read(cached(this.#examined, path, examine));
      } catch (error) {
        this.host.log(`${path}: ${error instanceof Error ? error.stack : String(error)}`);
        const hasDied = this.#processes.dropDead();
        if (hasDied) this.#forget();
        if (!hasDied || attempt > 1)
          return read(bySyntax(error instanceof Error ? error.message : String(error)));
      }
    }
  }

  async #engineFor(path: string): Promise<Engine | undefined> {
    const project = this.#projectOf(path);
    if (!project) return undefined;
    const { configPath } = project;
    const folder = dirname(configPath);
    const native = this.#engines.has(configPath) ? undefined : await loadNative(folder);
    const classic = (): Engine =>
      new ClassicEngine(loadCompilerWithLibraries(folder), configPath, this.#buffers, this.#note);
    return cached(this.#engines, configPath, () =>
      native
        ? new NativeEngine(this.#processes.of(native), project, this.#buffers, classic, this.#note)
        : classic(),
    );
  }

  /** The nearest project that lists the file, or else the nearest, which may import it. */
  #projectOf(path: string): Project | undefined {
    let nearest: Project | undefined;
    for (let below = path, folder; (folder = dirname(below)) !== below; below = folder) {
      const inFolder = (name: string): string => `${folder.replace(/\/$/, "")}/${name}`;
      if (existsSync(inFolder("package.json"))) PACKAGE_FILES.map(inFolder).forEach(this.#note);
      CONFIG_NAMES.map(inFolder).forEach(this.#note);
      const config = CONFIG_NAMES.map(inFolder).find(existsSync);
      const projects = config ? cached(this.#graphs, config, () => projectsFrom(config)) : [];
      projects
        .flatMap((it) => [it.configPath, ...configFilesOf(it.config?.options ?? {})])
        .forEach(this.#note);
      const found = projects.find((it) => it.config?.fileNames.includes(path));
      if (found) return found;
      nearest ??= projects.findLast((it) => it.config?.fileNames.length);
    }
    return nearest;
  }

  readonly #note = (path: string): void => {
    if (path in this.#inputs) return;
    this.#inputs[path] = fingerprint(path);
    this.#lookSoon();
  };

  readonly #lookSoon = (): void => {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      // First, as a folder may have come or been replaced, and what it gets from now on must be heard.
      this.#watch();
      this.#compareWithDisk();
    }, QUIET_TIME);
  };

  #watch(): void {
    const old = this.#watchers;
    const [projects, paths] = [[...this.#graphs.values()].flat(), Object.keys(this.#inputs)];
    const options = { excludeDirectories: ["/**/node_modules"] };
    try {
      this.#watchers = watchInputs(loadParser(), projects, paths, options, this.#lookSoon);
      for (const watcher of old) watcher.close();
    } catch (error) {
      // The system may have no watchers left. Edits are still checked.
      this.host.log(`Changes on disk may be missed: ${String(error)}`);
    }
  }

  /** Saving an open file again changes nothing for us, and nor does writing one that no project has. */
  #compareWithDisk(): void {
    const isSame = ([path, before]: [string, string]): boolean => {
      const now = fingerprint(path);
      return now === before || (this.#buffers.has(path) && ![now, before].includes("missing"));
    };
    const listed = (projects: readonly Project[]): string =>
      projects.flatMap((it) => it.config?.fileNames).join();
    const hasSameFiles = [...this.#graphs].every(
      ([config, was]) => listed(was) === listed(projectsFrom(config)),
    );
    if (hasSameFiles && Object.entries(this.#inputs).every(isSame)) return;
    this.#forget();
    this.host.onDiskChange();
  }

  #forget(): void {
    for (const engine of this.#engines.values()) engine.close();
    for (const map of [this.#engines, this.#graphs, this.#examined]) map.clear();
    this.#inputs = {};
  }
}

function projectsFrom(config: string): readonly Project[] {
  return readProjects(loadParser(), { configs: [config], options: {}, solution: {} }).projects;
}
