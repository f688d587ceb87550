import { types } from "node:util";
import { expect, test, vi } from "vitest";
import {
  catchPanic,
  ContextError,
  defineErrors,
  Err,
  Result,
  toError,
  toPublic,
} from "../../../runtime/index.js";

const DbError = defineErrors("DbError", { Query: ({ table }) => `query on ${table} failed` });
const through = (failure, ...names) =>
  names.reduce(
    (each, name, index) => each.$trace(name, "src/a.ts", index + 1, 7, "try$(r)"),
    failure,
  );

test("gives a built-in Error with the name, kind, fields and causes, and the trace as its stack", () => {
  const root = new RangeError("reset");
  const error = toError(
    through(Err(DbError.Query({ table: "users", cause: root })), "find")
      .context("loading")
      .$trace("load", "src/b.ts", 9, 3, ""),
  );
  expect(error.stack).toBe(
    "ContextError: loading\n    at find (src/a.ts:1:7)\n    at load (src/b.ts:9:3)",
  );
  expect([error, error.cause].map(types.isNativeError)).toEqual([true, true]);
  expect(
    [error, error.cause].map((each) => [each.name, each.constructor.name, { ...each }]),
  ).toEqual([
    ["ContextError", "ContextError", { kind: "Context" }],
    ["DbError", "DbError", { kind: "Query", table: "users" }],
  ]);
  expect([error instanceof ContextError, error.cause instanceof DbError.Query]).toEqual([
    true,
    true,
  ]);
  expect(error.cause.stack).toBe("DbError: query on users failed");
  expect(error.cause.cause).toBe(root);
});

test("is written as the error itself is", () => {
  const failure = Err(DbError.Query({ table: "users", cause: new Error("reset") })).context("a");
  expect(JSON.parse(JSON.stringify(toError(failure)))).toEqual(failure.toJSON().error);
});

test("with no trace, the stack is the error's own, or else starts at the caller", () => {
  const deep = () => new TypeError("bad");
  expect(toError(Err(deep())).stack).toMatch(/^TypeError: bad\n {4}at deep /);
  expect(toError(DbError.Query({ table: "a" })).stack).toMatch(
    /^DbError: query on a failed\n {4}at .*to-error\.test\.ts/,
  );

  const traced = toError(through(Err(deep()), "f"));
  expect(traced.stack).toBe("TypeError: bad\n    at f (src/a.ts:1:7)");
  expect(traced.originalStack).toMatch(/^TypeError: bad\n {4}at deep /);

  const panic = catchPanic(() => through(Err("no"), "f").unwrap()).error;
  expect(toError(panic).stack).toBe(panic.stack);
});

test.each([
  ["closed", "closed", {}],
  [404, "404", {}],
  [undefined, "undefined", {}],
  [{ kind: "Timeout", ms: 5 }, '{ kind: "Timeout", ms: 5 }', { kind: "Timeout", ms: 5 }],
  [{ message: "no row", code: "P1" }, "no row", { code: "P1" }],
  [
    {
      get message() {
        throw new Error("no");
      },
    },
    "[Unprintable]",
    {},
  ],
])("takes what is no Error: case %#", (value, message, fields) => {
  const error = toError(Err(value));
  expect([types.isNativeError(error), error.name, error.message, { ...error }]).toEqual([
    true,
    "Error",
    message,
    fields,
  ]);
});

test("a list is an AggregateError whose members have their traces", () => {
  const error = toError(
    Result.allErrors([through(Err("a"), "first"), through(Err("b"), "second")]),
  );
  expect([error instanceof AggregateError, error.message]).toEqual([true, "2 errors"]);
  expect(error.errors.map(({ stack }) => stack)).toEqual([
    "Error: a\n    at first (src/a.ts:1:7)",
    "Error: b\n    at second (src/a.ts:1:7)",
  ]);
});

test("a field named errors stays what it is, unless it holds only Errors", () => {
  for (const errors of [["too short"], [{ path: "a", message: "b" }]]) {
    const error = toError(Err(DbError.Query({ table: "a", errors })));
    expect([error instanceof DbError.Query, error.errors]).toEqual([true, errors]);
  }
  const { errors } = toError(
    Err(DbError.Query({ table: "a", errors: [DbError.Query({ table: "b" })] })),
  );
  expect(errors.map(types.isNativeError)).toEqual([true]);
});

test("a subclass that sets no name is logged under that of its class", () => {
  class PaymentError extends TypeError {}
  const named = Object.assign(new PaymentError(), { name: "Declined" });
  const logged = [new PaymentError(), named].map(toError);
  expect(logged.map((it) => [it.name, it.constructor.name])).toEqual([
    ["TypeError", "PaymentError"],
    ["Declined", "Declined"],
  ]);
});

test("for…in, as pino uses, finds the data of each cause, and toPublic does not", () => {
  const error = toError(Err(DbError.Query({ table: "users", cause: "reset" })).context("a"));
  const found = {};
  for (const key in error) found[key] = error[key];
  expect(found.causeDetails).toEqual([
    { name: "DbError", message: "query on users failed", kind: "Query", table: "users" },
    "reset",
  ]);
  expect(JSON.stringify(toPublic(error))).not.toMatch(/users|reset/);
});

test("cuts a cycle, and leaves the failure as it was", () => {
  const source = Object.freeze(new Error("a", { cause: new Error("b") }));
  source.cause.cause = source;
  expect(toError(source).cause.cause).toBe("[Circular]");
  expect(source.cause.cause).toBe(source);
});

test("writes frames as Firefox and Safari do, where stacks look like theirs", async () => {
  vi.resetModules();
  const fresh = await import("../../../runtime/index.js");
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = () => "probe@app.js:1:1";
  const error = fresh.toError(through(Err("a"), "inner", "outer"));
  Error.prepareStackTrace = prepareStackTrace;
  expect(error.stack).toBe("inner@src/a.ts:1:7\nouter@src/a.ts:2:7");
});
