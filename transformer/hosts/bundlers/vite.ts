import type { Plugin } from "vite";
import { buildStamp, readFlags, type Options } from "../../source/options.js";
import { correctSourceMaps } from "./components/source-maps.js";
import { esbuildPlugin } from "./esbuild-plugin.js";
import { addingCheck, checkingPlugin, loweringPlugin } from "./rollup-plugins.js";

/** Compiles `try$` in Vite, Vitest and the frameworks that are built on Vite: `plugins: [trymark()]`. */
export default function trymark(options?: Options): { name: string } {
  // The root is known once the config is resolved, which is before any file is read.
  const settings = { ...readFlags(options), root: process.cwd() };
  const lowering = { ...loweringPlugin(settings), enforce: "pre" as const };
  const both = () => [{ ...lowering }, checkingPlugin(settings)];
  const plugin: Plugin = {
    ...lowering,
    // A plugin has one `transform`. Here Vite lets it stand for two plugins.
    applyToEnvironment: both,
    // Workers are bundled apart, with plugins of their own.
    config: () => ({ worker: { plugins: both } }),
    // So are pre-bundled dependencies, among which may be a workspace package.
    configEnvironment() {
      // Vite's cache of them depends on the names of these plugins.
      const name = buildStamp(settings);
      // Vite 8 bundles them with Rolldown, and earlier versions with esbuild. Vite 6 passes no `this`.
      const optimizeDeps =
        "rolldownVersion" in (this?.meta ?? {})
          ? {
              rolldownOptions: { plugins: [{ ...lowering, name, options: addingCheck(settings) }] },
            }
          : { esbuildOptions: { plugins: [{ ...esbuildPlugin(() => settings), name }] } };
      return { optimizeDeps };
    },
    configResolved(config) {
      settings.root = config.root;
      correctSourceMaps(config.plugins);
    },
  };
  return plugin;
}
