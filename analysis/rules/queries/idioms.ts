// What each library calls the things that the rules know, so that a message names only what exists.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { isFromPackage, type AnyType, type CheckedFile } from "../../types/checked-file.js";
import { listedLibraryOf } from "../../types/listed-results.js";
import { possibleTypes } from "../../types/members.js";
import { ours } from "../../types/results.js";
import { okFlags } from "../../types/shapes.js";
import { namedBy } from "./expressions.js";
import { asMethodCall, calleeName, isMarker } from "./syntax.js";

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

/** The `r` of `try$(r)`, `r.unwrap()` and `r.unwrapOr(…)`. */
export function unwrappedBy(ts: Compiler, call: ts.CallExpression): ts.Node | undefined {
  if (isMarker(ts, call)) return call.arguments[0];
  const { name = "", receiver } = asMethodCall(ts, call) ?? {};
  return unwrappers.has(name) || name.startsWith("unwrapOr") ? receiver : undefined;
}

/** Functions that run their first argument, and make an Err of what it throws. */
export const catchers = /^(try(Async|Catch|Promise)?|wrap(Async)?|from(Async)?Throwable)$/;

/** The Result library that declares what `node` names: ours, or one of `resultTypes`. */
export function libraryDeclaring(file: CheckedFile, node: ts.Node): string | undefined {
  const named = namedBy(file, node);
  return isFromPackage(named, ours) ? ours : named && listedLibraryOf(file, named);
}

/** Whether `call` is `Result.try(…)`, its async form, or the like of another library. */
export function isCatcher(file: CheckedFile, call: ts.CallExpression): boolean {
  return (
    catchers.test(calleeName(file.ts, call) ?? "") && !!libraryDeclaring(file, call.expression)
  );
}

/** Those of `names` that every value of `type` has. */
export function propertiesAmong(
  { types }: CheckedFile,
  type: AnyType,
  names: readonly string[],
): string[] {
  const members = possibleTypes(types, type);
  return names.filter((name) => members.every((member) => types.property(member, name)));
}

/** What to write after a Result or Option of `type` to learn whether it is Ok: `.ok` or `.isOk()`. */
export function okTestOf(file: CheckedFile, type: AnyType): string | undefined {
  const { types } = file;
  for (const name of propertiesAmong(file, type, okFlags)) {
    const test = possibleTypes(types, type).flatMap((each) => types.property(each, name) ?? []);
    if (test.every((each) => types.is(each, "boolean"))) return `.${name}`;
    if (test.every((each) => types.signatures(each).length > 0)) return `.${name}()`;
  }
  return undefined;
}
