import type { TSESTree } from "@typescript-eslint/utils";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { isBuiltIn, symbolOf } from "./declarations.js";
import { familyOf, propertyType } from "./result-types.js";
import { callBehind, keyOf, wrappedBy } from "./syntax.js";
import { variableAt } from "./variables.js";

/**
 * Whether `node` can be undefined although its type leaves that out: `cache[key]` without
 * `noUncheckedIndexedAccess`, what a `!` vouches for, or anything stored without `strictNullChecks`.
 */
export function mayBeAbsent(file: TypedFile, node: TSESTree.Node): boolean {
  const options = file.program.getCompilerOptions();
  if (!(options.strictNullChecks ?? options.strict ?? parseInt(file.ts.version) >= 6)) {
    const call = callBehind(node);
    return !call || isBuiltIn(file, symbolOf(file, call.callee));
  }
  const isUnchecked = !options.noUncheckedIndexedAccess;
  const pending = new Set([node]);
  for (const each of pending) {
    const inner = wrappedBy(each);
    if (inner && !familyOf(file, file.typeOf(inner))) return true;
    if (isAssertedAssigned(file, each) || (isUnchecked && isIndexed(file, each))) return true;
    for (const source of inner ? [inner] : sourcesOf(file, each)) pending.add(source);
  }
  return false;
}

/** The expressions, and the parts of patterns, that the value of `node` can come from. */
function sourcesOf(file: TypedFile, node: TSESTree.Node): TSESTree.Node[] {
  switch (node.type) {
    case Syntax.AssignmentExpression:
    case Syntax.LogicalExpression:
      return [node.right];
    case Syntax.ConditionalExpression:
      return [node.consequent, node.alternate];
    case Syntax.Identifier:
      return (variableAt(file, node, node.name)?.references ?? []).flatMap(
        ({ identifier, writeExpr }) => {
          const { type } = identifier.parent;
          if (!writeExpr || type === Syntax.AssignmentPattern) return [];
          return type === Syntax.ArrayPattern || type === Syntax.Property ? identifier : writeExpr;
        },
      );
    default:
      return [];
  }
}

/** `result!: Result<T, E>`, which is how a field that is filled on first use is often declared. */
function isAssertedAssigned(file: TypedFile, node: TSESTree.Node): boolean {
  if (node.type !== Syntax.Identifier && node.type !== Syntax.MemberExpression) return false;
  const declaration = symbolOf(file, node)?.valueDeclaration;
  return !!declaration && "exclamationToken" in declaration && !!declaration.exclamationToken;
}

/** Whether `node` is read from an array or through an index signature, by `[]`, `.` or a pattern. */
function isIndexed(file: TypedFile, node: TSESTree.Node): boolean {
  const { parent } = node;
  if (parent?.type === Syntax.ArrayPattern) return !file.checker.isTupleType(file.typeOf(parent));
  const isInPattern =
    parent?.type === Syntax.Property && parent.parent.type === Syntax.ObjectPattern;
  const access = isInPattern ? parent : node.type === Syntax.MemberExpression ? node : undefined;
  if (!access) return false;
  const object = file.typeOf(access.type === Syntax.Property ? access.parent : access.object);
  const key = keyOf(access);
  return key === undefined ? access.computed : !propertyType(file, object, key);
}
