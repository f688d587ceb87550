import { esbuildPlugin } from "./esbuild-plugin.js";
import { traceOption, type Options } from "./host-options.js";

/** Compiles `try$` in esbuild: `plugins: [trymark()]`. */
export default function trymark(options?: Options): { name: string; setup(build: object): void } {
  const trace = traceOption(options);
  return esbuildPlugin(({ absWorkingDir }) => ({ trace, root: absWorkingDir ?? process.cwd() }));
}
