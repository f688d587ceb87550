import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { afterEach, describe, expect, test } from "vitest";
import { z } from "zod";
import {
  causeChain,
  context,
  ContextError,
  defineErrors,
  Err,
  None,
  Ok,
  Option,
  Result,
  setBacktraces,
  Some,
  WireError,
} from "../../../runtime/index.js";

const ConfigError = defineErrors("ConfigError", {
  Io: "cannot read",
  Missing: ({ key }) => `${key} is missing`,
});
const throughJson = (value) => JSON.parse(JSON.stringify(value));
const familyOf = (value) => (Option.is(value) ? Option : Result);

afterEach(() => setBacktraces(false));

// Users have stored data like this. Add to the file, and never change what is in it.
describe("stored data of version 1", () => {
  const stored = JSON.parse(readFileSync(new URL("version-1.json", import.meta.url), "utf8"));
  const notFound = Object.assign(new TypeError("no such file"), { code: "ENOENT" });
  const values = {
    ok: Ok({ port: 80 }),
    "ok of undefined": Ok(),
    "ok of null": Ok(null),
    err: Err("closed"),
    "err of undefined": Err(undefined),
    some: Some(5),
    "some of undefined": Some(undefined),
    none: None,
    "chain of errors": Err(ConfigError.Missing({ key: "port", cause: notFound })).context(
      "starting",
    ),
    "list of errors": Err([
      ConfigError.Io(),
      { at: 1, error: new AggregateError([new Error("one")], "all failed") },
    ]),
  };

  test.each(Object.keys(stored))("%s is written, and read", (name) => {
    expect(throughJson(values[name])).toStrictEqual(stored[name]);
    const revived = familyOf(values[name]).fromJSON(stored[name]).unwrap();
    expect(String(revived)).toBe(String(values[name]));
    expect(throughJson(revived)).toStrictEqual(stored[name]);
  });

  test("errors come back as errors", () => {
    const [top, missing, root] = causeChain(Result.fromJSON(stored["chain of errors"]).value.error);
    expect(top).toBeInstanceOf(ContextError);
    expect(missing).toBeInstanceOf(ConfigError.Missing);
    expect(root).toBeInstanceOf(Error);
  });
});

