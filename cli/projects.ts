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

type Wanted = Pick<Request, "configs" | "options" | "solution">;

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

function readProject(ts: Compiler, { options, solution }: Wanted, configPath: string): Project {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const config = ts.getParsedCommandLineOfConfigFile(configPath, options, host);
  const references = (solution && config?.projectReferences) ?? [];
  return {
    configPath,
    config,
    // With `-b`, every project has one.
    buildInfoPath:
      config &&
      ts.getTsBuildInfoEmitOutputFilePath({
        ...config.options,
        ...(solution && { incremental: true }),
      }),
    references: references.map((reference) => ts.resolveProjectReferencePath(reference)),
  };
}
