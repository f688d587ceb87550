// The `load` hook, in its steps before and after the next hook, which reads the file.
import { readFileSync } from "node:fs";
import type { LoadFnOutput } from "node:module";
import { isPublished, needsTranspiling, scriptAt } from "../../source/source-files.js";
import { compileForNode, type LoaderSettings } from "./compile.js";

export interface LoadContext {
  readonly conditions: Iterable<string>;
  readonly format?: string | null | undefined;
}

export type Loaded = LoadFnOutput;

/** Node refuses to read a file whose format it cannot tell, and reads a module as it is. */
export function loadContext<Context extends LoadContext>(url: string, context: Context): Context {
  const isUnknown = !context.format && needsTranspiling(scriptAt(url) ?? "");
  return isUnknown ? { ...context, format: "module" } : context;
}

/** Compiles what the next hook has `loaded`, if it is ours to compile. */
export function afterLoad(
  url: string,
  { conditions }: LoadContext,
  loaded: Loaded,
  settings: LoaderSettings,
): Loaded {
  const file = scriptAt(url);
  if (!file || isPublished(file)) return loaded;
  // Node leaves the reading of CommonJS to `require`.
  const read = loaded.source ?? readFileSync(file);
  const text = typeof read === "string" ? read : new TextDecoder().decode(read);
  const compiled = compileForNode(text, file, settings);
  if (!compiled) return loaded;
  const { format, source } = compiled;
  const isImportedScript = format === "commonjs" && !new Set(conditions).has("require");
  return { ...loaded, format, source: isImportedScript ? withRealRequire(source) : source };
}

/**
 * Before Node 24, CommonJS from an `import` hook gets a lesser `require`, with no cache and no ES
 * modules. This hands the code to the real loader. The copy that follows never runs: Node finds
 * the names of the exports in it.
 */
function withRealRequire(source: string): string {
  const run = `module._compile(${JSON.stringify(source)}, __filename, "commonjs");`;
  return `${run}\nvoid function () {\n${source.replace(/^#!/, "//")}\n};`;
}
