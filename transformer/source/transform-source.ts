// Lowers one file's text, for the hosts that have no TypeScript program.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { analyse } from "../../analysis/syntax/markers.js";
import { misuse } from "../../analysis/messages.js";
import { spellingsOf } from "../../analysis/syntax/spellings.js";
import { syntaxErrors, withShortChains } from "../../analysis/compiler/parsed-file.js";
import type { LoweringOptions } from "../lowering/file-state.js";
import { createLowering } from "../lowering/index.js";
import { loadParser } from "../../analysis/compiler/load-compiler.js";
import { print, type CopiedLines, type SourceMap } from "../../analysis/compiler/print.js";
import type { Options } from "./options.js";
import type { Language } from "./source-files.js";

export interface TransformOptions extends Options {
  /** The project's folder, by default the working directory. Traces name files from there. */
  readonly root?: string;
}

export interface Diagnostic {
  /** One of trymark's, from 90101, or the compiler's own for a syntax error. */
  readonly code: number;
  readonly message: string;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;
}

export interface TransformResult {
  /** The input itself if it has no marker, or if there are diagnostics. */
  readonly code: string;
  /** Null when the code is the input. */
  readonly map: SourceMap | null;
  /** Errors, each of which should fail the build. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The marker as a whole word: `retry$` is a common name for an observable. */
export const MARKER_WORD = /(?<![\w$])try\$(?![\w$])/;

/**
 * Rewrites each `try$` in a file into an early return. Types, JSX and module syntax are kept, and
 * the file name tells the language. Types are not checked.
 *
 * @example
 * ```ts
 * import { transformSource } from "trymark/transformer";
 *
 * const source = 'import { Ok, try$ } from "trymark"; const twice = (r) => Ok(try$(r) * 2);';
 * const { code, diagnostics } = transformSource(source, "twice.js");
 * code.includes("if (!r.ok) return r;"); // => true
 * diagnostics; // => []
 * ```
 */
export function transformSource(
  code: string,
  fileName: string,
  options: TransformOptions = {},
): TransformResult {
  if (typeof code !== "string" || typeof fileName !== "string") {
    throw new TypeError("transformSource takes the code and the file name, both as strings.");
  }
  return transformAs(undefined, code, fileName, options);
}

/** As `transformSource`, for code whose language the file's name may not tell. */
export function transformAs(
  language: Language | undefined,
  code: string,
  fileName: string,
  options: TransformOptions,
): TransformResult {
  if (!MARKER_WORD.test(code)) return { code, map: null, diagnostics: [] };
  const { root = process.cwd() } = options;
  const ts = loadParser();
  try {
    const file = parse(ts, code, fileName, language);
    const diagnostics = diagnose(ts, file);
    if (diagnostics.length > 0 || analyse(ts, file).markers.length === 0) {
      return { code, map: null, diagnostics };
    }
    return { ...lowerFile(ts, file, { ...options, root }), diagnostics };
  } catch (error) {
    // The compiler's parser and printer recurse, over code with no marker too.
    if (!(error instanceof RangeError && /call stack/i.test(error.message))) throw error;
    const tooDeep = misuse("depth", ts.factory.createEmptyStatement());
    return {
      code,
      map: null,
      diagnostics: [{ code: tooDeep.code, message: tooDeep.message, line: 1, column: 1 }],
    };
  }
}

/** Lowers and prints a file that has been parsed, and has no errors. For `copied`, see `print`. */
export function lowerFile(
  ts: Compiler,
  file: ts.SourceFile,
  options: LoweringOptions,
  copied?: CopiedLines[],
): { code: string; map: SourceMap } {
  const [lowered = file] = ts.transform(file, [createLowering(ts, options)]).transformed;
  return withShortChains(spellingsOf(ts, file).chainLinks, () => print(ts, lowered, file, copied));
}

/** With no `language`, the file's name tells it. An unknown extension counts as TypeScript. */
export function parse(
  ts: Compiler,
  code: string,
  fileName: string,
  language?: Language,
): ts.SourceFile {
  const { JS, JSX, TS, TSX } = ts.ScriptKind;
  const kind = language && { js: JS, jsx: JSX, ts: TS, tsx: TSX }[language];
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  // Editors and engines do not count a byte-order mark as a column.
  return ts.createSourceFile(fileName, code.replace(/^\uFEFF/, ""), options, false, kind);
}

/** The line and the column of a position in `file`, as a diagnostic gives them. */
export function placeIn(file: ts.SourceFile, position: number): { line: number; column: number } {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return { line: line + 1, column: character + 1 };
}

function diagnose(ts: Compiler, file: ts.SourceFile): Diagnostic[] {
  const at = (position: number, code: number, message: string): Diagnostic => ({
    code,
    message,
    ...placeIn(file, position),
  });
  const errors = syntaxErrors(file);
  return errors.length > 0
    ? errors.map((it) =>
        at(it.start, it.code, ts.flattenDiagnosticMessageText(it.messageText, "\n")),
      )
    : analyse(ts, file).problems.map((it) => at(it.node.getStart(file), it.code, it.message));
}
