import { dirname, relative } from "node:path";
import { loadCompilerWithLibraries, loadParser } from "../analysis/compiler/load-compiler.js";
import { loadNative, type Native } from "../analysis/compiler/native-api.js";
import { readRequest, type Request } from "./arguments.js";
import { buildClassic } from "./classic-build.js";
import { checkClassic } from "./classic-check.js";
import { buildNative } from "./native/build.js";
import { readProjects, type Project } from "./projects.js";
import { createReporter } from "./reporter.js";
import { warnOfSkippedTransformers } from "./skipped-transformers.js";
import { UsageError } from "./usage.js";
import { withComponents } from "./vue.js";

/** `trymark build`: does the work of tsc, by default with the newest compiler that the project has. */
export function build(args: readonly string[]): Promise<boolean> {
  return compile("build", args);
}

/** `trymark check`: a build that writes nothing, and always runs the recommended rules. */
export function check(args: readonly string[]): Promise<boolean> {
  return compile("check", [...args, "--noEmit"]);
}

async function compile(command: Request["command"], args: readonly string[]): Promise<boolean> {
  const isCheck = command === "check";
  const request = readRequest(loadParser(), command, args);
  const from = dirname(request.configs[0] ?? ".");
  const parsed = readProjects(loadParser(), request);
  // Vue's tools run on the JavaScript compiler.
  const hasVue = isCheck && parsed.projects.some((it) => withComponents(loadParser(), it));
  const native = hasVue && request.compiler !== "7" ? undefined : await chooseNative(request, from);
  // Only a whole compiler knows the files to clean.
  const ts = native && !request.solution?.clean ? loadParser() : loadCompilerWithLibraries(from);
  const graph = ts === loadParser() ? parsed : readProjects(ts, request);
  const single = request.solution ? undefined : graph.projects[0];
  if (single) rejectReferencesOnly(single, command);
  // After `ts-patch install`, the project's own compiler runs them.
  const isPatched = !native && "originalCreateProgram" in ts;
  if (!isPatched && !isCheck && !request.solution?.clean)
    graph.projects.forEach(warnOfSkippedTransformers);
  const reporter = createReporter(ts, single?.config?.options ?? request.options);
  if (!native && isCheck) return checkClassic({ ts, request, reporter }, graph);
  if (!native) return buildClassic(ts, request, graph.projects, reporter);
  try {
    return buildNative({ ts, native, request, reporter }, graph);
  } catch (cause) {
    if (native.isTested || cause instanceof UsageError) throw cause;
    throw new Error(
      `The ${command} failed on TypeScript ${native.version}, whose API may have changed: ${String(cause)}\n` +
        "  Update trymark, or add --compiler 6 to use the JavaScript compiler.",
      { cause },
    );
  }
}

async function chooseNative(
  { compiler, native: flags }: Request,
  from: string,
): Promise<Native | undefined> {
  const native = compiler === "6" ? undefined : await loadNative(from);
  if (native) return native;
  if (compiler === "7") {
    throw new Error(
      "--compiler 7 needs TypeScript 7, which this project does not have.\n" +
        "  Install it: npm install --save-dev @typescript/native@npm:typescript@7",
    );
  }
  if (flags.first)
    throw new UsageError(
      `${flags.first} is an option of TypeScript 7, which this build does not use.`,
    );
  return undefined;
}

/** tsc succeeds on such a project, having checked nothing. Vite's templates have one. */
function rejectReferencesOnly({ configPath, config }: Project, command: string): void {
  if (config?.fileNames.length !== 0 || !config.projectReferences?.length) return;
  throw new Error(
    `${relative("", configPath)} has only references and no files, so nothing would be checked.\n` +
      `  Add -b to ${command} the projects that it references: trymark ${command} -b`,
  );
}
