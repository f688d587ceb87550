import rule from "../../../eslint-plugin/rules/no-vague-error-type.js";
import { onNeverthrow, testRule } from "../rule-tester.js";

testRule("no-vague-error-type", rule, {
  files: {
    "vague.ts": `import type { Result } from "trymark"; export declare function vague(): Result<1, string>;`,
  },
  valid: [
    "export function run(): Result<any, A | B> { return f(); }",
    `export declare function run(): Result<string, "empty" | \`bad \${string}\`>;`,
    "export declare function run(): Result<1, Error>;",
    "export declare function run(): Option<unknown>;",
    "export declare function run(input: Result<1, unknown>): void;",
    "export declare function run<E>(error: E): Result<1, E>;",
    "export declare function run<E extends string>(error: E): Result<1, E>;",
    "export declare function run<R extends Result<unknown, unknown>>(step: () => R): R;",
    "declare function own(): Result<1, string>; export const size = 1;",
    "export class Job { private a() { return Err(text); } #b() { return Err(text); } }",
    "export function run(): Result<number, A>; export function run(): Result<number, unknown> { return f(); }",
    `export { vague } from "./vague.js"; export * from "./vague.js"; export * as all from "./vague.js";`,
    `import type { Result } from "other"; export declare function run(): Result<1, string>;`,
    "export interface Tree { left: Tree; grow<T>(): Tree }",
  ],
  invalid: [
    ...[
      "export declare function run(): «Result<1, any>»;",
      "export declare function run(): «Result<1, unknown>»;",
      "export declare function run(): «Promise<Result<1, string | A>> | undefined»;",
      "type Own<T> = Result<T, string>; export declare function run(): «Own<1>»;",
      "export function «run»() { return flag ? Ok(1) : Err(text); }",
      "export const «run» = () => Result.try(count);",
      "export const run = async (): «Promise<Result<1, string>>» => Ok(1);",
      "function «run»() { return Err(text); } export { run as go, run };",
      "export default function (): «Result<1, string>» { return Ok(1); }",
      "«export» default () => Err(text);",
      "export class Job { «run»() { return Err(text); } }",
      "export class Job { static «make» = () => Err(text); }",
      "export interface Store { save(): «Result<void, unknown>» }",
      "export type Store = { save: () => «Result<void, unknown>» };",
      "export const api = { users: { «list»() { return Err(text); } } };",
      "export namespace Api { export function «run»() { return Err(text); } }",
      "export function run(a: 1): Result<1, A>; export function run(): «Result<1, string>»; export function run(): Result<1, unknown> { return Ok(1); }",
    ].map((code) => ({ code, errors: "vague" })),
    {
      code: `import { vague } from "./vague.js"; export const «run» = vague;`,
      errors: { id: "vague", data: { name: "run", type: "string" } },
    },
  ],
});

testRule("no-vague-error-type on neverthrow", rule, {
  ...onNeverthrow,
  valid: [
    "export declare function run(): ResultAsync<string, A>;",
    "export const run = () => ok(text);",
  ],
  invalid: [
    "export declare function run(): «Result<1, string>»;",
    "export declare function run(): «ResultAsync<1, unknown>»;",
  ].map((code) => ({ code, errors: "vague" })),
});
