import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import * as here from "../../runtime/index.js";
import { checkout } from "../support/project.js";
import { bundle, CORE_LIMIT, coreSize } from "./bundle.js";

test("a bundle of Ok, Err, Some, None and try$ is within its limit, minified and gzipped", async () => {
  expect(await coreSize("./runtime/index.ts", checkout)).toBeLessThanOrEqual(CORE_LIMIT);
});

// The other copy is minified, and lives in a realm with no `process` and its own Error.
const code = await bundle('export * from "./runtime/index.ts";', checkout, {
  format: "iife",
  globalName: "trymark",
});
const there = runInNewContext(`${code}; trymark`);

test.each([
  ["ours with theirs", here, there],
  ["theirs with ours", there, here],
])("two copies of the package work together: %s", async (_, a, b) => {
  expect(String(a.Ok(b.Ok(1)).flatten().andThen(b.Err))).toBe("Err(1)");
  expect(String(a.Ok(b.None).transpose())).toBe("None");
  expect(String(a.Some(1).xor(b.None).zip(b.Some(2)))).toBe("Some([1, 2])");
  expect(String(a.Result.all({ x: b.Ok(1), y: a.Ok(2) }))).toBe("Ok({ x: 1, y: 2 })");
  expect(String(a.Option.all([b.Some(1), b.None]))).toBe("None");

  expect(() => a.Result.try(b.panic)).toThrow("explicit panic");
  expect(a.catchPanic(b.todo).error instanceof a.Panic).toBe(true);

  const [ours, theirs] = [a, b].map((copy) => copy.defineErrors("DiskError", { Full: "full" }));
  const failure = b.Err(theirs.Full()).context("saving").$trace("save", "a.ts", 1, 2, "try$(r)");
  expect(failure.error instanceof a.ContextError).toBe(true);
  expect(a.findCause(failure.error, ours.Full).ok).toBe(true);
  expect(a.formatReport(failure)).toBe(
    "Error: saving\n\nCaused by:\n    full\n\nError return trace:\n    a.ts:1:2 in save: try$(r)",
  );
  expect(JSON.stringify(a.Err(failure.error))).toBe(JSON.stringify(failure));
  expect(a.toError(failure).stack).toBe("ContextError: saving\n    at save (a.ts:1:2)");
  expect(a.formatReport(a.Result.any([failure]))).toContain("a.ts:1:2 in save");
});
