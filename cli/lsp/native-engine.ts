// One project in TypeScript 7, kept current with an editor's unsaved text.
import { dirname } from "node:path";
import type ts from "typescript";
import { loadParser } from "../../analysis/compiler/load-compiler.js";
import type { Api, Native, Snapshot } from "../../analysis/compiler/native-api.js";
import { whileWaiting } from "../../analysis/compiler/native-waiting.js";
import type { Fix } from "../../analysis/fixes/fixes.js";
import { cached, memoize } from "../../analysis/maps.js";
import type { Problem } from "../../analysis/problem.js";
import type { CheckedProgram } from "../../analysis/rules/run.js";
import { spellingsOf } from "../../analysis/syntax/spellings.js";
import { askAhead } from "../../analysis/types/check.js";
import { examineFile, type Examined } from "../../transformer/hosts/editor/examine.js";
import { parseText } from "../native/compilation.js";
import { readAsNative } from "../native/file-text.js";
import { nativeProgram } from "../native/program-queries.js";
import type { Project } from "../projects.js";
import type { Engine } from "./classic-engine.js";
import { importFollower } from "./look-ups.js";

interface Process {
  readonly native: Native;
  readonly api: Api;
}

/** One process for each installed TypeScript 7 serves all of its projects. */
export class NativeProcesses {
  readonly #running = new Map<Native["API"], Process>();

  of(native: Native): Process {
    const start = (): Process => ({
      native,
      api: new native.API({ cwd: process.cwd(), runExternalCode: false }),
    });
    return cached(this.#running, native.API, start);
  }

  /** Forgets those that no longer answer, and gives whether there were any. */
  dropDead(): boolean {
    const before = this.#running.size;
    for (const [key, { api }] of this.#running) {
      if (succeeds(() => api.parseCommandLine([]))) continue;
      succeeds(() => api.close());
      this.#running.delete(key);
    }
    return this.#running.size < before;
  }
}

function succeeds(request: () => unknown): boolean {
  try {
    return (request(), true);
  } catch {
    return false;
  }
}

export class NativeEngine implements Engine {
  /** The editor's text as the compiler has it. */
  readonly #sent = new Map<string, string>();
  readonly #parsed = new Map<string, ts.SourceFile>();
  readonly #onDisk = memoize(readAsNative);
  readonly #followImports: (path: string, text: string) => void;
  readonly #noteOnce: (path: string) => void;
  #snapshot: Snapshot | undefined;
  #program: CheckedProgram | undefined;
  #files: readonly string[] = [];
  #classic: Engine | undefined;

  constructor(
    private readonly process: Process,
    private readonly project: Project,
    private readonly buffers: ReadonlyMap<string, string>,
    private readonly openClassic: () => Engine,
    note: (path: string) => void,
  ) {
    this.#followImports = importFollower(project.config?.options ?? {}, note);
    this.#noteOnce = memoize((path: string) => {
      note(path);
      if (!path.includes("/node_modules/")) this.#followImports(path, this.#textOf(path));
    });
  }

  examine(path: string): Examined | undefined {
    const program = this.#current(path);
    if (!this.#files.includes(path) || program.sources.isExternalLibrary(path)) return undefined;
    const file = this.#parse(path);
    askAhead(program.ts, program.types, [file]);
    const options = this.project.config?.options ?? {};
    return examineFile(program, options, file, (problem) => this.#fixesOf(path, problem));
  }

  /**
   * Writing a type takes more than 7 can be asked. So TypeScript 6 finds the same problem again, and
   * answers it. It reads the project only when the first such fix is asked for.
   */
  #fixesOf(path: string, { code, node }: Problem): readonly Fix[] {
    const examined = (this.#classic ??= this.openClassic()).examine(path);
    const same = examined?.findings.problems.find(
      (it) => it.code === code && it.node.pos === node.pos && it.node.end === node.end,
    );
    return (same && examined?.fixesOf(same)) ?? [];
  }

  #current(edited: string): CheckedProgram {
    const { native, api } = this.process;
    const { configPath } = this.project;
    const changed = [...this.buffers].filter(([path, text]) => this.#sent.get(path) !== text);
    if (this.#program && changed.length === 0) return this.#program;

    // The compiler refuses half of a surrogate pair, which an edit can leave.
    const fileSystem = native.createFileSystemLayer(
      changed.map(([path, text]) => [path, text.replace(/\p{Surrogate}/gu, "\uFFFD")]),
    );
    const old = this.#snapshot;
    const update = (): Snapshot =>
      old
        ? old.update({ fileSystem, ensurePrograms: true })
        : api.createSnapshot({ fileSystem, openProjects: [configPath] });
    this.#snapshot = whileWaiting(api, update, () => this.#parse(edited, this.buffers.get(edited)));
    old?.dispose();
    for (const [path, text] of changed) this.#sent.set(path, text);

    const program = this.#snapshot.getConfiguredProject(configPath)?.program;
    if (!program) throw new Error(`TypeScript 7 could not open ${configPath}.`);
    this.#files = program.getSourceFileNames();
    for (const path of this.#files) this.#noteOnce(path);
    for (const [path, text] of changed) this.#followImports(path, text);
    const files = {
      root: dirname(configPath),
      names: this.#files,
      textOf: this.#textOf,
      parse: this.#parse,
    };
    return (this.#program = nativeProgram(loadParser(), this.process, program, files));
  }

  readonly #textOf = (path: string): string => this.#sent.get(path) ?? this.#onDisk(path);

  readonly #parse = (path: string, text = this.#textOf(path)): ts.SourceFile => {
    const known = this.#parsed.get(path);
    if (known?.text === text) return known;
    const file = parseText(loadParser(), path, text);
    // This links each node to its parent.
    spellingsOf(loadParser(), file);
    this.#parsed.set(path, file);
    return file;
  };

  close(): void {
    succeeds(() => this.#snapshot?.dispose());
  }
}
