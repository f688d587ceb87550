import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** `contents`, as a module in `resolveDir`, bundled and minified. */
export async function bundle(contents, resolveDir, options) {
  const stdin = { contents, resolveDir };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    minify: true,
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

/** docs/runtime.md states the size. */
export const CORE_LIMIT = 3750;

/** The gzipped bytes of what every program that uses the marker has. */
export async function coreSize(from, resolveDir) {
  const contents = `export { Ok, Err, Some, None, try$ } from "${from}";`;
  return gzipSync(await bundle(contents, resolveDir, { format: "esm" })).length;
}