describe.each([
  ["JSON", throughJson],
  ["structuredClone", structuredClone],
])("through %s", (_, send) => {
  test("any value and any chain of defined errors comes back equal", () => {
    const payload = fc.option(fc.jsonValue().map(throughJson), { nil: undefined });
    const error = fc
      .tuple(fc.string(), payload)
      .map(([key, cause]) => context(key)(ConfigError.Missing({ key, cause })));
    const value = fc.oneof(
      payload.map(Ok),
      payload.map(Err),
      error.map(Err),
      payload.map(Some),
      fc.constant(None),
    );
    const property = fc.property(value, (sent) => {
      expect(familyOf(sent).fromJSON(send(sent))).toEqual(Ok(sent));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("the data is plain, and has no stack when backtraces are on", () => {
    setBacktraces(true);
    expect(send(Err(ConfigError.Io()))).toStrictEqual({
      ok: false,
      error: { trymark: 1, name: "ConfigError", message: "cannot read", kind: "Io" },
    });
  });

  test("a variant inside another takes a second call", () => {
    expect(
      Result.fromJSON(send(Ok(Some(1))))
        .flatten()
        .andThen(Option.fromJSON),
    ).toStrictEqual(Ok(Some(1)));
  });
});

describe("writing", () => {
  test("leaves out the stack of an error of any class or realm", () => {
    class Chatty extends Error {
      secret = "hunter2";
      toJSON() {
        return { stack: this.stack, status: 500 };
      }
    }
    const errors = [new Chatty("a"), runInNewContext("new RangeError('b')")];
    expect(structuredClone(Err(errors).toJSON()).error).toStrictEqual([
      { trymark: 1, name: "Error", message: "a", status: 500 },
      { trymark: 1, name: "RangeError", message: "b" },
    ]);
    expect(JSON.stringify(ConfigError.Io(errors))).not.toMatch(/stack|wire\.test/);
  });

  test("cuts a cycle, but not a value that is only shared", () => {
    const shared = { n: 1 };
    const error = Object.assign(new Error("a"), { pair: [shared, shared] });
    error.cause = error;
    expect(throughJson(Err(error)).error).toMatchObject({
      cause: "[Circular]",
      pair: [shared, shared],
    });
  });

  test("gives data that can be read, whatever was assigned to an error's name and message", () => {
    const error = Object.assign(new Error(), { name: 404, message: undefined });
    expect(Result.fromJSON(throughJson(Err(error))).ok).toBe(true);
  });
});

describe("toJSON", () => {
  class Money {
    cents = 5;
    round = () => this;
    [Symbol("cache")] = 1;
  }
  const at = new Date(0);
  const bytes = new Uint8Array(1);

  test.each([
    [Ok, "value"],
    [Some, "value"],
    [Err, "error"],
  ])("gives plain data all the way down: %o", (wrap, key) => {
    const payload = {
      nick: Some(Ok(None)),
      prices: new Map([[1, new Set([new Money()])]]),
      url: new URL("a:b"),
      day: { [Symbol.toStringTag]: "Temporal.PlainDate", toJSON: () => "1970-01-01" },
      id: 1n,
      at,
      bytes,
    };
    const data = wrap(payload).toJSON();
    expect(data[key]).toStrictEqual({
      nick: { ok: true, value: { ok: true, value: { ok: false } } },
      prices: new Map([[1, new Set([{ cents: 5, round: undefined }])]]),
      url: "a:b",
      day: "1970-01-01",
      id: 1n,
      at,
      bytes,
    });
    expect(structuredClone(data)).toStrictEqual(data);
  });

  test("under JSON, an error's BigInt and Date become strings", () => {
    const { error } = Result.fromJSON(
      throughJson(Err(ConfigError.Missing({ key: 2n ** 70n, at }))),
    ).unwrap();
    expect([error.key, error.at]).toEqual(["1180591620717411303424", "1970-01-01T00:00:00.000Z"]);
    expect(throughJson({ held: ConfigError.Io(1n) }).held.cause).toBe("1");
  });

  test("under JSON, the value of an Ok reaches a replacer as it is", () => {
    const replacer = (_, value) =>
      value instanceof Money ? "money" : typeof value === "bigint" ? "big" : value;
    expect(JSON.stringify(Ok([new Money(), 1n]), replacer)).toBe(
      '{"ok":true,"value":["money","big"]}',
    );
  });

  test("keeps what other libraries' errors do not enumerate", () => {
    expect(Err(z.string().safeParse(1).error).toJSON().error.issues).toMatchObject([
      { expected: "string" },
    ]);
    expect(Err(new DOMException("late", "TimeoutError")).toJSON().error).toStrictEqual({
      trymark: 1,
      name: "TimeoutError",
      message: "late",
      code: 23,
    });
  });

  test("survives a cycle through an instance, a toJSON that gives text, and one that throws", () => {
    class Socket {
      self = this;
    }
    const error = Object.assign(new Error("a"), {
      socket: new Socket(),
      broken: { toJSON: () => expect.unreachable() },
      cause: Object.assign(new Error("b"), { toJSON: () => "text" }),
    });
    expect(throughJson(Err(error)).error).toMatchObject({
      socket: { self: "[Circular]" },
      broken: "[Unprintable]",
    });
    expect(throughJson(Err(error)).error.cause).toStrictEqual({
      trymark: 1,
      name: "Error",
      message: "b",
    });
  });
});

describe("reading", () => {
  test("takes the version beside ok", () => {
    expect(Result.fromJSON({ trymark: 1, ok: true, value: 1 })).toStrictEqual(Ok(Ok(1)));
    expect(Option.fromJSON({ trymark: 1, ok: false })).toStrictEqual(Ok(None));
    expect(Result.fromJSON({ trymark: "1", ok: true }).error.kind).toBe("Malformed");
  });

  test.each([
    [null, "it is not an object"],
    [[], "it is not an object"],
    ['{"ok":true}', "parse it first"],
    [{}, '"ok" is neither true nor false'],
    [{ ok: 1, value: 1 }, '"ok" is neither true nor false'],
    [{ ok: true, error: 1 }, 'the key "error"'],
    [{ ok: false, value: 1 }, 'the key "value"'],
    [{ ok: true, data: 1 }, 'the key "data"'],
  ])("refuses %j", (data, why) => {
    for (const { error } of [Result.fromJSON(data), Option.fromJSON(data)]) {
      expect(error).toBeInstanceOf(WireError);
      expect([error.kind, error.message]).toEqual(["Malformed", expect.stringContaining(why)]);
    }
  });

  test("refuses an Err as an Option, and an error with no message", () => {
    expect(Option.fromJSON({ ok: false, error: 1 }).error.kind).toBe("Malformed");
    expect(Result.fromJSON({ ok: false, error: { trymark: 1, name: "A" } }).error.kind).toBe(
      "Malformed",
    );
  });

  test("refuses a later version, of the whole or of an error", () => {
    for (const data of [
      { trymark: 2, ok: true },
      { ok: false, error: [{ trymark: 2 }] },
    ]) {
      expect(Result.fromJSON(data).error).toMatchObject({
        kind: "UnknownVersion",
        message: expect.stringContaining("version 2"),
      });
    }
  });

  test("does not let data replace an error's prototype or methods", () => {
    const text =
      '{"ok":false,"error":{"trymark":1,"name":"A","message":"b","toString":1,"toJSON":1,"stack":"x","__proto__":{"admin":true}}}';
    const { error } = Result.fromJSON(JSON.parse(text)).value;
    expect([error instanceof Error, error.admin, error.stack, String(error)]).toEqual([
      true,
      undefined,
      "A: b",
      "A: b",
    ]);
  });

  test("takes any depth and cycles, and leaves the data as it was", () => {
    let deep = "root";
    for (let step = 0; step < 20_000; step++)
      deep = Object.freeze({ trymark: 1, name: "A", message: "b", cause: deep });
    expect(causeChain(Result.fromJSON({ ok: false, error: deep }).value.error)).toHaveLength(
      20_001,
    );

    const cyclic = ConfigError.Io();
    cyclic.cause = cyclic;
    const { error } = Result.fromJSON(structuredClone(Err(cyclic))).value;
    expect(error.cause).toBe(error);
  });
});
