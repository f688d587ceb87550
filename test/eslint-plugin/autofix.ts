// Runs a program before and after `eslint --fix`, with a failure at each step in turn.
import * as parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import ts from "typescript";
import { expect, it } from "vitest";
import plugin from "../../eslint-plugin/index.js";
import * as runtime from "../../runtime/index.js";
import { transformSource } from "../../transformer/index.js";
import { buildErrors, createProgram, root } from "./project.js";

const original = `
import { Err, Ok, type Option, type Result } from "trymark";
declare function step(name: string, input?: unknown): Result<number, string>;
declare function lookUp(name: string): Option<number>;
declare function log(...values: unknown[]): number;

function sum(inputs: number[]): Result<number, string> {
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
    const found = lookUp("third");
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

function fix(code) {
  function parseForESLint(text, options) {
    return parser.parseForESLint(text, { ...options, programs: [createProgram({ "a.ts": text })] });
  }
  const config = { files: ["*.ts"], languageOptions: { parser: { parseForESLint } } };
  return new Linter({ cwd: root }).verifyAndFix(
    code,
    [config, plugin.configs.strict],
    `${root}/a.ts`,
  );
}

function compile(code) {
  const lowered = transformSource(code, "a.ts").code;
  const options = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const run = new Function(
    "exports",
    "require",
    "step",
    "lookUp",
    "log",
    ts.transpile(lowered, options),
  );
  return async (failAt) => {
    const events = [];
    const log = (...values) => events.push(values);
    let steps = 0;
    const failure = runtime.Err("failed");
    const step = (...values) => (log(...values), steps++ === failAt ? failure : runtime.Ok(steps));
    const exports = {};
    run(
      exports,
      () => runtime,
      step,
      (name) => step(name).toOption(),
      log,
    );
    const result = await exports.main();
    return { events, result, isSameErr: result === failure };
  };
}

it("a program does the same after every fix", async () => {
  const { output, messages } = fix(original);
  expect(messages).toEqual([]);
  expect(output.match(/try\$\(/g)).toHaveLength(5);
  expect(output).not.toMatch(/flatten|match|if \(/);
  expect(buildErrors(createProgram({ "a.ts": output }), "a.ts")).toEqual([]);
  const [before, after] = [original, output].map(compile);
  for (let failAt = 0; failAt <= 8; failAt++)
    expect(await after(failAt)).toEqual(await before(failAt));
});
