// One project in TypeScript 5.9 or 6, kept current with an editor's unsaved text.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { examineIn, type Examined } from "../../transformer/hosts/editor/examine.js";
import { EditedPrograms } from "../edited-programs.js";
import { readProjects } from "../projects.js";

/**
 * A project as it is on disk when it is opened, with the editor's text in place of some files.
 * It calls its `note` with each path that it reads or looks for.
 */
export interface Engine {
  /** Nothing if the project does not have the file. */
  examine(path: string): Examined | undefined;
  close(): void;
}

export class ClassicEngine implements Engine {
  readonly #programs: EditedPrograms;
  readonly #config: ts.ParsedCommandLine;
  #program: ts.Program | undefined;

  constructor(
    private readonly ts: Compiler,
    configPath: string,
    private readonly buffers: ReadonlyMap<string, string>,
    note: (path: string) => void,
  ) {
    // The parser that found the project is another instance, and may be another version.
    const [project] = readProjects(ts, {
      configs: [configPath],
      options: {},
      solution: undefined,
    }).projects;
    if (!project?.config) throw new Error(`${configPath} cannot be read.`);
    this.#config = project.config;
    this.#programs = new EditedPrograms(ts, (path) => buffers.get(path), note);
  }

  examine(path: string): Examined | undefined {
    const isCurrent = ([name, text]: [string, string]): boolean =>
      (this.#program?.getSourceFile(name)?.text ?? text) === text;
    if (!this.#program || ![...this.buffers].every(isCurrent)) {
      this.#program = this.#programs.create(this.#config, this.#program);
    }
    return examineIn(this.ts, this.#program, path);
  }

  close(): void {
    this.#program = undefined;
  }
}
