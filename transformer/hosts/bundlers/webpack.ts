import type { Options } from "../../source/options.js";
import { webpackPlugin } from "./webpack-plugin.js";

/** Compiles `try$` in webpack: `plugins: [trymark()]`. A loader has to strip the types. */
export default function trymark(options?: Options): { apply(compiler: object): void } {
  return webpackPlugin(options);
}
