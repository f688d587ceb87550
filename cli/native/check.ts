import { dirname } from "node:path";
import type ts from "typescript";
import type { Diagnostic } from "../../analysis/compiler/native-api.js";
import { syntaxErrors } from "../../analysis/compiler/parsed-file.js";
import { runRules } from "../../analysis/rules/run.js";
import { spellingsOf } from "../../analysis/syntax/spellings.js";
import { askAhead } from "../../analysis/types/check.js";
import {
  findingsOf,
  isChecked,
  isUsedDirective,
  type Findings,
} from "../../transformer/hosts/tsc/diagnostics.js";
import { untilFirstError } from "../passes/passes.js";
import { parseText, type Compilation } from "./compilation.js";
import { locateOption, message } from "./diagnostics.js";
import { nativeProgram } from "./program-queries.js";

/** What TypeScript 7 has found by itself. */
export type NativeErrors = Record<
  "syntax" | "setUp" | "global" | "semantic",
  readonly Diagnostic[]
>;

/** The compiler's errors and ours. */
export function errorsOf(compilation: Compilation, found: NativeErrors): ts.Diagnostic[] {
  const { ts, project, marked, ruled, declares } = compilation;
  const { program, options } = project;
  const stages = [
    () => mapperErrors(compilation),
    () => compilation.convert(found.syntax),
    // Syntax that only TypeScript 7 knows cannot be lowered, nor read by the rules.
    () =>
      [...new Set([...marked, ...ruled])].flatMap((path) => syntaxErrors(compilation.parse(path))),
    () => setUpErrors(compilation, found),
    () => semanticErrors(compilation, found),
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

function semanticErrors(compilation: Compilation, { semantic }: NativeErrors): ts.Diagnostic[] {
  const { ts, project, rules, marked, ruled, textOf } = compilation;
  const { program, options, session } = project;
  const scripts = [...new Set([...marked, ...ruled])].map(compilation.parse);
  const mapped = compilation.mapped.flatMap((path) => mappedFile(compilation, path) ?? []);
  const checked = [
    ...scripts.filter((file) => isChecked(ts, file, options)),
    ...mapped.filter(({ isTyped }) => isTyped).map(({ file }) => file),
  ];
  const byName = new Map(mapped.map(({ file }) => [file.fileName, file]));
  const queries = nativeProgram(ts, session, program, {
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
  askAhead(ts, queries.types, checked);
  const problems = rules ? runRules(queries, rules, checked) : [];
  const ofRules = new Map(checked.map((file, index) => [file, problems[index]]));
  const findingsIn = (file: ts.SourceFile): Findings<unknown> =>
    findingsOf(ts, file, ofRules.has(file) ? queries.types : undefined, ofRules.get(file));
  const findings = new Map([
    ...scripts.map((file) => [file, findingsIn(file)] as const),
    ...mapped.map(
      ({ file, original, toOriginal }) => [original, toOriginal(findingsIn(file))] as const,
    ),
  ]);
  return [
    ...compilation
      .convert(semantic)
      .filter((each) => !isUsedDirective(each, (file) => findings.get(file))),
    ...[...findings.values()].flatMap(({ diagnostics }) => diagnostics),
  ];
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
