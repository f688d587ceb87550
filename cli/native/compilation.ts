import { createHash } from "node:crypto";
import { dirname } from "node:path";
import type ts from "typescript";
import { memoize } from "../../analysis/maps.js";
import type { RuleConfig } from "../../analysis/rules/config.js";
import { analyse, MARKER } from "../../analysis/syntax/markers.js";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import type { Diagnostic } from "../../analysis/compiler/native-api.js";
import { syntaxErrors } from "../../analysis/compiler/parsed-file.js";
import type { CopiedLines } from "../../analysis/compiler/print.js";
import type { Flags } from "../../transformer/source/options.js";
import { SCRIPT } from "../../transformer/source/source-files.js";
import { lowerFile } from "../../transformer/source/transform-source.js";
import type { LoweredCopy } from "../passes/record.js";
import { canEmitIsolated } from "./const-enums.js";
import { convertDiagnostic } from "./diagnostics.js";
import { readAsNative } from "./file-text.js";
import type { NativeProject } from "./native-project.js";

/** One project as both compilers see it: TypeScript 7 has its program, and 5.9 or 6 its markers. */
export class Compilation {
  /** The project's own scripts that may have a marker. */
  readonly marked: readonly string[];
  /** As `marked` and `ruled`, the files that a content mapper turns into TypeScript. They have no JavaScript. */
  readonly mapped: readonly string[];
  /** All the project's own scripts, if there are rules to run on them. */
  readonly ruled: readonly string[];
  /** The files that have been lowered so far. */
  readonly copies: Record<string, LoweredCopy> = {};
  #emitsIsolated: boolean | undefined;

  /** `referenced` are the files of other projects that the program has in place of their output. */
  constructor(
    readonly ts: Compiler,
    readonly project: NativeProject,
    private readonly flags: Flags,
    private readonly earlierCopies: Readonly<Record<string, LoweredCopy>> = {},
    readonly rules?: RuleConfig,
    referenced: ReadonlySet<string> = new Set(),
  ) {
    const { session, program, config, sources } = project;
    const roots = new Set(config.fileNames);
    const hasMarker = (path: string): boolean => !!session.texts.get(path)?.includes(MARKER);
    const isScript = (path: string): boolean => SCRIPT.test(path.toLowerCase());
    const own = sources
      .filter(
        (path) => (rules || hasMarker(path)) && !path.endsWith(".json") && !referenced.has(path),
      )
      .filter(
        (path) => roots.has(path) || !program.getSourceFileMetadata(path)?.isFromExternalLibrary,
      );
    this.marked = own.filter((path) => hasMarker(path) && isScript(path));
    this.mapped = own.filter((path) => !isScript(path));
    this.ruled = rules ? own.filter(isScript) : [];
  }

  get declares(): boolean {
    const { declaration, composite } = this.project.options;
    return declaration === true || composite === true;
  }

  get emitsIsolated(): boolean {
    return (this.#emitsIsolated ??= canEmitIsolated(this.project));
  }

  convert(diagnostics: readonly Diagnostic[]): ts.Diagnostic[] {
    return diagnostics.map((each) => convertDiagnostic(each, this.parse));
  }

  readonly textOf: (path: string) => string = memoize(
    (path) => this.project.session.texts.get(path) ?? readAsNative(path),
  );

  readonly parse: (path: string) => ts.SourceFile = memoize((path) =>
    parseText(this.ts, path, this.textOf(path)),
  );

  /** The lowered copy of a file. One with errors is `faulty`, and one with no marker has none. */
  readonly lower: (path: string) => LoweredCopy | "faulty" | undefined = memoize((path) => {
    const { ts, flags, project } = this;
    const file = this.parse(path);
    const { markers, problems } = analyse(ts, file);
    if (problems.length > 0 || syntaxErrors(file).length > 0) return "faulty";
    if (markers.length === 0) return undefined;
    const options = { ...flags, root: dirname(project.configPath) };
    const hash = createHash("sha256")
      .update(JSON.stringify(options) + file.text)
      .digest("base64");
    const earlier = this.earlierCopies[path];
    if (earlier?.hash === hash) return (this.copies[path] = earlier);
    const copied: CopiedLines[] = [];
    const { code, map } = reportingOverflow(path, () => lowerFile(ts, file, options, copied));
    return (this.copies[path] = { hash, code, mappings: map.mappings, copied });
  });
}

/** `languageName` is the file name that tells the language, where `path` does not. */
export function parseText(
  ts: Compiler,
  path: string,
  text: string,
  languageName = path,
): ts.SourceFile {
  const settings = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
  };
  // The analysis links each node to its parent, but not those in JSDoc, which hold JavaScript's types.
  const linksParents = /\.[cm]?jsx?$/i.test(languageName);
  const file = reportingOverflow(path, () =>
    ts.createSourceFile(languageName, text, settings, linksParents),
  );
  // A program would set `path`, by which diagnostics are sorted and told apart.
  return Object.assign(file, { fileName: path, path });
}

/** The parser and printer of 5.9 and 6 recurse, and have less room for it than TypeScript 7. */
function reportingOverflow<T>(path: string, work: () => T): T {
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
