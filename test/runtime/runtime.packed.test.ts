// The packed runtime where users run it: in processes of each engine, and in a browser.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { runtimePath } from "../../scripts/runtimes.js";
import { launchBrowser } from "../support/browser.js";
import { installProject, locked, run } from "../support/project.js";
import { bundle, CORE_LIMIT, coreSize } from "./bundle.js";

const library = `import { defineErrors, Err, Ok, Option, Result, validate, type ErrorsOf } from "trymark";
import * as trymark from "trymark";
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
export const attempt = Result.tryAsync;
export const { all: every, allErrors, any, partition, is, fromJSON, try: attemptNow } = Result;
export const spread = [{ ...Result }, { ...Option }, Result, Option] as const;
export const everything = { ...trymark };
export const tagged = Object.assign(Io(), { status: 500 });
export const matcher = [trymark.matchKind, trymark.validateAsync, trymark.try$].map((each) => each);
export const checked = validate<number>;
export const rejected = validate(null as never, 0).unwrapErr().issues;
export const face = <E,>(error: E) => trymark.toPublic(error);
export const kind = <E extends AppError>(error: E) => trymark.matchKind(error, { Io: (io) => io }, (rest) => rest);
export const handled = <T,>(result: Result<T, AppError>) => trymark.catchKind(result, { Io: async () => Ok(1) });
export const passed = <E,>(result: Result<1, E | "a">) => trymark.catchKind(result, {});
export const together = <T, E>(a: Promise<Result<T, E>>) => Result.allAsync({ a, b: a });
export const { allAsync } = Result;
export const catcher = [trymark.catchKind, trymark.viaThrow, trymark.addSecrets].map((each) => each);
export const stepped = <R extends Result<unknown, unknown>>(result: R) => Ok().andThen(() => result).orElse(() => result);
export const { andThen, orElse, map, context, toJSON } = load("a");
export const copies = [{ ...Ok(1) }, { ...Err(1) }, { ...trymark.Some(1) }, { ...trymark.None }] as const;
export const tag = <T, E>(result: Result<T, E>) => ({ ...result, id: 1 });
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
    "uncaught.js": `import { defineErrors, Err, toError } from "trymark";
const DiskError = defineErrors("DiskError", { Full: "the disk is full" });
const failure = Err(DiskError.Full(new Error("no space"))).context("saving");
if (process.argv[2] === "throw") throw failure.error;
Promise.reject(process.argv[2] === "reject" ? failure.error : toError(failure));`,
    "copies.js": `import { createRequire } from "node:module";
import * as esm from "trymark";
const cjs = createRequire(import.meta.url)("trymark");
cjs.setBacktraces(true);
console.log(esm.None === cjs.None, esm.Result.all([cjs.Ok(1), esm.Ok(2)]), cjs.catchPanic(esm.todo).error instanceof cjs.Panic, esm.context("a")().stack.includes("copies.js"));`,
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
    for (const TRYMARK_BACKTRACE of ["0", "false"]) {
      expect((await start(["main.js", "err"], { TRYMARK_BACKTRACE })).stderr).toBe(report);
    }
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

  test.each(["throw", "reject", "convert"])(
    "an error that nothing catches shows its causes: %s",
    async (how) => {
      const { status, stderr } = await start(["uncaught.js", how]);
      expect(status).toBe(1);
      // Bun quotes the source, which has these words too.
      const printed = stderr.replace(/^\d+ \|.*/gm, "");
      if (how === "convert") expect(printed).toMatch(/saving.*?\n +at .*uncaught\.js:5/s);
      expect(printed).toMatch(/ContextError.*saving.*DiskError.*the disk is full.*no space/s);
    },
  );

  test("the ESM and the CommonJS copy work together", async () => {
    expect((await start(["copies.js"])).output).toBe("false Ok([ 1, 2 ]) true true\n");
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
  // A recursive type that cannot be named is spelled out until TypeScript gives up, with `any`.
  expect(readFileSync(join(dir, "out/library.d.mts"), "utf8")).not.toContain("elided");
});

test("the core of the built package bundles within its limit, minified and gzipped", async () => {
  expect(await coreSize("trymark", dir)).toBeLessThanOrEqual(CORE_LIMIT);
});

test("it runs in Chromium, where there is no process", async () => {
  const content = await bundle(
    `import * as t from "trymark";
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
    stacks: [quiet, DiskError.Full().stack.includes("    at ")],
  };
});`,
    dir,
  );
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
      stacks: ["DiskError: the disk is full", true],
    });
    expect((await logged).text()).toBe("Error: saving\n\nCaused by:\n    the disk is full");
  } finally {
    await browser.close();
  }
});
