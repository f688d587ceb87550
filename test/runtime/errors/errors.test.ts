import { inspect } from "node:util";
import { afterEach, describe, expect, test } from "vitest";
import {
  causeChain,
  context,
  ContextError,
  defineErrors,
  Err,
  findCause,
  matchKind,
  None,
  Ok,
  Panic,
  setBacktraces,
  Some,
} from "../../../runtime/index.js";

const ConfigError = defineErrors("ConfigError", {
  Io: "cannot read",
  Empty: () => "it is empty",
  Missing: ({ key }) => `${key} is missing`,
  Syntax: { fromCause: (cause) => `bad syntax: ${cause.message}` },
});
const NetError = defineErrors("NetError", { Io: "cannot read" });

afterEach(() => setBacktraces(false));

describe("a defined error", () => {
  test("has a name, a kind, a message, its fields and a cause", () => {
    const cause = new Error("stray }");
    const base = { trymark: 1, name: "ConfigError" };
    const errors = [
      ConfigError.Io(),
      ConfigError.Empty(cause),
      ConfigError.Missing({ key: "port", cause }),
      ConfigError.Syntax(cause),
    ];
    expect(errors.map((error) => ({ ...error }))).toStrictEqual([
      { ...base, kind: "Io", message: "cannot read" },
      { ...base, kind: "Empty", message: "it is empty", cause },
      { ...base, kind: "Missing", message: "port is missing", key: "port", cause },
      { ...base, kind: "Syntax", message: "bad syntax: stray }", cause },
    ]);
  });

  test("is an instance of Error, of its family and of its variant, and of no other", () => {
    const error = ConfigError.Io();
    for (const type of [Error, ConfigError, ConfigError.Io]) expect(error).toBeInstanceOf(type);
    for (const type of [TypeError, NetError, NetError.Io, ConfigError.Empty, ContextError, Panic]) {
      expect(error).not.toBeInstanceOf(type);
    }
    for (const value of [{ ...error }, null, "Io"])
      expect(value instanceof ConfigError).toBe(false);
  });

  test("keeps its identity when a wider object is passed as its fields", () => {
    const wider = JSON.parse(
      '{"key":"a","kind":"Io","name":"x","message":"y","stack":"z","toJSON":1,"__proto__":{}}',
    );
    expect(ConfigError.Missing(wider)).toStrictEqual(ConfigError.Missing({ key: "a" }));
  });

  test("logs its name, message, fields and cause", () => {
    const error = ConfigError.Missing({ key: "port", cause: "EACCES" });
    expect(String(error)).toBe("ConfigError: port is missing");
    expect(inspect(error)).toMatch(
      /^ConfigError: port is missing { kind: 'Missing', cause: 'EACCES', key: 'port' }$/,
    );
  });

  test("has its family's name as that of its constructor, which a field may replace", () => {
    expect(
      [ConfigError.Io(), NetError.Io(), context("a")()].map((error) => error.constructor.name),
    ).toEqual(["ConfigError", "NetError", "ContextError"]);
    expect(ConfigError.Missing({ key: "a", constructor: "b" }).constructor).toBe("b");
  });

  test("has a stack that can be assigned, and stays out of its data", () => {
    const error = ConfigError.Io();
    error.stack = "first";
    error.stack += " second";
    expect([error.stack, Object.keys(error).includes("stack")]).toEqual(["first second", false]);
  });

  test("may have a kind that functions have a property for", () => {
    const Odd = defineErrors("Odd", { name: "a", length: "b", prototype: "c", call: "d" });
    expect(
      Object.keys(Odd)
        .map((kind) => Odd[kind]().kind)
        .sort(),
    ).toEqual(["call", "length", "name", "prototype"]);
  });

  test("of a bad definition is refused at once", () => {
    for (const bad of [undefined, 5, {}]) {
      expect(() => defineErrors("A", { B: bad })).toThrow(/^A\.B must be a message/);
    }
  });
});

