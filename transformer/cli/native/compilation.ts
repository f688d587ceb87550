import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { MARKER } from "../../analysis/markers.js";
import type {
  Config,
  Diagnostic,
  Native,
  Options,
  Program,
  Session,
} from "../../compiler/native-api.js";
import { convertDiagnostic } from "./diagnostics.js";
import type { Reads } from "./session.js";

/** One project as both compilers see it: TypeScript 7 has its program, and 5.9 or 6 its markers. */
export class Compilation {
  readonly config: Config;
  readonly options: Options;
  readonly program: Program;
  /** The project's own files that may have a marker. */
  readonly marked: readonly ts.SourceFile[];
  readonly #parsed = new Map<string, ts.SourceFile>();

  /** `overrides` is from the command line. */
  constructor(
    readonly ts: Compiler,
    readonly native: Native,
    private readonly session: Session,
    private readonly reads: Reads,
    readonly configPath: string,
    overrides: Options,
  ) {
    this.config = session.parseConfigFile(configPath);
    this.options = { ...this.config.options, ...overrides };
    const { texts, read } = reads;
    for (const path of this.config.fileNames) read(path);
    this.program = this.createProgram();
    const roots = new Set(this.config.fileNames);
    this.marked = this.program
      .getSourceFileNames()
      .filter((path) => texts.get(path)?.includes(MARKER) && !path.endsWith(".json"))
      .filter(
        (path) =>
          roots.has(path) || !this.program.getSourceFileMetadata(path)?.isFromExternalLibrary,
      )
      .map((path) => this.parse(path));
  }

  get declares(): boolean {
    return this.options.declaration === true || this.options.composite === true;
  }

  /** A program of the project. With `copies`, they stand in for those files, and it is not checked. */
  createProgram(copies?: readonly (readonly [path: string, text: string])[]): Program {
    const compilerOptions = {
      ...this.options,
      ...(copies && { noCheck: true }),
      // Its errors are not quite those that count, so we decide whether to emit.
      noEmitOnError: false,
      // As tsc does, read the declarations of a referenced project, and not its sources.
      disableSourceOfProjectReferenceRedirect: true,
    };
    const { fileNames: rootFiles, projectReferences } = this.config;
    return this.session.createSnapshot({
      createPrograms: [{ rootFiles, compilerOptions, options: { projectReferences } }],
      // Each file that is handed over spares the compiler its round trips to ask for it.
      fileSystem: this.native.createFileSystemLayer([
        ...new Map([...this.reads.texts, ...(copies ?? [])]),
      ]),
    }).operation.createdPrograms[0];
  }

  configErrors(): ts.Diagnostic[] {
    // parseConfigFile reports broken JSON only in a file that is extended.
    const { error } = this.session.readConfigFile(this.configPath);
    return this.convert(error ? [error, ...this.config.errors] : this.config.errors);
  }

  convert(diagnostics: readonly Diagnostic[]): ts.Diagnostic[] {
    return diagnostics.map((each) => convertDiagnostic(each, (path) => this.parse(path)));
  }

  parse(path: string): ts.SourceFile {
    const { ts } = this;
    let file = this.#parsed.get(path);
    if (!file) {
      const text = this.reads.texts.get(path) ?? ts.sys.readFile(path) ?? "";
      const settings = {
        languageVersion: ts.ScriptTarget.Latest,
        jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
      };
      // The analysis links each node to its parent, but not those in JSDoc, which hold JavaScript's types.
      const linksParents = /\.[cm]?jsx?$/i.test(path);
      file = reportingOverflow(path, () => ts.createSourceFile(path, text, settings, linksParents));
      // A program would set `path`, by which diagnostics are sorted and told apart.
      this.#parsed.set(path, Object.assign(file, { path }));
    }
    return file;
  }
}

/** The parser and printer of 5.9 and 6 recurse, and have less room for it than TypeScript 7. */
export function reportingOverflow<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new Error(
      `${path} has code that is nested too deeply to compile its try$.\n` +
        "  Split that code into several statements, or move it to a file with no marker.",
      { cause },
    );
  }
}
