import { describe, expect, it } from "vitest";
import { conventionalTestFiles, isTestFile } from "../../../analysis/rules/queries/test-code.js";
import rule from "../../../eslint-plugin/rules/no-unwrap.js";
import { onNeverthrow, testRule } from "../rule-tester.js";

const inSource = "declare global { interface ImportMeta { vitest?: object } }";
const allowExpect = [{ allowExpect: true }];

testRule("no-unwrap", rule, {
  valid: [
    "use(f().unwrapOr(0), f().unwrapOrElse(count), find().unwrapOr(0));",
    `import { other } from "other"; other().unwrap();`,
    "const box = { unwrap() {}, expect(_: string) {} }; box.unwrap(); const { expect } = box;",
    "declare const loose: any; loose.unwrap();",
    "class Box { #unwrap() {} open() { this.#unwrap(); } }",
    "const unwrap = 'ok'; use(f()[unwrap]);",
    ...["a.test.ts", "src/a.spec.tsx", "src/__tests__/deep/a.ts", ".hidden/a.test.mts"].map(
      (filename) => ({ code: "f().unwrap();", filename }),
    ),
    { code: "f().unwrap();", filename: "e2e/a.ts", options: [{ testFiles: ["e2e/**"] }] },
    `${inSource} if (import.meta.vitest) { use(() => f().unwrap()); }`,
    "if (flag && import.meta.vitest !== undefined) f().unwrap();",
    "import.meta.vitest && f().unwrap();",
    { code: `f().expect("checked above"); f().expectErr(text);`, options: allowExpect },
  ],
  invalid: [
    ...[
      "f().«unwrap»();",
      `f().«expect»("a port");`,
      "find().«unwrap»();",
      "(await load()).«unwrap»();",
      "store?.save().«unwrap»();",
      "f().«unwrap»?.();",
      `f()[«"unwrap"»]();`,
      "f()[«`unwrap`»]();",
      `const key = "unwrap"; f()[«key»]();`,
      `declare const key: "unwrap" | "ok"; use(f()[«key»]);`,
      "const result = f(); result.«unwrap».call(result);",
      "use(f().«unwrap»);",
      "const { «unwrap» } = f();",
      "const { «expect»: get } = find();",
      "let get; ({ «unwrap»: get } = f());",
      "xs.map(f).map(({ «unwrap» }) => unwrap);",
      "xs.map(f).map((result) => result.«unwrap»());",
      `Reflect.get(f(), «"unwrap"»);`,
      "(f() as any).«unwrap»();",
      "function open<R extends Result<unknown, unknown>>(result: R) { return result.«unwrap»(); }",
      `declare const part: Pick<Result<1, A>, "unwrap">; use(part.«unwrap»);`,
      "if (import.meta.vitest) use(); else f().«unwrap»();",
      "if (flag || import.meta.vitest) f().«unwrap»();",
      "if (!import.meta.vitest) f().«unwrap»();",
      "function run(): Result<number, B> { return Ok(f().«unwrap»()); }",
      // A marker would return past the clean-up, or past the hook.
      "function run(rollback: () => void): Result<1, A> { try { f().«unwrap»(); } catch { rollback(); } return Ok(1); }",
      "declare function useState(): 1; function useOne(): Result<1, A> { f().«unwrap»(); return Ok(useState()); }",
      "function run(): Result<number[], A> { return Ok(xs.map((x) => f(x).«unwrap»())); }",
    ].map((code) => ({ code, errors: "unwrap" })),
    { code: "f().«unwrapErr»();", errors: "unwrapErr" },
    { code: `f().«expectErr»("a failure");`, errors: "unwrapErr" },
    ...["src/contest.ts", "src/a.testing.ts", "test-data/a.ts"].map((filename) => ({
      code: "f().«unwrap»();",
      filename,
      errors: "unwrap",
    })),
    {
      code: "f().«unwrap»();",
      filename: "a.test.ts",
      options: [{ testFiles: ["e2e/**"] }],
      errors: "unwrap",
    },
    { code: "f().«unwrap»();", options: allowExpect, errors: "unwrap" },
    { code: `f().«expect»(" ");`, options: allowExpect, errors: "needsMessage" },
    ...[
      [
        "function run(): Result<number, A> { return Ok(f().«unwrap»() + 1); }",
        "f().unwrap()",
        "f()",
      ],
      [
        `function run(): Option<number> { return Some(find().«expect»("x")); }`,
        `find().expect("x")`,
        "find()",
      ],
      [
        "async function run(): Promise<Result<number, A>> { return Ok((await load()).«unwrap»()); }",
        "(await load()).unwrap()",
        "await load()",
      ],
    ].map(([code, call, operand]) => ({
      code,
      errors: { id: "unwrap", suggest: { propagate: [[call, `try$(${operand})`]] } },
    })),
    ...[
      ["const r = f(); if (r.ok) use(r.«unwrap»());", ".unwrap()", ".value"],
      [`const r = find(); if (r.isSome()) use((r).«expect»("x"));`, `.expect("x")`, ".value"],
      ["declare const r: Ok<1> | undefined; use(r?.«unwrap»());", "?.unwrap()", "?.value"],
    ].map(([code, ...edit]) => ({
      code,
      errors: { id: "unwrap", suggest: { readField: [edit] } },
    })),
    {
      code: "const r = f(); if (!r.ok) use(r.«unwrapErr»());",
      errors: { id: "unwrapErr", suggest: { readField: [[".unwrapErr()", ".error"]] } },
    },
  ],
});

testRule("no-unwrap on neverthrow", rule, {
  ...onNeverthrow,
  valid: ["use(f().unwrapOr(0));", { code: "f()._unsafeUnwrap();", filename: "a.test.ts" }],
  invalid: [
    {
      code: "function run(): Result<number, A> { return ok(f().«_unsafeUnwrap»()); }",
      errors: {
        id: "unwrap",
        data: {
          method: "_unsafeUnwrap",
          throws: "throws",
          advice: "Return the failure, or handle it with match or unwrapOr.",
        },
      },
    },
    { code: "use((await load()).«_unsafeUnwrapErr»());", errors: "unwrapErr" },
    {
      code: "const r = f(); if (r.isOk()) use(r.«_unsafeUnwrap»());",
      errors: { id: "unwrap", suggest: { readField: [["._unsafeUnwrap()", ".value"]] } },
    },
  ],
});

describe("test files", () => {
  it.each([
    ["/app/src/a.test.ts", "/app", true],
    ["/app/src/__mocks__/a.ts", "/app/", true],
    ["/app/test.ts", "/app", true],
    ["/home/__tests__/app/src/a.ts", "/home/__tests__/app", false],
    ["/home/a.test.ts/app/a.ts", "/home/a.test.ts/app", false],
    ["C:\\app\\src\\__tests__\\a.ts", "C:\\app", true],
    ["c:\\app\\src\\a.spec.ts", "C:/app", true],
    ["C:\\__tests__\\app\\src\\a.ts", "c:\\__tests__\\app", false],
    ["\\\\server\\share\\app\\__tests__\\a.ts", "\\\\server\\share\\app", true],
  ])("%s below %s: %s", (file, root, expected) => {
    expect(isTestFile(file, root, conventionalTestFiles)).toBe(expected);
  });

  it("lets the last pattern that matches decide", () => {
    const patterns = ["test/**", "!test/shipped/**"];
    expect(isTestFile("/app/test/a.ts", "/app", patterns)).toBe(true);
    expect(isTestFile("/app/test/shipped/a.ts", "/app", patterns)).toBe(false);
    expect(isTestFile("/app/src/a.ts", "/app", patterns)).toBe(false);
  });
});
