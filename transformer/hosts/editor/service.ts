// Our answers to a language service's requests.
import type ts from "typescript";
import { fixFor } from "../../../analysis/fixes/fixes.js";
import { cached } from "../../../analysis/maps.js";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import type { Problem } from "../../../analysis/problem.js";
import { RuleConfigError } from "../../../analysis/rules/config.js";
import { NotAResultType } from "../../../analysis/types/listed-results.js";
import type { RuleProblem } from "../../../analysis/rules/run.js";
import {
  findingsOf,
  isOwnCode,
  isUsedDirective,
  mayHaveMarkers,
  ruleProblemsIn,
  typesIn,
} from "../tsc/diagnostics.js";
import { ruleConfigOf } from "../tsc/plugin-entry.js";

interface Examined {
  readonly program: ts.Program;
  readonly sourceFile: ts.SourceFile;
  /** With those of the rules. */
  readonly findings: ReturnType<typeof findingsOf<ts.Type>>;
  readonly ofRules: readonly RuleProblem[];
}

/** An edit makes a new program, so nothing here is ever out of date. */
const examinedByProgram = new WeakMap<ts.Program, Map<ts.SourceFile, Examined>>();

/** The warning that the editor shows where the entry's `rules` or `resultTypes` are wrong. */
const RULES_NOT_RUN = 90002;

function examine(
  ts: Compiler,
  service: ts.LanguageService,
  fileName: string,
): Examined | undefined {
  const program = service.getProgram();
  const sourceFile = program?.getSourceFile(fileName);
  if (!program || !sourceFile || !isOwnCode(program, sourceFile)) return undefined;
  const byFile = cached(examinedByProgram, program, () => new Map<ts.SourceFile, Examined>());
  return cached(byFile, sourceFile, () => {
    const [ofRules, warnings] = runConfiguredRules(ts, program, sourceFile);
    const types = mayHaveMarkers(program, sourceFile)
      ? typesIn(ts, program, sourceFile)
      : undefined;
    const findings = findingsOf(ts, sourceFile, types, [...warnings, ...ofRules]);
    return { program, sourceFile, findings, ofRules };
  });
}

/** A wrong config gives a warning, and leaves the check of markers as it is. */
function runConfiguredRules(
  ts: Compiler,
  program: ts.Program,
  file: ts.SourceFile,
): [RuleProblem[], Problem[]] {
  try {
    const config = ruleConfigOf(ts, program.getCompilerOptions());
    return [ruleProblemsIn(ts, program, file, config.isAskedFor ? config : undefined), []];
  } catch (error) {
    if (!(error instanceof RuleConfigError || error instanceof NotAResultType)) throw error;
    const message = `The rules of trymark do not run. ${error.message}`;
    return [
      [],
      [{ code: RULES_NOT_RUN, node: file.getFirstToken() ?? file, message, severity: "warn" }],
    ];
  }
}

/** TypeScript's `own` errors of a file, and ours. */
export function withOurDiagnostics(
  ts: Compiler,
  service: ts.LanguageService,
  fileName: string,
  own: ts.Diagnostic[],
): ts.Diagnostic[] {
  const findings = examine(ts, service, fileName)?.findings;
  if (!findings || findings.problems.length + findings.usedDirectives.size === 0) return own;
  const kept = own.filter((diagnostic) => !isUsedDirective(diagnostic, () => findings));
  // A compiler that ts-patch has patched may have added ours already.
  return [...ts.sortAndDeduplicateDiagnostics([...kept, ...findings.diagnostics])];
}

/** The fixes for our errors in `range` that have one of `codes`. */
export function quickFixes(
  ts: Compiler,
  service: ts.LanguageService,
  fileName: string,
  range: ts.TextRange,
  codes: readonly number[],
): ts.CodeFixAction[] {
  const examined = examine(ts, service, fileName);
  if (!examined) return [];
  const { program, sourceFile, findings, ofRules } = examined;
  const touching = findings.problems.filter(
    ({ code, node }) =>
      codes.includes(code) && node.getStart() <= range.end && range.pos <= node.end,
  );
  // Most editors send the range of one error, which may lie inside another's.
  const exact = touching.filter(
    ({ node }) => node.getStart() === range.pos && node.end === range.end,
  );
  const file = { ts, program, checker: program.getTypeChecker(), sourceFile };
  const actions = (exact.length > 0 ? exact : touching)
    .flatMap((problem) => {
      if (problem.remedy) return fixFor(file, problem.remedy) ?? [];
      return ofRules.find((each) => each === problem)?.suggestions() ?? [];
    })
    .map(({ title, edits }): ts.CodeFixAction => {
      const textChanges = edits
        .toSorted((a, b) => a.start - b.start)
        .map(({ start, end, text }) => ({ span: { start, length: end - start }, newText: text }));
      return { fixName: "trymark", description: title, changes: [{ fileName, textChanges }] };
    });
  // The markers of one function share a fix.
  return [...new Map(actions.map((action) => [JSON.stringify(action), action])).values()];
}
