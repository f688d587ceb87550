import { describe, expect, test } from "vitest";
import { Err, Ok, panic, Panic, traceOf, viaThrow, viaThrowAsync } from "../../../runtime/index.js";

describe.each([
  ["viaThrow", async (...args) => viaThrow(...args)],
  ["viaThrowAsync", viaThrowAsync],
])("%s", (_, via) => {
  const direct = (run) => run();

  test("hands the body its arguments, and the wrapper the bare value", async () => {
    const seen = await via(
      (a, b) => Ok(a + b),
      (run) => run(1, 2),
    );
    expect(seen).toEqual(Ok(3));
    expect(
      await via(
        () => Ok(1),
        () => "the wrapper's own",
      ),
    ).toEqual(Ok("the wrapper's own"));
  });

  test.each([["text"], [undefined], [new TypeError("no")]])(
    "gives back the very Err of %s, with its trace",
    async (error) => {
      const failure = Err(error).$trace("f", "a.ts", 1, 2, "try$(x)");
      const result = await via(() => failure, direct);
      expect(result).toBe(failure);
      expect(traceOf(result)).toHaveLength(1);
    },
  );

  test("lets exceptions and Panics through, from the body and from the wrapper", async () => {
    const thrown = new Error("real");
    const fail = () => {
      throw thrown;
    };
    await expect(via(fail, direct)).rejects.toBe(thrown);
    await expect(via(() => Ok(), fail)).rejects.toBe(thrown);
    await expect(via(() => panic("bug"), direct)).rejects.toBeInstanceOf(Panic);
  });

  test("does not take the error of an earlier Err for an Err when it is thrown", async () => {
    const error = new Error("shared");
    let calls = 0;
    const body = () => {
      if (calls++ > 0) throw error;
      return Err(error);
    };
    expect((await via(body, direct)).error).toBe(error);
    await expect(via(body, direct)).rejects.toBe(error);
  });

  test("leaves the Err of an outer call to that call", async () => {
    const seen = [];
    const result = await via(
      () => Err("outer"),
      (outer) =>
        via === viaThrowAsync
          ? viaThrowAsync(async () => Ok(await outer()), direct).then((inner) => seen.push(inner))
          : seen.push(viaThrow(() => Ok(outer()), direct)),
    );
    expect([result, seen]).toEqual([Err("outer"), []]);
  });

  test("converts the wrapper's own exception, and no other", async () => {
    const convert = (thrown) => `converted ${thrown}`;
    const throwing = (thrown) => () => {
      throw thrown;
    };
    expect(await via(() => Ok(), throwing("commit"), convert)).toEqual(Err("converted commit"));
    expect(await via(() => Err("own"), direct, convert)).toEqual(Err("own"));
    for (const bug of [new Error("bug"), "bug", undefined]) {
      await expect(via(throwing(bug), direct, convert)).rejects.toBe(bug);
    }
    await expect(via(Ok, () => panic("bug"), convert)).rejects.toBeInstanceOf(Panic);
  });

  test("does not convert the Err of an outer call", async () => {
    const inner = via === viaThrowAsync ? viaThrowAsync : viaThrow;
    expect(
      await via(
        () => Err("outer"),
        (outer) => inner(Ok, outer, String),
      ),
    ).toEqual(Err("outer"));
  });

  test("panics if the body gives no Result", () =>
    expect(via(() => ({ ok: false }), direct)).rejects.toThrow("a function that returns a Result"));
});

test("viaThrow refuses async code, whose failure it could not catch", () => {
  expect(() =>
    viaThrow(
      async () => Ok(),
      (run) => run(),
    ),
  ).toThrow("viaThrowAsync");
  expect(() =>
    viaThrow(
      () => Ok(),
      async (run) => run(),
    ),
  ).toThrow("viaThrowAsync");
});
