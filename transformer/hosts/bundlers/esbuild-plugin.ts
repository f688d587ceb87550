// Apart from the entry trymark/esbuild, as Vite 7 pre-bundles dependencies with esbuild too.
import type { BuildOptions, Loader, Plugin, PluginBuild } from "esbuild";
import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { createEsbuildPlugin, type UnpluginOptions } from "unplugin";
import { bundlerPlugin } from "./bundler-plugin.js";
import { CompileError } from "../../source/compile-error.js";
import type { Settings } from "../../source/options.js";
import { lowerSource } from "../../source/lower-source.js";
import { languageOf, SCRIPT } from "../../source/source-files.js";

export function esbuildPlugin(settingsFor: (options: BuildOptions) => Settings): Plugin {
  // Made anew for each build, as builds with different options may share one plugin.
  const setup: Plugin["setup"] = (build) => {
    const { initialOptions } = build;
    keepTextImports(build);
    const plugin = forBuild(initialOptions, settingsFor(initialOptions));
    return createEsbuildPlugin(() => plugin)().setup(build);
  };
  return { name: "trymark", setup };
}

function forBuild(options: BuildOptions, settings: Settings): UnpluginOptions {
  const loaderOf = (file: string): Loader => options.loader?.[extname(file)] ?? languageOf(file);
  const plugin = bundlerPlugin((code, file, context) => {
    if (!/^[jt]sx?$/.test(loaderOf(file))) return undefined;
    try {
      return lowerSource(code, file, settings);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      // esbuild would place a thrown error in this plugin, not in the user's file.
      context.error(error.message);
      return undefined;
    }
  });
  return { ...plugin, esbuild: { onLoadFilter: SCRIPT, loader: (_, file) => loaderOf(file) } };
}

/** unplugin does not see `with { type: "text" }`, and would turn such an import into code. */
function keepTextImports(build: PluginBuild): void {
  build.onLoad({ filter: SCRIPT, namespace: "file" }, async ({ path, with: { type } }) => {
    if (type !== "text" && type !== "bytes") return undefined;
    return { contents: await readFile(path), loader: type === "text" ? "text" : "binary" };
  });
}
