// `trymark build` and `trymark check` on TypeScript 7, whose own builder would write output that is not lowered.
import { rmSync } from "node:fs";
import type ts from "typescript";
import { passOver, type Outcome } from "../passes/passes.js";
import { recordPath } from "../passes/record.js";
import { runPasses } from "../passes/watch.js";
import type { ProjectGraph } from "../projects.js";
import type { NativeProject } from "./native-project.js";
import { buildProject, openProject, type Tools } from "./project-build.js";
import { Session } from "./session.js";
import { delayOptimiser } from "./tuning.js";

/** Gives whether the build succeeded. A watch build goes on after that. */
export function buildNative(tools: Tools, graph: ProjectGraph): boolean {
  if (tools.request.solution?.clean) return clean(tools, graph);
  delayOptimiser();
  return runPasses(tools, graph, (current, outcomes) => buildInSession(tools, current, outcomes));
}

/** One process of the compiler serves all projects. It is started for the first that needs it. */
function buildInSession(
  tools: Tools,
  graph: ProjectGraph,
  outcomes: Map<string, Outcome>,
): ts.Diagnostic[] {
  const { native, request } = tools;
  const recordsInputs = request.watch || graph.projects.some((it) => recordPath(it) !== undefined);
  const { runExternalCode } = request.native;
  let session: Session | undefined;
  const open = (configPath: string): NativeProject => {
    session ??= new Session(native, {
      recordsInputs,
      runExternalCode,
      isCheck: request.command === "check",
    });
    return openProject(tools, session, configPath);
  };
  try {
    return passOver(tools, graph, outcomes, (project, _, last) =>
      buildProject(tools, project, open(project.configPath), last),
    );
  } finally {
    session?.api.close();
  }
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
