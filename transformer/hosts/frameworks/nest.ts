// A plugin for Nest's CLI: `"plugins": ["trymark/nest"]` in the `compilerOptions` of nest-cli.json.
import { existsSync, rmSync } from "node:fs";
import { relative } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { loadCompiler } from "../../../analysis/compiler/load-compiler.js";
import { interceptDiagnostics } from "../../../analysis/compiler/program.js";
import { readFlags, type Options } from "../../source/options.js";
import { parseCompiled, readSource, usesIn } from "../bundlers/leftovers.js";
import { findingsOf, mayHaveMarkers } from "../tsc/diagnostics.js";
import trymark from "../tsc/plugin.js";
import { attach } from "../tsc/program.js";

/** Nest calls this for each program, just before it emits. */
export function before(
  options: Options | undefined,
  program: ts.Program,
): ts.TransformerFactory<ts.SourceFile> {
  const flags = readFlags(options);
  const ts = loadCompiler();
  refuseStaleOutput(ts, program);
  // This lowers after Nest's own transformers and other plugins, and adds our errors.
  attach(ts, program, flags);
  reportPlacementOnEmit(ts, program);

  let isEmitting = false;
  const emit = program.emit.bind(program);
  program.emit = (...args) => {
    isEmitting = true;
    try {
      return emit(...args);
    } finally {
      isEmitting = false;
    }
  };
  // The webpack builder emits from other programs than this one, and needs a real transformer.
  const standalone = trymark(program, flags);
  return (context) => (isEmitting ? (file) => file : standalone(context));
}

/** `nest start --watch` has asked for the errors before it calls us, but adds those of the emit. */
function reportPlacementOnEmit(ts: Compiler, program: ts.Program): void {
  const misplacedIn = (target: ts.SourceFile | undefined): ts.Diagnostic[] =>
    (target ? [target] : program.getSourceFiles())
      .filter((file) => mayHaveMarkers(program, file))
      .flatMap((file) => findingsOf(ts, file, undefined).diagnostics);
  const emit = program.emit.bind(program);
  program.emit = (target, ...rest) => {
    const diagnostics = misplacedIn(target);
    return diagnostics.length > 0 ? { emitSkipped: true, diagnostics } : emit(target, ...rest);
  };
  // `nest build` asks afterwards, and would show them twice.
  interceptDiagnostics(program, (all) => all.filter(({ code }) => code < 90100 || code >= 90200));
}

let hasCheckedOutput = false;

/** An incremental build would keep what it emitted before the plugin was added. */
function refuseStaleOutput(ts: Compiler, program: ts.Program): void {
  const options = program.getCompilerOptions();
  const buildInfo = ts.getTsBuildInfoEmitOutputFilePath(options);
  const isFirstBuild = !hasCheckedOutput;
  hasCheckedOutput = true;
  if (!isFirstBuild || buildInfo === undefined || !existsSync(buildInfo)) return;

  const project = { options, fileNames: [...program.getRootFileNames()], errors: [] };
  const stale = project.fileNames
    .filter((name) => {
      const file = program.getSourceFile(name);
      return file && mayHaveMarkers(program, file);
    })
    .flatMap((name) => ts.getOutputFileNames(project, name, false).slice(0, 1))
    .find((name) => {
      const output = parseCompiled(ts, readSource(name) ?? "", name);
      return output && usesIn(ts, output).length > 0;
    });
  if (stale === undefined) return;
  rmSync(buildInfo);
  throw new Error(
    `${relative(".", stale)} was built without trymark, and this build would have kept it.\n` +
      `  trymark has deleted ${relative(".", buildInfo)}: build again.`,
  );
}
