// What the checker says about an expression.
import type ts from "typescript";
import { withoutParentheses } from "../../syntax/tree.js";
import { isBuiltIn, type AnyType, type CheckedFile } from "../../types/checked-file.js";
import type { Named } from "../../types/named.js";
import { asReceiver, familyOf } from "../../types/results.js";
import type { Family } from "../../types/variants.js";
import { bare } from "./syntax.js";

export function typeOf<Type>({ ts, types }: CheckedFile<Type>, node: ts.Node): Type {
  return types.typeAt(withoutParentheses(ts, node));
}

/** What an identifier or a member names, behind any casts. */
export function namedBy({ ts, types }: CheckedFile, node: ts.Node): Named<AnyType> | undefined {
  return types.namedAt(bare(ts, node));
}

export function namesBuiltIn(file: CheckedFile, node: ts.Node): boolean {
  return isBuiltIn(file, namedBy(file, node));
}

/** The Result or Option that the methods of the value before `.` or `?.` work on, if it is one. */
export function receiverType(file: CheckedFile, receiver: ts.Node): AnyType {
  return asReceiver(file, typeOf(file, receiver));
}

/** The family of the value before `.` or `?.`. An async Result counts as a Result. */
export function familyOfReceiver(file: CheckedFile, receiver: ts.Node): Family | undefined {
  return familyOf(file, receiverType(file, receiver));
}

/** The type that the place where an expression or an object's method stands expects. */
export function expectedTypeOf<Type>(
  { ts, types }: CheckedFile<Type>,
  node: ts.Node,
): Type | undefined {
  if (ts.isExpression(node)) return types.contextualType(node);
  if (!ts.isMethodDeclaration(node) || !ts.isObjectLiteralExpression(node.parent)) return undefined;
  const object = types.contextualType(node.parent);
  if (object === undefined) return undefined;
  const present = types.nonNullable(object);
  return types.property(present, node.name.getText()) ?? types.stringIndex(present);
}
