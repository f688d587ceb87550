// A process of TypeScript 7, which builds one project after another.
import { loadParser } from "../../analysis/compiler/load-compiler.js";
import type { Api, Native, Snapshot } from "../../analysis/compiler/native-api.js";
import { fingerprint } from "../passes/record.js";
import { withLazyCollector } from "./tuning.js";

export interface SessionOptions {
  /** Whether to learn of each path that the compiler looks at. That costs a round trip for each. */
  readonly recordsInputs: boolean;
  readonly runExternalCode: boolean;
  /** `trymark check` builds nothing, so it reads the sources of referenced projects. */
  readonly isCheck: boolean;
}

export const DECLARATION_FILE = /\.d(\.[^./]+)?\.[cm]?ts$/;

export class Session {
  readonly api: Api;
  /** Each path that the current project read or looked for, as it was at that moment. */
  inputs: Record<string, string> = {};
  /** The text of its sources. Both compilers must see one text, even if it is edited meanwhile. */
  texts = new Map<string, string>();
  #snapshots: Snapshot[] = [];
  #outdated: Snapshot[] = [];

  constructor(
    readonly native: Native,
    readonly options: SessionOptions,
  ) {
    const { useOS } = native.serverFS;
    const probe = (path: string): symbol => (this.#record(path), useOS);
    const fs = {
      readFile: (path: string) =>
        DECLARATION_FILE.test(path) ? probe(path) : (this.read(path) ?? useOS),
      fileExists: probe,
      directoryExists: probe,
      getAccessibleEntries: useOS,
      realpath: useOS,
      stat: useOS,
      writeFile: useOS,
      removeFile: useOS,
    };
    const { recordsInputs, runExternalCode } = options;
    this.api = withLazyCollector(
      () => new native.API({ cwd: process.cwd(), runExternalCode, ...(recordsInputs && { fs }) }),
    );
  }

  /** Forgets what the last project read. */
  beginProject(): void {
    this.inputs = {};
    this.texts = new Map();
    this.#outdated.push(...this.#snapshots.splice(0));
  }

  /** With `base`, the files that it has need not be handed over again. */
  createSnapshot(parameters: object, base?: Snapshot): Snapshot {
    const snapshot = base ? base.update(parameters) : this.api.createSnapshot(parameters);
    this.#snapshots.push(snapshot);
    // Only now, so that what two projects share, such as the standard library, is parsed once.
    for (const old of this.#outdated.splice(0)) old.dispose();
    return snapshot;
  }

  read(path: string): string | undefined {
    this.#record(path);
    const text = this.texts.get(path) ?? loadParser().sys.readFile(path);
    if (text !== undefined) this.texts.set(path, text);
    return text;
  }

  #record(path: string): void {
    if (this.options.recordsInputs) this.inputs[path] ??= fingerprint(path);
  }
}
