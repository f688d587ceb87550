import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import {
  ensure,
  Err,
  Ok,
  panic,
  Panic,
  Result,
  validate,
  validateAsync,
  ValidationError,
} from "../../../runtime/index.js";

const throwing = (value) => () => {
  throw value;
};

describe.each([
  ["Result.try", async (...args) => Result.try(...args)],
  ["Result.tryAsync", Result.tryAsync],
])("%s", (_, attempt) => {
  test("gives the value, without flattening it", async () => {
    expect(await attempt(() => Err(1))).toStrictEqual(Ok(Err(1)));
  });

  test.each([new Error("no"), "no", undefined, null])("catches a throw of %s", async (thrown) => {
    expect(await attempt(throwing(thrown))).toStrictEqual(Err(thrown));
    expect(await attempt(throwing(thrown), (...args) => args)).toStrictEqual(Err([thrown]));
  });

  test("catches an object that throws when it is read", async () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect((await attempt(throwing(proxy))).error === proxy).toBe(true);
  });

  test("lets a Panic through, and what the converter throws", async () => {
    await expect(attempt(() => panic("bug"), String)).rejects.toThrow(Panic);
    await expect(attempt(throwing(1), throwing("converter"))).rejects.toBe("converter");
  });

  test("panics if it is given the work's result in place of a function", async () => {
    await expect(attempt(Promise.resolve(1))).rejects.toThrow(/take a function/);
  });
});

test("Result.tryAsync catches a rejection, but not one with a Panic", async () => {
  expect(await Result.tryAsync(async () => 1)).toStrictEqual(Ok(1));
  expect(await Result.tryAsync(() => Promise.reject(503), String)).toStrictEqual(Err("503"));
  await expect(Result.tryAsync(async () => panic())).rejects.toThrow(Panic);
});

test("ensure", () => {
  expect([ensure(true, "no"), ensure(false, "no")]).toStrictEqual([Ok(), Err("no")]);
});

const isFree = async (name) => name !== "root";

describe.each([
  {
    library: "zod",
    user: z.object({ name: z.string("not text").trim(), ids: z.array(z.number("not a number")) }),
    free: z.string().refine(isFree, "is taken"),
  },
  {
    library: "valibot",
    user: v.object({
      name: v.pipe(v.string("not text"), v.trim()),
      ids: v.array(v.number("not a number")),
    }),
    free: v.pipeAsync(v.string(), v.checkAsync(isFree, "is taken")),
  },
])("validation with $library", ({ user, free }) => {
  test("gives the schema's output", () => {
    expect(validate(user, { name: " ada ", ids: [1], extra: 1 })).toStrictEqual(
      Ok({ name: "ada", ids: [1] }),
    );
  });

  test("gives each issue with its path, and none of the input", () => {
    const { error } = validate(user, { name: 1, ids: [1, "hunter2"] });
    expect(error).toBeInstanceOf(ValidationError);
    expect(error.message).toBe("name: not text; ids.1: not a number");
    expect(error.issues).toStrictEqual([
      { message: "not text", path: ["name"] },
      { message: "not a number", path: ["ids", 1] },
    ]);
    expect(JSON.stringify(error)).not.toContain("hunter2");
  });

  test("names only the first issues in the message", () => {
    const { error } = validate(user, { name: "ada", ids: Array(1000).fill("x") });
    expect(error.issues).toHaveLength(1000);
    expect(error.message).toMatch(/ids\.4: not a number; and 995 more$/);
  });

  test("needs validateAsync for an asynchronous schema", async () => {
    expect(() => validate(free, "ada")).toThrow(/use validateAsync/);
    expect(await validateAsync(free, "ada")).toStrictEqual(Ok("ada"));
    expect((await validateAsync(free, "root")).error.message).toBe("is taken");
    expect((await validateAsync(user, null)).ok).toBe(false);
  });
});
