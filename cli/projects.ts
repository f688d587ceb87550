// The projects of a build, as TypeScript 5.9 or 6 reads their tsconfig files.
import { relative } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../analysis/compiler/compiler.js";
import type { Request } from "./arguments.js";

export interface Project {
  readonly configPath: string;
  /** Undefined if the file cannot be read. The compiler that builds it says what is wrong with it. */
  readonly config: ts.ParsedCommandLine | undefined;
  /** Where tsc keeps the state of the project between builds, if it does. */
  readonly buildInfoPath: string | undefined;
  /** The projects of this build that it references. */
  readonly references: readonly string[];
}

export interface ProjectGraph {
  /** Each after those that it references. */
  readonly projects: readonly Project[];
  /** A chain of references that leads back to its start. */
  readonly cycle: string | undefined;
}

type Wanted = Pick<Request, "configs" | "options" | "solution"> & Partial<Pick<Request, "command">>;

export function readProjects(ts: Compiler, request: Wanted): ProjectGraph {
  const projects = new Map<string, Project>();
  let cycle: string | undefined;
  const visit = (configPath: string, chain: readonly string[]): void => {
    if (projects.has(configPath)) return;
    if (chain.includes(configPath)) {
      const loop = [...chain.slice(chain.indexOf(configPath)), configPath];
      cycle ??= loop.map((path) => relative("", path)).join(" → ");
      return;
    }
    const project = readProject(ts, request, configPath);
    for (const reference of project.references) visit(reference, [...chain, configPath]);
    projects.set(configPath, project);
  };
  for (const configPath of request.configs) visit(configPath, []);
  return { projects: [...projects.values()], cycle };
}

function readProject(
  ts: Compiler,
  { options, solution, command }: Wanted,
  configPath: string,
): Project {
  const config = readConfig(ts, configPath, options);
  const references = (solution && config?.projectReferences) ?? [];
  return {
    configPath,
    config,
    // With `-b`, every project has one. A check keeps no state.
    buildInfoPath:
      config && command !== "check"
        ? ts.getTsBuildInfoEmitOutputFilePath({
            ...config.options,
            ...(solution && { incremental: true }),
          })
        : undefined,
    references: references.map((reference) => ts.resolveProjectReferencePath(reference)),
  };
}

function readConfig(
  ts: Compiler,
  path: string,
  options: ts.CompilerOptions,
): ts.ParsedCommandLine | undefined {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  return ts.getParsedCommandLineOfConfigFile(path, options, host);
}

/** The files of the projects that `config` references, directly or not, which those have to check. */
export function referencedFiles(ts: Compiler, config: ts.ParsedCommandLine): ReadonlySet<string> {
  const pathsIn = (each: ts.ParsedCommandLine | undefined): string[] =>
    each?.projectReferences?.map((reference) => ts.resolveProjectReferencePath(reference)) ?? [];
  const paths = new Set(pathsIn(config));
  const files = new Set<string>();
  for (const path of paths) {
    const referenced = readConfig(ts, path, {});
    for (const name of referenced?.fileNames ?? []) files.add(name);
    for (const next of pathsIn(referenced)) paths.add(next);
  }
  return files;
}
