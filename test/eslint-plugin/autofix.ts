// Runs `eslint --fix` with `strict` to its end. What comes out must build, must have no report that
// the input had not, and must do the same as the input, with a failure at each step in turn.
import { readFileSync } from "node:fs";
import * as parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import * as neverthrow from "neverthrow";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import plugin from "../../eslint-plugin/index.js";
import * as runtime from "../../runtime/index.js";
import { transformSource } from "../../transformer/index.js";
import { checkout } from "../support/project.js";
import { buildErrors, createProgram, root } from "./project.js";

/** Gives the fixed `code`, what is still reported in it, and how many passes changed it. */
function fixSafely(code, ...configs) {
  const programs = new Map();
  function programOf(text) {
    const options = { noUnusedLocals: true, lib: ["lib.es2023.d.ts"], skipLibCheck: true };
    if (!programs.has(text)) programs.set(text, createProgram({ "a.ts": text }, options));
    return programs.get(text);
  }
  const parseForESLint = (text, options) =>
    parser.parseForESLint(text, { ...options, programs: [programOf(text)] });
  const config = [
    { files: ["*.ts"], languageOptions: { parser: { parseForESLint } } },
    plugin.configs.strict,
    ...configs,
  ];
  const linter = new Linter({ cwd: root });
  const before = linter.verify(code, config, `${root}/a.ts`);
  const { output, messages } = linter.verifyAndFix(code, config, `${root}/a.ts`);

  expect(buildErrors(programOf(code), "a.ts")).toEqual([]);
  expect(buildErrors(programOf(output), "a.ts"), output).toEqual([]);
  const ofOtherRules = (reports) =>
    reports.map(({ ruleId }) => ruleId).filter((id) => !id?.startsWith("trymark/prefer-"));
  expect(ofOtherRules(messages), output).toEqual(ofOtherRules(before));
  return { output, messages, passes: programs.size - 1 };
}

/** Gives a function that calls an export, with call number `failAt` of `step` failing. */
function compile(code, library) {
  const lowered = transformSource(code, "a.ts").code;
  const options = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const load = new Function("exports", "require", "step", "log", ts.transpile(lowered, options));
  const [succeed, fail] =
    library === runtime ? [runtime.Ok, runtime.Err] : [library.ok, library.err];
  return async (name, failAt) => {
    const events = [];
    const log = (...values) => events.push(values);
    let steps = 0;
    const step = (...values) => (log(...values), steps++ === failAt ? fail("bad") : succeed(steps));
    const exports = {};
    load(exports, () => library, step, log);
    const returned = exports[name]();
    return { kind: returned.constructor.name, result: await returned, events, steps };
  };
}

async function expectSameRuns(code, output, library) {
  const [before, after] = [code, output].map((each) => compile(each, library));
  for (const [, name] of code.matchAll(/^export (?:const|(?:async )?function) (\w+)/gm)) {
    const { steps } = await before(name, -1);
    expect(steps).toBeGreaterThan(0);
    for (let failAt = -1; failAt < steps; failAt++) {
      expect(await after(name, failAt), name).toEqual(await before(name, failAt));
    }
  }
}

const declarations = `
declare function step(name: string, input?: unknown): Result<number, "bad">;
declare function log(...values: unknown[]): number;
`;
const ours = `import { Err, Ok, type Result } from "trymark";${declarations}`;
const count = (text, pattern) => text.match(pattern)?.length ?? 0;

