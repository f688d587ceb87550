// What each library calls the things that the rules know, so that a message names only what exists.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { TypedFile } from "../setup/typed-file.js";
import { isFromPackage, symbolOf } from "./declarations.js";
import { listedLibraryOf, okFlags } from "./other-results.js";
import { membersOf, ours, propertyType } from "./result-types.js";
import { calleeName } from "./syntax.js";

/** Methods that give a callback the error, and make its value the new error. */
export const errorMappers: ReadonlySet<string> = new Set(["mapErr", "mapError"]);

/** Methods that show a callback the error, and ignore its value. */
export const errorObservers: ReadonlySet<string> = new Set(["inspectErr", "orTee", "tapError"]);

/** Methods that show a callback the value, and ignore its value. */
export const valueObservers: ReadonlySet<string> = new Set(["inspect", "andTee", "tap"]);

/** Methods that take the value or the error out, and throw on the other variant. */
export const unwrappers: ReadonlySet<string> = new Set(
  ["unwrap", "expect", "_unsafeUnwrap"].flatMap((name) => [name, `${name}Err`]),
);

/** Functions that run their first argument, and make an Err of what it throws. */
const catchers = /^(try(Async|Catch|Promise)?|wrap(Async)?|from(Async)?Throwable)$/;

/** The Result library that declares what `node` names: ours, or one of `resultTypes`. */
export function libraryDeclaring(file: TypedFile, node: TSESTree.Node): string | undefined {
  const symbol = symbolOf(file, node);
  return isFromPackage(symbol, ours) ? ours : symbol && listedLibraryOf(file, symbol);
}

/** Whether `call` is `Result.try(…)`, its async form, or the like of another library. */
export function isCatcher(file: TypedFile, call: TSESTree.CallExpression): boolean {
  return catchers.test(calleeName(call) ?? "") && !!libraryDeclaring(file, call.callee);
}

/** What to wrap code in that can throw, or can reject, to get a Result of `library`. */
export function catcherOf(library: string | undefined, isAsync: boolean): string {
  if (library === ours) return isAsync ? "Result.tryAsync" : "Result.try";
  if (library !== "neverthrow") return "try…catch";
  return isAsync ? "ResultAsync.fromPromise" : "Result.fromThrowable";
}

/** Those of `names` that every value of `type` has. */
export function membersAmong(file: TypedFile, type: ts.Type, names: readonly string[]): string[] {
  const members = membersOf(file, type);
  return names.filter((name) => members.every((member) => propertyType(file, member, name)));
}

/** What to write after a Result or Option of `type` to learn whether it is Ok: `.ok` or `.isOk()`. */
export function okTestOf(file: TypedFile, type: ts.Type): string | undefined {
  for (const name of membersAmong(file, type, okFlags)) {
    const test = membersOf(file, type).flatMap((each) => propertyType(file, each, name) ?? []);
    if (test.every(({ flags }) => flags & file.ts.TypeFlags.BooleanLike)) return `.${name}`;
    if (test.every((each) => each.getCallSignatures().length > 0)) return `.${name}()`;
  }
  return undefined;
}
