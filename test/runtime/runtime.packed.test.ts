// The packed runtime where users run it: in processes of each engine, and in a browser.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { runtimePath } from "../../scripts/runtimes.js";
import { launchBrowser } from "../support/browser.js";
import { installProject, locked, run } from "../support/project.js";

const library = `import { defineErrors, Err, Ok, Option, Result, validate, type ErrorsOf } from "trymark";
import { matchers } from "trymark/matchers";
export const AppError = defineErrors("AppError", { Io: "io", Missing: (e: { key: string }) => e.key });
export type AppError = ErrorsOf<typeof AppError>;
export const { Io } = AppError;
export const load = (key: string) => (key ? Ok(key) : Err(AppError.Missing({ key })));
export const all = Result.all({ a: load("a"), b: load("b").context("b") });
export const data = all.toJSON();
export const revived = Result.fromJSON(data);
export const found = Option.all([Option.fromNullable([1][0])]);
export const wrap = <T, E>(result: Result<T, E>) => result.map((value) => [value]).mapErr(Io);
export const io = Io();
export const caught = (thrown: unknown) => (thrown instanceof AppError ? thrown : undefined);
export const send = <T, E>(result: Result<T, E>) => result.toJSON();
export const receive = <T,>(data: T) => Result.fromJSON(data);
export const known = (value: unknown) => (Result.is(value) ? value : undefined);
export const pair = <T, E>(a: Result<T, E>) => Result.all([a, a]);
export const aliases = { Ok, Err };
export const names = [Object.keys(matchers), validate.name];
`;

let dir;
beforeAll(async () => {
  dir = await installProject([locked("typescript")], {
    "main.js": `import { defineErrors, Err, Ok, runMain } from "trymark";
const DiskError = defineErrors("DiskError", { Full: "the disk is full" });
function save() { return Err(DiskError.Full()).context("saving"); }
const mains = {
  ok: () => { console.log(Ok(5), Err(DiskError.Full(28)).error.kind); console.log(DiskError.Full(28)); return Ok(); },
  err: async () => save(),
  panic: function unwrapping() { return Ok(save().unwrap()); },
};
await runMain(mains[process.argv[2]]);`,
    "copies.js": `import { createRequire } from "node:module";
import * as esm from "trymark";
const cjs = createRequire(import.meta.url)("trymark");
cjs.setBacktraces(true);
console.log(esm.None === cjs.None, esm.Result.all([cjs.Ok(1), esm.Ok(2)]), cjs.catchPanic(esm.todo).error instanceof cjs.Panic, typeof esm.context("a")().stack);`,
    "library.mts": library,
    "library.cts": library,
  });
});

describe.each(["node20", "node24", "bun"])("on %s", (engine) => {
  const start = (args, env) =>
    run(dir, runtimePath(engine), args, { TRYMARK_BACKTRACE: "", ...env });
  const report = "Error: saving\n\nCaused by:\n    the disk is full\n";

  test("values and errors log as they are written", async () => {
    const { status, stdout, stderr } = await start(["main.js", "ok"]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toBe("Ok(5) Full\nDiskError: the disk is full { kind: 'Full', cause: 28 }\n");
  });

  test("an Err from main is reported, with exit code 1", async () => {
    expect(await start(["main.js", "err"])).toMatchObject({
      status: 1,
      stdout: "",
      stderr: report,
    });
    expect((await start(["main.js", "err"], { TRYMARK_BACKTRACE: "0" })).stderr).toBe(report);
  });

  test("TRYMARK_BACKTRACE=1 adds the stack of the root cause", async () => {
    const { stderr } = await start(["main.js", "err"], { TRYMARK_BACKTRACE: "1" });
    expect(stderr).toContain(`${report}\nStack:\n    at save (`);
  });

  test("a panic is reported from its caller, with exit code 101", async () => {
    const { status, stderr } = await start(["main.js", "panic"]);
    expect(status).toBe(101);
    expect(stderr).toMatch(
      /^Panic: called unwrap\(\) on an Err.*\nStack:\n {4}at (Object\.)?unwrapping /s,
    );
  });

  test("the ESM and the CommonJS copy work together", async () => {
    expect((await start(["copies.js"])).output).toBe("false Ok([ 1, 2 ]) true string\n");
  });
});

test("the declarations need neither Node's types nor the DOM's, and a library can emit its own", async () => {
  const options = [
    "--strict",
    "--module",
    "nodenext",
    "--lib",
    "es2020",
    "--declaration",
    "--outDir",
    "out",
  ];
  expect(await run(dir, "npx", ["tsc", ...options, "library.mts", "library.cts"])).toMatchObject({
    status: 0,
    output: "",
  });
});

async function bundle(contents, options) {
  const stdin = { contents, resolveDir: dir };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    minify: true,
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

test("the core of the built package bundles to at most 2.5 kB, minified and gzipped", async () => {
  const code = await bundle('export { Ok, Err, Some, None, try$ } from "trymark";', {
    format: "esm",
  });
  expect(gzipSync(code).length).toBeLessThanOrEqual(2500);
});

test("it runs in Chromium, where there is no process", async () => {
  const content = await bundle(`import * as t from "trymark";
const DiskError = t.defineErrors("DiskError", { Full: "the disk is full" });
const failure = t.Err(DiskError.Full()).context("saving");
const quiet = DiskError.Full().stack;
globalThis.outcome = t.runMain(() => failure).then(() => {
  t.setBacktraces(true);
  return {
    process: typeof process,
    chain: String(t.Ok(2).map((n) => n + 1).toOption().xor(t.None).zip(t.Some("a"))),
    panic: t.catchPanic(() => failure.unwrap()).error.message,
    revived: t.Result.fromJSON(structuredClone(failure)).value.error.cause instanceof DiskError.Full,
    stacks: [typeof quiet, typeof DiskError.Full().stack],
  };
});`);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    const logged = page.waitForEvent("console");
    await page.addScriptTag({ content });
    expect(await page.evaluate("outcome")).toEqual({
      process: "undefined",
      chain: 'Some([3, "a"])',
      panic: "called unwrap() on an Err: ContextError: saving",
      revived: true,
      stacks: ["undefined", "string"],
    });
    expect((await logged).text()).toBe("Error: saving\n\nCaused by:\n    the disk is full");
  } finally {
    await browser.close();
  }
});
