import { expect, test } from "vitest";
import { checkAgreement } from "./agreement.js";

test("random programs do the same with try$ as with yield", async () => {
  const counts = await checkAgreement({ numRuns: 500, seed: 1 });
  const { programs, foreign, refused, markers, runs, earlyReturns } = counts;
  // The programs are worth running: they have markers, and both fail and succeed.
  expect(markers).toBeGreaterThan(programs * 3);
  expect(earlyReturns).toBeGreaterThan(runs / 10);
  expect(earlyReturns).toBeLessThan(runs / 2);
  expect(foreign).toBeGreaterThan(programs / 5);
  expect(refused).toBeGreaterThan(0);
});