/** A function for each way to write a guard and to use its value. Each has two guards. */
function everyGuard({ head, operand, tests, failures, ok }) {
  const uses = [
    (r) => `log(${r}.value);`,
    () => "",
    (r) => `const ${r}Count = ${r}.value;\nlog(${r}Count);`,
    (r) => `log(0);\nconst ${r}Count = ${r}.value;\nlog(${r}Count, ${r}.value);`,
    (r) => `let { value: ${r}Count } = ${r};\nlog(++${r}Count);`,
    (r) => `log([1].map((value) => value + ${r}.value), { value: ${r}.value });`,
  ];
  const layouts = [
    (test, failure) => `if (${test}) return ${failure};`,
    (test, failure) => `// Why.\nif (${test}) {\n  return ${failure}; // Because.\n}`,
  ];
  const places = [
    (first, second) => `${first}\n${second}`,
    (first, second) => `${first}\nfor (const _ of [1, 2]) {\n${second}\n}`,
    (first, second) => `try {\n${first}\n{ ${second}\n}\n} finally { log("finally"); }`,
  ];
  let turn = 0;
  const next = (list) => list[turn++ % list.length];
  const guard = (r, failure, use) =>
    `const ${r} = ${operand(r)};\n${next(layouts)(next(tests)(r), failure(r))}\n${use(r)}`;
  return failures
    .flatMap((failure) => uses.map((use) => [failure, use]))
    .map(([failure, use], index) => {
      const body = next(places)(guard("r", failure, use), guard("result", failure, next(uses)));
      return `export ${head(`run${index}`)} {\n${body}\nreturn ${ok}(log("end"));\n}`;
    })
    .join("\n");
}

