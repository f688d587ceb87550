import assert from "node:assert";
import { inspect } from "node:util";
import ts from "typescript";
import { expect, test } from "vitest";
import * as runtime from "../../../runtime/index.js";
import { transformSource } from "../../../transformer/index.js";
import { checkout } from "../../support/project.js";

const { catchPanic, Err, formatReport, None, Ok, Result, Some, traceOf } = runtime;

const source = `import { Ok, context, try$ } from "trymark";
export function pass(r) { return Ok(try$(r)); }
export function other(r) { return Ok(try$(r)); }
export async function later(r) { return Ok(try$(await r)); }
export function wrap(r) { return Ok(try$(r, context("wrapped"))); }
export function convert(r) { return Ok(try$(r, (e) => [e])); }
export function descend(n, r) { return Ok(try$(n === 0 ? r : descend(n - 1, r))); }
export function spread(r) { return Ok(try$(r
    .map(String))); }
`;

function load(trace) {
  const { code, diagnostics } = transformSource(source, `${checkout}/src/app.ts`, {
    trace,
    root: checkout,
  });
  assert.deepEqual(diagnostics, []);
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const exports = {};
  new Function("require", "exports", ts.transpileModule(code, { compilerOptions }).outputText)(
    () => runtime,
    exports,
  );
  return exports;
}

const { pass, other, later, wrap, convert, descend, spread } = load(true);
const names = (result) => traceOf(result).map(({ name }) => name);

test("a marker records its function, file, line, column and text", () => {
  expect(traceOf(other(pass(Err(1))))).toStrictEqual([
    { name: "pass", file: "src/app.ts", line: 2, column: 37, source: "try$(r)", depth: 1 },
    { name: "other", file: "src/app.ts", line: 3, column: 38, source: "try$(r)", depth: 2 },
  ]);
});

test("nothing is recorded on success, or with tracing off", () => {
  const failure = Err(1);
  expect(traceOf(pass(Ok(1)))).toEqual([]);
  expect(load(false).pass(failure)).toBe(failure);
});

test("a trace survives await, converters, methods and collections", async () => {
  const start = pass(Err(1))
    .mapErr(String)
    .context("a")
    .withContext(() => "b")
    .map(String)
    .andThen(Ok);
  const end = other(Result.all([Some(convert(wrap(await later(start)))).transpose()]));
  expect(names(end)).toEqual(["pass", "later", "wrap", "convert", "other"]);
});

test("a trace survives code that was built without tracing", () => {
  const plain = load(false);
  expect(names(other(plain.convert(plain.wrap(pass(Err(1))))))).toEqual(["pass", "other"]);
});

test("None stays itself, and a trace begins where it becomes an Err", () => {
  expect(pass(None)).toBe(None);
  expect(names(other(wrap(pass(None))))).toEqual(["wrap", "other"]);
  expect(names(convert(None))).toEqual(["convert"]);
});

test("one shared Err, even a frozen one, gives separate traces", () => {
  const shared = Object.freeze(pass(Err(1)));
  expect([pass(shared), other(shared), shared].map(names)).toEqual([
    ["pass", "pass"],
    ["pass", "other"],
    ["pass"],
  ]);
});

test("a trace does not show in equality, JSON, clones or logs", () => {
  const traced = pass(Err({ code: 1 }));
  const plain = Err({ code: 1 });
  expect(traced).toStrictEqual(plain);
  assert.deepStrictEqual(traced, plain);
  for (const view of [JSON.stringify, structuredClone, Reflect.ownKeys, inspect, String]) {
    expect(view(traced)).toStrictEqual(view(plain));
  }
});

test("a long trace keeps both ends, and counts what it cut", () => {
  let failure = other(Err(1));
  for (let depth = 2; depth < 300; depth++) {
    failure = pass(failure);
    const depths = traceOf(failure).map((entry) => entry.depth);
    expect(depths.length).toBeLessThan(64);
    expect(depths.slice(0, 16)).toEqual(
      Array.from({ length: Math.min(depth, 16) }, (_, at) => at + 1),
    );
    expect(depths.slice(-16)[0]).toBe(Math.max(1, depth - 15));
  }
  const lines = formatReport(descend(999, Err(1)))
    .split("\n")
    .slice(3);
  expect(lines[16]).toBe(`    ... ${1000 - (lines.length - 1)} more`);
});

test("the report and a failed unwrap print the path, a line for each marker", () => {
  const failure = wrap(spread(Err("no")));
  const path = `Error return trace:
    src/app.ts:8:39 in spread: try$(r .map(String))
    src/app.ts:5:37 in wrap: try$(r, context("wrapped"))`;
  expect(formatReport(failure)).toBe(`Error: wrapped\n\nCaused by:\n    no\n\n${path}`);

  const { error: panic } = catchPanic(() => failure.unwrap());
  expect(panic.message).toBe(`called unwrap() on an Err: ContextError: wrapped\n\n${path}`);
  expect(formatReport(panic)).toContain(
    `ContextError: wrapped\n\nCaused by:\n    0: wrapped\n    1: no\n\n${path}\n\nStack:`,
  );
});
