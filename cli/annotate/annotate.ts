import { dirname, relative } from "node:path";
import { parseArgs } from "node:util";
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { loadCompilerWithLibraries, loadParser } from "../../analysis/compiler/load-compiler.js";
import { verifyChecker } from "../../analysis/compiler/verify-checker.js";
import { HARMLESS_CONFIG_ERRORS } from "../../transformer/source/tsconfig-lookup.js";
import { readRequest } from "../arguments.js";
import { readProjects, type Project } from "../projects.js";
import { UsageError } from "../usage.js";
import { Drafts, LINE_BREAK, type Draft } from "./drafts.js";
import { annotateProject } from "./project.js";
import { rewriteFiles } from "./rewrite.js";
import type { Report } from "./round.js";

/**
 * `trymark annotate`: writes the missing return types of a project and of those that it references.
 * Gives whether it could write them all.
 */
export function annotate(args: readonly string[]): boolean {
  const { project, dry } = readArguments(args);
  const request = readRequest(loadParser(), "build", project === undefined ? [] : ["-p", project]);
  const ts = loadCompilerWithLibraries(dirname(request.configs[0] ?? "."));
  verifyChecker(ts);
  const { projects, cycle } = readProjects(ts, { ...request, solution: {} });
  if (cycle) throw new Error(`These projects reference each other: ${cycle}`);
  const configs = projects.map((each) => configOf(ts, each));

  const drafts = new Drafts(ts);
  const finished = new Set<string>();
  const results = configs
    .filter(({ fileNames }) => fileNames.length > 0)
    .map((config) => annotateProject(ts, config, drafts, finished));
  if (results.length === 0) {
    throw new Error(`${relative("", request.configs[0] ?? "")} includes no source files.`);
  }

  const changed = [...drafts.all].sort(([a], [b]) => (a < b ? -1 : 1));
  if (dry) process.stdout.write(changed.map(([name, draft]) => changesIn(name, draft)).join(""));
  else rewriteFiles(drafts.all);

  const reports = results
    .flatMap((result) => result.reports)
    .sort((a, b) => a.fileName.localeCompare(b.fileName) || a.position - b.position)
    // After a dry run, the files still have their old lines.
    .map((report) => describe(report, dry ? drafts.all.get(report.fileName) : undefined));
  for (const report of new Set(reports)) process.stderr.write(report);
  const count = results.reduce((sum, result) => sum + result.count, 0);
  const written = `${counted(count, "return type")} in ${counted(changed.length, "file")}`;
  process.stdout.write(
    count + reports.length === 0
      ? "No return type is missing.\n"
      : `${dry ? "Would write" : "Wrote"} ${written}.\n`,
  );
  return reports.length === 0;
}

function readArguments(args: readonly string[]): { project?: string; dry?: boolean } {
  const options = { project: { type: "string", short: "p" }, dry: { type: "boolean" } } as const;
  try {
    return parseArgs({ args: [...args], options }).values;
  } catch (cause) {
    throw new UsageError(
      `annotate takes only -p <path> and --dry, not: ${args.join(" ")}\n` +
        "  It works on a whole project, and on those that it references.",
      { cause },
    );
  }
}

function configOf(ts: Compiler, { configPath, config }: Project): ts.ParsedCommandLine {
  const path = relative("", configPath);
  if (!config) throw new Error(`${path} cannot be read.`);
  const error = ts
    .getConfigFileParsingDiagnostics(config)
    .find(({ code }) => !HARMLESS_CONFIG_ERRORS.has(code));
  if (!error) return config;
  const line = error.file?.getLineAndCharacterOfPosition(error.start ?? 0).line;
  const place = error.file ? `${relative("", error.file.fileName)}:${(line ?? 0) + 1}` : path;
  throw new Error(`${place}: ${ts.flattenDiagnosticMessageText(error.messageText, "\n  ")}`);
}

/** The lines that differ, as a unified diff with no context. */
function changesIn(fileName: string, { original, text, origins }: Draft): string {
  const path = relative("", fileName).replaceAll("\\", "/");
  const old = original.split(LINE_BREAK);
  let output = `--- ${path}\n+++ ${path}\n`;
  let passed = 0;
  for (const [index, line] of text.split(LINE_BREAK).entries()) {
    const origin = origins[index];
    if (origin === undefined) {
      output += `@@ -${passed},0 +${index + 1} @@\n+${line}\n`;
      continue;
    }
    passed = origin + 1;
    if (line !== old[origin])
      output += `@@ -${passed} +${index + 1} @@\n-${old[origin]}\n+${line}\n`;
  }
  return output;
}

function describe(
  { fileName, text, position, message }: Report,
  unsaved: Draft | undefined,
): string {
  const lines = text.slice(0, position).split(LINE_BREAK);
  const line = unsaved?.origins[lines.length - 1] ?? lines.length - 1;
  const column = lines.at(-1)!.length;
  return `${relative("", fileName)}(${line + 1},${column + 1}): error: ${message}\n`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
