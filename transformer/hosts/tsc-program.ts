// Teaches a TypeScript 5.9 or 6 program to check and lower markers.
import { dirname } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../analysis/compiler.js";
import { createLowering } from "../lowering/index.js";
import { addDiagnostics, mayHaveMarkers } from "./tsc-diagnostics.js";
import { buildStamp, type PluginOptions } from "./tsc-options.js";

/** Registered, because the CLI and a patched compiler each load their own copy of this module. */
const attached = Symbol.for("trymark.attached");

/** The lowering for the files of `program`. Traces name them from the folder of its tsconfig.json. */
export function loweringFor(
  ts: Compiler,
  program: ts.Program,
  { trace = false }: PluginOptions,
): ts.TransformerFactory<ts.SourceFile> {
  const { configFilePath } = program.getCompilerOptions();
  const root =
    typeof configFilePath === "string" ? dirname(configFilePath) : program.getCurrentDirectory();
  return createLowering(ts, { trace, root });
}

interface AttachedProgram extends ts.Program {
  [attached]?: PluginOptions;
}

/**
 * Makes a new `program` report our errors with its own, and lower markers whenever it emits.
 * If the CLI runs a patched compiler, the plugin has already done so, and the CLI's options win.
 */
export function attach(ts: Compiler, program: AttachedProgram, options: PluginOptions): void {
  if (!program[attached]) {
    addDiagnostics(ts, program);
    program.emit = lowering(program.emit.bind(program), (context) =>
      loweringFor(ts, program, program[attached] ?? options)(context),
    );
  }
  program[attached] = options;
  stampVersions(program, options);
}

/** A program that ts-patch is about to emit, having called its source transformers. */
export interface EmittingProgram extends AttachedProgram {
  originalEmit: ts.Program["emit"];
}

/**
 * As `attach`, for a program whose errors have already been collected. Ours can then only be
 * reported as errors of the emit.
 */
export function attachLate(ts: Compiler, program: EmittingProgram, options: PluginOptions): void {
  if (program[attached]) return;
  program[attached] = options;
  const findings = addDiagnostics(ts, program);
  const emit = lowering(program.originalEmit.bind(program), loweringFor(ts, program, options));
  program.originalEmit = (target, ...rest) => {
    const result = emit(target, ...rest);
    const ours = findings(target).flatMap(({ diagnostics }) => diagnostics);
    return { ...result, diagnostics: [...new Set([...result.diagnostics, ...ours])] };
  };
}

function lowering(
  emit: ts.Program["emit"],
  lower: ts.TransformerFactory<ts.SourceFile>,
): ts.Program["emit"] {
  return (target, write, token, onlyDeclarations, transformers, ...internal) => {
    // First, so that it sees the file as it was written and checked.
    const before = [lower, ...(transformers?.before ?? [])];
    return emit(target, write, token, onlyDeclarations, { ...transformers, before }, ...internal);
  };
}

/** Set on the files of an incremental, `-b` or watch build, and of a language service. */
interface VersionedFile extends ts.SourceFile {
  version?: string;
  readonly scriptSnapshot?: unknown;
}

/**
 * A builder keeps the output of a file whose version is unchanged. With our stamp in the version,
 * it redoes what plain `tsc`, another release of trymark or another `trace` setting has built.
 */
function stampVersions(program: ts.Program, options: PluginOptions): void {
  const files: readonly VersionedFile[] = program.getSourceFiles();
  for (const file of files) {
    // A language service would take a stamp for an edit, and parse the file again each time.
    if (!file.version || file.scriptSnapshot || !mayHaveMarkers(program, file)) continue;
    file.version = `${file.version.split(" ")[0]} ${buildStamp(options)}`;
  }
}
