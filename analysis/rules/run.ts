// Runs the rules for every front end but ESLint, which has its own config and comments.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { configPathOf } from "../compiler/program.js";
import type { Fix } from "../fixes/fixes.js";
import type { Problem } from "../problem.js";
import type { CheckedFile } from "../types/checked-file.js";
import { programQueriesOf, typesOf } from "../types/program-queries.js";
import type { RuleConfig, Severity } from "./config.js";
import { isDisabledAt } from "./disabled.js";
import { usesOf } from "./queries/variables.js";
import { runJobs, messageText } from "./rule.js";

/** `root` is the folder of its tsconfig.json. */
export interface CheckedProgram extends Pick<CheckedFile, "ts" | "types" | "sources" | "root"> {
  /** Whether a tool made `node` of a template. Such code gets no reports, and reads what it names. */
  readonly isInTemplate?: (node: ts.Node) => boolean;
}

export interface RuleProblem extends Problem {
  /** Such as `trymark/no-unwrap`. The message ends with it too. */
  readonly rule: string;
  readonly severity: Severity;
  /** Edits of the same file. This asks the checker, so call it while the program lives. */
  suggestions(): readonly Fix[];
}

/** A program of TypeScript 5.9 or 6. */
export function checkedProgram(ts: Compiler, program: ts.Program): CheckedProgram {
  const root = configPathOf(program.getCompilerOptions())?.replace(/\/[^/]*$/, "");
  const sources = programQueriesOf(ts, program);
  return { ts, types: typesOf(ts, program), sources, root: root ?? sources.directory };
}

/** The problems of each of `files`, in source order. TypeScript 7 is fastest given many at once. */
export function runRules(
  program: CheckedProgram,
  { rules, resultTypes }: RuleConfig,
  files: readonly ts.SourceFile[],
): RuleProblem[][] {
  const { isInTemplate } = program;
  const isReadOutside = (variable: ts.Identifier): boolean =>
    !!isInTemplate && usesOf(program.ts, variable).some(isInTemplate);
  const jobs = files.flatMap((sourceFile) => {
    const file = {
      ...program,
      sourceFile,
      fileName: sourceFile.fileName,
      resultTypes,
      isReadOutside,
    };
    return rules.map((configured) => ({ ...configured, file }));
  });
  const problems = runJobs(jobs).map((reports, index) => {
    const { rule, severity } = jobs[index]!;
    const name = `trymark/${rule.name}`;
    return reports
      .filter(({ node }) => !isInTemplate?.(node) && !isDisabledAt(program.ts, name, node))
      .map((report): RuleProblem => ({
        code: rule.code,
        node: report.node,
        message: `${messageText(rule, report)} (${name})`,
        rule: name,
        severity,
        suggestions: () =>
          report
            .suggest?.()
            .map((each) => ({ title: messageText(rule, each), edits: each.edits })) ?? [],
      }));
  });
  return files.map((_, index) =>
    problems
      .slice(index * rules.length, (index + 1) * rules.length)
      .flat()
      .sort((a, b) => a.node.pos - b.node.pos),
  );
}
