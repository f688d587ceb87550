// esbuild gives a module to one plugin, and shows no other what came of it. So a marker has got
// past us if the output calls one, and it is in a module that we did not load.
import type { BuildOptions, BuildResult, Metafile } from "esbuild";
import { resolve as resolvePath } from "node:path";
import { loadParser } from "../../../analysis/compiler/load-compiler.js";
import type { CompileError } from "../../source/compile-error.js";
import { MARKER_WORD, parse } from "../../source/transform-source.js";
import { markersIn } from "./built-output.js";
import {
  isDependencyScan,
  leftoverError,
  mayHaveMarkers,
  readSource,
  usesIn,
} from "./leftovers.js";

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
  const written = Object.keys(metafile.outputs).map((name) => resolvePath(folder, name));
  const outputs = outputFiles ?? written.map((path) => ({ path, text: readSource(path) ?? "" }));
  const scripts = outputs.filter(({ path }) => !/\.(map|css)$/.test(path));
  const sightings = markersIn(new Map(scripts.map(({ path, text }) => [path, text])));
  const isCalled = sightings.some(({ doubt }) => !doubt);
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
