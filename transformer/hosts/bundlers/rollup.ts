import { createRollupPlugin } from "unplugin";
import { bundlerPlugin } from "./bundler-plugin.js";
import { readFlags, type Options } from "../../source/options.js";
import { lowerSource } from "../../source/lower-source.js";
import { needsTranspiling } from "../../source/source-files.js";

const TOO_LATE =
  "@rollup/plugin-typescript compiles each file before trymark/rollup sees it, so the lines in errors and traces are those of its output.\n" +
  "  Pass trymark/transformer to its `transformers` option: see node_modules/trymark/docs/setup.md";

/** Compiles `try$` in Rollup: `plugins: [trymark()]`. Another plugin has to strip the types. */
export default function trymark(options?: Options): { name: string } {
  const settings = { ...readFlags(options), root: process.cwd() };
  let shouldWarn = false;
  const plugin = bundlerPlugin((code, file, context) => {
    const output = lowerSource(code, file, settings);
    if (output && shouldWarn && needsTranspiling(file)) {
      shouldWarn = false;
      context.warn(TOO_LATE);
    }
    return output;
  });
  const rollup = {
    buildStart({ plugins }: { plugins: readonly { name: string }[] }): void {
      shouldWarn = plugins.some(({ name }) => name === "typescript");
    },
  };
  // Rollup is not installed here, so unplugin's type for its plugins is `any`.
  return createRollupPlugin(() => ({ ...plugin, rollup }))() as { name: string };
}
