import { createRolldownPlugin, createVitePlugin, type VitePlugin } from "unplugin";
import { bundlerPlugin } from "./bundler-plugin.js";
import { CompileError } from "../../source/compile-error.js";
import { esbuildPlugin } from "./esbuild-plugin.js";
import { buildStamp, readFlags, type Options, type Settings } from "../../source/options.js";
import { lowerSource, type Output } from "../../source/lower-source.js";

/** Compiles `try$` in Vite and Vitest: `plugins: [trymark()]`. */
export default function trymark(options?: Options): { name: string } {
  // The root is known once the config is resolved, which is before any file is read.
  const settings = { ...readFlags(options), root: process.cwd() };
  const shared = () => bundlerPlugin((code, file) => lowerForOverlay(code, file, settings));
  const vite: Partial<VitePlugin> = {
    // Workers are bundled apart, with plugins of their own.
    config: () => ({ worker: { plugins: () => [createVitePlugin(shared)()] } }),
    // So are pre-bundled dependencies, among which may be a workspace package.
    configEnvironment() {
      // Vite's cache of them depends on the names of these plugins.
      const name = buildStamp(settings);
      // Vite 8 bundles them with Rolldown, and earlier versions with esbuild. Vite 6 passes no `this`.
      const optimizeDeps =
        "rolldownVersion" in (this?.meta ?? {})
          ? { rolldownOptions: { plugins: [{ ...createRolldownPlugin(shared)(), name }] } }
          : { esbuildOptions: { plugins: [{ ...esbuildPlugin(() => settings), name }] } };
      return { optimizeDeps };
    },
    configResolved(config) {
      settings.root = config.root;
    },
  };
  // One plugin goes in, so one comes out.
  return createVitePlugin(() => ({ ...shared(), vite }))() as VitePlugin;
}

/** Given a `loc`, Vite shows the code around an error, and links to it. */
function lowerForOverlay(code: string, file: string, settings: Settings): Output | undefined {
  try {
    return lowerSource(code, file, settings);
  } catch (error) {
    const [first] = error instanceof CompileError ? error.diagnostics : [];
    if (!first || !(error instanceof Error)) throw error;
    throw Object.assign(error, { loc: { file, line: first.line, column: first.column - 1 } });
  }
}
