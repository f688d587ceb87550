// Lowers a file and strips its types, for Node and Jest, which would otherwise not run it.
import remapping from "@jridgewell/remapping";
import type ts from "typescript";
import type { Compiler } from "../analysis/compiler.js";
import { CompileError, fromCompiler } from "./compile-error.js";
import type { Settings } from "./host-options.js";
import { loadCompiler } from "./load-compiler.js";
import { lowerSource, type Output } from "./lower-source.js";
import { languageOf } from "./source-files.js";
import { optionsFor } from "./tsconfig-lookup.js";

export interface Emit {
  /** `NodeNext` is CommonJS that keeps `import()`; `CommonJS` turns that into `require` too. */
  readonly module: "ESNext" | "NodeNext" | "CommonJS";
  readonly transformer?: (ts: Compiler) => ts.TransformerFactory<ts.SourceFile>;
}

/** Turns a file into JavaScript that Node 20 runs, or throws its errors. */
export function transpile(source: string, file: string, settings: Settings, emit: Emit): Output {
  const ts = loadCompiler(settings.root);
  const lowered = lowerSource(source, file, settings);
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(lowered?.code ?? source, {
    // Not the real name: `.mts` and `.cts` would override the module format.
    fileName: `module.${languageOf(file)}`,
    compilerOptions: { ...emitOptions(ts, file, settings), module: ts.ModuleKind[emit.module] },
    transformers: { before: emit.transformer ? [emit.transformer(ts)] : [] },
    reportDiagnostics: true,
  });
  // Those without a file are about combinations of options, which are for `tsc` to report.
  const errors = diagnostics?.filter((it) => it.file).map((it) => fromCompiler(ts, it)) ?? [];
  if (errors.length > 0) throw new CompileError(file, errors, settings.root);
  const maps = [sourceMapText ?? "", ...(lowered ? [lowered.map] : [])];
  const { names, mappings } = remapping(maps, () => null);
  return {
    code: outputText.replace(/\/\/# sourceMappingURL=\S+$/, ""),
    // Mappings are a string unless decoded ones are asked for.
    map: {
      version: 3,
      sources: [file],
      sourcesContent: [source],
      names,
      mappings: mappings as string,
    },
  };
}

/** Of the project's options, those that change what the code does. */
export function emitOptions(ts: Compiler, file: string, { root }: Settings): ts.CompilerOptions {
  const project = optionsFor(ts, file, root);
  const { ES2022 } = ts.ScriptTarget;
  const { jsx = ts.JsxEmit.Preserve } = project;
  const keepsJsx = jsx === ts.JsxEmit.Preserve || jsx === ts.JsxEmit.ReactNative;
  const defaultJsx = project.jsxFactory ? ts.JsxEmit.React : ts.JsxEmit.ReactJSX;
  return {
    target: ES2022,
    sourceMap: true,
    newLine: ts.NewLineKind.LineFeed,
    useDefineForClassFields:
      project.useDefineForClassFields ?? (project.target ?? ES2022) >= ES2022,
    esModuleInterop: project.esModuleInterop ?? true,
    verbatimModuleSyntax: project.verbatimModuleSyntax,
    experimentalDecorators: project.experimentalDecorators,
    emitDecoratorMetadata: project.emitDecoratorMetadata,
    strict: project.strict,
    strictNullChecks: project.strictNullChecks,
    jsx: keepsJsx ? defaultJsx : jsx,
    jsxFactory: project.jsxFactory,
    jsxFragmentFactory: project.jsxFragmentFactory,
    jsxImportSource: project.jsxImportSource,
  };
}
