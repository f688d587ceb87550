import { expect, test } from "vitest";
import { checkFixes } from "./agreement.js";

test("random programs build, and have the same types, comments and logs after the fix", async () => {
  const { programs, changed, markers, runs, failures, illTyped } = await checkFixes(200, 1);
  // The programs are worth running: the fix changes them, and they both fail and succeed.
  expect(Object.keys(changed)).toHaveLength(5);
  expect(markers).toBeGreaterThan(programs / 3);
  expect(failures).toBeGreaterThan(runs / 5);
  expect(failures).toBeLessThan(runs * 0.8);
  expect(illTyped).toBeLessThan(programs / 5);
});

// `npm run test:fuzz:fixes -- faults` plants faults in the rules themselves.
test.each([
  ["log", "try$(step(", "try$(step(0, "],
  ["types", /(const \w+) = try\$\(step/g, "$1: 0 | 1 | 2 = <0>try$(step"],
  ["comments", /Note \d+/g, ""],
  ["errors", "try$(step(", "try$(step.call.missing("],
])("a fix that changes the %s is caught", async (what, pattern, replacement) => {
  const tamper = (edited, old) => (edited === old ? old : edited.replaceAll(pattern, replacement));
  await expect(checkFixes(10, 1, { tamper, library: "trymark" })).rejects.toThrow(
    `changed the ${what}`,
  );
});
