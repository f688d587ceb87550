import type ts from "typescript";
import { isAssignment, wrapped } from "../../syntax/tree.js";
import type { AnyType, CheckedFile } from "../../types/checked-file.js";
import { awaited, callSignaturesOf, isGeneric, isVoid } from "../../types/results.js";
import { declaredContextsOf } from "../queries/declared-types.js";
import { expectedTypeOf, familyOfReceiver, namesBuiltIn } from "../queries/expressions.js";
import { errorObservers, valueObservers } from "../queries/idioms.js";
import { asCall, asMethodCall, calleeName, isMember, keyOf } from "../queries/syntax.js";

/** Built-in functions that ignore a callback's value, though their types say `any` or `Function`. */
const schedulers = new Set(["addEventListener", "nextTick", "setInterval", "setTimeout"]);

/** What these are given is looked up, and never called. */
const removers = /^(delete|has|includes|indexOf|off|remove\w*Listener|unsubscribe)$/;

/** A cheap test to make before `isReturnIgnored`, which infers the call around the function. */
export function mayBeIgnored(file: CheckedFile, callback: ts.Node, trustUnknown: boolean): boolean {
  const { ts, types } = file;
  const node = wrapped(ts, callback);
  const call = asCall(ts, node.parent);
  const name = (call && calleeName(ts, call)) ?? "";
  if (removers.test(name)) return false;
  if (observerCalledWith(file, node)) return true;
  const contexts = schedulers.has(name) ? undefined : declaredContextsOf(file, node);
  return (
    !contexts ||
    contexts
      .flatMap((type) => types.signatures(type))
      .map((signature) => signature.returnType)
      .some(
        (type) =>
          ignoresValue(file, type, trustUnknown) ||
          (isGeneric(file, type) && !types.is(type, "typeParameter")),
      )
  );
}

/** Whether the place where a function stands throws away what the function returns. */
export function isReturnIgnored(
  file: CheckedFile,
  callback: ts.Node,
  trustUnknown: boolean,
): boolean {
  const node = wrapped(file.ts, callback);
  if (isKnownToIgnore(file, node) || observerCalledWith(file, node)) return true;
  const expected = expectedTypeOf(file, node);
  const signatures = expected ? callSignaturesOf(file, expected) : [];
  return (
    signatures.length > 0 &&
    signatures.every((each) => ignoresValue(file, each.returnType, trustUnknown))
  );
}

/** `() => unknown` is the type of a job whose value is ignored, but also of a handler whose value is sent. */
function ignoresValue(file: CheckedFile, returned: AnyType, trustUnknown: boolean): boolean {
  if (isVoid(file, returned)) return true;
  return !trustUnknown && file.types.kind(awaited(file, returned)) === "unknown";
}

/** The name of the method, if `callback` is given to one like `andTee`, whose type says `unknown`. */
function observerCalledWith(file: CheckedFile, callback: ts.Node): string | undefined {
  const node = wrapped(file.ts, callback);
  const method = asMethodCall(file.ts, node.parent);
  if (!method || method.call.arguments[0] !== node) return undefined;
  const { name, receiver } = method;
  const isObserver = valueObservers.has(name) || errorObservers.has(name);
  return isObserver && familyOfReceiver(file, receiver) ? name : undefined;
}

/** What to do about a Result that `callback` returns to one of neverthrow's tees. */
export function adviceForObserver(file: CheckedFile, callback: ts.Node): string | undefined {
  const name = observerCalledWith(file, callback);
  if (name === "andTee") return "Use andThrough, or handle it in the callback.";
  return name === "orTee" ? "Handle it in the callback." : undefined;
}

function isKnownToIgnore(file: CheckedFile, node: ts.Node): boolean {
  const { ts } = file;
  const { parent } = node;
  if (ts.isBinaryExpression(parent) && isAssignment(ts, parent)) {
    const { left } = parent;
    const isHandler = isMember(ts, left) && /^on[a-z]+$/.test(keyOf(ts, left) ?? "");
    return isHandler && namesBuiltIn(file, left);
  }
  if (!ts.isCallExpression(parent)) return false;
  const name = calleeName(ts, parent) ?? "";
  // What follows a timer's callback is passed to it.
  const position = name === "addEventListener" ? 1 : 0;
  return (
    schedulers.has(name) &&
    parent.arguments[position] === node &&
    namesBuiltIn(file, parent.expression)
  );
}
