// Lets `trymark check` read .vue files, with the packages that the project's own vue-tsc runs on.
import { createRequire } from "node:module";
import type ts from "typescript";
import type { Compiler } from "../analysis/compiler/compiler.js";
import type { Project } from "./projects.js";

type CreateProgram = (options: ts.CreateProgramOptions) => ts.Program;

/** What we use of @vue/language-core and @volar/typescript. */
interface Volar {
  createParsedCommandLine(
    this: void,
    ts: Compiler,
    host: ts.System,
    path: string,
  ): { vueOptions: object };
  createVueLanguagePlugin(
    this: void,
    ts: Compiler,
    options: object,
    vue: object,
    id: (it: string) => string,
  ): object;
  proxyCreateProgram(
    this: void,
    ts: Compiler,
    create: CreateProgram,
    plugins: () => object[],
  ): CreateProgram;
}

function vueTscFor({ configPath }: Project): NodeJS.Require | undefined {
  try {
    return createRequire(createRequire(configPath).resolve("vue-tsc/package.json"));
  } catch {
    return undefined;
  }
}

/** The config with its .vue files, if it includes any and the project has vue-tsc. */
export function withComponents(ts: Compiler, project: Project): ts.ParsedCommandLine | undefined {
  if (!vueTscFor(project)) return undefined;
  const vue = { extension: ".vue", isMixedContent: true, scriptKind: ts.ScriptKind.Deferred };
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const { configPath, config } = project;
  const whole = ts.getParsedCommandLineOfConfigFile(
    configPath,
    config?.options,
    host,
    undefined,
    undefined,
    [vue],
  );
  return whole?.fileNames.some((name) => name.endsWith(".vue")) ? whole : undefined;
}

/** As `create`, but each .vue file becomes TypeScript, and its errors are put back in their places. */
export function createVueProgram(
  ts: Compiler,
  project: Project,
  create: CreateProgram,
  given: ts.CreateProgramOptions,
): ts.Program {
  const load = vueTscFor(project)!;
  const { createParsedCommandLine, createVueLanguagePlugin, proxyCreateProgram } = {
    ...load("@vue/language-core"),
    ...load("@volar/typescript/lib/node/proxyCreateProgram"),
  } as Volar;
  const { vueOptions } = createParsedCommandLine(ts, ts.sys, project.configPath);
  const options = Object.assign(given.options, { allowNonTsExtensions: true });
  const plugins = (): object[] => [createVueLanguagePlugin(ts, options, vueOptions, (id) => id)];
  return proxyCreateProgram(ts, create, plugins)(given);
}
