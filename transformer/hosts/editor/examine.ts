// What an editor shows for one file, and the fixes that it offers: in tsserver and in `trymark lsp`.
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { fixFor, type Fix } from "../../../analysis/fixes/fixes.js";
import { cached } from "../../../analysis/maps.js";
import type { Problem } from "../../../analysis/problem.js";
import { RuleConfigError } from "../../../analysis/rules/config.js";
import {
  checkedProgram,
  runRules,
  type CheckedProgram,
  type RuleProblem,
} from "../../../analysis/rules/run.js";
import { analyse, MARKER } from "../../../analysis/syntax/markers.js";
import { spellingsOf } from "../../../analysis/syntax/spellings.js";
import type { TypeProblem } from "../../../analysis/types/check.js";
import { NotAResultType } from "../../../analysis/types/listed-results.js";
import { findingsOf, isChecked, isOwnCode, type Findings } from "../tsc/diagnostics.js";
import { ruleConfigOf } from "../tsc/plugin-entry.js";
import { isInTemplate } from "../tsc/vue.js";

export interface Examined {
  /** With those of the rules. */
  readonly findings: Findings<unknown>;
  fixesOf(problem: Problem): readonly Fix[];
}

/** The warning where a file's markers cannot be checked. */
export const NOT_CHECKED = 90001;
/** The warning where the entry's `rules` or `resultTypes` are wrong. */
const RULES_NOT_RUN = 90002;

/** `remedy` answers a problem of a marker. */
export function examineFile(
  program: CheckedProgram,
  options: ts.CompilerOptions,
  file: ts.SourceFile,
  remedy: (problem: TypeProblem<unknown>) => readonly Fix[],
): Examined {
  const { ts, types } = program;
  const isTyped = isChecked(ts, file, options);
  let ofRules: readonly RuleProblem[] = [];
  const warnings: Problem[] = [];
  try {
    const config = ruleConfigOf(ts, options);
    if (isTyped && config.isAskedFor) ofRules = runRules(program, config, [file]).flat();
  } catch (error) {
    // A wrong config leaves the check of markers as it is.
    if (!(error instanceof RuleConfigError || error instanceof NotAResultType)) throw error;
    const message = `The rules of trymark do not run. ${error.message}`;
    warnings.push({
      code: RULES_NOT_RUN,
      node: file.getFirstToken() ?? file,
      message,
      severity: "warn",
    });
  }
  return {
    findings: findingsOf(ts, file, isTyped ? types : undefined, [...warnings, ...ofRules]),
    fixesOf: (problem: TypeProblem<unknown>) =>
      problem.remedy
        ? remedy(problem)
        : (ofRules.find((it) => it === problem)?.suggestions() ?? []),
  };
}

/** An edit makes a new program, so nothing here is ever out of date. */
const examinedByProgram = new WeakMap<ts.Program, Map<ts.SourceFile, Examined>>();

/** A file of a program of TypeScript 5.9 or 6, if it is the project's own. */
export function examineIn(
  ts: Compiler,
  program: ts.Program | undefined,
  fileName: string,
): Examined | undefined {
  const sourceFile = program?.getSourceFile(fileName);
  if (!program || !sourceFile || !isOwnCode(program, sourceFile)) return undefined;
  const byFile = cached(examinedByProgram, program, () => new Map<ts.SourceFile, Examined>());
  return cached(byFile, sourceFile, () =>
    examineFile(
      { ...checkedProgram(ts, program), isInTemplate },
      program.getCompilerOptions(),
      sourceFile,
      (problem) => {
        // This program's checker has made its types.
        const { remedy } = problem as TypeProblem;
        const fix =
          remedy && fixFor({ ts, program, checker: program.getTypeChecker(), sourceFile }, remedy);
        return fix ? [fix] : [];
      },
    ),
  );
}

/** The placement errors of a file whose types cannot be had, and a warning that gives the `reason`. */
export function examineSyntax(ts: Compiler, file: ts.SourceFile, reason: string): Examined {
  const [node] =
    analyse(ts, file).markers.length > 0
      ? (spellingsOf(ts, file).identifiers.get(MARKER) ?? [])
      : [];
  const message = `try$ is not checked in this editor. ${reason}`;
  const warnings: Problem[] = node ? [{ code: NOT_CHECKED, node, message, severity: "warn" }] : [];
  return { findings: findingsOf(ts, file, undefined, warnings), fixesOf: () => [] };
}

/** The fixes for the problems that touch `range`, and that have one of `codes` if those are given. */
export function fixesIn(
  examined: Examined,
  range: ts.TextRange,
  codes?: readonly number[],
): (Fix & { readonly problem: Problem })[] {
  const touching = examined.findings.problems.filter(
    ({ code, node }) =>
      (codes?.includes(code) ?? true) && node.getStart() <= range.end && range.pos <= node.end,
  );
  // Most editors send the range of one error, which may lie inside another's.
  const exact = touching.filter(
    ({ node }) => node.getStart() === range.pos && node.end === range.end,
  );
  const fixes = (exact.length > 0 ? exact : touching).flatMap((problem) =>
    examined.fixesOf(problem).map(({ title, edits }) => ({
      title,
      edits: edits.toSorted((a, b) => a.start - b.start),
      problem,
    })),
  );
  // The markers of one function share a fix.
  return [...new Map(fixes.map((fix) => [JSON.stringify([fix.title, fix.edits]), fix])).values()];
}
