import { dirname } from "node:path";
import { loadCompiler } from "../compiler/load-compiler.js";
import { readRequest } from "./arguments.js";
import { buildClassic } from "./classic-build.js";
import { loadNative } from "../compiler/native-api.js";
import { buildNative } from "./native/build.js";
import { readProjects } from "./projects.js";
import { createReporter } from "./reporter.js";

/** `trymark build`: does the work of tsc, with the newest compiler that the project has. */
export async function build(args: readonly string[]): Promise<boolean> {
  const request = readRequest(loadCompiler(), args);
  const from = dirname(request.configs[0] ?? ".");
  const ts = loadCompiler(from);
  const native = await loadNative(from);
  const graph = readProjects(ts, request);
  const options =
    (request.solution ? undefined : graph.projects[0]?.config?.options) ?? request.options;
  const reporter = createReporter(ts, options);
  return native
    ? buildNative({ ts, native, request, reporter }, graph)
    : buildClassic(ts, request, graph.projects, reporter);
}
