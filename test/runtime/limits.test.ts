// Printing and writing on any graph. Work is counted in reads of properties, and never timed.
import assert from "node:assert";
import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  catchPanic,
  context,
  defineErrors,
  Err,
  findCause,
  formatReport,
  None,
  Ok,
  Result,
  Some,
  toError,
  toPublic,
} from "../../runtime/index.js";

const AppError = defineErrors("AppError", { Held: ({ what = "held" }) => what });

const printers = {
  String: (value) => String(Err(value)),
  unwrap: (value) => catchPanic(() => Err(value).unwrap()).error.message,
  report: (value) => formatReport(Err(value)),
};

/** For each kind of node: how to make one, and how to add a reference to it. */
const KINDS = [
  () => withKeys({}),
  () => withKeys(new (class Entity {})()),
  () => withKeys(new Error("foreign")),
  () => withKeys(AppError.Held({})),
  () => withList([], (list) => list),
  () => withList([], Ok),
  () => withList([], Err),
  () => withList([], Some),
  () => withList([], (list) => Object.assign(new AggregateError([]), { errors: list })),
  () => {
    const node = new Map();
    return { node, add: (child) => node.set(node.size, child) };
  },
];
function withKeys(node) {
  let count = 0;
  return { node, add: (child) => (node[count++ ? `key${count}` : "cause"] = child) };
}
function withList(list, wrap) {
  return { node: wrap(list), add: (child) => list.push(child) };
}

const LEAVES = [1, "text", 2n, null, undefined, None, new Date(0), () => {}, Symbol("s")];

/** Graphs of `size` nodes at most, with cycles and sharing. */
const graphs = (size, edges) =>
  fc
    .array(
      fc.tuple(fc.nat(KINDS.length - 1), fc.array(fc.nat(999), { maxLength: edges, size: "max" })),
      {
        minLength: 1,
        maxLength: size,
        size: "max",
      },
    )
    .map((plan) => () => {
      const made = plan.map(([kind]) => KINDS[kind]());
      plan.forEach(([, targets], index) => {
        for (const target of targets) {
          made[index].add(
            target % 4 ? made[target % made.length].node : LEAVES[target % LEAVES.length],
          );
        }
      });
      return made[0].node;
    });

function expectPlain(data) {
  if (typeof data !== "object" || data === null)
    return assert.doesNotMatch(typeof data, /function|symbol/);
  assert([Object, Array, Map, Date].some((type) => type.prototype === Object.getPrototypeOf(data)));
  assert.equal(Object.getOwnPropertySymbols(data).length, 0);
  (data instanceof Map ? [...data.values()] : Object.values(data)).forEach(expectPlain);
}

/** `levels` objects that each refer twice to the next: 2 to the `levels` paths. */
function doubling(levels, onRead = () => {}) {
  let node = {};
  for (let level = 0; level < levels; level++) {
    const next = node;
    node = {
      get left() {
        onRead();
        return next;
      },
      right: next,
    };
  }
  return node;
}

