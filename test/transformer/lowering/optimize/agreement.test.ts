import fc from "fast-check";
import { expect, test } from "vitest";
import { checkGroups, compileGroup, firstDifference } from "./agreement.js";
import { groups } from "./groups.js";

test("random groups of functions do the same with optimize as without", async () => {
  const { groups, optimized, ...cases } = await checkGroups({ numRuns: 300, seed: 1 });
  expect(optimized).toBeGreaterThan(groups / 2);
  for (const [name, count] of Object.entries(cases))
    expect(count, name).toBeGreaterThan(groups / 40);
});

const sample = fc.sample(groups, { numRuns: 300, seed: 2, unbiased: true });
const compiled = [];

// Each is what the output would be if the pass had that fault.
test.for([
  [
    "a failure is stored before cleanup runs",
    /pending\$ = (.*?);\s*break exit\$;(?=[^]*?(return .*)pending\$(.*))/g,
    "$2($1)$3",
  ],
  [
    "a forwarded Err is rebuilt",
    /isBuilt\$ \? takeError\$\(\)/,
    "isBuilt$ ? failure$?.error ? Err(takeError$().error) : takeError$()",
  ],
  ["the slot's flag is not reset", /isBuilt\$ = false, /g, ""],
  ["falling off the end counts as an Ok", /return forward\$\(void 0\);/g, "return;"],
  ["a forwarded Ok is not unwrapped", /(result\d*) = \1\.value;/g, ""],
  ["undefined is the sign of a failure", "function failed$() { }", "var failed$;"],
  ["a wrapper has another length", /b = void 0\)/g, "b)"],
  ["a wrapper evaluates a default again", /b = void 0\)/g, "b = void next())"],
  ["a converter is given a this", /\(0, world\.convert\)/g, "world.convert"],
  ["another caller gets the bare value", /result\$\((?=this)/g, "("],
  [
    "an error is read after its converter has begun",
    /const error\$ = takeError\$\(\);([^]*?)error\$(?=\))/g,
    "$1takeError$()",
  ],
  ["the slot is not emptied", "failure$ = void 0;", "", { watchesSlot: true }],
])("a planted fault is caught: %s", async ([, from, to, options = { watchesSlot: false }]) => {
  let difference;
  for (let index = 0; index < sample.length && !difference; index++) {
    const group = (compiled[index] ??= compileGroup(sample[index]));
    const optimized = group.optimized.replace(from, to);
    if (optimized !== group.optimized)
      difference = await firstDifference({ ...group, optimized }, options);
  }
  expect(difference).toContain("Without optimize:");
});
