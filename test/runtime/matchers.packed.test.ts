// trymark/matchers in real Vitest and real Jest, from the packed package.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runtimePath } from "../../scripts/runtimes.js";
import { checkout, installProject, locked, run } from "../support/project.js";

const suite = (imports) => `${imports}
import { defineErrors, Err, None, Ok, Some, type Option, type Result } from "trymark";
import { errorEquality, matchers } from "trymark/matchers";

expect.extend(matchers);

const HttpError = defineErrors("HttpError", { Status: (_: { code: number }) => "bad status" });
const status = (code: number) => Err(HttpError.Status({ code }));
const user: Result<{ name: string; roles: Set<string> }, string> = Ok({ name: "ada", roles: new Set(["a"]) });
const port: Option<number> = Some(80);

function failureOf(assertion: () => void): string {
  try {
    assertion();
  } catch (error) {
    return (error as Error).message;
  }
  return "it passed";
}

test("each matcher passes for its variant alone", () => {
  const values = [Ok(1), Err(1), Some(1), None, { ok: true, value: 1 }, undefined];
  (["toBeOk", "toBeErr", "toBeSome", "toBeNone"] as const).forEach((matcher, own) => {
    values.forEach((value, index) => (index === own ? expect(value) : expect(value).not)[matcher]());
  });
});

test("a payload is compared as toEqual does", async () => {
  expect(user).toBeOk({ name: expect.any(String), roles: new Set(["a"]) });
  expect(user).not.toBeOk({ name: "ada", roles: new Set(["b"]) });
  expect(port).toBeSome(80);
  expect(Ok<number | undefined>(1)).not.toBeOk(undefined);
  expect(status(404)).toBeErr(HttpError.Status({ code: 404 }));
  expect(status(404)).not.toBeErr(HttpError.Status({ code: 500 }));
  await expect(Promise.resolve(port)).resolves.toBeSome(80);
});

test("an asymmetric matcher works at any depth, among causes too", () => {
  const { Io } = defineErrors("DiskError", { Io: "io" });
  const failure = Err(Io(Io(Object.assign(new TypeError("x"), { token: "a" }))));
  expect(failure).toBeErr(Io(Io(expect.any(TypeError))));
  expect(failure).not.toBeErr(Io(Io(expect.any(RangeError))));
  expect(failure).toBeErr(Io(expect.objectContaining({ cause: expect.anything() })));
  expect(failure).toBeErr(Io(Io(Object.assign(new TypeError("x"), { token: expect.any(String) }))));
  expect(failure).not.toBeErr(Io(Io(Object.assign(new TypeError("x"), { token: "b" }))));
  const cyclic = () => { const error = Io(); return Object.assign(error, { cause: error }); };
  expect(Err(cyclic())).toBeErr(cyclic());
});

test("a failure says what differs", () => {
  expect(failureOf(() => expect(Promise.resolve(Err(1))).not.toBeErr())).toContain("Await it");
  expect(failureOf(() => expect(Ok<unknown>(1n)).toBeOk(1))).toContain("Expected: 1\\nReceived: 1n");
  let graph = {};
  for (let level = 0; level < 60; level++) graph = { left: graph, right: graph };
  expect(failureOf(() => expect(Ok(graph)).toBeOk({ other: 1 })).length).toBeLessThan(21_000);
  expect(failureOf(() => expect(port).toBeSome(81))).toContain("Expected: 81\\nReceived: 80");
  expect(failureOf(() => expect(status(404)).toBeErr(HttpError.Status({ code: 500 })))).toMatch(/- +"code": 500,\\n\\+ +"code": 404,/);
  expect(failureOf(() => expect(Err("b").context("a")).toBeOk())).toBe("Expected an Ok, but got an Err.\\n\\nError: a\\n\\nCaused by:\\n    b");
  expect(failureOf(() => expect(Promise.resolve(Ok())).toBeOk())).toContain("Await it");
  expect(failureOf(() => expect(port).not.toBeSome())).toBe("Expected anything but a Some, but got Some(80).");
});

test("toEqual tells equal from unequal values", () => {
  const make = (): unknown[] => [Ok(1), Ok(2), Ok(), Err(1), Err(undefined), Some(1), Some(undefined), None, Ok(Some(1)), Ok(Ok(1))];
  make().forEach((a, i) => make().forEach((b, j) => (i === j ? expect(a) : expect(a).not).toEqual(b)));
  expect(Ok([1])).toStrictEqual(Ok([1]));
  expect(status(404).error).toBeInstanceOf(HttpError);
});

test("and, with errorEquality, errors that differ only in their fields", () => {
  (expect as unknown as { addEqualityTesters(testers: unknown[]): void }).addEqualityTesters([errorEquality]);
  expect(status(404)).toEqual(status(404));
  expect(status(404)).not.toEqual(status(500));
});

export function mistyped(): void {
  // @ts-expect-error The value is a number.
  expect(port).toBeSome("80");
  // @ts-expect-error None has no value.
  expect(port).toBeNone(80);
}
`;

const setUp = (from) => `import { expect } from "${from}";
import { errorEquality } from "trymark/matchers";
expect.addEqualityTesters([errorEquality]);
`;

async function compile(dir, types, files) {
  const options = [
    "--strict",
    "--module",
    "nodenext",
    "--outDir",
    "out",
    "--skipLibCheck",
    "--types",
    types,
  ];
  expect(await run(dir, "npx", ["tsc", ...options, ...files])).toMatchObject({
    status: 0,
    output: "",
  });
}

test("Vitest 4", async () => {
  const dir = await installProject(
    [locked("vitest"), locked("typescript"), locked("@types/node")],
    {
      "a.test.ts": suite('import { expect, test } from "vitest";'),
      "set-up.ts": setUp("vitest"),
    },
  );
  await compile(dir, "node", ["a.test.ts", "set-up.ts"]);
  const { output } = await run(dir, "npx", ["vitest", "run", "a.test.ts"]);
  expect(output).toMatch(/Tests +6 passed \(6\)/);
});

test("Vitest 5, typed as the manual says", async () => {
  const manual = readFileSync(`${checkout}/docs/runtime.md`, "utf8");
  const dir = await installProject(["vitest@5", locked("typescript"), "@types/node@24"], {
    "a.test.ts": suite('import { expect, test } from "vitest";'),
    "set-up.ts": setUp("vitest") + /```ts config\n([^`]*)/.exec(manual)[1],
  });
  await compile(dir, "node", ["a.test.ts", "set-up.ts"]);
  const { output } = await run(dir, runtimePath("node24"), [
    "node_modules/vitest/vitest.mjs",
    "run",
    "a.test.ts",
  ]);
  expect(output).toMatch(/Tests +6 passed \(6\)/);
});

test("Jest, typed by @jest/globals and by @types/jest", async () => {
  const dir = await installProject(
    ["jest@30", "@jest/globals@30", "@types/jest@30", locked("typescript")],
    {
      "package.json": { name: "app", private: true },
      "imported.test.ts": suite('import { expect, test } from "@jest/globals";'),
      "global.test.ts": suite(""),
      "set-up.ts": setUp("@jest/globals"),
    },
  );
  await compile(dir, "node", ["imported.test.ts", "set-up.ts"]);
  await compile(dir, "jest", ["global.test.ts"]);
  const { output } = await run(dir, "npx", ["jest", "--runInBand", "out/"]);
  expect(output).toMatch(/Tests: +12 passed, 12 total/);
});