describe("eslint --fix, on our types", () => {
  it("rewrites guards and chains together", async () => {
    const code = `${ours}
function sum(inputs: number[]): Result<number, "bad"> {
  let total = 0;
  for (const input of inputs) {
    try {
      const r = step("item", input);
      if (!r.ok) return r;
      total += r.value;
    } catch {
      log("caught");
    } finally {
      log("finally", total);
    }
  }
  return Ok(total);
}

class Job {
  name = "job";
  async run(): Promise<Result<unknown, unknown>> {
    const first = step("first");
    const second = await Promise.resolve(step("second"));
    if (second.isErr()) return Err({ at: log(this.name), cause: second.error });
    if (!first.ok) return first;
    const found = step("third").toOption();
    if (!found.ok) return Err(log("missing"));
    const sumResult = sum([first.value, second.value, found.value]);
    if (sumResult.ok === false) {
      return sumResult;
    }
    const last = step("last", sumResult.value)
      .map((value) => step("inner", value))
      .flatten()
      .andThen((value) => Ok(log("wrapped", value)));
    return Ok(last.match({ Ok: (value) => value, Err: (error) => log("recovered", error) }));
  }
}
export const main = (): unknown => new Job().run();
`;
    const { output, messages } = fixSafely(code);
    expect(messages).toEqual([]);
    expect(count(output, /try\$\(/g)).toBe(5);
    expect(output).not.toMatch(/flatten|match|if \(/);
    await expectSameRuns(code, output, runtime);
  });

  it("rewrites every form of guard in one pass, and removes the import of Err", async () => {
    const functions = everyGuard({
      head: (name) => `function ${name}(): Result<number, "bad" | { why: "bad"; at: number }>`,
      operand: (r) => `step("${r}")`,
      tests: [(r) => `!${r}.ok`, (r) => `${r}.isErr()`, (r) => `${r}.ok === false`],
      failures: [(r) => r, (r) => `Err(${r}.error)`, (r) => `Err({ why: ${r}.error, at: log() })`],
      ok: "Ok",
    });
    const { output, messages, passes } = fixSafely(ours + functions);
    expect({ messages, passes }).toEqual({ messages: [], passes: 1 });
    expect(output).toContain('import { Ok, type Result, try$ } from "trymark";');
    expect(output).not.toContain("if (");
    expect(output.match(/\/\/.*/g)).toEqual(functions.match(/\/\/.*/g));
    await expectSameRuns(ours + functions, output, runtime);
  });

  it("leaves what would break the build or get another report", () => {
    const code = `${ours}
export function onlyReturn(): Err<"bad"> | undefined {
  const result = step("a");
  if (!result.ok) return result;
  log(result.value);
}
export function dropsError(): Result<number, "invalid"> {
  const result = step("a");
  if (!result.ok) return Err("invalid");
  return Ok(result.value);
}
export function dropsValue(): Result<void, "bad"> {
  const result = step("a").andThen(() => Ok({ inner: step("b") }));
  if (!result.ok) return result;
  return Ok();
}`;
    expect(fixSafely(code)).toEqual({ output: code, messages: [], passes: 0 });
  });

  it("leaves a guard or a chain whose report is disabled, and rewrites those around it", () => {
    const guard = (name) =>
      `const ${name} = step("${name}");\nif (!${name}.ok) return Err(${name}.error);`;
    const kept = [
      `/* eslint-disable trymark/prefer-try -- a reason */\n${guard("b")}\n/* eslint-enable trymark/prefer-try */`,
      guard("d").replace("\n", "\n// eslint-disable-next-line\n"),
      `log(step("f").andThen((f) => Ok(f))); // eslint-disable-line trymark/prefer-combinator`,
    ];
    const { output, messages } = fixSafely(`${ours}
export function run(): Result<number, "bad"> {
${guard("a")}\n${kept[0]}\n\n${guard("c")}\n${kept[1]}\n${guard("e")}\n${kept[2]}
return step("g").andThen((g) => Ok(a.value + b.value + c.value + d.value + e.value + g));
}`);
    expect(messages).toEqual([]);
    for (const text of kept) expect(output).toContain(text);
    expect(output).toContain('step("g").map((g) => a + b.value + c + d.value + e + g)');
  });
});

describe("eslint --fix, on neverthrow", () => {
  const theirs = (names) => `import { ${names}, type Result } from "neverthrow";${declarations}`;

  it("rewrites every form of guard, with a return type or without", async () => {
    const forms = {
      tests: [(r) => `${r}.isErr()`, (r) => `!${r}.isOk()`],
      failures: [(r) => `err(${r}.error)`, (r) => `err(new Error(${r}.error + log()))`],
      operand: (r) => `step("${r}")`,
      ok: "ok",
    };
    const code = [
      theirs("err, errAsync, ok, okAsync"),
      everyGuard({ ...forms, head: (name) => `function ${name}Inferred()` }),
      everyGuard({
        ...forms,
        head: (name) => `const ${name} = async (): Promise<Result<number, "bad" | Error>> =>`,
        operand: (r) => `await okAsync("${r}").andThen(step)`,
        failures: [...forms.failures, (r) => r, (r) => `errAsync(${r}.error)`],
      }),
    ].join("\n");
    const { output, messages, passes } = fixSafely(code, plugin.configs.neverthrow);
    expect({ messages, passes }).toEqual({ messages: [], passes: 1 });
    expect(output).not.toMatch(/if \(|\berr(Async)?\b/);
    await expectSameRuns(code, output, neverthrow);
  });

  it("breaks no build and causes no report, in any kind of function", () => {
    const guard = `const r = step("a"); if (r.isErr()) return err(r.error);`;
    const body = `{ ${guard} return ok(r.value); }`;
    const code = `${theirs("err, errAsync, ok, okAsync, safeTry, ResultAsync")}
type Outcome<T> = Result<T, "bad" | Error>;
declare function retry<T>(run: () => Promise<T>): Promise<T>;
declare function each(run: () => void): void;
declare const db: { transaction<T>(run: () => Promise<T>): Promise<T> };
declare function decode<T = string>(): Outcome<T>;
export class Job<T> {
  constructor(readonly input: Outcome<T>) {}
  get size() ${body}
  static async load() ${body}
  readonly run = async () => ${body};
  self() { ${guard} return ok(this); }
  generic() { const r = this.input; if (r.isErr()) return err(r.error); return ok([r.value]); }
  async later(): Promise<Outcome<T>> { const r = this.input; if (r.isErr()) return r; return ok(r.value); }
  chained(): ResultAsync<T[], "bad" | Error> {
    const { input } = this;
    return safeTry(async function* () { return ok([yield* input]); });
  }
}
export function overloaded(input: string): Outcome<number>;
export function overloaded(input: number): Outcome<number>;
export function overloaded(_: unknown): Outcome<number> ${body}
export const object = { method() ${body}, arrow: () => ${body} };
export const checked = (() => ${body}) satisfies () => Outcome<number>;
export const called = (() => ${body})();
export const mapped = [1].map(() => ${body});
export const retried = retry(async () => ${body});
export const committed = db.transaction(async () => ${body});
export const mixed = okAsync(1).andThen(() => { ${guard} return okAsync(r.value); });
export const recovered = errAsync(1).orElse(async => { log(async); ${guard} return ok(r.value); });
export const wrapped = new ResultAsync((async () => ${body})());
export const inChain = step("a").andThen((n) => safeTry(function* () { return ok(n + (yield* step("b"))); }));
export const inAsyncChain = okAsync(1).andThen((n) => safeTry(async function* () { return ok(n + (yield* step("b"))); }));
export function optional() { ${guard} if (r.value) return undefined; return ok(r.value); }
export function vague(): unknown ${body}
export function loose() { ${guard} return log(r.value) as any; }
export async function nothing(): Promise<Outcome<void> | void> { ${guard} log(r.value); }
export function defaulted(): Outcome<unknown> { const r = decode(); if (r.isErr()) return r; const text: unknown = r.value; return ok(text); }
export function cases(n: number): Outcome<number> {
  switch (n) {
    case 1: const r = step("a"); if (r.isErr()) return r; return ok(r.value);
    default: const res = step("b"); if (res.isErr()) return res; return ok(res.value);
  }
}
each(() => ${body});
[1].forEach((): Outcome<number> => ${body});
log(ResultAsync.fromSafePromise(retry(async (): Promise<Outcome<number>> => ${body})));`;
    const { output } = fixSafely(code, plugin.configs.neverthrow);
    const left = output.split("\n").filter((line) => /isErr|safeTry\(/.test(line));
    expect(left.map((line) => line.slice(0, line.indexOf("(")).trim())).toEqual([
      // Its `T` could be a promise, which the generator would await.
      "return safeTry",
      // It gets a suggestion.
      "export const inAsyncChain = okAsync",
      "export function loose",
      "export async function nothing",
      "each",
    ]);
  });

  it("rewrites a chain of 60 guards, and safeTry inside safeTry", async () => {
    const chain = Array.from(
      { length: 60 },
      (_, n) => `const r${n + 1} = step("next", r${n}.value);
      if (r${n + 1}.isErr()) return err(r${n + 1}.error);`,
    );
    const code = `${theirs("err, ok, okAsync, safeTry")}
export function long(): Result<number, "bad"> {
  const r0 = step("first");
  if (r0.isErr()) return r0;
  ${chain.join("\n")}
  return ok(r60.value);
}
export async function nested(): Promise<Result<number, "bad">> {
  return safeTry(async function* () {
    const first = yield* okAsync("first").andThen(step).safeUnwrap();
    const inner = (): Result<number, "bad"> =>
      safeTry(function* () {
        const checked = step("guarded", yield* step("inner", first));
        if (checked.isErr()) return err(checked.error);
        return ok(checked.value);
      });
    for (const n of [1, 2]) log(yield* step("loop", n), yield* inner());
    return okAsync(first);
  });
}`.replaceAll("\n", "\r\n");
    const { output, messages, passes } = fixSafely(code, plugin.configs.neverthrow);
    expect({ messages, passes }).toEqual({ messages: [], passes: 3 });
    expect(output).not.toMatch(/if \(|yield|safeTry|[^\r]\n/);
    await expectSameRuns(code, output, neverthrow);
  });
});

it.each(["migrating.md", "rules/prefer-try.md"])("eslint --fix does what %s shows", (page) => {
  const text = readFileSync(`${checkout}/docs/${page}`, "utf8");
  const [before, after] = [...text.matchAll(/```ts\n([^]*?)```/g)].map(([, code]) => code);
  const { output } = fixSafely(before.replaceAll(" // reported", ""), plugin.configs.neverthrow);
  expect(output).toBe(after);
});
