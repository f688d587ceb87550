import { esbuildPlugin } from "./esbuild-plugin.js";
import { readFlags, type Options } from "../../source/options.js";

/** Compiles `try$` in esbuild: `plugins: [trymark()]`. */
export default function trymark(options?: Options): { name: string; setup(build: object): void } {
  const flags = readFlags(options);
  return esbuildPlugin(({ absWorkingDir }) => ({ ...flags, root: absWorkingDir ?? process.cwd() }));
}
