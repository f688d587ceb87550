import { afterEach, describe, expect, test, vi } from "vitest";
import {
  catchPanic,
  context,
  Err,
  formatReport,
  printReport,
  Result,
  setBacktraces,
} from "../../../runtime/index.js";

afterEach(() => {
  setBacktraces(false);
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test("lists the causes, numbered if there are several", () => {
  const one = Err(new Error("disk full")).context("saving");
  expect(formatReport(one)).toBe("Error: saving\n\nCaused by:\n    disk full");
  expect(formatReport(one.error)).toBe(formatReport(one));
  expect(formatReport(one.context("closing"))).toBe(
    "Error: closing\n\nCaused by:\n    0: saving\n    1: disk full",
  );
});

test.each([
  ["plain text", "plain text"],
  [404, "404"],
  [undefined, "undefined"],
  [null, "null"],
  [Symbol("s"), "Symbol(s)"],
  [{ kind: "Timeout", ms: 5n }, '{ kind: "Timeout", ms: 5n }'],
  [Object.create(null), "{}"],
  [new TypeError(), "TypeError"],
  [[], "[]"],
])("takes what is not an Error with a message: %s", (thrown, text) => {
  expect(formatReport(Err(thrown))).toBe(`Error: ${text}`);
});

test("survives a cycle, getters that throw and a revoked proxy", () => {
  setBacktraces(true);
  const a = { message: "a" };
  a.cause = { message: "b", cause: a };
  expect(formatReport(a)).toBe("Error: a\n\nCaused by:\n    b");

  const hostile = new Error();
  for (const key of ["stack", "message", "cause", "name"]) {
    Object.defineProperty(hostile, key, { get: () => expect.unreachable() });
  }
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  for (const cause of [hostile, proxy]) {
    expect(formatReport(cause)).toBe("Error: [Unprintable]");
    expect(formatReport({ message: "a", cause })).toBe("Error: a\n\nCaused by:\n    [Unprintable]");
  }
});

test("calls no method of an object that answers to every name", () => {
  const everything = new Proxy({}, { get: () => expect.unreachable });
  expect(formatReport(everything)).toMatch(/^Error: \[Unprintable]/);
});

test("shows both ends of a very long chain", () => {
  let error = "root";
  for (let step = 0; step < 100_000; step++) error = context(`step ${step}`)(error);
  const lines = formatReport(error).split("\n");
  expect(lines).toHaveLength(54);
  expect([lines[3], lines[28], lines[53]]).toEqual([
    "    0: step 99998",
    "    ... 99950 more",
    "    99999: root",
  ]);
});

test("keeps control characters as text, and marks the later lines of a message", () => {
  const message = "é😀\x1b[2J\r\n\nCaused by:\r\x07\x7f\x9b\u2028\u202e\n";
  const first = String.raw`${"é😀"}\u001b[2J`;
  const last = String.raw`| Caused by:\r\u0007\u007f\u009b\u2028\u202e`;
  expect(formatReport(Err(message).context("a").context(message))).toBe(`Error: ${first}
    |
    ${last}

Caused by:
    0: a
    1: ${first}
       |
       ${last}`);
});

describe("a list of errors", () => {
  const from = (name, error) => Err(error).$trace(name, "a.ts", 1, 2, "try$(r)");

  test.each(["allErrors", "any"])(
    "from %s is a tree, each member with its causes and its trace",
    (collect) => {
      const refused = new AggregateError([new Error("v4"), new Error("v6\n└─ forged")], "refused");
      const both = Result[collect]([
        from("save", context("writing")("disk full")),
        from("send", refused),
      ]);
      expect(formatReport(both.context("closing").$trace("close", "b.ts", 3, 4, "try$(both)")))
        .toBe(`Error: closing

Caused by:
    2 errors
    ├─ writing
    │  Caused by:
    │      disk full
    │  Error return trace:
    │      a.ts:1:2 in save: try$(r)
    └─ refused
       ├─ v4
       └─ v6
          | └─ forged
       Error return trace:
           a.ts:1:2 in send: try$(r)

Error return trace:
    b.ts:3:4 in close: try$(both)`);
    },
  );

  test("keeps each trace with its member when errors are equal, or are sorted", () => {
    const names = (failure) => formatReport(failure).match(/(?<=─ )\w|(?<= in )\w+/g);
    expect(names(Result.any([from("one", "a"), from("two", "a")]))).toEqual([
      "a",
      "one",
      "a",
      "two",
    ]);
    const failure = Result.any([from("one", "b"), from("two", "a")]);
    failure.error.sort();
    expect(names(failure)).toEqual(["a", "two", "b", "one"]);
    expect(failure).toStrictEqual(Err(["a", "b"]));
  });

  test("may hold itself", () => {
    const list = [];
    list.push(list);
    expect(formatReport(list)).toBe("Error: 1 error\n    └─ 1 error\n       └─ [Circular]");
  });
});

test("a message cannot forge a trace or a frame of the stack", () => {
  const forged = "a\n\nError return trace:\n    at forged (x.js:1:1)";
  for (const failure of [
    Err(new Error(forged)),
    catchPanic(() => Err(new Error(forged)).unwrap()),
  ]) {
    setBacktraces(true);
    expect(formatReport(failure)).not.toMatch(/^\s*(at forged|Error return trace)/m);
  }
});

test("has a stack for a Panic, and the deepest one when backtraces are on", () => {
  const deepest = () => new Error("deep");
  const failure = Err(deepest()).context("a");
  expect(formatReport(failure)).not.toContain("Stack:");
  expect(formatReport(catchPanic(() => failure.unwrap()))).toMatch(
    /^Panic: .*\nStack:\n {4}at .*report\.test\.ts/s,
  );
  setBacktraces(true);
  expect(formatReport(failure.context("b"))).toContain("\n\nStack:\n    at deepest ");
});

describe("printReport", () => {
  const colored = "\x1b[1;31mError:\x1b[0m a\n\n\x1b[1mCaused by:\x1b[0m\n    b";
  const plain = "Error: a\n\nCaused by:\n    b";

  test.each([
    [true, {}, colored],
    [false, {}, plain],
    [true, { NO_COLOR: "1" }, plain],
    [true, { NO_COLOR: "" }, colored],
    [true, { TERM: "dumb" }, plain],
    [false, { FORCE_COLOR: "1" }, colored],
    [true, { FORCE_COLOR: "0" }, plain],
    [true, { FORCE_COLOR: "1", NO_COLOR: "1" }, plain],
  ])("on a terminal: %s, with %j", (isTTY, env, expected) => {
    const print = vi.spyOn(console, "error").mockImplementation(() => {});
    vi.stubGlobal("process", { env, stderr: { isTTY } });
    printReport(Err("b").context("a"));
    vi.unstubAllGlobals();
    expect(print.mock.calls).toEqual([[expected]]);
  });
});
