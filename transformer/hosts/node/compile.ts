// Compiles a file for Node, in the module format that its name and its package give it.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Settings } from "../../source/options.js";
import { loadCompiler } from "../../compiler/load-compiler.js";
import { lowerSource, withInlineMap } from "../../source/lower-source.js";
import { isPublished, needsTranspiling, scriptAt } from "../../source/source-files.js";
import { transpile } from "../../source/transpile.js";
import { optionsFor } from "../../source/tsconfig-lookup.js";

interface Compiled {
  readonly format: "module" | "commonjs";
  readonly source: string;
}

/** Gives nothing for JavaScript without markers, which Node loads by itself. */
export function compileForNode(file: string, settings: Settings): Compiled | undefined {
  if (isPublished(file)) return undefined;
  const source = readFileSync(file, "utf8");
  if (!needsTranspiling(file)) {
    const lowered = lowerSource(source, file, settings);
    if (!lowered) return undefined;
    const format = declaredFormat(file) ?? formatBySyntax(source, file, settings);
    return { format, source: withInlineMap(lowered, file) };
  }
  const format =
    declaredFormat(file) ??
    formatByOptions(file, settings) ??
    formatBySyntax(source, file, settings);
  return { format, source: withInlineMap(transpile(source, file, settings, { format }), file) };
}

/** What a `load` hook answers for a URL, or nothing if the next hook is to. */
export function loadHook(
  url: string,
  { conditions }: { readonly conditions: Iterable<string> },
  settings: Settings,
): (Compiled & { shortCircuit: true }) | undefined {
  const file = scriptAt(url);
  const compiled = file && compileForNode(file, settings);
  if (!compiled) return undefined;
  const { format, source } = compiled;
  const isImportedScript = format === "commonjs" && !new Set(conditions).has("require");
  return {
    format,
    source: isImportedScript ? withRealRequire(source) : source,
    shortCircuit: true,
  };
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

function declaredFormat(file: string): Compiled["format"] | undefined {
  if (/\.m[jt]s$/.test(file)) return "module";
  if (/\.c[jt]s$/.test(file)) return "commonjs";
  const type = packageType(dirname(file));
  return type === "module" || type === "commonjs" ? type : undefined;
}

function packageType(folder: string): unknown {
  const path = join(folder, "package.json");
  if (!existsSync(path))
    return dirname(folder) === folder ? undefined : packageType(dirname(folder));
  // Node has read the same file to resolve the module, and refuses one that is not an object.
  return (JSON.parse(readFileSync(path, "utf8").trimStart()) as { type?: unknown }).type;
}

/** In a package without a `type`, these values of `module` make `tsc` emit CommonJS. */
function formatByOptions(file: string, { root }: Settings): "commonjs" | undefined {
  const ts = loadCompiler(root);
  const { module } = optionsFor(ts, file, root);
  return module && /^(CommonJS|Node)/.test(ts.ModuleKind[module]) ? "commonjs" : undefined;
}

function formatBySyntax(source: string, file: string, { root }: Settings): Compiled["format"] {
  const ts = loadCompiler(root);
  const parsed = ts.createSourceFile(file, source, ts.ScriptTarget.Latest);
  const usesRequire = parsed.statements.some(
    (it) =>
      (ts.isExportAssignment(it) && it.isExportEquals) ||
      (ts.isImportEqualsDeclaration(it) && ts.isExternalModuleReference(it.moduleReference)),
  );
  return ts.isExternalModule(parsed) && !usesRequire ? "module" : "commonjs";
}
