// Where an exception goes.
import type { TSESTree } from "@typescript-eslint/utils";
import { isMarker } from "../queries/closures.js";
import { isBuiltIn, symbolOf } from "../queries/declarations.js";
import { isCatcher, libraryDeclaring } from "../queries/idioms.js";
import {
  awaited,
  expectedTypeOf,
  familyOfReceiver,
  returnTypeOf,
  signaturesOf,
  variantTypesOf,
} from "../queries/result-types.js";
import { asMethodCall, isFunction, withWrappers, type FunctionNode } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";

const arrayMethods =
  /^(every|filter|find(Last)?(Index)?|flatMap|forEach|from|map|reduce(Right)?|some|sort|toSorted)$/;

/** The function that returns a Result, if an exception at `node` would leave one uncaught. */
export function resultFunctionLeft(
  file: TypedFile,
  node: TSESTree.Node,
  isCatchable = true,
): FunctionNode | undefined {
  let left: FunctionNode | undefined;
  for (let child = node; child.parent; child = child.parent) {
    const parent: TSESTree.Node = child.parent;
    if (parent.type === Syntax.TryStatement && parent.handler && child === parent.block) {
      if (isCatchable) return undefined;
    } else if (parent.type === Syntax.PropertyDefinition && !parent.static) {
      break;
    } else if (isFunction(parent)) {
      if (isCaught(file, parent)) return undefined;
      if (!left && libraryReturnedBy(file, parent)) left = parent;
      const caller = parent.generator ? generatorRunner : immediateCaller;
      if (!isCatchable || parent.async || !caller(file, parent)) break;
    }
  }
  return left;
}

/** As `resultFunctionLeft`, for a call that throws by rejecting the promise that it returns. */
export function resultFunctionRejected(
  file: TypedFile,
  call: TSESTree.Node,
): FunctionNode | undefined {
  const promise = withWrappers(call);
  const { parent } = promise;
  if (parent?.type === Syntax.AwaitExpression) return resultFunctionLeft(file, parent);
  // A `catch` block does not see the rejection of a promise that is only returned.
  if (parent?.type === Syntax.ReturnStatement || parent?.type === Syntax.ArrowFunctionExpression) {
    return resultFunctionLeft(file, promise, false);
  }
  const all = parent?.type === Syntax.ArrayExpression && asMethodCall(parent.parent);
  if (all && /^(all|race)$/.test(all.name) && isBuiltIn(file, symbolOf(file, all.member))) {
    return resultFunctionRejected(file, all.call);
  }
  const next = parent?.parent && asMethodCall(parent.parent);
  if (!next || next.receiver !== promise) return undefined;
  const passesOn = next.name === "finally" || (next.name === "then" && !next.call.arguments[1]);
  return passesOn ? resultFunctionRejected(file, next.call) : undefined;
}

/** The call that runs `callback` before it returns, and lets its exceptions through. */
export function immediateCaller(
  file: TypedFile,
  callback: TSESTree.Node,
): TSESTree.CallExpression | undefined {
  const node = withWrappers(callback);
  const holder = node.parent?.type === Syntax.Property ? node.parent.parent : node;
  const call = holder.parent;
  if (call?.type !== Syntax.CallExpression) return undefined;
  if (call.callee === node || isMarker(file, call)) return call;
  const method = asMethodCall(call);
  if (!method) return undefined;
  const isOfResult =
    familyOfReceiver(file, method.receiver) && (holder === node || method.name === "match");
  const isArrays =
    holder === node &&
    arrayMethods.test(method.name) &&
    isBuiltIn(file, symbolOf(file, method.member));
  return isOfResult || isArrays ? call : undefined;
}

/** The call that has `callback` as its first argument. */
function callTaking(callback: FunctionNode): TSESTree.CallExpression | undefined {
  const node = withWrappers(callback);
  const call = node.parent;
  return call?.type === Syntax.CallExpression && call.arguments[0] === node ? call : undefined;
}

/** Whether a function is the thunk of `Result.try` or its like. neverthrow's tees catch too. */
function isCaught(file: TypedFile, callback: FunctionNode): boolean {
  const call = callTaking(callback);
  if (!call) return false;
  const isTee = /^(and|or)Tee$/.test(asMethodCall(call)?.name ?? "");
  return isTee ? libraryDeclaring(file, call.callee) === "neverthrow" : isCatcher(file, call);
}

/** The call of a Result library that runs `generator` as a block of early returns: `safeTry`. */
function generatorRunner(
  file: TypedFile,
  generator: FunctionNode,
): TSESTree.CallExpression | undefined {
  const call = callTaking(generator);
  return call && libraryDeclaring(file, call.callee) ? call : undefined;
}

/** The library of the Result that a function returns, if it returns one. */
export function libraryReturnedBy(file: TypedFile, node: FunctionNode): string | undefined {
  const runner = node.generator && generatorRunner(file, node);
  const own = runner ? file.typeOf(runner) : returnTypeOf(file, node);
  // A function that only throws is inferred to return `never`, or `void`.
  const expected = node.returnType ? undefined : expectedTypeOf(file, node);
  const promised = expected ? signaturesOf(file, expected).map((each) => each.getReturnType()) : [];
  return [...(own ? [own] : []), ...promised]
    .flatMap((type) => variantTypesOf(file, awaited(file, type)))
    .find((each) => each?.variant === "Ok" || each?.variant === "Err")?.library;
}