function nested(depth, wrap) {
  let value = "core";
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

describe("printing", () => {
  test("any graph gives short text, and lines that hold no control character", () => {
    const property = fc.property(graphs(30, 8), (make) => {
      const graph = make();
      expect(printers.String(graph).length).toBeLessThan(2100);
      expect(printers.unwrap(graph).length).toBeLessThan(2100);
      const report = printers.report(graph);
      expect(report.length).toBeLessThan(200_000);
      expect(report).not.toMatch(/(?!\n)\p{Cc}/u);
      expect(findCause(graph, "Absent")).toBe(None);
    });
    fc.assert(property, { seed: 14, endOnFailure: true, numRuns: 100 });
  });

  test.each(Object.entries(printers))(
    "%s reads little of a graph with 2 to the 60 paths",
    (_, print) => {
      let reads = 0;
      expect(print(doubling(60, () => reads++))).toContain("[Cut]");
      expect(reads).toBeLessThan(2000);
    },
  );

  test.each([
    ["depth", nested(100_000, (inner) => [inner]), `Ok(${"[".repeat(16)}[Cut]${"]".repeat(16)})`],
    ["depth of variants", nested(100_000, Ok), `${"Ok(".repeat(17)}[Cut]${")".repeat(17)}`],
    ["width", new Array(1e6).fill(0), `Ok([${"0, ".repeat(50)}[Cut]])`],
    ["width of bytes", new Uint8Array(1e6), `Ok([${"0, ".repeat(50)}[Cut]])`],
    ["length", "a".repeat(1e6), `Ok("${"a".repeat(2000)}[Cut]")`],
  ])("shows where it cut for %s", (_, value, text) => {
    expect(String(Ok(value))).toBe(text);
  });

  test("cuts nothing at the limits, and starts afresh after a cut", () => {
    String(Ok(doubling(60)));
    for (const value of [nested(16, (inner) => [inner]), new Array(50).fill(0), "a".repeat(2000)]) {
      expect(String(Ok(value))).not.toContain("[Cut]");
    }
  });

  test("console.log survives any depth", () => {
    for (const value of [nested(100_000, Ok), nested(100_000, context("a"))]) {
      expect(inspect(value, { depth: null })).toContain("[Cut]");
    }
  });

  test("a report cuts a wide list, a deep one, a long message and a chain without end", () => {
    expect(formatReport(new Array(1e6).fill("a"))).toMatch(
      /^Error: 1000000 errors(\n {4}├─ a){50}\n {4}└─ \.\.\. 999950 more$/,
    );
    expect(formatReport(nested(100_000, (inner) => [inner]))).toMatch(
      /^Error: 1 error(\n +└─ 1 error){8}\n +└─ \.\.\. 1 more$/,
    );
    expect(formatReport("a\n".repeat(999))).toMatch(/^Error: a(\n {4}\| a){49}\n {4}\| \[Cut]$/);
    expect(
      formatReport(nested(60, (inner) => [inner, inner, inner, inner, inner])).length,
    ).toBeLessThan(100_000);
    const endless = () => ({
      message: "again",
      get cause() {
        return endless();
      },
    });
    expect(formatReport(endless())).toMatch(/: \[Cut]$/);
  });
});

describe("writing", () => {
  test("any graph gives plain data that is cloned, stringified and revived", () => {
    const property = fc.property(graphs(8, 4), (make) => {
      const failure = Err(make());
      const data = failure.toJSON();
      expectPlain(data);
      expectPlain(Ok(failure.error).toJSON());
      expectPlain(toPublic(failure));
      expect(structuredClone(data)).toEqual(data);

      const text = JSON.stringify(failure);
      expect(text).not.toMatch(/\[Cut]|\[Unprintable]/);
      expect(JSON.stringify(Result.fromJSON(JSON.parse(text)).unwrap())).toBe(text);
      expect(JSON.stringify(toPublic(failure))).not.toMatch(/"cause"|foreign/);
      expect(JSON.stringify(toError(failure))).not.toContain("[Unprintable]");
    });
    fc.assert(property, { seed: 14, endOnFailure: true, numRuns: 150 });
  });

  test("reads each value of a tree once", () => {
    let reads = 0;
    const row = (id) => ({
      get id() {
        reads++;
        return id;
      },
    });
    const rows = Array.from({ length: 50_000 }, (_, id) => row(id));
    expect(Err(rows).toJSON().error.at(-1)).toEqual({ id: 49_999 });
    expect(reads).toBe(50_000);
  });

  test("cuts an error with 2 to the 60 paths, keeps its small fields, and refuses such a value", () => {
    let reads = 0;
    const graph = doubling(60, () => reads++);
    const text = JSON.stringify(Err(AppError.Held({ graph, status: 409 })));
    expect(reads).toBeLessThan(1_000_000);
    expect(text).toMatch(/"\[Cut]".*"status":409}}$/);
    expect(() => Ok(graph).toJSON()).toThrow(new RangeError("Value too large"));
    expect(Ok([1]).toJSON()).toEqual({ ok: true, value: [1] });
  });

  test("cuts a chain at a depth of 1,000, and an array that is all holes", () => {
    expect(JSON.stringify(Err(nested(999, context("a"))))).toContain('"cause":"core"');
    const text = JSON.stringify(Err(nested(100_000, context("a"))));
    expect(text).toContain('"cause":"[Cut]"');
    expect(Result.fromJSON(JSON.parse(text)).ok).toBe(true);
    expect(Err(new Array(2 ** 32 - 1)).toJSON().error).toBe("[Cut]");
  });

  test("toError cuts a long chain and a wide list", () => {
    expect(JSON.stringify(toError(nested(100_000, context("a"))))).toContain('"cause":"[Cut]"');
    const { errors } = toError(new Array(1e6).fill("a"));
    expect([errors.length < 2000, errors.at(-1)]).toEqual([true, "[Cut]"]);
  });
});
