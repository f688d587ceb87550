// Our problems as the compiler's own diagnostics.
import type ts from "typescript";
import type { Compiler } from "../analysis/compiler.js";
import { analyse, MARKER } from "../analysis/markers.js";
import type { Problem } from "../analysis/problem.js";
import { checkFile } from "../analysis/types/check.js";
import { checkDirective } from "../analysis/types/directives.js";
import { queriesOf } from "../analysis/types/queries.js";

/** "Unused '@ts-expect-error' directive." */
export const UNUSED_DIRECTIVE = 2578;

export interface Findings {
  readonly diagnostics: readonly ts.Diagnostic[];
  /** The lines, from 0, whose `@ts-expect-error` is used by a type problem. */
  readonly usedDirectives: ReadonlySet<number>;
}

/** Whether `file` is the project's own code, and may have a marker. */
export function mayHaveMarkers(program: ts.Program, file: ts.SourceFile): boolean {
  return (
    !file.isDeclarationFile &&
    file.text.includes(MARKER) &&
    !program.isSourceFileFromExternalLibrary(file)
  );
}

/** Whether the compiler checks the types of `file`. Where it does not, nor do we. */
export function isChecked(
  file: ts.SourceFile,
  options: { noCheck?: boolean | undefined; checkJs?: boolean | undefined },
): boolean {
  if (options.noCheck) return false;
  return checkDirective(file) ?? (/\.[cm]?tsx?$/i.test(file.fileName) || options.checkJs === true);
}

/** The placement errors of `file`, and its type errors if `program` checks it. */
export function findingsOf(
  ts: Compiler,
  program: ts.Program | undefined,
  file: ts.SourceFile,
): Findings {
  const check =
    program && isChecked(file, program.getCompilerOptions())
      ? checkFile(ts, queriesOf(ts, program.getTypeChecker()), file)
      : undefined;
  const problems = [...analyse(ts, file).problems, ...(check?.problems ?? [])];
  return {
    diagnostics: problems.map((problem) => diagnosticOf(ts, file, problem)),
    usedDirectives: check?.usedDirectives ?? new Set(),
  };
}

function diagnosticOf(ts: Compiler, file: ts.SourceFile, problem: Problem): ts.Diagnostic {
  const start = problem.node.getStart(file);
  return {
    category: ts.DiagnosticCategory.Error,
    code: problem.code,
    file,
    start,
    length: problem.node.end - start,
    messageText: problem.message,
  };
}

/** Makes every way of asking `program` for its errors give ours too. */
export function addDiagnostics(ts: Compiler, program: ts.Program): FindingsOf {
  const cache = new Map<ts.SourceFile, Findings>();
  const findings: FindingsOf = (target) =>
    (target ? [target] : program.getSourceFiles())
      .filter((file) => mayHaveMarkers(program, file))
      .map((file) => {
        if (!cache.has(file)) cache.set(file, findingsOf(ts, program, file));
        return cache.get(file)!;
      });

  const isUsedByUs = ({ code, file, start = 0 }: ts.Diagnostic): boolean =>
    code === UNUSED_DIRECTIVE &&
    file !== undefined &&
    findings(file).some(({ usedDirectives }) =>
      usedDirectives.has(file.getLineAndCharacterOfPosition(start).line),
    );

  // Incremental, `-b` and watch builds call the internal `getBindAndCheckDiagnostics`. With
  // `noCheck` they ask only for syntax errors, and a misplaced marker must still fail the build.
  const names = program.getCompilerOptions().noCheck
    ? ["getSyntacticDiagnostics"]
    : ["getSemanticDiagnostics", "getBindAndCheckDiagnostics"];
  type Getter = (file?: ts.SourceFile, ...rest: unknown[]) => readonly ts.Diagnostic[];
  const getters = program as unknown as Record<string, Getter>;
  for (const name of names) {
    const original = getters[name]!;
    getters[name] = (file, ...rest) => {
      const own = original(file, ...rest).filter((diagnostic) => !isUsedByUs(diagnostic));
      const ours = findings(file).flatMap(({ diagnostics }) => diagnostics);
      return ours.length > 0 ? ts.sortAndDeduplicateDiagnostics([...own, ...ours]) : own;
    };
  }
  return findings;
}

/** The findings for one file, or for all. Each file is checked once. */
type FindingsOf = (target: ts.SourceFile | undefined) => readonly Findings[];
