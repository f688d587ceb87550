import { describe, expect, test } from "vitest";
import { catchKind, matchKind, defineErrors, Err, Ok, traceOf } from "../../../runtime/index.js";

const Db = defineErrors("Db", { NotFound: ({ id }) => `no row ${id}`, Down: "down" });
const traced = (error, name = "find") => Err(error).$trace(name, "a.ts", 1, 2, "try$(r)");
const namesIn = (result) => traceOf(result).map(({ name }) => name);

describe("catchKind", () => {
  test("calls the arm for a defined error, a record or a string", () => {
    expect(catchKind(Err(Db.NotFound({ id: 7 })), { NotFound: ({ id }) => Ok(id) })).toEqual(Ok(7));
    expect(catchKind(Err({ kind: "A" }), { A: () => Err("b") })).toEqual(Err("b"));
    expect(catchKind(Err("miss"), { miss: Ok })).toEqual(Ok("miss"));
  });

  test.each([
    Ok("miss"),
    ...[Db.Down(), "toString", null, 1, { kind: 1 }, "absent"].map((it) => traced(it)),
  ])("hands on %s as the same object, at once", (result) => {
    const arms = { miss: expect.unreachable, 1: expect.unreachable, absent: undefined };
    expect(catchKind(result, arms)).toBe(result);
  });

  test("awaits an arm, and a promise of the Result", async () => {
    expect(await catchKind(Err("miss"), { miss: async () => Ok(1) })).toEqual(Ok(1));
    expect(await catchKind(Promise.resolve(Err("miss")), { miss: () => Ok(1) })).toEqual(Ok(1));
    await expect(catchKind(Err("miss"), { miss: () => Promise.reject("bug") })).rejects.toBe("bug");
  });

  test("keeps the trace where an arm hands the same error on", async () => {
    expect(namesIn(catchKind(traced(Db.Down()), { Down: Err }))).toEqual(["find"]);
    expect(namesIn(await catchKind(traced("a"), { a: async (e) => Err(e) }))).toEqual(["find"]);
  });

  test("takes the methods of a class for arms, as matchKind does, but not those of Object", () => {
    class Fallbacks {
      guest = "guest";
      miss() {
        return Ok(this.guest);
      }
    }
    expect(catchKind(Err("miss"), new Fallbacks())).toEqual(Ok("guest"));
    expect(matchKind({ kind: "miss" }, new Fallbacks())).toEqual(Ok("guest"));
    expect(catchKind(Err("constructor"), new Fallbacks())).toEqual(Err("constructor"));
  });

  test("refuses what is no Result, from its caller and from an arm", () => {
    expect(() => catchKind({ ok: false }, {})).toThrow("Expected a Result, but got { ok: false }.");
    expect(() => catchKind(Err("a"), { a: () => 1 })).toThrow("Expected a Result, but got 1.");
  });
});

test("a trace survives an orElse or a mapErr that hands on the same error", () => {
  const failure = traced(Db.Down());
  expect(namesIn(failure.orElse((error) => Err(error)))).toEqual(["find"]);
  expect(namesIn(failure.mapErr((error) => error))).toEqual(["find"]);
  expect(namesIn(failure.orElse(() => Err(Db.Down())))).toEqual([]);
  expect(namesIn(traced("busy").orElse(() => traced("busy", "retry")))).toEqual(["retry"]);
  expect(traced(undefined).orElse(() => Ok(1))).toEqual(Ok(1));
});
