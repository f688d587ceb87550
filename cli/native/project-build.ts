// Brings the output of one project up to date, on TypeScript 7.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { memoize } from "../../analysis/maps.js";
import { buildStamp } from "../../transformer/source/options.js";
import { projectOptions } from "../../transformer/hosts/tsc/plugin-entry.js";
import type { Request } from "../arguments.js";
import type { Project } from "../projects.js";
import type { Reporter } from "../reporter.js";
import type { Native } from "../../analysis/compiler/native-api.js";
import { warnOfEncoding } from "../encoding-warnings.js";
import { Compilation } from "./compilation.js";
import { compile } from "./compile.js";
import { message } from "./diagnostics.js";
import { NativeProject, readOverrides, RUN_OPTIONS } from "./native-project.js";
import { fingerprint, isUnchanged, readRecord, recordPath, type BuildRecord } from "./record.js";
import type { Session } from "./session.js";

export interface Tools {
  readonly ts: Compiler;
  readonly native: Native;
  readonly request: Request;
  readonly reporter: Reporter;
}

export interface Outcome extends BuildRecord {
  readonly diagnostics: readonly ts.Diagnostic[];
}

export function keyOf({ native, request }: Tools, { config }: Project): string {
  const options = Object.entries(request.options).filter(([name]) => !RUN_OPTIONS.has(name));
  const parts = [
    buildStamp(request.flags),
    native.version,
    options,
    request.native.args,
    config?.fileNames,
  ];
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex");
}

/** The outcome of an earlier build that still holds: `last`, or the one on disk. */
export function currentOutcome(
  tools: Tools,
  project: Project,
  last: Outcome | undefined,
): Outcome | undefined {
  const key = keyOf(tools, project);
  const path = tools.request.solution?.force ? undefined : recordPath(project);
  // What a content mapper reads, and which files it adds, is beyond our record.
  if (tools.request.native.runExternalCode && last === undefined) return undefined;
  const record = last ?? (path === undefined ? undefined : readRecord(path, key));
  const holds = record?.key === key && isUnchanged(record.inputs) && isUnchanged(record.outputs);
  return holds ? { diagnostics: [], ...record } : undefined;
}

export function openProject(
  { request }: Tools,
  session: Session,
  configPath: string,
): NativeProject {
  const { solution, args, native } = request;
  session.beginProject();
  const overrides = readOverrides(session, [...(solution ? [] : args), ...native.args], solution);
  return new NativeProject(session, configPath, session.api.parseConfigFile(configPath), overrides);
}

export function buildProject(tools: Tools, project: Project, opened: NativeProject): Outcome {
  const { ts, request } = tools;
  const { session, sources } = opened;
  for (const path of sources) warnOfEncoding(path, session.texts.get(path) ?? "");
  const flags = projectOptions(project.config?.options ?? {}, request.flags);
  const { diagnostics, outputs } = compile(new Compilation(ts, opened, flags));
  const { inputs } = session;
  const { recordsInputs } = session.options;

  // Only a build that has written everything, without an error, leaves a record.
  const path = recordPath(project);
  if (path !== undefined && existsSync(path)) rmSync(path);
  const written: Record<string, string> = {};
  const errors = [...ts.sortAndDeduplicateDiagnostics(diagnostics)];
  const createFolder = memoize((folder: string) => mkdirSync(folder, { recursive: true }));
  const write = (file: string, text: string): void => {
    try {
      // Left alone, an unchanged file does not set off whatever depends on it.
      const mayStay = recordsInputs && existsSync(file);
      if (mayStay && readFileSync(file, "utf8") === text) return;
      createFolder(dirname(file));
      writeFileSync(file, text);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      errors.push(
        message(ts.DiagnosticCategory.Error, 5033, `Could not write file '${file}': ${cause}.`),
      );
    }
  };
  for (const [file, text] of outputs) {
    write(file, text);
    if (recordsInputs) written[file] = fingerprint(file);
  }
  const record = { key: keyOf(tools, project), inputs, outputs: written };
  if (path !== undefined && errors.length === 0) write(path, JSON.stringify(record));
  return { ...record, diagnostics: errors };
}
