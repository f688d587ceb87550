// Rules out most expressions from their declarations. The type at a location costs far more: the
// checker follows the flow of control to it, and infers the calls around it.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { symbolOf } from "./declarations.js";
import { memoizeWeakly } from "../../analysis/maps.js";
import {
  isGeneric,
  membersOf,
  propertyType,
  signaturesOf,
  withoutNullish,
} from "./result-types.js";
import { keyOf } from "./syntax.js";

/** False only if no type that `node` can have passes `test`, which must be false of a primitive. */
export function mayBe(
  file: TypedFile,
  node: TSESTree.Node,
  test: (member: ts.Type) => boolean,
): boolean {
  if (isPrimitive(node)) return false;
  const declared = declaredTypeOf(file, node);
  if (!declared) {
    return !(
      node.type === Syntax.MemberExpression &&
      node.computed &&
      isPlainTable(file, node.object)
    );
  }
  // A guard can narrow these to anything.
  const { Any, NonPrimitive, Unknown } = file.ts.TypeFlags;
  return membersOf(file, declared).some(
    (each) => each.flags & (Any | NonPrimitive | Unknown) || test(each),
  );
}

/** Whether the syntax alone makes `expression` a primitive. */
function isPrimitive(expression: TSESTree.Node): boolean {
  if (expression.type === Syntax.Literal) return !("regex" in expression);
  return /^(TemplateLiteral|(Binary|Unary|Update)Expression)$/.test(expression.type);
}

/** Whether `node` has an index signature and holds only primitives, so that no key matters. */
function isPlainTable(file: TypedFile, node: TSESTree.Node): boolean {
  const { ts, checker } = file;
  const { BigIntLike, BooleanLike, Null, NumberLike, StringLike, Undefined } = ts.TypeFlags;
  const primitive = BigIntLike | BooleanLike | Null | NumberLike | StringLike | Undefined;
  const isPlain = (type: ts.Type) =>
    (type.isUnion() ? type.types : [type]).every(({ flags }) => flags & primitive);
  const table = file.typeOf(node);
  const indexes = table.flags & ts.TypeFlags.Object ? checker.getIndexInfosOfType(table) : [];
  return (
    indexes.length > 0 &&
    indexes.every(({ type }) => isPlain(type)) &&
    table.getProperties().every((property) => isPlain(checker.getTypeOfSymbol(property)))
  );
}

/** The type of `node` before any narrowing, where declarations alone give it. */
export function declaredTypeOf(file: TypedFile, node: TSESTree.Node): ts.Type | undefined {
  return declaredTypes(file, node);
}

const declaredTypes = memoizeWeakly((file: TypedFile, node: TSESTree.Node): ts.Type | undefined => {
  const { checker } = file;
  switch (node.type) {
    case Syntax.Identifier: {
      const symbol = symbolOf(file, node);
      return symbol && checker.getTypeOfSymbol(symbol);
    }
    case Syntax.ThisExpression:
      return file.typeOf(node);
    case Syntax.ChainExpression:
    case Syntax.TSNonNullExpression:
      return declaredTypeOf(file, node.expression);
    case Syntax.MemberExpression: {
      const key = keyOf(node);
      const object = key && declaredTypeOf(file, node.object);
      return object ? propertyType(file, withoutNullish(file, object), key) : undefined;
    }
    case Syntax.CallExpression:
      return declaredReturnOf(file, node);
    default:
      return undefined;
  }
});

/** What a call gives whichever overload is chosen, and whatever its arguments are. */
function declaredReturnOf(file: TypedFile, call: TSESTree.CallExpression): ts.Type | undefined {
  const { BooleanLike, NumberLike, StringLike, VoidLike } = file.ts.TypeFlags;
  const callee = declaredTypeOf(file, call.callee);
  const signatures = callee ? signaturesOf(file, callee) : [];
  const type = signatures[0]?.getReturnType();
  if (!type || signatures.some((each) => each.getReturnType() !== type)) return undefined;
  // `instanceof` can narrow to a class that overrides a `void` method with one that has a value.
  if (type.flags & VoidLike && call.callee.type === Syntax.MemberExpression) {
    const narrowed = signaturesOf(file, file.typeOf(call.callee));
    if (narrowed.some((each) => each.getReturnType() !== type)) return undefined;
  }
  const isFixed =
    type.flags & (BooleanLike | NumberLike | StringLike | VoidLike) ||
    signatures.every((each) => !each.typeParameters);
  return isFixed ? type : undefined;
}

/**
 * The types that a callee declares for an argument, or for a property of one. Undefined where only
 * inference can tell. A type parameter is left out, as it takes the argument's own type.
 */
export function declaredContextsOf(file: TypedFile, node: TSESTree.Node): ts.Type[] | undefined {
  const { parent } = node;
  let types: ts.Type[] | undefined;
  if (parent?.type === Syntax.Property) {
    const key = keyOf(parent);
    if (key === undefined) return undefined;
    types = declaredContextsOf(file, parent.parent)?.flatMap(
      (type) =>
        propertyType(file, type, key) ??
        type.getStringIndexType() ??
        type.getNumberIndexType() ??
        [],
    );
  } else if (parent?.type === Syntax.CallExpression && !parent.typeArguments) {
    const index = parent.arguments.findIndex(
      (each) => each === node || each.type === Syntax.SpreadElement,
    );
    const callee = parent.arguments[index] === node && declaredTypeOf(file, parent.callee);
    const signatures = callee ? signaturesOf(file, callee) : [];
    if (signatures.length === 0) return undefined;
    types = signatures.map((signature) => signature.getTypeParameterAtPosition(index));
  }
  const members = types?.flatMap((type) => (type.isUnion() ? type.types : type));
  const fixed = members?.filter((type) => !type.isTypeParameter());
  return fixed?.some((type) => isGeneric(file, type)) ? undefined : fixed;
}
