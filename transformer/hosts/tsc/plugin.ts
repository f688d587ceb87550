// The ts-patch plugin, which is also a plain transformer factory for hosts such as ts-loader.
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { MARKER } from "../../../analysis/syntax/markers.js";
import { loadCompiler } from "../../../analysis/compiler/load-compiler.js";
import { verifyCompiler } from "../../../analysis/compiler/verify.js";
import type { Flags } from "../../source/options.js";
import { findingsOf, typesIn } from "./diagnostics.js";
import { readOptions, type PluginOptions } from "./plugin-entry.js";
import { attach, attachLate, loweringFor, type EmittingProgram } from "./program.js";

interface Extras {
  /** The compiler that made the program. */
  readonly ts: Compiler;
}

/**
 * Checks and lowers `try$`. List it in tsconfig.json, and build with `tspc`:
 *
 * ```json
 * { "compilerOptions": { "plugins": [{ "transform": "trymark/transformer", "transformProgram": true }] } }
 * ```
 */
export default function trymark(
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  options: PluginOptions,
  extras: Extras,
): ts.Program;
/** A `before` transformer for `program`, to list last. It throws the errors of a file that has any. */
export default function trymark(
  program: ts.Program,
  options?: PluginOptions,
  extras?: Extras,
): ts.TransformerFactory<ts.SourceFile>;
export default function trymark(
  program: ts.Program,
  ...rest: [unknown, PluginOptions, Extras] | [options?: PluginOptions, extras?: Extras]
): ts.Program | ts.TransformerFactory<ts.SourceFile> {
  if (rest.length === 3) {
    attach(verifyCompiler(rest[2].ts), program, readOptions(rest[1]));
    return program;
  }
  const [entry, extras] = rest;
  const ts = extras?.ts ? verifyCompiler(extras.ts) : loadCompiler();
  if (!isEmitting(program, extras)) return standalone(ts, program, readOptions(entry));
  attachLate(ts, program, readOptions(entry));
  return () => (file) => file;
}

/** Whether the caller is ts-patch, for an entry without `transformProgram`. */
function isEmitting(program: ts.Program, extras: Extras | undefined): program is EmittingProgram {
  return extras !== undefined && "addDiagnostic" in extras && "originalEmit" in program;
}

/** A transformer has no way to report a diagnostic, and must not let an error pass. */
function standalone(
  ts: Compiler,
  given: ts.Program,
  options: Flags,
): ts.TransformerFactory<ts.SourceFile> {
  const lowering = loweringFor(ts, given, options);
  const format: ts.FormatDiagnosticsHost = {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => given.getCurrentDirectory(),
    getNewLine: () => "\n",
  };
  return (context) => {
    const lower = lowering(context);
    return (file) => {
      const parsed = ts.getOriginalNode(file, ts.isSourceFile);
      if (!parsed.text.includes(MARKER)) return file;
      // A host that transpiles file by file, or has since made a newer program, has no types for it.
      const { diagnostics } = findingsOf(ts, parsed, typesIn(ts, given, parsed));
      if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, format).trim());
      return lower(file);
    };
  };
}
