// Our problems as the compiler's own diagnostics.
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { memoize } from "../../../analysis/maps.js";
import { analyse, MARKER } from "../../../analysis/syntax/markers.js";
import type { Problem } from "../../../analysis/problem.js";
import type { RuleConfig } from "../../../analysis/rules/config.js";
import { checkedProgram, runRules, type RuleProblem } from "../../../analysis/rules/run.js";
import { checkFile, type TypeProblem } from "../../../analysis/types/check.js";
import { checkDirective } from "../../../analysis/compiler/parsed-file.js";
import { interceptDiagnostics } from "../../../analysis/compiler/program.js";
import { queriesOf, type TypeQueries } from "../../../analysis/types/queries.js";
import { skippedByAngular } from "./angular.js";
import { isInTemplate } from "./vue.js";

/** "Unused '@ts-expect-error' directive." */
const UNUSED_DIRECTIVE = 2578;

export interface Findings<Type = ts.Type> {
  readonly problems: readonly TypeProblem<Type>[];
  /** One for each problem, in the same order. */
  readonly diagnostics: readonly ts.Diagnostic[];
  /** The lines, from 0, whose `@ts-expect-error` is used by a type problem. */
  readonly usedDirectives: ReadonlySet<number>;
}

/** Whether `file` is the project's own code. */
export function isOwnCode(program: ts.Program, file: ts.SourceFile): boolean {
  return (
    !file.isDeclarationFile &&
    !file.fileName.endsWith(".json") &&
    !program.isSourceFileFromExternalLibrary(file)
  );
}

/** Whether `file` is the project's own code, and may have a marker. */
export function mayHaveMarkers(program: ts.Program, file: ts.SourceFile): boolean {
  return isOwnCode(program, file) && file.text.includes(MARKER);
}

/** Whether the compiler checks the types of `file`. Where it does not, nor do we. */
export function isChecked(
  ts: Compiler,
  file: ts.SourceFile,
  options: { noCheck?: boolean | undefined; checkJs?: boolean | undefined },
): boolean {
  if (options.noCheck) return false;
  // The name does not tell the language of a component.
  return (
    checkDirective(file) ??
    (!(file.flags & ts.NodeFlags.JavaScriptFile) || options.checkJs === true)
  );
}

/** The placement errors of `file`, and its type errors if there are `types` to ask, after `others`. */
export function findingsOf<Type>(
  ts: Compiler,
  file: ts.SourceFile,
  types: TypeQueries<Type> | undefined,
  others: readonly Problem[] = [],
): Findings<Type> {
  const check = types && checkFile(ts, types, file);
  const problems = [...others, ...analyse(ts, file).problems, ...(check?.problems ?? [])];
  return {
    problems,
    diagnostics: problems.map((problem) => diagnosticOf(ts, file, problem)),
    usedDirectives: check?.usedDirectives ?? new Set(),
  };
}

/** The types of `file`, if it belongs to `program` and is checked. */
export function typesIn(
  ts: Compiler,
  program: ts.Program,
  file: ts.SourceFile,
): TypeQueries<ts.Type> | undefined {
  const isOwn = program.getSourceFile(file.fileName) === file;
  return isOwn && isChecked(ts, file, program.getCompilerOptions())
    ? queriesOf(ts, program.getTypeChecker())
    : undefined;
}

/** Whether the compiler calls a `@ts-expect-error` unused only because it cannot see our errors. */
export function isUsedDirective(
  { code, file, start = 0 }: ts.Diagnostic,
  findingsIn: (file: ts.SourceFile) => Findings<unknown> | undefined,
): boolean {
  if (code !== UNUSED_DIRECTIVE || !file) return false;
  const { line } = file.getLineAndCharacterOfPosition(start);
  return findingsIn(file)?.usedDirectives.has(line) ?? false;
}

function diagnosticOf(ts: Compiler, file: ts.SourceFile, problem: Problem): ts.Diagnostic {
  const start = problem.node.getStart(file);
  return {
    category: ts.DiagnosticCategory[problem.severity === "warn" ? "Warning" : "Error"],
    code: problem.code,
    file,
    start,
    length: problem.node.end - start,
    messageText: problem.message,
  };
}

/** The problems that `rules` find in a file of `program`. One that is not checked has none. */
function ruleProblemsIn(
  ts: Compiler,
  program: ts.Program,
  file: ts.SourceFile,
  rules: RuleConfig | undefined,
): RuleProblem[] {
  if (!rules || !typesIn(ts, program, file)) return [];
  return runRules({ ...checkedProgram(ts, program), isInTemplate }, rules, [file]).flat();
}

/** Makes every way of asking `program` for its errors give ours too. */
export function addDiagnostics(
  ts: Compiler,
  program: ts.Program,
  rules: RuleConfig | undefined,
): FindingsOf {
  const findingsIn = memoize((file: ts.SourceFile) =>
    findingsOf(ts, file, typesIn(ts, program, file), [
      ...(mayHaveMarkers(program, file) ? skippedByAngular(ts, program, file) : []),
      ...ruleProblemsIn(ts, program, file, rules),
    ]),
  );
  const findings: FindingsOf = (target) =>
    (target ? [target] : program.getSourceFiles())
      .filter((file) => (rules ? isOwnCode : mayHaveMarkers)(program, file))
      .map(findingsIn);

  const isUsedByUs = (diagnostic: ts.Diagnostic): boolean =>
    isUsedDirective(diagnostic, (file) => findings(file)[0]);

  interceptDiagnostics(program, (all, file) => {
    const own = all.filter((diagnostic) => !isUsedByUs(diagnostic));
    const ours = findings(file).flatMap(({ diagnostics }) => diagnostics);
    return ours.length > 0 ? ts.sortAndDeduplicateDiagnostics([...own, ...ours]) : own;
  });
  return findings;
}

/** The findings for one file, or for all. Each file is checked once. */
type FindingsOf = (target: ts.SourceFile | undefined) => readonly Findings[];
