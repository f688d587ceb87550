// The edited text of files, held in memory until all is done, and the programs that see it.
import type ts from "typescript";
import { applyEdits, type CannotWrite, type TextEdit } from "../../analysis/fixes/edits.js";
import { cached, memoize } from "../../analysis/maps.js";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { withSourcesOfReferences } from "../../analysis/compiler/inference.js";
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
  /** By file name and the options that parsing depends on. */
  readonly #parsed = new Map<string, ts.SourceFile>();
  readonly #refusals = new Map<string, CannotWrite | undefined>();
  readonly #lookUps: Pick<ts.CompilerHost, "fileExists" | "directoryExists" | "realpath">;

  constructor(readonly ts: Compiler) {
    const { sys } = ts;
    this.#lookUps = {
      fileExists: memoize((path: string) => sys.fileExists(path)),
      directoryExists: memoize((path: string) => sys.directoryExists(path)),
      realpath: memoize((path: string) => sys.realpath?.(path) ?? path),
    };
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
      this.#parsed.clear();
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
    const { ts } = this;
    // The edits are in the sources of referenced projects, not in their declaration files.
    const options: ts.CompilerOptions = {
      ...config.options,
      disableSourceOfProjectReferenceRedirect: false,
    };
    const { moduleDetection, module, jsx, strict, alwaysStrict } = options;
    const settings = [moduleDetection, module, jsx, strict, alwaysStrict].join();
    const disk = ts.createCompilerHost(options);
    const host: ts.CompilerHost = {
      ...disk,
      ...this.#lookUps,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getSourceFile: (fileName, parsing) => {
        const format = typeof parsing === "object" ? parsing : { languageVersion: parsing };
        const key = [fileName, format.languageVersion, format.impliedNodeFormat, settings].join();
        const draft = this.#drafts.get(fileName)?.text;
        const known = this.#parsed.get(key);
        if (known && (draft === undefined || draft === known.text)) return known;
        const file =
          draft === undefined
            ? disk.getSourceFile(fileName, parsing)
            : ts.createSourceFile(fileName, draft, parsing);
        if (file) this.#parsed.set(key, file);
        return file;
      },
    };
    return ts.createProgram({
      rootNames: config.fileNames,
      projectReferences: config.projectReferences,
      options,
      host: withSourcesOfReferences(host),
      oldProgram,
    });
  }
}
