// Brings the output of one project up to date, on TypeScript 7.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { memoize } from "../../analysis/maps.js";
import {
  projectOptions,
  ruleConfigOf,
  rulesOfBuild,
} from "../../transformer/hosts/tsc/plugin-entry.js";
import { keyOf, type Outcome, type PassTools } from "../passes/passes.js";
import { fingerprint, recordPath } from "../passes/record.js";
import { referencedFiles, type Project } from "../projects.js";
import type { Native } from "../../analysis/compiler/native-api.js";
import { warnOfEncoding } from "../encoding-warnings.js";
import { Compilation } from "./compilation.js";
import { compile } from "./compile.js";
import { message } from "./diagnostics.js";
import { NativeProject, readOverrides } from "./native-project.js";
import type { Session } from "./session.js";

export interface Tools extends PassTools {
  readonly native: Native;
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

export function buildProject(
  tools: Tools,
  project: Project,
  opened: NativeProject,
  last: Outcome | undefined,
): Outcome {
  const { ts, request } = tools;
  const { session, sources } = opened;
  for (const path of sources) warnOfEncoding(path, session.texts.get(path) ?? "");
  const flags = projectOptions(project.config?.options ?? {}, request.flags);
  const isCheck = request.command === "check";
  const { config } = project;
  const rules = (isCheck ? ruleConfigOf : rulesOfBuild)(ts, config?.options ?? {});
  const referenced = isCheck && config ? referencedFiles(ts, config) : undefined;
  const compilation = new Compilation(ts, opened, flags, last?.copies, rules, referenced);
  const { diagnostics, outputs } = compile(compilation);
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
  const record = {
    key: keyOf(tools, project),
    inputs,
    outputs: written,
    copies: compilation.copies,
  };
  if (path !== undefined && errors.length === 0) write(path, JSON.stringify(record));
  return { ...record, diagnostics: errors };
}
