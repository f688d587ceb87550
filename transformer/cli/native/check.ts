import type ts from "typescript";
import { syntaxErrors } from "../../compiler/parsed-file.js";
import { findingsOf, isChecked, isUsedDirective } from "../../hosts/tsc/diagnostics.js";
import type { Compilation } from "./compilation.js";
import { locateOption } from "./diagnostics.js";
import { nativeQueries } from "./queries.js";

/** The compiler's errors and ours. As in tsc, a stage that has errors is the last. */
export function check(compilation: Compilation): ts.Diagnostic[] {
  const { program, marked, options, declares } = compilation;
  const stages = [
    () => compilation.convert(program.getSyntacticDiagnostics()),
    // Syntax that only TypeScript 7 knows cannot be lowered.
    () => marked.flatMap(syntaxErrors),
    () => setUpErrors(compilation),
    () => semanticErrors(compilation),
    () =>
      options.noEmit && declares ? compilation.convert(program.getDeclarationDiagnostics()) : [],
  ];
  const errors = stages.reduce<ts.Diagnostic[]>(
    (found, stage) => (found.length > 0 ? found : stage()),
    [],
  );
  return [...compilation.configErrors(), ...errors];
}

function setUpErrors(compilation: Compilation): ts.Diagnostic[] {
  const { program, configPath, config } = compilation;
  // A tsconfig file may hold nothing but references.
  if (config.fileNames.length === 0) return [];
  const { text } = compilation.parse(configPath);
  return compilation.convert([
    ...program.getProgramDiagnostics().map((each) => locateOption(each, configPath, text)),
    ...program.getGlobalDiagnostics(),
  ]);
}

function semanticErrors(compilation: Compilation): ts.Diagnostic[] {
  const { ts, native, program, marked, options } = compilation;
  const typesIn = nativeQueries(ts, native, program);
  const findings = new Map(
    marked.map((file) => [
      file,
      findingsOf(ts, file, isChecked(file, options) ? typesIn(file) : undefined),
    ]),
  );
  return [
    ...compilation
      .convert(program.getSemanticDiagnostics())
      .filter((each) => !isUsedDirective(each, (file) => findings.get(file))),
    ...[...findings.values()].flatMap(({ diagnostics }) => diagnostics),
  ];
}
