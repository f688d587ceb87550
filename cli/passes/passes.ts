// One pass over the projects of a build or a check, where no builder of tsc makes it for us.
import { createHash } from "node:crypto";
import { relative } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { buildStamp } from "../../transformer/source/options.js";
import type { Request } from "../arguments.js";
import { message } from "../native/diagnostics.js";
import { RUN_OPTIONS } from "../native/native-project.js";
import type { Project, ProjectGraph } from "../projects.js";
import type { Reporter } from "../reporter.js";
import { isUnchanged, readRecord, recordPath, type BuildRecord } from "./record.js";

export interface PassTools {
  readonly ts: Compiler;
  /** Set if TypeScript 7 does the work. */
  readonly native?: { readonly version: string };
  readonly request: Request;
  readonly reporter: Reporter;
}

export interface Outcome extends BuildRecord {
  readonly diagnostics: readonly ts.Diagnostic[];
}

export function keyOf({ native, request }: PassTools, { config }: Project): string {
  const options = Object.entries(request.options).filter(([name]) => !RUN_OPTIONS.has(name));
  const parts = [
    buildStamp(request.flags),
    native?.version,
    options,
    request.native.args,
    config?.fileNames,
  ];
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex");
}

/** The outcome of an earlier build with the same key: `last`, or the one on disk. */
function earlierOutcome(
  tools: PassTools,
  project: Project,
  last: Outcome | undefined,
): Outcome | undefined {
  const key = keyOf(tools, project);
  const path = tools.request.solution?.force ? undefined : recordPath(project);
  // What a content mapper reads, and which files it adds, is beyond our record.
  if (tools.request.native.runExternalCode && last === undefined) return undefined;
  const record = last ?? (path === undefined ? undefined : readRecord(path, key));
  return record?.key === key ? { diagnostics: [], ...record } : undefined;
}

/** Builds what is out of date, reports all errors and gives them. Keeps `outcomes` current. */
export function passOver(
  tools: PassTools,
  { projects, cycle }: ProjectGraph,
  outcomes: Map<string, Outcome>,
  build: (project: Project, config: ts.ParsedCommandLine, last: Outcome | undefined) => Outcome,
): ts.Diagnostic[] {
  const { ts, request, reporter } = tools;
  const { dry, verbose, stopBuildOnErrors } = request.solution ?? {};
  const isCheck = request.command === "check";
  const { Error, Message } = ts.DiagnosticCategory;
  const errors: ts.Diagnostic[] = [];
  const report = (diagnostic: ts.Diagnostic): void => {
    reporter.diagnostic(diagnostic);
    if (diagnostic.category === Error) errors.push(diagnostic);
  };
  const earlier = new Map(outcomes);
  outcomes.clear();
  if (cycle) {
    report(message(Error, 6202, `Project references may not form a cycle: ${cycle}`));
    return errors;
  }

  const failed = new Set<string>();
  const wouldBuild = new Set<string>();
  for (const project of projects) {
    const { configPath, config, references } = project;
    const name = relative("", configPath);
    const say = (text: string): void => {
      if (verbose || dry) reporter.buildStatus(message(Message, 0, text));
    };
    const before = errors.length;
    if (!config) {
      report(message(Error, 5083, `Cannot read file '${name}'.`));
    } else if (!isCheck && request.options.noEmit && references[0] && config.fileNames.length > 0) {
      // It would be checked against declarations that are missing or out of date.
      const text = `Referenced project '${relative("", references[0])}' may not disable emit.`;
      report(message(Error, 6310, text));
    } else if (stopBuildOnErrors && references.some((path) => failed.has(path))) {
      say(`Skipping project '${name}', because one that it references has errors`);
      failed.add(configPath);
    } else {
      const last = earlierOutcome(tools, project, earlier.get(configPath));
      let outcome =
        last && isUnchanged(last.inputs) && isUnchanged(last.outputs) ? last : undefined;
      if (outcome && !references.some((path) => wouldBuild.has(path))) {
        say(`Project '${name}' is up to date`);
      } else if (dry) {
        say(`A non-dry build would build project '${name}'`);
        wouldBuild.add(configPath);
      } else {
        say(`${isCheck ? "Checking" : "Building"} project '${name}'...`);
        outcome = build(project, config, last);
      }
      if (outcome) outcomes.set(configPath, outcome);
      outcome?.diagnostics.forEach(report);
    }
    if (errors.length > before) failed.add(configPath);
  }
  return errors;
}

/** As in tsc, a stage that has errors is the last. */
export function untilFirstError(
  { DiagnosticCategory }: Compiler,
  stages: readonly (() => readonly ts.Diagnostic[])[],
): ts.Diagnostic[] {
  let found: ts.Diagnostic[] = [];
  for (const stage of stages) {
    found = found.concat(stage());
    if (found.some(({ category }) => category === DiagnosticCategory.Error)) break;
  }
  return found;
}
