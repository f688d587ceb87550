// Keeps what a release compiles and stores, and its runtime, in fixtures/releases/<version>.
// Usage: npm run record-release [folder of the built package; by default this checkout]
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import type * as Transformer from "../transformer/index.js";
import { compileProgram, loadProgram, releases } from "./release-program.js";

const from = resolve(process.argv[2] ?? ".");
const read = (path: string): string => readFileSync(join(from, path), "utf8");
const load = (path: string): Promise<unknown> => import(pathToFileURL(join(from, path)).href);
const { version } = JSON.parse(read("package.json")) as { version: string };
const { transformSource } = (await load("dist/esm/transformer.js")) as typeof Transformer;

const plain = compileProgram(transformSource, { trace: false });
const stored = await loadProgram(plain, await load("dist/esm/index.js")).outcomes();
const files = {
  "plain.cjs": plain,
  "traced.cjs": compileProgram(transformSource, { trace: true }),
  "stored.json": `${JSON.stringify(stored, null, 2)}\n`,
  "runtime.mjs": transformSync(read("dist/esm/index.js"), {
    minifyWhitespace: true,
    lineLimit: 100,
  }).code,
};
// This fails for a version that is recorded already: its files must never change.
mkdirSync(join(releases, version));
for (const [name, text] of Object.entries(files))
  writeFileSync(join(releases, version, name), text);
