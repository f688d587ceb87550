// The property: a group of functions does the same with `optimize` as without.
import assert from "node:assert/strict";
import fc from "fast-check";
import ts from "typescript";
import * as runtime from "../../../../runtime/index.js";
import { createLowering } from "../../../../transformer/lowering/index.js";
import { transformSource } from "../../../../transformer/source/transform-source.js";
import { observeGroup } from "./group-world.js";
import { groups, renderGroup } from "./groups.js";

/** Node 24 has `using`, which spares most programs the slowest step. */
const hasUsing = parseInt(process.versions.node) >= 24;

function transpile(source, before = []) {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
  return ts.transpileModule(source, { compilerOptions, transformers: { before } }).outputText;
}

function compile(source, { route, trace }, optimize) {
  const options = { trace, optimize, root: process.cwd() };
  if (route === "tsc") return transpile(source, [createLowering(ts, options)]);
  const { code, diagnostics } = transformSource(source, "group.js", options);
  assert.deepEqual(diagnostics, []);
  return hasUsing || !code.includes("using ") ? code : transpile(code);
}

export function compileGroup(group) {
  const source = renderGroup(group);
  const [plain, optimized] = [false, true].map((optimize) => compile(source, group, optimize));
  return { source, plain, optimized, seed: group.seed };
}

/** With `watchesSlot`, it is also a difference if the program's own code meets a full slot. */
export async function firstDifference({ plain, optimized, seed }, { watchesSlot = true } = {}) {
  const watch = watchesSlot ? '\nworld.watchSlot(() => typeof failure$ !== "undefined");' : "";
  const observe = (code) => {
    const run = new Function("world", "require", "exports", code);
    return observeGroup((world) => run(world, () => runtime, {}), seed);
  };
  const [got, wanted] = [await observe(optimized + watch), await observe(plain)];
  const at = got.findIndex((event, index) => event !== wanted[index]);
  if (at < 0 && got.length === wanted.length) return undefined;
  const from = (events) => events.slice(Math.max(at - 2, 0), at + 3).join("\n");
  return `Got:\n${from(got)}\n\nWithout optimize:\n${from(wanted)}`;
}

/** What the pass writes in each of the cases that it tells apart. */
const signs = {
  optimized: /(f\d\$bare|#f\d)\(.*\);\s*if \(typeof/,
  wrapper: /\$bare\(/,
  privateMethod: /this\.#f\d\(.*\);\s*if \(typeof/,
  cleanup: /break exit\$/,
  forwarded: /forward\$\(/,
  bareErrorConverted: /const error\$? = takeError\$\(\)/,
  builtOk: /= result\d*\.value;\s*}/,
};

/** Checks `numRuns` groups, and counts those in which each case of the pass came up. */
export async function checkGroups(parameters) {
  const counts = Object.fromEntries(["groups", ...Object.keys(signs)].map((name) => [name, 0]));
  const property = fc.asyncProperty(groups, async (group) => {
    const compiled = compileGroup(group);
    counts.groups++;
    for (const [name, sign] of Object.entries(signs)) counts[name] += sign.test(compiled.optimized);
    const difference = await firstDifference(compiled);
    if (difference) assert.fail(`${compiled.source}\n\n${compiled.optimized}\n${difference}`);
  });
  await fc.assert(property, { ...parameters, unbiased: true, includeErrorInReport: true });
  return counts;
}
