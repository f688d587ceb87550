import { readFlags, type Options } from "../../source/options.js";
import { needsTranspiling } from "../../source/source-files.js";
import { addingCheck, loweringPlugin } from "./rollup-plugins.js";

const TOO_LATE =
  "@rollup/plugin-typescript compiles each file before trymark/rollup sees it, so the lines in errors and traces are those of its output.\n" +
  "  Pass trymark/transformer to its `transformers` option: see node_modules/trymark/docs/setup/bundlers.md";

/**
 * Compiles `try$` in Rollup, Rolldown and tsdown: `plugins: [trymark()]`. In Rollup, another plugin
 * has to strip the types.
 */
export default function trymark(options?: Options): { name: string } {
  const settings = { ...readFlags(options), root: process.cwd() };
  const { name, transform } = loweringPlugin(settings);
  let shouldWarn = false;
  const handler = function (
    this: { warn(message: string): void },
    ...args: Parameters<typeof transform.handler>
  ): ReturnType<typeof transform.handler> {
    const output = transform.handler.call(undefined, ...args);
    if (output && shouldWarn && needsTranspiling(args[1])) {
      shouldWarn = false;
      this.warn(TOO_LATE);
    }
    return output;
  };
  const plugin = {
    name,
    options: addingCheck(settings),
    buildStart({ plugins }: { plugins: readonly { name: string }[] }): void {
      shouldWarn = plugins.some(({ name }) => name === "typescript");
    },
    transform: { ...transform, handler },
  };
  return plugin;
}
