// The property: a program with markers does what the same program does with yield.
import assert from "node:assert/strict";
import fc from "fast-check";
import ts from "typescript";
import * as runtime from "../../../../runtime/index.js";
import { transformSource } from "../../../../transformer/source/transform-source.js";
import { createLowering } from "../../../../transformer/lowering/index.js";
import { any, choose, often, programs, switchThatMayBeRefused } from "./grammar.js";
import { remaking } from "./remaking.js";
import { render } from "./render.js";
import { createWorld, driveAsync, withMarkersHidden } from "./world.js";

const compilerOptions = {
  target: ts.ScriptTarget.ES2022,
  jsx: ts.JsxEmit.React,
  jsxFactory: "h",
  jsxFragmentFactory: "fixed",
};
export const wrap = (body) => `(function (world, require) {${body}\n})`;

function transpile(source, before = []) {
  const options = { compilerOptions, fileName: "program.tsx", transformers: { before } };
  return ts.transpileModule(source, options).outputText;
}

/** Leaves plain JavaScript to the engine alone. */
export const runnable = (source) =>
  /<\/|using | as any|!\./.test(source) ? transpile(source) : source;

/** The transformers that run before the lowering, on the routes through the compiler. */
const earlier = {
  tsc: [],
  "after updates": [remaking({ keepsOriginals: true })],
  "after copies": [remaking({ keepsOriginals: false })],
};

function compile(source, route) {
  if (route in earlier)
    return transpile(source, [...earlier[route], createLowering(ts, { root: "/" })]);
  const { code, diagnostics } = transformSource(source, "program.tsx");
  assert.deepEqual(diagnostics, []);
  return runnable(code);
}

/** A function's text is not part of the meaning. */
async function withoutFunctionText(run) {
  const { toString } = Function.prototype;
  Function.prototype.toString = () => "function";
  try {
    return await run();
  } finally {
    Function.prototype.toString = toString;
  }
}

async function observe(load, { seed, isAsync, isGenerator, library }, failureRate, isReference) {
  const world = createWorld(seed, failureRate, library);
  const Program = load(world, () => runtime);
  const outcome = new Program().run(world.o(), world.r(world.o()));
  if (isGenerator) {
    await world.consume(isReference ? withMarkersHidden(outcome) : outcome);
    return world.finish();
  }
  const finish = isAsync ? driveAsync : world.drive;
  const value = isReference ? finish(outcome) : outcome;
  world.log("result", isAsync ? await value : value);
  return world.finish();
}

/** Where the marker is imported from, and whose Results it is given. */
const setups = choose(
  often(3, any({ markerFrom: "trymark", library: "trymark" })),
  any({ markerFrom: "./barrel.js", library: "trymark" }),
  any({ markerFrom: "trymark/interop", library: "neverthrow" }),
  any({ markerFrom: "trymark/interop", library: "union" }),
  any({ markerFrom: "trymark/interop", library: "reply" }),
);

const allPrograms = fc
  .tuple(programs, setups, choose(often(15, any(undefined)), switchThatMayBeRefused))
  .map(([program, setup, risky]) =>
    risky
      ? { ...program, ...setup, statements: [risky], mayBeRefused: true }
      : { ...program, ...setup },
  );

function isRefused(source) {
  const { diagnostics } = transformSource(source, "program.tsx");
  assert.deepEqual(
    diagnostics.filter(({ code }) => code !== 90112),
    [],
  );
  return diagnostics.length > 0;
}

/** Checks `numRuns` programs. Counts the markers in them, and the runs that ended in a failure. */
export async function checkAgreement(
  parameters,
  lower = (marked, { route }) => compile(wrap(marked), route),
) {
  const counts = {
    programs: 0,
    generators: 0,
    foreign: 0,
    refused: 0,
    markers: 0,
    runs: 0,
    earlyReturns: 0,
  };
  const property = fc.asyncProperty(allPrograms, async (program) => {
    const { marked, reference } = render(program, program.markerFrom);
    if (program.mayBeRefused && isRefused(wrap(marked))) return void counts.refused++;
    const lowered = lower(marked, program);
    assert.doesNotMatch(lowered, /try\$\(/);
    const [actual, expected] = [lowered, runnable(wrap(reference))].map((code) => (0, eval)(code));
    counts.programs++;
    if (program.isGenerator) counts.generators++;
    if (program.library !== "trymark") counts.foreign++;
    counts.markers += marked.split("try$(").length - 1;
    for (const [offset, failureRate] of [0, 0.1, 0.4].entries()) {
      counts.runs++;
      const run = { ...program, seed: program.seed + offset };
      const [got, wanted] = await withoutFunctionText(async () => [
        await observe(actual, run, failureRate, false),
        await observe(expected, run, failureRate, true),
      ]);
      if (got.some((event) => /^string (result|yielded); \{(ok: boolean false|error:)/.test(event)))
        counts.earlyReturns++;
      const at = got.findIndex((event, index) => event !== wanted[index]);
      if (at < 0 && got.length === wanted.length) continue;
      const from = (events) => events.slice(Math.max(at - 2, 0), at + 3).join("\n");
      assert.fail(`${marked}\n\n${lowered}\nGot:\n${from(got)}\n\nWith yield:\n${from(wanted)}`);
    }
  });
  await fc.assert(property, { ...parameters, unbiased: true, includeErrorInReport: true });
  return counts;
}
