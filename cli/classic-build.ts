// `trymark build` on TypeScript 5.9 and 6: the compiler's own builders, given our programs.
import type ts from "typescript";
import type { Compiler } from "../analysis/compiler/compiler.js";
import { programOf } from "../analysis/compiler/program.js";
import { buildStamp } from "../transformer/source/options.js";
import { projectOptions } from "../transformer/hosts/tsc/plugin-entry.js";
import { attach } from "../transformer/hosts/tsc/program.js";
import type { Request } from "./arguments.js";
import { guardBuildInfo } from "./build-info.js";
import { warnOfEncoding } from "./encoding-warnings.js";
import type { Project } from "./projects.js";
import type { Reporter } from "./reporter.js";
import { internals } from "../analysis/compiler/command-line.js";

type Builder = ts.EmitAndSemanticDiagnosticsBuilderProgram;

/** Gives whether the build succeeded. A watch build goes on after that. */
export function buildClassic(
  ts: Compiler,
  request: Request,
  projects: readonly Project[],
  reporter: Reporter,
): boolean {
  const { configs, solution, options, watchOptions, watch, flags } = request;
  const system = guardBuildInfo(ts, solution?.dry ? [] : projects, buildStamp(flags));
  const { diagnostic, buildStatus, watchStatus, summary } = reporter;

  // A watch build keeps the files that have not changed.
  const seen = new WeakSet<ts.SourceFile>();
  const createProgram = (settings: ts.CreateProgramOptions): ts.Program => {
    const program = ts.createProgram(settings);
    attach(ts, program, projectOptions(settings.options, flags));
    for (const file of program.getSourceFiles()) {
      if (!file.isDeclarationFile && !seen.has(file)) warnOfEncoding(file.fileName, file.text);
      seen.add(file);
    }
    return program;
  };
  const createBuilder: ts.CreateProgram<Builder> = (
    rootNames = [],
    options = {},
    host,
    old,
    errors,
    projectReferences,
  ) => {
    const program = createProgram({
      rootNames,
      options,
      host,
      oldProgram: old && programOf(old),
      configFileParsingDiagnostics: errors,
      projectReferences,
    });
    return ts.createEmitAndSemanticDiagnosticsBuilderProgram(program, host ?? system, old, errors);
  };
  /** Has the host skip JSDoc that cannot cause an error, as tsc does to save time. */
  const withoutJsDoc = <Host extends { jsDocParsingMode?: ts.JSDocParsingMode }>(
    host: Host,
  ): Host => Object.assign(host, { jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors });

  if (solution && watch) {
    const host = ts.createSolutionBuilderWithWatchHost(
      system,
      createBuilder,
      diagnostic,
      buildStatus,
      watchStatus,
    );
    ts.createSolutionBuilderWithWatch(withoutJsDoc(host), configs, solution, watchOptions).build();
    return true;
  }
  if (solution) {
    const host = ts.createSolutionBuilderHost(
      system,
      createBuilder,
      diagnostic,
      buildStatus,
      summary,
    );
    const builder = ts.createSolutionBuilder(withoutJsDoc(host), configs, solution);
    return (solution.clean ? builder.clean() : builder.build()) === ts.ExitStatus.Success;
  }

  const [project] = projects;
  if (!project?.config) throw new Error(`${configs[0]} cannot be read. Check its permissions.`);
  if (watch) {
    const host = ts.createWatchCompilerHost(
      project.configPath,
      options,
      system,
      createBuilder,
      diagnostic,
      watchStatus,
      watchOptions,
    );
    ts.createWatchProgram(withoutJsDoc(host));
    return true;
  }
  const { config } = project;
  const settings = {
    rootNames: config.fileNames,
    options: config.options,
    projectReferences: config.projectReferences,
    configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(config),
  };
  const program = project.buildInfoPath
    ? ts.createIncrementalProgram({
        ...settings,
        host: withoutJsDoc(ts.createIncrementalCompilerHost(config.options, system)),
        createProgram: createBuilder,
      })
    : createProgram({ ...settings, host: withoutJsDoc(ts.createCompilerHost(config.options)) });
  const writeLine = (text: string): void => system.write(text + system.newLine);
  const status = internals(ts).emitFilesAndReportErrorsAndGetExitStatus(
    program,
    diagnostic,
    writeLine,
    summary,
  );
  return status === ts.ExitStatus.Success;
}
