import type ts from "typescript";
import type { Diagnostic } from "../../analysis/compiler/native-api.js";
import { syntaxErrors } from "../../analysis/compiler/parsed-file.js";
import { isUsedDirective, type Findings } from "../../transformer/hosts/tsc/diagnostics.js";
import { untilFirstError } from "../passes/passes.js";
import type { Compilation } from "./compilation.js";
import { locateOption, message } from "./diagnostics.js";
import type { OwnCheck } from "./own-check.js";

/** What TypeScript 7 has found by itself. */
export type NativeErrors = Record<
  "syntax" | "setUp" | "global" | "semantic",
  readonly Diagnostic[]
>;

/** The compiler's errors and ours. */
export function errorsOf(
  compilation: Compilation,
  check: OwnCheck,
  found: NativeErrors,
): ts.Diagnostic[] {
  const { ts, project, marked, ruled, declares } = compilation;
  const { program, options } = project;
  const stages = [
    () => mapperErrors(compilation),
    () => compilation.convert(found.syntax),
    // Syntax that only TypeScript 7 knows cannot be lowered, nor read by the rules.
    () =>
      [...new Set([...marked, ...ruled])].flatMap((path) => syntaxErrors(compilation.parse(path))),
    () => setUpErrors(compilation, found),
    () => semanticErrors(compilation, check.findings(), found),
    () =>
      options.noEmit && declares ? compilation.convert(program.getDeclarationDiagnostics()) : [],
  ];
  return [...configErrors(compilation), ...untilFirstError(ts, stages)];
}

function configErrors(compilation: Compilation): ts.Diagnostic[] {
  const { session, config, configPath } = compilation.project;
  // parseConfigFile reports broken JSON only in a file that is extended.
  const { error } = session.api.readConfigFile(configPath);
  return compilation.convert(error ? [error, ...config.errors] : config.errors);
}

/** The API would leave out the files of a content mapper that may not run, where tsc refuses. */
function mapperErrors({ ts, project }: Compilation): ts.Diagnostic[] {
  if (!project.config.raw?.contentMappers?.length || project.session.options.runExternalCode)
    return [];
  const text = `${project.configPath} has content mappers, which run only with --runExternalCode.`;
  return [message(ts.DiagnosticCategory.Error, 18068, text)];
}

function setUpErrors(compilation: Compilation, { setUp, global }: NativeErrors): ts.Diagnostic[] {
  const { configPath, config } = compilation.project;
  // A tsconfig file may hold nothing but references.
  if (config.fileNames.length === 0) return [];
  const locate = (each: Diagnostic): Diagnostic =>
    locateOption(each, configPath, compilation.parse(configPath).text);
  return compilation.convert([...setUp.map(locate), ...global]);
}

function semanticErrors(
  compilation: Compilation,
  findings: ReadonlyMap<ts.SourceFile, Findings<unknown>>,
  { semantic }: NativeErrors,
): ts.Diagnostic[] {
  return [
    ...compilation
      .convert(semantic)
      .filter((each) => !isUsedDirective(each, (file) => findings.get(file))),
    ...[...findings.values()].flatMap(({ diagnostics }) => diagnostics),
  ];
}
