// Teaches a TypeScript 5.9 or 6 program to check and lower markers.
import { createHash } from "node:crypto";
import { dirname } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { configPathOf, emitWith, stampVersion } from "../../../analysis/compiler/program.js";
import type { RuleConfig } from "../../../analysis/rules/config.js";
import { createLowering } from "../../lowering/index.js";
import { addDiagnostics, isOwnCode, mayHaveMarkers } from "./diagnostics.js";
import { rulesOfBuild } from "./plugin-entry.js";
import { buildStamp, type Flags } from "../../source/options.js";

/** Registered, because the CLI and a patched compiler each load their own copy of this module. */
const attached = Symbol.for("trymark.attached");

/** The lowering for the files of `program`. Traces name them from the folder of its tsconfig.json. */
export function loweringFor(
  ts: Compiler,
  program: ts.Program,
  options: Flags,
): ts.TransformerFactory<ts.SourceFile> {
  const config = configPathOf(program.getCompilerOptions());
  const root = config === undefined ? program.getCurrentDirectory() : dirname(config);
  return createLowering(ts, { ...options, root });
}

interface AttachedProgram extends ts.Program {
  [attached]?: Flags;
}

/**
 * Makes a new `program` report our errors with its own, and lower markers whenever it emits.
 * If the CLI runs a patched compiler, the plugin has already done so, and the CLI's options win.
 */
export function attach(ts: Compiler, program: AttachedProgram, options: Flags): void {
  const rules = rulesOfBuild(ts, program.getCompilerOptions());
  if (!program[attached]) {
    addDiagnostics(ts, program, rules);
    // Last: other transformers ask the checker about nodes, which only works for those as written.
    program.emit = emitWith(program.emit.bind(program), (context) =>
      loweringFor(ts, program, program[attached] ?? options)(context),
    );
  }
  program[attached] = options;
  stampVersions(program, options, rules);
}

/** A program that ts-patch is about to emit, having called its source transformers. */
export interface EmittingProgram extends AttachedProgram {
  originalEmit: ts.Program["emit"];
}

/**
 * As `attach`, for a program whose errors have already been collected. Ours can then only be
 * reported as errors of the emit.
 */
export function attachLate(ts: Compiler, program: EmittingProgram, options: Flags): void {
  if (program[attached]) return;
  program[attached] = options;
  const findings = addDiagnostics(ts, program, rulesOfBuild(ts, program.getCompilerOptions()));
  const emit = emitWith(program.originalEmit.bind(program), loweringFor(ts, program, options));
  program.originalEmit = (target, ...rest) => {
    const result = emit(target, ...rest);
    const ours = findings(target).flatMap(({ diagnostics }) => diagnostics);
    return { ...result, diagnostics: [...new Set([...result.diagnostics, ...ours])] };
  };
}

/**
 * A builder keeps the output of a file whose version is unchanged. With our stamp in the version,
 * it redoes what plain `tsc`, another release of trymark or other options or rules have built.
 */
function stampVersions(program: ts.Program, options: Flags, rules: RuleConfig | undefined): void {
  const hash =
    rules && createHash("sha256").update(JSON.stringify(rules)).digest("hex").slice(0, 8);
  const stamp = buildStamp(options) + (hash ? `+rules.${hash}` : "");
  for (const file of program.getSourceFiles()) {
    if ((rules ? isOwnCode : mayHaveMarkers)(program, file)) stampVersion(file, stamp);
  }
}
