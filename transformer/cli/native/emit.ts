// TypeScript 7 has no transformer hook. So it declares the types of the sources as they are, and
// emits JavaScript from a second program, of lowered copies.
import { dirname } from "node:path";
import type ts from "typescript";
import { analyse } from "../../analysis/markers.js";
import { syntaxErrors } from "../../compiler/parsed-file.js";
import type { SourceMap } from "../../compiler/print.js";
import type { Flags } from "../../source/options.js";
import { lowerFile } from "../../source/transform-source.js";
import { reportingOverflow, type Compilation } from "./compilation.js";
import { withOriginalPositions } from "./source-maps.js";

export interface Emitted {
  readonly diagnostics: readonly ts.Diagnostic[];
  /** The text of each file to write, by its path. */
  readonly outputs: readonly (readonly [path: string, text: string])[];
}

const nothing: Emitted = { diagnostics: [], outputs: [] };

/** Adds the output of a project to the `errors` of its check. It writes nothing. */
export function emit(
  compilation: Compilation,
  errors: readonly ts.Diagnostic[],
  flags: Flags,
): Emitted {
  const { noEmit, noEmitOnError, emitDeclarationOnly } = compilation.options;
  if (noEmit || (noEmitOnError && errors.length > 0)) return { diagnostics: errors, outputs: [] };
  const parts = [
    compilation.declares ? emitDeclarations(compilation) : nothing,
    emitDeclarationOnly ? nothing : emitJavaScript(compilation, flags),
  ];
  const diagnostics = [...errors, ...parts.flatMap((part) => part.diagnostics)];
  const outputs =
    noEmitOnError && diagnostics.length > 0 ? [] : parts.flatMap((part) => part.outputs);
  return { diagnostics, outputs };
}

function emitDeclarations(compilation: Compilation): Emitted {
  const { program, native } = compilation;
  const { diagnostics, outputFiles } = program.emitToString(native.EmitOnly.OnlyDts);
  return {
    diagnostics: compilation.convert(diagnostics),
    outputs: [...outputFiles].map(([path, { text }]) => [path, text]),
  };
}

function emitJavaScript(compilation: Compilation, flags: Flags): Emitted {
  const { ts, native, marked, configPath } = compilation;
  const lowered = new Map<string, { code: string; map: SourceMap }>();
  const faulty = new Set<string>();
  for (const file of marked) {
    const { fileName } = file;
    const { markers, problems } = analyse(ts, file);
    if (problems.length > 0 || syntaxErrors(file).length > 0) {
      faulty.add(fileName);
    } else if (markers.length > 0) {
      const options = { ...flags, root: dirname(configPath) };
      lowered.set(
        fileName,
        reportingOverflow(fileName, () => lowerFile(ts, file, options)),
      );
    }
  }

  const copies = [...lowered].map(([path, { code }]) => [path, code] as const);
  const program = copies.length > 0 ? compilation.createProgram(copies) : compilation.program;
  const { diagnostics, outputFiles } = program.emitToString(native.EmitOnly.OnlyJs);
  return {
    diagnostics: compilation.convert(diagnostics),
    outputs: [...outputFiles].flatMap(([path, { text, sourceFileName = "" }]) => {
      if (faulty.has(sourceFileName)) return [];
      const map = lowered.get(sourceFileName)?.map;
      return [[path, map ? withOriginalPositions(path, text, map) : text]];
    }),
  };
}
