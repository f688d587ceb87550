// The compiler options that apply to a file, for the hosts that compile one file at a time.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { CompileError, fromCompiler } from "./compile-error.js";

/** Errors of a tsconfig.json that only a build minds: no input files, or an option of a newer compiler. */
export const HARMLESS_CONFIG_ERRORS: ReadonlySet<number> = new Set([
  18002, 18003, 5023, 5025, 6046,
]);

/** Deno has its `compilerOptions` in a file of its own. */
const CONFIG_NAMES = [
  ...(process.versions.deno ? ["deno.json", "deno.jsonc"] : []),
  "tsconfig.json",
];

const nearest = new Map<string, string | undefined>();
const projects = new Map<string, ts.ParsedCommandLine>();

/** The options of the nearest tsconfig.json, or of the project it refers to that holds `file`. */
export function optionsFor(ts: Compiler, file: string, root: string): ts.CompilerOptions {
  const folder = dirname(file);
  if (!nearest.has(folder)) {
    const found = CONFIG_NAMES.map((name) => ts.findConfigFile(folder, existsSync, name) ?? "");
    const depth = (path: string): number => dirname(path).length;
    nearest.set(folder, found.filter(Boolean).sort((a, b) => depth(b) - depth(a))[0]);
  }
  const path = nearest.get(folder);
  if (path === undefined) return {};
  const project = readProject(ts, path, root);
  const holdsFile = ({ fileNames }: ts.ParsedCommandLine): boolean =>
    fileNames.some((name) => resolve(name) === file);
  if (!project.projectReferences || holdsFile(project)) return project.options;
  const referred = project.projectReferences.map((reference) =>
    readProject(ts, ts.resolveProjectReferencePath(reference), root),
  );
  return (referred.find(holdsFile) ?? project).options;
}

function readProject(ts: Compiler, path: string, root: string): ts.ParsedCommandLine {
  const known = projects.get(path);
  if (known) return known;
  const errors: ts.Diagnostic[] = [];
  const project = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
  });
  if (project) errors.push(...ts.getConfigFileParsingDiagnostics(project));
  const error = errors.find(({ code }) => !HARMLESS_CONFIG_ERRORS.has(code));
  if (error || !project) {
    const diagnostics = error ? [fromCompiler(ts, error)] : [];
    throw new CompileError(error?.file?.fileName ?? path, diagnostics, root);
  }
  projects.set(path, project);
  return project;
}
