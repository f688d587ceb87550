// Lowers a file and strips its types, for Node and Jest, which would otherwise not run it.
import remapping from "@jridgewell/remapping";
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { CompileError, fromCompiler } from "./compile-error.js";
import type { Settings } from "./options.js";
import { loadCompiler } from "../../analysis/compiler/load-compiler.js";
import { lowerSource, type Output } from "./lower-source.js";
import { languageOf, SCRIPT } from "./source-files.js";
import { optionsFor } from "./tsconfig-lookup.js";

export interface Emit {
  readonly format: "module" | "commonjs";
  /** Turns `import()` into `require` too. For CommonJS only. */
  readonly onlyRequire?: boolean;
  readonly transformers?: (ts: Compiler) => ts.CustomTransformers;
}

/** Turns a file into JavaScript that Node 20 runs, or throws its errors. */
export function transpile(source: string, file: string, settings: Settings, emit: Emit): Output {
  const ts = loadCompiler(settings.root);
  const lowered = lowerSource(source, file, settings);
  const { fileName, module } = emitAs(ts, file, emit);
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(lowered?.code ?? source, {
    fileName,
    compilerOptions: { ...emitOptions(ts, file, settings), module },
    transformers: emit.transformers?.(ts),
    reportDiagnostics: true,
  });
  // Those without a file are about combinations of options, which are for `tsc` to report.
  const errors = diagnostics?.filter((it) => it.file).map((it) => fromCompiler(ts, it)) ?? [];
  if (errors.length > 0) throw new CompileError(file, errors, settings.root);
  const maps = [sourceMapText ?? "", ...(lowered ? [lowered.map] : [])];
  const { names, mappings } = remapping(maps, () => null);
  return {
    code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""),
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

/** The compiler takes the format from the file's extension and the option `module` together. */
function emitAs(
  ts: Compiler,
  file: string,
  emit: Emit,
): { fileName: string; module: ts.ModuleKind } {
  const { CommonJS, ESNext, NodeNext } = ts.ModuleKind;
  const language = languageOf(file);
  const named = (extension: string): string => file.replace(SCRIPT, `.${extension}`);
  if (emit.format === "commonjs") {
    return { fileName: named(language), module: emit.onlyRequire ? CommonJS : NodeNext };
  }
  // Only under NodeNext does `import a = require("a")` work in an ES module.
  return language === "ts"
    ? { fileName: named("mts"), module: NodeNext }
    : { fileName: named(language), module: ESNext };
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
