// Checks and emits one project on TypeScript 7, which has no transformer hook. So it checks and
// declares the sources as they are, and emits JavaScript from a second program, of lowered copies.
import type ts from "typescript";
import { codeOf } from "../../analysis/rules/queries/syntax.js";
import { spellingsOf } from "../../analysis/syntax/spellings.js";
import { analyse } from "../../analysis/syntax/markers.js";
import type { EmitOutput, Request } from "../../analysis/compiler/native-api.js";
import { whileWaiting } from "../../analysis/compiler/native-waiting.js";
import { errorsOf } from "./check.js";
import type { Compilation } from "./compilation.js";
import { withOriginalPositions } from "./source-maps.js";

export interface Compiled {
  readonly diagnostics: readonly ts.Diagnostic[];
  /** The text of each file to write, by its path. */
  readonly outputs: readonly (readonly [path: string, text: string])[];
}

const nothing: Compiled = { diagnostics: [], outputs: [] };

/** The errors and the output of a project. It writes nothing. */
export function compile(compilation: Compilation): Compiled {
  const { ts, project, marked, declares } = compilation;
  const { program, session, options } = project;
  const { api, native } = session;
  const { noEmit, noEmitOnError, emitDeclarationOnly } = options;
  const emitsScripts = !noEmit && !emitDeclarationOnly;

  function* declare(): Request<EmitOutput | undefined> {
    return declares && !noEmit
      ? yield* program.emitToString.gen(native.EmitOnly.OnlyDts)
      : undefined;
  }
  // All that the compiler can do without us is one request, during which we parse and lower.
  const [syntax, setUp, global, semantic, declarations] = whileWaiting(
    api,
    () =>
      api.batch(
        program.getSyntacticDiagnostics.gen(),
        program.getProgramDiagnostics.gen(),
        program.getGlobalDiagnostics.gen(),
        program.getSemanticDiagnostics.gen(),
        declare(),
      ),
    () => {
      for (const path of marked) {
        analyse(ts, compilation.parse(path));
        if (emitsScripts) compilation.lower(path);
      }
      for (const path of compilation.ruled) {
        codeOf(ts, compilation.parse(path));
        spellingsOf(ts, compilation.parse(path));
      }
      return emitsScripts && compilation.emitsIsolated;
    },
  );

  const errors = errorsOf(compilation, { syntax, setUp, global, semantic });
  if (noEmit || (noEmitOnError && errors.length > 0)) return { diagnostics: errors, outputs: [] };
  const parts = [
    declarations ? declared(compilation, declarations) : nothing,
    emitsScripts ? emitScripts(compilation) : nothing,
  ];
  const diagnostics = [...errors, ...parts.flatMap((part) => part.diagnostics)];
  const outputs =
    noEmitOnError && diagnostics.length > 0 ? [] : parts.flatMap((part) => part.outputs);
  return { diagnostics, outputs };
}

function declared(compilation: Compilation, { diagnostics, outputFiles }: EmitOutput): Compiled {
  return {
    diagnostics: compilation.convert(diagnostics),
    outputs: [...outputFiles].map(([path, { text }]) => [path, text]),
  };
}

function emitScripts(compilation: Compilation): Compiled {
  const { project, marked } = compilation;
  const lowered = new Map(marked.map((path) => [path, compilation.lower(path)]));
  const copies = new Map<string, string>();
  for (const [path, copy] of lowered) if (typeof copy === "object") copies.set(path, copy.code);

  const { emitsIsolated } = compilation;
  const options = { noCheck: true, ...(emitsIsolated && { isolatedModules: true }) };
  // What is emitted must be the very text in which we looked for markers.
  const differs = copies.size > 0 || emitsIsolated || project.readApart.size > 0;
  const program = differs ? project.createProgram(copies, options) : project.program;
  const { diagnostics, outputFiles } = program.emitToString(project.session.native.EmitOnly.OnlyJs);
  return {
    diagnostics: compilation.convert(diagnostics),
    outputs: [...outputFiles].flatMap(([path, { text, sourceFileName = "" }]) => {
      const copy = lowered.get(sourceFileName);
      if (copy === "faulty") return [];
      return [
        [
          path,
          copy ? withOriginalPositions(path, text, copy, compilation.textOf(sourceFileName)) : text,
        ],
      ];
    }),
  };
}
