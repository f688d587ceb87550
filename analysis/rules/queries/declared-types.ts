// Rules out most expressions from their declarations. The type at a location costs far more: the
// checker follows the flow of control to it, and infers the calls around it.
import type ts from "typescript";
import { withoutParentheses, withParentheses } from "../../syntax/tree.js";
import { oncePerProgram, type AnyType, type CheckedFile } from "../../types/checked-file.js";
import { possibleTypes } from "../../types/members.js";
import { callSignaturesOf, isGeneric } from "../../types/results.js";
import { namedBy, typeOf } from "./expressions.js";
import { asCall, isMember, isPrimitive, keyOf } from "./syntax.js";

/**
 * False only if no type that `node` can have passes `test`, which must be false of a primitive.
 * To a remote checker, following declarations takes more requests than the type itself.
 */
export function mayBe(
  file: CheckedFile,
  node: ts.Node,
  test: (member: AnyType) => boolean,
): boolean {
  return file.types.isRemote ? !isPrimitive(file.ts, node) : isDeclaredToAllow(file, node, test);
}

/** As `mayBe`, with the same answer from every checker. */
export function isDeclaredToAllow(
  file: CheckedFile,
  given: ts.Node,
  test: (member: AnyType) => boolean,
): boolean {
  const { ts, types } = file;
  const node = withoutParentheses(ts, given);
  if (isPrimitive(ts, node)) return false;
  const declared = declaredTypeOf(file, node);
  if (!declared)
    return !(ts.isElementAccessExpression(node) && isPlainTable(file, node.expression));
  return possibleTypes(types, declared).some(
    (each) => types.is(each, "open") || (!types.is(each, "primitive") && test(each)),
  );
}

/** Whether `node` has an index signature and holds only primitives, so that no key matters. */
function isPlainTable(file: CheckedFile, node: ts.Node): boolean {
  const { types } = file;
  const isPlain = (type: AnyType): boolean =>
    types.members(type).every((each) => types.is(each, "primitive"));
  const table = typeOf(file, node);
  const elements = types.is(table, "object") ? types.indexTypes(table) : [];
  return (
    elements.length > 0 &&
    elements.every(isPlain) &&
    types.properties(table).every((property) => isPlain(property.type()))
  );
}

/** The type of `node` before any narrowing, where declarations alone give it. */
export const declaredTypeOf: (file: CheckedFile, node: ts.Node) => AnyType | undefined =
  oncePerProgram((file, node) => {
    const { ts, types } = file;
    if (ts.isIdentifier(node)) return namedBy(file, node)?.type();
    if (node.kind === ts.SyntaxKind.ThisKeyword) return typeOf(file, node);
    if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) {
      return declaredTypeOf(file, node.expression);
    }
    if (isMember(ts, node)) {
      const key = keyOf(ts, node);
      const object = key && declaredTypeOf(file, node.expression);
      if (!object) return undefined;
      const present = types.nonNullable(object);
      // Of `then`, `property` tells only what all instances of a type share.
      return key === "then"
        ? types.propertyNamed(present, key)?.type()
        : types.property(present, key);
    }
    const call = asCall(ts, node);
    return call && declaredReturnOf(file, call);
  });

/** What a call gives whichever overload is chosen, and whatever its arguments are. */
function declaredReturnOf(
  file: CheckedFile,
  { expression }: ts.CallExpression,
): AnyType | undefined {
  const { ts, types } = file;
  const callee = declaredTypeOf(file, expression);
  const signatures = callee ? callSignaturesOf(file, callee) : [];
  const [type, ...others] = types.each(signatures, ({ returnType }) => returnType);
  if (!type || others.some((other) => other !== type)) return undefined;
  // `instanceof` can narrow to a class that overrides a `void` method with one that has a value.
  if (types.is(type, "empty") && isMember(ts, expression)) {
    const narrowed = callSignaturesOf(file, typeOf(file, expression));
    if (narrowed.some(({ returnType }) => returnType !== type)) return undefined;
  }
  return types.is(type, "primitive") || signatures.every((it) => !it.isGeneric) ? type : undefined;
}

/**
 * The types that a callee declares for an argument, or for a property of one. Undefined where only
 * inference can tell. A type parameter is left out, as it takes the argument's own type.
 */
export function declaredContextsOf(file: CheckedFile, given: ts.Node): AnyType[] | undefined {
  const { ts, types } = file;
  const node = withParentheses(ts, given);
  const holder = ts.isMethodDeclaration(node) ? node : node.parent;
  let contexts: AnyType[] | undefined;
  if (ts.isObjectLiteralElementLike(holder) && ts.isObjectLiteralExpression(holder.parent)) {
    const key = keyOf(ts, holder);
    if (key === undefined) return undefined;
    contexts = declaredContextsOf(file, holder.parent)?.flatMap(
      (type) =>
        types.property(type, key) ?? types.stringIndex(type) ?? types.numberIndex(type) ?? [],
    );
  } else if (ts.isCallExpression(holder) && !holder.typeArguments) {
    const index = holder.arguments.findIndex((each) => each === node || ts.isSpreadElement(each));
    const callee = holder.arguments[index] === node && declaredTypeOf(file, holder.expression);
    const signatures = callee ? callSignaturesOf(file, callee) : [];
    if (signatures.length === 0) return undefined;
    contexts = types.each(signatures, (signature) => signature.parameterType(index));
  }
  const fixed = contexts
    ?.flatMap((type) => types.members(type))
    .filter((type) => !types.is(type, "typeParameter"));
  return fixed?.some((type) => isGeneric(file, type)) ? undefined : fixed;
}
