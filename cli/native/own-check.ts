// The check of markers and the rules, on one project of TypeScript 7.
import { dirname } from "node:path";
import type ts from "typescript";
import { planRules, type CheckedProgram, type RuleProblem } from "../../analysis/rules/run.js";
import { analyse } from "../../analysis/syntax/markers.js";
import { spellingsOf } from "../../analysis/syntax/spellings.js";
import { askAhead } from "../../analysis/types/check.js";
import { findingsOf, isChecked, type Findings } from "../../transformer/hosts/tsc/diagnostics.js";
import { parseText, type Compilation } from "./compilation.js";
import { nativeProgram } from "./program-queries.js";

interface Plan {
  readonly scripts: readonly ts.SourceFile[];
  /** The scripts and mapped files whose types are checked. */
  readonly checked: readonly ts.SourceFile[];
  readonly runRules: (() => RuleProblem[][]) | undefined;
}

export class OwnCheck {
  readonly #mapped: readonly MappedFile[];
  readonly #program: CheckedProgram;
  #plan: Plan | undefined;

  constructor(private readonly compilation: Compilation) {
    const { ts, project, textOf } = compilation;
    this.#mapped = compilation.mapped.flatMap((path) => mappedFile(compilation, path) ?? []);
    const byName = new Map(this.#mapped.map(({ file }) => [file.fileName, file]));
    this.#program = nativeProgram(ts, project.session, project.program, {
      root: dirname(project.configPath),
      names: project.files,
      textOf,
      parse(name) {
        const file = byName.get(name) ?? compilation.parse(name);
        // This links each node to its parent.
        spellingsOf(ts, file);
        return file;
      },
    });
  }

  /** The part that takes no types, and so can run while the compiler is busy. */
  plan(): Plan {
    if (this.#plan) return this.#plan;
    const { ts, project, rules, marked, ruled, parse } = this.compilation;
    const scripts = [...new Set([...marked, ...ruled])].map(parse);
    const checked = [
      ...scripts.filter((file) => isChecked(ts, file, project.options)),
      ...this.#mapped.filter(({ isTyped }) => isTyped).map(({ file }) => file),
    ];
    for (const file of checked) analyse(ts, file);
    const runRules = rules && planRules(this.#program, rules, checked);
    return (this.#plan = { scripts, checked, runRules });
  }

  /** By the file that the user wrote. */
  findings(): Map<ts.SourceFile, Findings<unknown>> {
    const { ts, types } = this.#program;
    const { scripts, checked, runRules } = this.plan();
    askAhead(ts, types, checked);
    const problems = runRules?.();
    const ofRules = new Map(checked.map((file, index) => [file, problems?.[index]]));
    const findingsIn = (file: ts.SourceFile): Findings<unknown> =>
      findingsOf(ts, file, ofRules.has(file) ? types : undefined, ofRules.get(file));
    return new Map([
      ...scripts.map((file) => [file, findingsIn(file)] as const),
      ...this.#mapped.map(
        ({ file, original, toOriginal }) => [original, toOriginal(findingsIn(file))] as const,
      ),
    ]);
  }
}

interface MappedFile {
  /** The TypeScript that a content mapper has made of `original`. */
  readonly file: ts.SourceFile;
  readonly original: ts.SourceFile;
  readonly isTyped: boolean;
  readonly toOriginal: (findings: Findings<unknown>) => Findings<unknown>;
}

function mappedFile(compilation: Compilation, path: string): MappedFile | undefined {
  const { ts, project } = compilation;
  const source = project.program.getSourceFile(path);
  if (source?.virtualFileName === undefined) return undefined;
  const file = parseText(ts, path, source.text, source.virtualFileName);
  const original = compilation.parse(path);
  const positionOf = (position: number): number =>
    source.spanMap?.virtualToOriginalPosition(position).position ?? 0;
  const lineOf = (line: number): number =>
    original.getLineAndCharacterOfPosition(
      positionOf(file.getLineEndOfPosition(file.getLineStarts()[line] ?? 0)),
    ).line;
  return {
    file,
    original,
    isTyped: isChecked(ts, file, project.options),
    toOriginal: ({ problems, diagnostics, usedDirectives }) => ({
      problems,
      diagnostics: diagnostics.map(({ start = 0, length = 0, ...rest }) => ({
        ...rest,
        file: original,
        start: positionOf(start),
        length: Math.max(0, positionOf(start + length) - positionOf(start)),
      })),
      usedDirectives: new Set([...usedDirectives].map(lineOf)),
    }),
  };
}
