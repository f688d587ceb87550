// Brings the output of one project up to date, on TypeScript 7.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { buildStamp } from "../../source/options.js";
import { projectOptions } from "../../hosts/tsc/plugin-entry.js";
import type { Request } from "../arguments.js";
import type { Project } from "../projects.js";
import type { Reporter } from "../reporter.js";
import { UsageError } from "../usage.js";
import type { Native, Options, Session } from "../../compiler/native-api.js";
import { check } from "./check.js";
import { Compilation } from "./compilation.js";
import { message } from "./diagnostics.js";
import { emit } from "./emit.js";
import { fingerprint, isUnchanged, readRecord, recordPath, type BuildRecord } from "./record.js";
import { withSession } from "./session.js";

export interface Tools {
  readonly ts: Compiler;
  readonly native: Native;
  readonly request: Request;
  readonly reporter: Reporter;
}

export interface Outcome extends BuildRecord {
  readonly diagnostics: readonly ts.Diagnostic[];
}

/** Options that say how to run the build, and not what it gives. */
const RUN_OPTIONS = new Set([
  "project",
  "watch",
  "force",
  "dry",
  "verbose",
  "stopBuildOnErrors",
  "pretty",
  "preserveWatchOutput",
]);

export function keyOf({ native, request }: Tools, { config }: Project): string {
  const options = Object.entries(request.options).filter(([name]) => !RUN_OPTIONS.has(name));
  const parts = [buildStamp(request.flags), native.version, options, config?.fileNames];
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
  const record = last ?? (path === undefined ? undefined : readRecord(path, key));
  const holds = record?.key === key && isUnchanged(record.inputs) && isUnchanged(record.outputs);
  return holds ? { diagnostics: [], ...record } : undefined;
}

export function buildProject(tools: Tools, project: Project): Outcome {
  const { ts, native, request } = tools;
  const { configPath, config } = project;
  const flags = projectOptions(config?.options ?? {}, request.flags);
  const { diagnostics, outputs, inputs } = withSession(ts, native, (session, reads) => {
    const overrides = overridesOf(request, session);
    const compilation = new Compilation(ts, native, session, reads, configPath, overrides);
    return { ...emit(compilation, check(compilation), flags), inputs: reads.inputs };
  });

  // Only a build that has written everything, without an error, leaves a record.
  const path = recordPath(project);
  if (path !== undefined && existsSync(path)) rmSync(path);
  const written: Record<string, string> = {};
  const errors = [...ts.sortAndDeduplicateDiagnostics(diagnostics)];
  const write = (file: string, text: string): void => {
    try {
      // Left alone, an unchanged file does not set off whatever depends on it.
      const mayStay = (path !== undefined || request.watch) && existsSync(file);
      if (mayStay && readFileSync(file, "utf8") === text) return;
      mkdirSync(dirname(file), { recursive: true });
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
    written[file] = fingerprint(file);
  }
  const record = { key: keyOf(tools, project), inputs, outputs: written };
  if (path !== undefined && errors.length === 0) write(path, JSON.stringify(record));
  return { ...record, diagnostics: errors };
}

/** What the command line sets, as TypeScript 7 has it: it numbers some values differently. */
function overridesOf({ solution, options, args }: Request, session: Session): Options {
  // Those that go with `-b` are all true or false.
  const parsed = solution ? { options, errors: [] } : session.parseCommandLine(args);
  if (parsed.errors[0]) throw new UsageError(parsed.errors[0].text);
  // By name, as `--outDir null` takes an option away.
  const names = Object.keys(options).filter((name) => !RUN_OPTIONS.has(name));
  return Object.fromEntries(names.map((name) => [name, parsed.options[name]]));
}
