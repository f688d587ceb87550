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
import { fingerprint, isUnchanged } from "../passes/record.js";
import { QUIET_TIME, watchInputs } from "../passes/watch.js";
import { readProjects, type Project } from "../projects.js";
import { ClassicEngine, type Engine } from "./classic-engine.js";
import { NativeEngine, NativeProcesses } from "./native-engine.js";

const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];
/** An install changes one of these, and may bring a module that was missing. */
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
  /** What the projects were read from, as it was then. */
  #inputs: Record<string, string> = {};
  #watched = 0;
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

  /** Our problems in an open file. If its types cannot be checked, a warning says why. */
  async examine(path: string): Promise<Examined> {
    const bySyntax = (reason: string): Examined =>
      examineSyntax(
        loadParser(),
        parseText(loadParser(), path, this.#buffers.get(path) ?? ""),
        reason,
      );
    for (let attempt = 1; ; attempt++) {
      try {
        const engine = await this.#engineFor(path);
        return cached(this.#examined, path, () => {
          const examined =
            engine?.examine(path) ?? bySyntax("No tsconfig.json includes this file.");
          this.#note(engine?.files() ?? []);
          return examined;
        });
      } catch (error) {
        this.host.log(`${path}: ${error instanceof Error ? error.stack : String(error)}`);
        const hasDied = this.#processes.dropDead();
        if (hasDied) this.#forget();
        if (!hasDied || attempt > 1)
          return bySyntax(error instanceof Error ? error.message : String(error));
      } finally {
        this.#watch();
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
      new ClassicEngine(loadCompilerWithLibraries(folder), configPath, this.#buffers);
    return cached(this.#engines, configPath, () =>
      native
        ? new NativeEngine(this.#processes.of(native), project, this.#buffers, classic)
        : classic(),
    );
  }

  /** The nearest project that lists the file, or else the nearest, which may import it. */
  #projectOf(path: string): Project | undefined {
    let nearest: Project | undefined;
    for (let below = path, folder; (folder = dirname(below)) !== below; below = folder) {
      const inFolder = (name: string): string => `${folder.replace(/\/$/, "")}/${name}`;
      if (existsSync(inFolder("package.json"))) this.#note(PACKAGE_FILES.map(inFolder));
      this.#note(CONFIG_NAMES.map(inFolder));
      const config = CONFIG_NAMES.map(inFolder).find(existsSync);
      const projects = config ? cached(this.#graphs, config, () => projectsFrom(config)) : [];
      this.#note(
        projects.flatMap((it) => [it.configPath, ...configFilesOf(it.config?.options ?? {})]),
      );
      const found = projects.find((it) => it.config?.fileNames.includes(path));
      if (found) return found;
      nearest ??= projects.findLast((it) => it.config?.fileNames.length);
    }
    return nearest;
  }

  #note(paths: readonly string[]): void {
    for (const path of paths) this.#inputs[path] ??= fingerprint(path);
  }

  #watch(): void {
    const paths = Object.keys(this.#inputs);
    if (paths.length === this.#watched) return;
    const old = this.#watchers;
    const projects = [...this.#graphs.values()].flat();
    const options = { excludeDirectories: ["/**/node_modules"] };
    this.#watched = paths.length;
    this.#watchers = watchInputs(loadParser(), projects, paths, options, () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#compareWithDisk(), QUIET_TIME);
    });
    for (const watcher of old) watcher.close();
  }

  /** Saving an open file changes nothing for us, and nor does writing a file that no project has. */
  #compareWithDisk(): void {
    const closed = Object.entries(this.#inputs).filter(([path]) => !this.#buffers.has(path));
    const listed = (projects: readonly Project[]): string =>
      projects.flatMap((it) => it.config?.fileNames).join();
    const hasSameFiles = [...this.#graphs].every(
      ([config, was]) => listed(was) === listed(projectsFrom(config)),
    );
    if (hasSameFiles && isUnchanged(Object.fromEntries(closed))) return;
    this.#forget();
    this.host.onDiskChange();
  }

  #forget(): void {
    for (const engine of this.#engines.values()) engine.close();
    for (const map of [this.#engines, this.#graphs, this.#examined]) map.clear();
    // A file that has gone may come back, as when another package is cleaned and built again.
    const gone = Object.keys(this.#inputs).filter((path) => !existsSync(path));
    this.#inputs = {};
    this.#note(gone);
    this.#watched = 0;
  }
}

function projectsFrom(config: string): readonly Project[] {
  return readProjects(loadParser(), { configs: [config], options: {}, solution: {} }).projects;
}
