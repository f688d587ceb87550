// Compiles a file for Node, in the module format that its name and its package give it.
import remapping from "@jridgewell/remapping";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { MARKER } from "../../../analysis/syntax/markers.js";
import type { SourceMap } from "../../../analysis/compiler/print.js";
import { decoded } from "../../source/encoding.js";
import type { Settings } from "../../source/options.js";
import { loadCompiler, loadParser } from "../../../analysis/compiler/load-compiler.js";
import { lowerSource, withInlineMap } from "../../source/lower-source.js";
import { isPublished, needsTranspiling } from "../../source/source-files.js";
import { transpile } from "../../source/transpile.js";
import { optionsFor } from "../../source/tsconfig-lookup.js";
import { onOriginalLines } from "./original-lines.js";

export interface LoaderSettings extends Settings {
  /** The program formats stacks itself, without our source maps, so code must stay on its lines. */
  readonly ignoresMaps: boolean;
}

interface Compiled {
  readonly format: "module" | "commonjs";
  readonly source: string;
}

/** The last line of code that another tool has compiled. */
const INLINE_MAP = /\n\/\/# sourceMappingURL=data:application\/json.*?;base64,(\S*)\s*$/;

/**
 * Compiles `file`, whose text Node or an earlier hook gives as `loaded`. Gives nothing for
 * JavaScript without markers, which needs nothing of us.
 */
export function compileForNode(
  loaded: string,
  file: string,
  settings: LoaderSettings,
): Compiled | undefined {
  if (isPublished(file)) return undefined;
  const source = decoded(sourceOf(loaded, file), file, settings.root);
  const lowered = needsTranspiling(file) ? undefined : lowerSource(source, file, settings);
  if (!lowered && !needsTranspiling(file)) return undefined;
  const format =
    declaredFormat(file) ??
    (lowered ? undefined : formatByOptions(file, settings)) ??
    formatBySyntax(source, file);
  const { code, map } = lowered ?? transpile(source, file, settings, { format });
  const output = { code, map: throughInlineMap(map, source) };
  return {
    format,
    source: settings.ignoresMaps
      ? onOriginalLines(loadParser(), output, "output.js")
      : withInlineMap(output, file),
  };
}

/** `map` leads to `source`. If that is the output of an earlier hook, this leads on to its input. */
function throughInlineMap(map: SourceMap, source: string): SourceMap {
  const [, earlier] = INLINE_MAP.exec(source) ?? [];
  if (!earlier) return map;
  const maps = [map, Buffer.from(earlier, "base64").toString()];
  const { names, mappings, sourcesContent } = remapping(maps, () => null);
  // Mappings are a string unless decoded ones are asked for.
  return {
    ...map,
    names,
    mappings: mappings as string,
    sourcesContent: [sourcesContent?.[0] ?? ""],
  };
}

/**
 * An earlier hook such as tsx may have compiled the file. Its output has other lines, and a marker
 * in it may no longer be known for one, so a file with markers is compiled from the disk.
 */
function sourceOf(loaded: string, file: string): string {
  if (!INLINE_MAP.test(loaded) || !existsSync(file)) return loaded;
  const written = readFileSync(file, "utf8");
  return written.includes(MARKER) ? written : loaded;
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

function formatBySyntax(source: string, file: string): Compiled["format"] {
  const ts = loadParser();
  const parsed = ts.createSourceFile(file, source, ts.ScriptTarget.Latest);
  const usesRequire = parsed.statements.some(
    (it) =>
      (ts.isExportAssignment(it) && it.isExportEquals) ||
      (ts.isImportEqualsDeclaration(it) && ts.isExternalModuleReference(it.moduleReference)),
  );
  return ts.isExternalModule(parsed) && !usesRequire ? "module" : "commonjs";
}
