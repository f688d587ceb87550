import { expect, test } from "vitest";
import { transformSource } from "../../../../transformer/index.js";
import { checkAgreement, runnable, wrap } from "./agreement.js";

test("random programs do the same with try$ as with yield", async () => {
  const counts = await checkAgreement({ numRuns: 500, seed: 1 });
  const { programs, generators, foreign, refused, markers, runs, earlyReturns } = counts;
  // The programs are worth running: they have markers, and both fail and succeed.
  expect(markers).toBeGreaterThan(programs * 3);
  expect(earlyReturns).toBeGreaterThan(runs / 10);
  expect(earlyReturns).toBeLessThan(runs / 2);
  expect(foreign).toBeGreaterThan(programs / 5);
  expect(generators).toBeGreaterThan(programs / 5);
  expect(refused).toBeGreaterThan(0);
});

test.for([
  ["goes on after a failure", /(yield result\d*;\s*)return;/g, "$1"],
  ["returns the failure", /yield (result\d*;)\s*return;/g, "return $1"],
])("a planted fault is caught: a generator %s", async ([, from, to]) => {
  const lower = (marked) => runnable(transformSource(wrap(marked), "a.tsx").code.replace(from, to));
  const run = checkAgreement({ numRuns: 200, seed: 1, endOnFailure: true }, lower);
  await expect(run).rejects.toThrow("With yield:");
});
