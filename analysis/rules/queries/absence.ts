import type ts from "typescript";
import { isAssignment, isWrapper } from "../../syntax/tree.js";
import type { CheckedFile } from "../../types/checked-file.js";
import { familyOf } from "../../types/results.js";
import { namedBy, namesBuiltIn, typeOf } from "./expressions.js";
import { asLogical, callBehind, isMember, isReference, keyOf, type Keyed } from "./syntax.js";
import { storesOf, variableAt } from "./variables.js";

/**
 * Whether `node` can be undefined although its type leaves that out: `cache[key]` without
 * `noUncheckedIndexedAccess`, what a `!` vouches for, or anything stored without `strictNullChecks`.
 */
export function mayBeAbsent(file: CheckedFile, node: ts.Node): boolean {
  const {
    ts,
    sources: { options },
  } = file;
  if (!(options.strictNullChecks ?? options.strict)) {
    const call = callBehind(ts, node);
    return !call || namesBuiltIn(file, call.expression);
  }
  const isUnchecked = !options.noUncheckedIndexedAccess;
  const pending = new Set([node]);
  for (const each of pending) {
    const isCast = isWrapper(ts, each) && !ts.isParenthesizedExpression(each);
    if (isCast && !familyOf(file, typeOf(file, each.expression))) return true;
    if (isAssertedAssigned(file, each) || (isUnchecked && isIndexed(file, each))) return true;
    for (const source of sourcesOf(file, each)) pending.add(source);
  }
  return false;
}

/** The expressions, and the names in patterns, that the value of `node` can come from. */
function sourcesOf({ ts }: CheckedFile, node: ts.Node): ts.Node[] {
  if (isWrapper(ts, node)) return [node.expression];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isBinaryExpression(node)) {
    return isAssignment(ts, node) || asLogical(ts, node) ? [node.right] : [];
  }
  const variable = variableAt(ts, node);
  return variable ? storesOf(ts, variable).map(({ name, value }) => value ?? name) : [];
}

/** `result!: Result<T, E>`, which is how a field that is filled on first use is often declared. */
function isAssertedAssigned(file: CheckedFile, node: ts.Node): boolean {
  const declaration = isReference(file.ts, node) && namedBy(file, node)?.places[0]?.node();
  return !!declaration && "exclamationToken" in declaration && !!declaration.exclamationToken;
}

/** Whether `node` is read from an array or through an index signature, by `[]`, `.` or a pattern. */
function isIndexed(file: CheckedFile, node: ts.Node): boolean {
  const { ts, types } = file;
  const lacks = (object: ts.Node, access: Keyed): boolean => {
    const key = keyOf(ts, access);
    if (key !== undefined) return !types.property(typeOf(file, object), key);
    return !ts.isPropertyAccessExpression(access);
  };
  const { parent } = node;
  const element = ts.isBindingElement(parent) && parent.name === node ? parent : undefined;
  // A default stands in for what is absent.
  if (element?.initializer) return false;
  const pattern = element?.parent ?? parent;
  if (ts.isArrayBindingPattern(pattern) || ts.isArrayLiteralExpression(pattern)) {
    return !types.isTuple(typeOf(file, pattern));
  }
  if (element) return lacks(pattern, element);
  return isMember(ts, node) && lacks(node.expression, node);
}
