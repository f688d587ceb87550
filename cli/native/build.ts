// `trymark build` on TypeScript 7, whose own builder would write output that is not lowered.
import { rmSync } from "node:fs";
import { relative } from "node:path";
import type ts from "typescript";
import type { ProjectGraph } from "../projects.js";
import { internals } from "../../analysis/compiler/command-line.js";
import { message } from "./diagnostics.js";
import type { NativeProject } from "./native-project.js";
import {
  buildProject,
  currentOutcome,
  openProject,
  type Outcome,
  type Tools,
} from "./project-build.js";
import { recordPath } from "./record.js";
import { Session } from "./session.js";
import { watch } from "./watch.js";

/** Gives whether the build succeeded. A watch build goes on after that. `early` is a head start. */
export function buildNative(tools: Tools, graph: ProjectGraph, early?: NativeProject): boolean {
  const { ts, request, reporter } = tools;
  if (request.solution?.clean) return clean(tools, graph);
  if (request.watch) {
    watch(tools, (current, outcomes) => buildInSession(tools, current, outcomes));
    return true;
  }
  const errors = buildInSession(tools, graph, new Map(), early);
  reporter.summary(errors.length, internals(ts).getFilesInErrorForSummary(errors));
  return errors.length === 0;
}

/** One process of the compiler serves all projects. It is started for the first that needs it. */
function buildInSession(
  tools: Tools,
  graph: ProjectGraph,
  outcomes: Map<string, Outcome>,
  early?: NativeProject,
): ts.Diagnostic[] {
  const { native, request } = tools;
  const recordsInputs = request.watch || graph.projects.some((it) => recordPath(it) !== undefined);
  const { runExternalCode } = request.native;
  let session: Session | undefined;
  const open = (configPath: string): NativeProject => {
    if (early?.configPath === configPath && !recordsInputs) return early;
    session ??= new Session(native, { recordsInputs, runExternalCode });
    return openProject(tools, session, configPath);
  };
  try {
    return buildAll(tools, graph, outcomes, open);
  } finally {
    for (const each of [session, early?.session]) each?.api.close();
  }
}

/** Builds what is out of date, reports all errors and gives them. Keeps `outcomes` current. */
function buildAll(
  tools: Tools,
  { projects, cycle }: ProjectGraph,
  outcomes: Map<string, Outcome>,
  open: (configPath: string) => NativeProject,
): ts.Diagnostic[] {
  const { ts, request, reporter } = tools;
  const { dry, verbose, stopBuildOnErrors } = request.solution ?? {};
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
    } else if (request.options.noEmit && references[0] && config.fileNames.length > 0) {
      // It would be checked against declarations that are missing or out of date.
      const text = `Referenced project '${relative("", references[0])}' may not disable emit.`;
      report(message(Error, 6310, text));
    } else if (stopBuildOnErrors && references.some((path) => failed.has(path))) {
      say(`Skipping project '${name}', because one that it references has errors`);
      failed.add(configPath);
    } else {
      let outcome = currentOutcome(tools, project, earlier.get(configPath));
      if (outcome && !references.some((path) => wouldBuild.has(path))) {
        say(`Project '${name}' is up to date`);
      } else if (dry) {
        say(`A non-dry build would build project '${name}'`);
        wouldBuild.add(configPath);
      } else {
        say(`Building project '${name}'...`);
        outcome = buildProject(tools, project, open(configPath));
      }
      if (outcome) outcomes.set(configPath, outcome);
      outcome?.diagnostics.forEach(report);
    }
    if (errors.length > before) failed.add(configPath);
  }
  return errors;
}

/** Every version of the compiler gives its output the same names. */
function clean({ ts, request, reporter }: Tools, { projects }: ProjectGraph): boolean {
  for (const path of request.solution?.dry ? [] : projects.map(recordPath)) {
    if (path !== undefined) rmSync(path, { force: true });
  }
  const host = ts.createSolutionBuilderHost(
    ts.sys,
    undefined,
    reporter.diagnostic,
    reporter.buildStatus,
  );
  const builder = ts.createSolutionBuilder(host, request.configs, request.solution ?? {});
  return builder.clean() === ts.ExitStatus.Success;
}
