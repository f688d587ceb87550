// Vitest fails the run for a rejection that nothing handles.
import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Err, Ok, Result } from "../../../runtime/index.js";

const never = new Promise(() => {});
const later = (value) => nextTurn(value);
const rejectsLater = () => nextTurn().then(() => Promise.reject(new Error("late")));

test("keeps the order of a list and the keys of a record, and does not await a value", async () => {
  expect(await Result.allAsync([later(Ok(1)), Ok(never)])).toEqual(Ok([1, never]));
  expect(await Result.allAsync({ a: later(Ok(1)), b: Ok(2) })).toEqual(Ok({ a: 1, b: 2 }));
  expect(await Result.allAsync(new Set([later(Ok(1))]))).toEqual(Ok([1]));
  expect(await Result.allAsync([])).toEqual(Ok([]));
});

test("gives the very Err, without waiting for the rest", async () => {
  const failure = Err("x").$trace("f", "a.ts", 1, 2, "try$(r)");
  expect(await Result.allAsync([never, failure, rejectsLater()])).toBe(failure);
  await nextTurn();
});

test("in any order of arrival, the first Err or rejection decides", async () => {
  const outcomes = fc.array(fc.constantFrom("ok", "ok", "ok", "err", "reject"), { maxLength: 6 });
  const property = fc.asyncProperty(fc.scheduler(), outcomes, async (scheduler, plan) => {
    const failed = [];
    const jobs = plan.map(async (outcome, index) => {
      await scheduler.schedule(Promise.resolve());
      if (outcome === "ok") return Ok(index);
      failed.push(outcome === "err" ? Err(index) : index);
      if (outcome === "err") return Err(index);
      throw index;
    });
    const settled = Result.allAsync(jobs).catch((index) => index);
    await scheduler.waitFor(Promise.all([settled, Promise.allSettled(jobs)]));
    expect(await settled).toEqual(failed[0] ?? Ok([...plan.keys()]));
  });
  await fc.assert(property, { seed: 21, numRuns: 100 });
});

test("closes an async iterator at its first Err, and reads no further", async () => {
  const steps = [];
  async function* rows() {
    try {
      yield Ok(1);
      yield Err("x");
      steps.push("read on");
    } finally {
      steps.push(await later("closed"));
    }
  }
  expect([await Result.allAsync(rows()), steps]).toEqual([Err("x"), ["closed"]]);
});

test("rejects if the iterator throws, and still handles what it had given", async () => {
  function* jobs() {
    yield rejectsLater();
    throw new Error("broken");
  }
  await expect(Result.allAsync(jobs())).rejects.toThrow("broken");
  await nextTurn();
});

test("rejects if a getter throws, and still handles the fields around it", async () => {
  const jobs = {
    before: rejectsLater(),
    get broken() {
      throw new Error("broken");
    },
    after: rejectsLater(),
  };
  await expect(Result.allAsync(jobs)).rejects.toThrow("broken");
  await nextTurn();
});

test("rejects what is no collection of Results", async () => {
  await expect(Result.allAsync([later(1)])).rejects.toThrow("Expected a Result, but got 1.");
  await expect(Result.allAsync(later([]))).rejects.toThrow("Expected an iterable or a record");
});
