// The paths in the stack of `toError`, for compiled code that the engine runs under several names.
import { runInThisContext } from "node:vm";
import { expect, test } from "vitest";
import * as runtime from "../../../runtime/index.js";
import { transformSource } from "../../../transformer/index.js";

let count = 0;

function fail(file, module, from = "trymark") {
  const source = `const { try$ } = require("${from}"); exports.load = (r) => try$(r /* ${count++} */);`;
  const { code } = transformSource(source, `/build/${file}`, { trace: true, root: "/build" });
  expect(code).not.toContain("/build");
  const exports = {};
  runInThisContext(`(require, exports) => {${code}}`, { filename: module })(() => runtime, exports);
  return exports.load(runtime.Err("no"));
}
const pathIn = (failure) => /at load \((.*):1:\d+\)/.exec(runtime.toError(failure).stack)[1];

test.for([
  ["src/db/users.ts", "/app/src/db/users.ts", "/app/src/db/users.ts"],
  ["src/db/users.ts", "/app/dist/db/users.js", "/app/src/db/users.ts"],
  ["main.ts", "/my app (2)/main.ts", "/my app (2)/main.ts"],
  ["src/a.ts", "file:///caf%C3%A9/dist/a.mjs?v=2", "/café/src/a.ts"],
  ["src/a.ts", "file:///C:/app/dist/a.js", "C:/app/src/a.ts"],
  ["src/a.ts", "C:\\app\\dist\\a.js", "C:/app/src/a.ts"],
  ["../lib/src/a.ts", "/repo/lib/src/a.ts", "/repo/lib/src/a.ts"],
  ["src/a.ts", "/app/node_modules/lib/dist/a.js", "/app/node_modules/lib/src/a.ts"],
  // These do not tell where the source is.
  ["src/db/users.ts", "/app/dist/server.js", "src/db/users.ts"],
  ["src/db/index.ts", "/app/dist/index.js", "src/db/index.ts"],
  ["src/a.ts", "https://example.com/src/a.ts", "src/a.ts"],
  ["src/a.ts", "file:///%/dist/a.js", "src/a.ts"],
])("%s, running as %s, is shown as %s", ([file, module, shown]) => {
  expect(pathIn(fail(file, module))).toBe(shown);
  expect(pathIn(fail(file, module, "trymark/interop"))).toBe(shown);
});

test("only the stack has the path", () => {
  const failure = fail("src/a.ts", "/app/src/a.ts");
  const { traceOf, formatReport, toError } = runtime;
  const others = [failure, traceOf(failure), formatReport(failure), toError(failure)];
  expect(JSON.stringify(others)).not.toContain("/app");
});

test("an engine that gives no stack leaves the path as it is", ({ onTestFinished }) => {
  const { stackTraceLimit } = Error;
  onTestFinished(() => void (Error.stackTraceLimit = stackTraceLimit));
  Error.stackTraceLimit = 0;
  expect(pathIn(fail("src/a.ts", "/app/src/a.ts"))).toBe("src/a.ts");
});
