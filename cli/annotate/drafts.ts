// The edited text of files, held in memory until all is done, and the programs that see it.
import type ts from "typescript";
import { applyEdits, type CannotWrite, type TextEdit } from "../../analysis/fixes/edits.js";
import { cached } from "../../analysis/maps.js";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { EditedPrograms } from "../edited-programs.js";
import { refusalToRewrite } from "./rewrite.js";

export const LINE_BREAK = /\r\n|\r|\n/g;

export interface Draft {
  readonly original: string;
  readonly text: string;
  /** For each line of `text`, the number from 0 that it had in `original`. A new line has none. */
  readonly origins: readonly (number | undefined)[];
}

export class Drafts {
  #drafts = new Map<string, Draft>();
  readonly #refusals = new Map<string, CannotWrite | undefined>();
  readonly #programs: EditedPrograms;

  constructor(readonly ts: Compiler) {
    this.#programs = new EditedPrograms(ts, (fileName) => this.#drafts.get(fileName)?.text);
  }

  /** By file name. */
  get all(): ReadonlyMap<string, Draft> {
    return this.#drafts;
  }

  /** Gives a function that undoes every edit made after this call. */
  checkpoint(): () => void {
    const saved = new Map(this.#drafts);
    return () => {
      this.#drafts = new Map(saved);
      this.#programs.forgetParsed();
    };
  }

  /** Why the file on disk could not take an edit, if that is so. */
  refusalOf({ fileName, text }: ts.SourceFile): CannotWrite | undefined {
    return cached(this.#refusals, fileName, () => refusalToRewrite(fileName, text));
  }

  edit({ fileName, text }: ts.SourceFile, edits: readonly TextEdit[]): void {
    const breaksIn = (part: string): number => part.match(LINE_BREAK)?.length ?? 0;
    const last = this.#drafts.get(fileName);
    const origins = [...(last?.origins ?? text.split(LINE_BREAK).keys())];
    for (const edit of edits.toSorted((a, b) => b.start - a.start)) {
      const added = new Array<undefined>(breaksIn(edit.text)).fill(undefined);
      if (added.length > 0) origins.splice(breaksIn(text.slice(0, edit.start)) + 1, 0, ...added);
    }
    const original = last?.original ?? text;
    this.#drafts.set(fileName, { original, text: applyEdits(text, edits), origins });
  }

  createProgram(config: ts.ParsedCommandLine, oldProgram: ts.Program | undefined): ts.Program {
    return this.#programs.create(config, oldProgram);
  }
}
