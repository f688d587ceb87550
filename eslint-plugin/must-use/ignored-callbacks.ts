import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isBuiltIn, symbolOf } from "../queries/declarations.js";
import { declaredContextsOf } from "../queries/declared-types.js";
import { errorObservers, valueObservers } from "../queries/idioms.js";
import {
  awaited,
  expectedTypeOf,
  familyOfReceiver,
  isGeneric,
  isVoid,
  signaturesOf,
} from "../queries/result-types.js";
import { asMethodCall, calleeName, keyOf, withWrappers } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";

/** Built-in functions that ignore a callback's value, though their types say `any` or `Function`. */
const schedulers = new Set(["addEventListener", "nextTick", "setInterval", "setTimeout"]);

/** What these are given is looked up, and never called. */
const removers = /^(delete|has|includes|indexOf|off|remove\w*Listener|unsubscribe)$/;

/** A cheap test to make before `isReturnIgnored`, which infers the call around the function. */
export function mayBeIgnored(
  file: TypedFile,
  callback: TSESTree.Node,
  trustUnknown: boolean,
): boolean {
  const node = withWrappers(callback);
  const call = node.parent?.type === Syntax.CallExpression ? node.parent : undefined;
  const name = (call && calleeName(call)) ?? "";
  if (removers.test(name)) return false;
  if (observerCalledWith(file, node)) return true;
  const contexts = schedulers.has(name) ? undefined : declaredContextsOf(file, node);
  return (
    !contexts ||
    contexts
      .flatMap((type) => type.getCallSignatures())
      .map((signature) => signature.getReturnType())
      .some(
        (type) =>
          ignoresValue(file, type, trustUnknown) ||
          (isGeneric(file, type) && !type.isTypeParameter()),
      )
  );
}

/** Whether the place where a function stands throws away what the function returns. */
export function isReturnIgnored(
  file: TypedFile,
  callback: TSESTree.Node,
  trustUnknown: boolean,
): boolean {
  const node = withWrappers(callback);
  if (isKnownToIgnore(file, node) || observerCalledWith(file, node)) return true;
  const expected = expectedTypeOf(file, node);
  const signatures = expected ? signaturesOf(file, expected) : [];
  return (
    signatures.length > 0 &&
    signatures.every((each) => ignoresValue(file, each.getReturnType(), trustUnknown))
  );
}

/** `() => unknown` is the type of a job whose value is ignored, but also of a handler whose value is sent. */
function ignoresValue(file: TypedFile, returned: ts.Type, trustUnknown: boolean): boolean {
  if (isVoid(file, returned)) return true;
  return !trustUnknown && !!(awaited(file, returned).flags & file.ts.TypeFlags.Unknown);
}

/** The name of the method, if `callback` is given to one like `andTee`, whose type says `unknown`. */
function observerCalledWith(file: TypedFile, callback: TSESTree.Node): string | undefined {
  const node = withWrappers(callback);
  const method = node.parent && asMethodCall(node.parent);
  if (!method || method.call.arguments[0] !== node) return undefined;
  const { name, receiver } = method;
  const isObserver = valueObservers.has(name) || errorObservers.has(name);
  return isObserver && familyOfReceiver(file, receiver) ? name : undefined;
}

/** What to do about a Result that `callback` returns to one of neverthrow's tees. */
export function adviceForObserver(file: TypedFile, callback: TSESTree.Node): string | undefined {
  const name = observerCalledWith(file, callback);
  if (name === "andTee") return "Use andThrough, or handle it in the callback.";
  return name === "orTee" ? "Handle it in the callback." : undefined;
}

function isKnownToIgnore(file: TypedFile, node: TSESTree.Node): boolean {
  const { parent } = node;
  if (parent?.type === Syntax.AssignmentExpression) {
    const { left } = parent;
    const isHandler = left.type === Syntax.MemberExpression && /^on[a-z]+$/.test(keyOf(left) ?? "");
    return isHandler && isBuiltIn(file, symbolOf(file, left));
  }
  if (parent?.type !== Syntax.CallExpression) return false;
  const name = calleeName(parent) ?? "";
  // What follows a timer's callback is passed to it.
  const position = name === "addEventListener" ? 1 : 0;
  return (
    schedulers.has(name) &&
    parent.arguments[position] === node &&
    isBuiltIn(file, symbolOf(file, parent.callee))
  );
}
