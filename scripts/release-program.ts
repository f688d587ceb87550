// fixtures/releases/program.ts, compiled by one release and run on the runtime of another.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { transformSync } from "esbuild";
import type * as Transformer from "../transformer/index.js";

export const releases = join(import.meta.dirname, "../fixtures/releases");

interface Program {
  outcomes(): Promise<object>;
}

/** Gives CommonJS, whose `require` can be handed any runtime. */
export function compileProgram(
  transformSource: typeof Transformer.transformSource,
  options: Transformer.TransformOptions,
): string {
  const file = join(releases, "program.ts");
  const source = readFileSync(file, "utf8");
  const { code, diagnostics } = transformSource(source, file, { ...options, root: releases });
  if (diagnostics[0]) throw new Error(`${file}:${diagnostics[0].line}: ${diagnostics[0].message}`);
  return transformSync(code, { loader: "ts", format: "cjs" }).code;
}

export function loadProgram(code: string, runtime: unknown): Program {
  const module = { exports: {} };
  compileFunction(code, ["module", "require"]).call(undefined, module, () => runtime);
  // The code is that of program.ts.
  return module.exports as Program;
}
