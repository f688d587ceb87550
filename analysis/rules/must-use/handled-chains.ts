import type ts from "typescript";
import type { CheckedFile } from "../../types/checked-file.js";
import { possibleTypes } from "../../types/members.js";
import { errorTypesOf } from "../../types/results.js";
import { familyOfReceiver, receiverType } from "../queries/expressions.js";
import { errorMappers, errorObservers, valueObservers } from "../queries/idioms.js";
import { asMethodCall, callBehind, type MethodCall } from "../queries/syntax.js";
import { isAnswered } from "./responses.js";

/**
 * Whether `node` is a chain of methods in which a callback has answered every error.
 *
 *     save().mapErr(log)                yes: `log` returns nothing, so no error is left
 *     save().mapErr(respond)            yes: see responses.ts
 *     save().inspectErr(log)            yes
 *     save().mapErr(log).map(reply)     yes: `map` adds no error
 *     save().mapErr(wrap)               no: `wrap` makes a new error
 *     save().mapErr(log).andThen(send)  no: `send` can fail
 *
 * The type alone cannot tell, as a function that returns `Result<T, void>` has answered nothing.
 */
export function isHandledChain(file: CheckedFile, node: ts.Node): boolean {
  const { types } = file;
  const method = lastErrorStep(file, node);
  if (!method) return false;
  const { call, name, receiver } = method;
  if (!errorMappers.has(name) && !errorObservers.has(name)) return false;
  if (familyOfReceiver(file, receiver) !== "Result") return false;
  return (
    errorObservers.has(name) ||
    isAnswered(file, receiverType(file, call)) ||
    errorTypesOf(file, receiverType(file, call))
      .flatMap((error) => possibleTypes(types, error))
      .every((error) => types.is(error, "empty"))
  );
}

/** The last method of the chain `node` that can change its error. */
export function lastErrorStep(file: CheckedFile, node: ts.Node): MethodCall | undefined {
  const call = callBehind(file.ts, node);
  const method = call && asMethodCall(file.ts, call);
  if (!method) return undefined;
  const { name, receiver } = method;
  const addsNoError = name === "map" || name === "asyncMap" || valueObservers.has(name);
  return addsNoError ? lastErrorStep(file, receiver) : method;
}