test.each([
  ["a variant", () => ConfigError.Io()],
  ["a variant with fields", () => ConfigError.Missing({ key: "a" })],
  ["context", () => context("a")()],
  ["Result's context", () => Err(1).context("a").error],
  ["Result's withContext", () => Err(1).withContext(() => "a").error],
  ["Option's context", () => None.context("a").error],
  ["Option's withContext", () => None.withContext(() => "a").error],
])("%s captures a stack only when backtraces are on, from its caller", (_, make) => {
  const without = make();
  expect(without.stack).toBe(String(without));
  setBacktraces(true);
  const [heading, frame] = make().stack.split("\n");
  expect(heading).toBe(String(without));
  expect(frame).toContain("errors.test.ts");
  expect(make()).toStrictEqual(without);
});

describe("matchKind", () => {
  const arms = { Missing: ({ key }) => key };

  test("calls the arm, or else the fallback", () => {
    expect(matchKind(ConfigError.Missing({ key: "a" }), arms, () => "other")).toBe("a");
    expect(matchKind(ConfigError.Io(), arms, ({ kind }) => kind)).toBe("Io");
    expect(matchKind({ kind: "toString" }, arms, () => "other")).toBe("other");
  });

  test("panics for a kind that the types did not foresee", () => {
    expect(() => matchKind(ConfigError.Io(), arms)).toThrow('matchKind has no arm for "Io"');
  });
});

describe("context", () => {
  test("wraps an error the same way as a converter, a method and a lazy method", () => {
    const converted = Err("full").mapErr(context("saving"));
    expect({ ...converted.error }).toStrictEqual({
      trymark: 1,
      name: "ContextError",
      kind: "Context",
      message: "saving",
      cause: "full",
    });
    expect(Err("full").context("saving")).toStrictEqual(converted);
    expect(Err("full").withContext(() => "saving")).toStrictEqual(converted);
  });

  test("leaves a success alone, and gives None no cause", () => {
    expect(Ok(1).withContext(() => expect.unreachable())).toStrictEqual(Ok(1));
    expect(Some(1).context("a")).toStrictEqual(Ok(1));
    expect(None.context("a").error).not.toHaveProperty("cause");
  });

  test("ContextError says that it is not a constructor", () => {
    expect(() => new ContextError("a")).toThrow(TypeError);
  });
});

describe("the cause chain", () => {
  const root = new RangeError("too big");
  const io = ConfigError.Io(root);
  const top = context("starting")(io);

  test("goes from the error to its root", () => {
    expect(causeChain(top)).toStrictEqual([top, io, root]);
    expect(causeChain(undefined)).toStrictEqual([undefined]);
    expect(causeChain({ cause: 0 })).toStrictEqual([{ cause: 0 }, 0]);
  });

  test("is searched by class, family, variant and kind", () => {
    expect(findCause(top, RangeError).value).toBe(root);
    expect(findCause(top, Error).value).toBe(top);
    for (const wanted of [ConfigError, ConfigError.Io, "Io"])
      expect(findCause(top, wanted).value).toBe(io);
    for (const wanted of [TypeError, NetError, NetError.Io, "Empty"])
      expect(findCause(top, wanted)).toBe(None);
  });

  test("is searched before the members of the lists in it", () => {
    const list = context("all")(["text", new AggregateError([top])]);
    expect(findCause(list, ConfigError.Io).value).toBe(io);
    expect(findCause([Err(io)], RangeError).value).toBe(root);
    const near = new RangeError("near");
    expect(findCause(new AggregateError([root], "", { cause: near }), RangeError).value).toBe(near);
    expect(findCause(list, TypeError)).toBe(None);
  });

  test("ends at a cycle, at a getter that throws, and in a chain without end", () => {
    const a = new Error("a");
    a.cause = new Error("b", { cause: a });
    expect(causeChain(a)).toHaveLength(2);
    expect(
      causeChain(Object.defineProperty({}, "cause", { get: () => expect.unreachable() })),
    ).toHaveLength(1);
    class Endless {
      get cause() {
        return new Endless();
      }
    }
    expect(findCause(new Endless(), "Io")).toBe(None);
  });
});
