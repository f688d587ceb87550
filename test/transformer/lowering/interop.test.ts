// The marker of trymark/interop and toResult, on each shape that they take and on those they refuse.
import * as better from "better-result";
import * as neverthrow from "neverthrow";
import * as tsResults from "ts-results-es";
import { describe, expect, test } from "vitest";
import { Err, None, Ok, Panic, Some, traceOf, try$ as plainTry } from "../../../runtime/index.js";
import { toResult, try$ } from "../../../runtime/interop.js";
import { transformSource } from "../../../transformer/index.js";

function compile(body, options) {
  const source = `const { try$ } = require("./barrel.js");\n${body}`;
  const { code, diagnostics } = transformSource(source, "app.js", options);
  expect(diagnostics).toEqual([]);
  return new Function("require", code)(() => ({}));
}

const functions = `return {
  plain: (r) => [try$(r)],
  inline: (r, convert) => [try$(r, (error) => convert(error))],
  named: (r, convert) => [try$(r, convert)],
};`;
const untraced = compile(functions);
const traced = compile(functions, { trace: true });

/** As in Rust, `ok` is a method; and the side that is not there throws. */
class OneClass {
  #isOk;
  #content;
  constructor(isOk, content) {
    [this.#isOk, this.#content] = [isOk, content];
  }
  isOk() {
    return this.#isOk;
  }
  ok() {
    return this.#isOk ? this.#content : undefined;
  }
  get value() {
    return this.#isOk ? this.#content : expect.unreachable("read the value of a failure");
  }
  get error() {
    return this.#isOk ? expect.unreachable("read the error of a success") : this.#content;
  }
  mapErr(convert) {
    return new OneClass(false, convert(this.error));
  }
}

const shapes = {
  trymark: [Ok, Err],
  neverthrow: [neverthrow.ok, neverthrow.err],
  "ts-results-es": [tsResults.Ok, tsResults.Err],
  "better-result": [better.Result.ok, better.Result.err],
  "one class": [(value) => new OneClass(true, value), (error) => new OneClass(false, error)],
  union: [(value) => ({ ok: true, value }), (error) => ({ ok: false, error })],
  "union with other names": [
    (data) => ({ success: true, data }),
    (error) => ({ success: false, error }),
  ],
  "union with more fields": [
    (value) => ({ ok: true, isOk: true, value, error: null }),
    (error) => ({ ok: false, isOk: false, value: null, error }),
  ],
};

describe.each(Object.entries(shapes))("%s", (name, [ok, err]) => {
  const builds = name === "trymark" ? [untraced] : [untraced, traced];

  test("a success gives its value, however falsy, and runs no converter", () => {
    for (const run of [untraced, traced].flatMap(Object.values)) {
      for (const value of [1, 0, false, null, undefined]) {
        expect(run(ok(value), expect.unreachable)).toStrictEqual([value]);
      }
    }
  });

  test("a failure is returned as it is", () => {
    for (const failure of [err("no"), err(undefined)]) {
      for (const { plain } of builds) expect(plain(failure)).toBe(failure);
    }
  });

  test("a converter makes a new failure of the same kind", () => {
    for (const run of builds.flatMap(({ inline, named }) => [inline, named])) {
      const failure = err("no");
      const converted = run(failure, (error) => `${error} more`);
      expect([failure.error, converted.error]).toEqual(["no", "no more"]);
      expect(Object.getPrototypeOf(converted)).toBe(Object.getPrototypeOf(failure));
      expect(Object.keys(converted)).toEqual(Object.keys(failure));
      expect(toResult(converted)).toStrictEqual(Err("no more"));
    }
  });

  test("what a converter throws passes as it is", () => {
    const thrown = new RangeError("a bug");
    const convert = () => {
      throw thrown;
    };
    for (const run of [untraced.inline, untraced.named]) {
      expect(() => run(err("no"), convert)).toThrow(RangeError);
    }
  });

  test("toResult gives ours, from a promise too", async () => {
    expect([toResult(ok(undefined)), toResult(err("no"))]).toStrictEqual([Ok(), Err("no")]);
    const later = toResult(Promise.resolve(err("no")));
    expect(later).toBeInstanceOf(Promise);
    expect(await later).toStrictEqual(Err("no"));
  });
});

test("toResult turns the libraries' own async types into real promises", async () => {
  const all = [neverthrow.errAsync("no"), tsResults.Err("no").toAsyncResult()].map(toResult);
  for (const each of all) expect(each).toBeInstanceOf(Promise);
  expect(await Promise.all(all)).toStrictEqual([Err("no"), Err("no")]);
});

test("ours keep their trace, through converters and toResult", () => {
  const failure = traced.named(traced.inline(traced.plain(Err("no")), String), String);
  const places = traceOf(toResult(failure)).map(({ name, file, line }) => [name, file, line]);
  expect(places).toEqual([
    ["plain", "app.js", 3],
    ["inline", "app.js", 4],
    ["named", "app.js", 5],
  ]);
});

test("an Option works in a marker, but has no error for toResult", () => {
  for (const { plain, inline, named } of [untraced, traced]) {
    expect(plain(Some(undefined))).toStrictEqual([undefined]);
    expect(plain(None)).toBe(None);
    expect(inline(None, () => "absent")).toStrictEqual(Err("absent"));
    expect(named(None, (...given) => given)).toStrictEqual(Err([]));
  }
  for (const option of [Some(1), None]) expect(() => toResult(option)).toThrow(/okOr/);
});

const others = {
  "a Response that is ok": new Response("text"),
  "a Response that is not": new Response("text", { status: 500 }),
  "a truthy ok": { ok: "yes", value: 1 },
  "a falsy ok": { ok: 0, error: "no" },
  "no ok": { value: 1, error: "no" },
  "a failure without error, by another flag": { success: false, data: 1 },
  "a failure without error": { ok: false, reason: "no" },
  "isOk as a property": { isOk: true, value: 1 },
  "an async isOk": { isOk: async () => false, value: 1, error: "no" },
  "isOk() without value": { isOk: () => true, val: 1 },
  "ts-results-es's Some": tsResults.Some(1),
  "ts-results-es's None": tsResults.None,
  "an Error": new Error("no"),
  "a list": [null, 1],
  "a function": neverthrow.ok,
};

test.for(Object.entries(others))("%s is refused, and no converter runs", async ([, value]) => {
  const refusal = expect.objectContaining({
    name: "TypeError",
    message: expect.stringContaining("not a Result"),
  });
  for (const run of [...Object.values(untraced), ...Object.values(traced), toResult]) {
    expect(() => run(value, expect.unreachable)).toThrow(refusal);
  }
  await expect(toResult(Promise.resolve(value))).rejects.toThrow(refusal);
});

test.for([[null], [undefined], [false], [0], ["text"]])("%s is refused", ([value]) => {
  for (const run of [...Object.values(untraced), toResult]) {
    expect(() => run(value, expect.unreachable)).toThrow(TypeError);
  }
});

test("a marker refuses a promise, and says to await it", () => {
  const promises = [
    Promise.resolve(Ok(1)),
    neverthrow.errAsync("no"),
    tsResults.Ok(1).toAsyncResult(),
  ];
  for (const promise of promises) {
    expect(() => untraced.plain(promise)).toThrow("try$ was given a promise: await it first.");
  }
});

test("a converter on a class that cannot make a new failure throws", () => {
  const failure = { isOk: () => false, error: "no" };
  expect(untraced.plain(failure)).toBe(failure);
  expect(() => untraced.named(failure, String)).toThrow("its class needs mapErr or mapError");
});

test("the helpers neither take nor use the names of the file", () => {
  const [run, own] = compile(`
    const TypeError = 1, trymarkAssertFailure = 2;
    return [(r, trymarkIsOk) => [try$(r)], trymarkAssertFailure];`);
  expect([run(Ok(1)), own]).toEqual([[1], 2]);
  expect(() => run({})).toThrow("not a Result");
});

test("only a file that needs them gets the helpers, and its head stays first", () => {
  const source = (module) =>
    `#!/usr/bin/env node\n"use client";\nimport { try$ } from "${module}";\nconst f = (r) => try$(r);\n`;
  expect(transformSource(source("trymark"), "a.ts").code).not.toContain("function");
  const { code } = transformSource(source("trymark/interop"), "a.ts");
  expect(code).toMatch(/^#!.*\n"use client";\nimport /);
  expect(code.match(/^function \w+/gm)).toEqual([
    "function trymarkAssertFailure",
    "function trymarkIsOk",
    "function trymarkValue",
    "function trymarkIsFlaggedOk",
  ]);
});

test("no comment of the file is lost, or repeated inside the helpers", () => {
  const comments = "/**/".repeat(150);
  const source = `${comments}\nimport { try$ } from "./barrel.js";\nconst f = (r) => try$(r, g);\n// last\n`;
  const { code } = transformSource(source, "a.ts", { trace: true });
  expect(code.match(/\/\*\*\//g)).toHaveLength(150);
  expect(code).toContain("// last");
});

test("left uncompiled, the marker panics as the plain one does", () => {
  const messageOf = (marker) => {
    try {
      return marker(Ok(1));
    } catch (error) {
      return error instanceof Panic && error.message;
    }
  };
  expect(messageOf(try$)).toMatch(/^try\$ was not compiled/);
  expect(messageOf(try$)).toBe(messageOf(plainTry));
});
