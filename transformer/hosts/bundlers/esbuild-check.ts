// esbuild gives a module to one plugin, and shows no other what came of it. So a marker has got
// past us if the output calls one, and it is in a module that we did not load.
import type { BuildOptions, BuildResult, Metafile } from "esbuild";
import { resolve as resolvePath } from "node:path";
import type ts from "typescript";
import { MARKER } from "../../../analysis/syntax/markers.js";
import { resolve } from "../../../analysis/syntax/scopes.js";
import { contains, unwrapped } from "../../../analysis/syntax/tree.js";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { loadParser } from "../../../analysis/compiler/load-compiler.js";
import type { CompileError } from "../../source/compile-error.js";
import { MARKER_WORD, parse } from "../../source/transform-source.js";
import {
  isDependencyScan,
  leftoverError,
  mayHaveMarkers,
  parseCompiled,
  readSource,
  usesIn,
} from "./leftovers.js";

/** What the runtime's `try$` throws. It tells that function from all others, even when minified. */
const PANIC = "try$ was not compiled";

/** An error for each module whose markers are in the output. `loaded` has the files that we saw. */
export function skippedMarkers(
  { metafile, outputFiles }: BuildResult,
  options: BuildOptions,
  loaded: ReadonlySet<string>,
  root: string,
): CompileError[] {
  if (!metafile || isDependencyScan(options.plugins)) return [];
  const folder = options.absWorkingDir ?? process.cwd();
  const suspects = Object.entries(metafile.inputs).flatMap(([name, input]) => {
    // A name is a path, perhaps with a plugin's namespace before it and a query after it.
    const file = resolvePath(folder, name.replace(/^[^:/\\]{2,}:|\?.*/g, ""));
    return !loaded.has(file) && isSuspect(file, input) ? [file] : [];
  });
  if (suspects.length === 0) return [];
  const outputs =
    outputFiles?.map(({ text }) => text) ??
    Object.keys(metafile.outputs).map((name) => readSource(resolvePath(folder, name)) ?? "");
  const isCalled = outputs.some((code) => callsMarker(code, options));
  return isCalled ? [...new Set(suspects)].map((file) => leftoverError(file, root)) : [];
}

function isSuspect(file: string, { imports }: Metafile["inputs"][string]): boolean {
  if (!mayHaveMarkers(file)) return false;
  const source = readSource(file);
  if (source === undefined) {
    return imports.some(({ path, original = path }) => /^trymark(\/|$)/.test(original));
  }
  if (!MARKER_WORD.test(source)) return false;
  // A call is enough: the file need not be a script, and its plugin may add the import.
  if (/(?<![\w$])try\$\s*\(|try\$\s+as\s/.test(source)) return true;
  const ts = loadParser();
  return usesIn(ts, parse(ts, source, file)).length > 0;
}

function callsMarker(code: string, { splitting }: BuildOptions): boolean {
  if (!MARKER_WORD.test(code)) return false;
  const ts = loadParser();
  const output = parseCompiled(ts, code, "output.js");
  if (!output) return false;
  if (usesIn(ts, output).length > 0) return true;

  const isMarker = (node: ts.Node): boolean =>
    ts.isPropertyAccessExpression(node) ? node.name.text === MARKER : isRuntimeMarker(ts, node);
  // A chunk exports it under any name, and only if another chunk uses it.
  const isUse = (node: ts.Node): boolean =>
    ts.isCallExpression(node)
      ? isMarker(unwrapped(ts, node.expression))
      : !!splitting && ts.isExportSpecifier(node) && isMarker(node.propertyName ?? node.name);
  return contains(ts, output, isUse);
}

/** Whether `node` names the runtime's `try$`, as it stands in a bundle. */
function isRuntimeMarker(ts: Compiler, node: ts.Node): boolean {
  const declaration = ts.isIdentifier(node) ? resolve(ts, node.text, node)?.parent : undefined;
  if (!declaration || !ts.isFunctionDeclaration(declaration)) return false;
  return declaration.parameters.length === 0 && declaration.getText().includes(PANIC);
}
