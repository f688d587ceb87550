// Apart from the entry trymark/esbuild, as Vite 7 pre-bundles dependencies with esbuild too.
import type {
  BuildOptions,
  OnLoadArgs,
  OnLoadResult,
  PartialMessage,
  Plugin,
  PluginBuild,
} from "esbuild";
import { readFile } from "node:fs/promises";
import { extname, relative, resolve } from "node:path";
import { CompileError } from "../../source/compile-error.js";
import { lowerSource, withInlineMap } from "../../source/lower-source.js";
import type { Settings } from "../../source/options.js";
import { ASSET_QUERY, languageOf, SCRIPT } from "../../source/source-files.js";
import { skippedMarkers } from "./esbuild-check.js";
import { checkCompiled, readSource } from "./leftovers.js";

const SCRIPT_LOADER = /^[jt]sx?$/;

export function esbuildPlugin(settingsFor: (options: BuildOptions) => Settings): Plugin {
  // All state is made here, as builds with different options may share one plugin.
  const setup = (build: PluginBuild): void => {
    const options = build.initialOptions;
    const settings = settingsFor(options);
    const stdinErrors = lowerStdin(options, settings);
    const loaded = new Set<string>();
    // It lists the modules of the build, among them those that another plugin has loaded.
    options.metafile = true;
    build.onStart(() => {
      loaded.clear();
      return { errors: stdinErrors };
    });
    build.onLoad({ filter: SCRIPT, namespace: "file" }, (args) => {
      loaded.add(args.path);
      return load(args, options, settings);
    });
    build.onEnd((result) => {
      const errors = skippedMarkers(result, options, loaded, settings.root);
      return { errors: errors.flatMap((error) => messagesOf(error, settings.root)) };
    });
  };
  return { name: "trymark", setup };
}

/** Nothing for a file with no marker, which is then the next plugin's. */
async function load(
  { path, suffix, with: { type } }: OnLoadArgs,
  options: BuildOptions,
  settings: Settings,
): Promise<OnLoadResult | undefined> {
  const loader = options.loader?.[extname(path)] ?? languageOf(path);
  const isAsset = type === "text" || type === "bytes" || ASSET_QUERY.test(suffix);
  if (isAsset || !SCRIPT_LOADER.test(loader)) return undefined;
  // A file that is not on the disk is for another plugin to supply, or for esbuild to report.
  const source = await readFile(path, "utf8").catch(() => "");
  try {
    const lowered = lowerSource(source, path, settings);
    if (lowered) return { contents: withInlineMap(lowered, path), loader };
    checkCompiled(source, path, settings.root);
    return undefined;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return { errors: messagesOf(error, settings.root) };
  }
}

/** No plugin is asked to load `stdin`, so it is lowered in the options. Gives its errors. */
function lowerStdin(options: BuildOptions, settings: Settings): PartialMessage[] {
  if (!options.stdin) return [];
  const { contents, loader = "js", sourcefile = "<stdin>", resolveDir = "" } = options.stdin;
  if (!SCRIPT_LOADER.test(loader)) return [];
  const source = Buffer.from(contents).toString();
  const name = SCRIPT.test(sourcefile) ? sourcefile : `${sourcefile}.${loader}`;
  const path = resolve(settings.root, resolveDir, name);
  try {
    const lowered = lowerSource(source, path, settings);
    if (lowered) options.stdin = { ...options.stdin, contents: withInlineMap(lowered, path) };
    return [];
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return messagesOf(error, settings.root, source);
  }
}

/** esbuild would place a thrown error in this plugin, not in the user's file. */
function messagesOf(
  error: CompileError,
  root: string,
  source = readSource(error.file) ?? "",
): PartialMessage[] {
  const lines = source.split(/\r?\n/);
  return error.diagnostics.map(({ code, message, line, column }) => {
    const lineText = lines[line - 1] ?? "";
    // esbuild counts a column in bytes, from 0.
    const bytes = Buffer.byteLength(lineText.slice(0, column - 1));
    const location = { file: relative(root, error.file), line, column: bytes, lineText };
    return { text: `TS${code}: ${message}`, location };
  });
}
