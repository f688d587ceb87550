// Programs of TypeScript 5.9 or 6 that see edited text, and parse again only what has changed.
import type ts from "typescript";
import type { Compiler } from "../analysis/compiler/compiler.js";
import { withSourcesOfReferences } from "../analysis/compiler/inference.js";
import { memoize } from "../analysis/maps.js";

/** It looks at each path on disk once. */
export class EditedPrograms {
  /** By file name and the options that parsing depends on. */
  readonly #parsed = new Map<string, ts.SourceFile>();
  readonly #lookUps: Pick<ts.CompilerHost, "fileExists" | "directoryExists" | "realpath">;

  /** `editedText` gives nothing for a file that is as on disk. `note` learns of each path before it is looked at. */
  constructor(
    private readonly ts: Compiler,
    private readonly editedText: (fileName: string) => string | undefined,
    private readonly note: (path: string) => void = () => {},
  ) {
    const { sys } = ts;
    this.#lookUps = {
      fileExists: memoize((path: string) => (note(path), sys.fileExists(path))),
      directoryExists: memoize((path: string) => (note(path), sys.directoryExists(path))),
      realpath: memoize((path: string) => sys.realpath?.(path) ?? path),
    };
  }

  /** Call it when a file that was edited is as on disk again. */
  forgetParsed(): void {
    this.#parsed.clear();
  }

  create(config: ts.ParsedCommandLine, oldProgram: ts.Program | undefined): ts.Program {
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
        const draft = this.editedText(fileName);
        const known = this.#parsed.get(key);
        if (known && (draft === undefined || draft === known.text)) return known;
        this.note(fileName);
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
