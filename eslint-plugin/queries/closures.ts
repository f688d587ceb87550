// What changes when code moves into an arrow function, or out of one.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import * as syntax from "../../analysis/rules/queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { symbolOf } from "./declarations.js";
import { isFunction, keyOf, nodesIn } from "./syntax.js";
import { isNeverReassigned, variableAt } from "./variables.js";

export function isMarker(file: TypedFile, node: TSESTree.Node): boolean {
  return node.type === Syntax.CallExpression && syntax.isMarker(file.ts, file.tsNode(node));
}

/** What evaluating `node` evaluates: all of it but the inside of its functions. */
export function evaluatedBy(file: TypedFile, node: TSESTree.Node): TSESTree.Node[] {
  return nodesIn(file, node, (each) => !isFunction(each));
}

/**
 * Whether `() => node` gives what `node` gives, with the same type. `given` are the parts of it
 * that become the arrow's parameter.
 */
export function canDefer(
  file: TypedFile,
  node: TSESTree.Node,
  given: readonly TSESTree.Node[] = [],
): boolean {
  const parts = nodesIn(file, node, (each) => !isFunction(each) && !given.includes(each));
  return parts.every(
    (part) =>
      given.includes(part) ||
      !(
        /^(Await|Yield|Assignment|Update)Expression$/.test(part.type) ||
        isMarker(file, part) ||
        losesNarrowing(file, part)
      ),
  );
}

/** In a closure, the checker forgets what it knew of properties and of variables that change. */
function losesNarrowing(file: TypedFile, node: TSESTree.Node): boolean {
  const { checker } = file;
  if (node.type === Syntax.ThisExpression) {
    const type = file.typeOf(node);
    return !type.isTypeParameter() && type !== declaredThis(file, node);
  }
  if (node.type === Syntax.Identifier) {
    const variable = variableAt(file, node, node.name);
    if (!variable?.references.some(({ identifier }) => identifier === node)) return false;
    if (isNeverReassigned(variable)) return false;
    const declared = variable.identifiers[0] && symbolOf(file, variable.identifiers[0]);
    return !!declared && checker.getTypeOfSymbol(declared) !== file.typeOf(node);
  }
  if (node.type !== Syntax.MemberExpression) return false;
  const object = checker.getApparentType(checker.getNonNullableType(file.typeOf(node.object)));
  const key = keyOf(node);
  const property = key === undefined ? symbolOf(file, node) : object.getProperty(key);
  const declared = property ? checker.getTypeOfSymbol(property) : undefined;
  if (declared) return !checker.isTypeAssignableTo(declared, file.typeOf(node));
  // Of an index signature, only a plain type is sure not to have been narrowed.
  const element = object.getNumberIndexType() ?? object.getStringIndexType();
  const mayLack = !!file.program.getCompilerOptions().noUncheckedIndexedAccess;
  return !!element && (mayLack || !checker.isTypeAssignableTo(element, file.typeOf(node)));
}

function declaredThis(file: TypedFile, node: TSESTree.Node): ts.Type | undefined {
  const symbol = symbolOf(file, node);
  return symbol && file.checker.getTypeOfSymbol(symbol);
}

/** Whether an expression takes nothing of its type from the place where it stands. */
export function hasOwnType(file: TypedFile, node: TSESTree.Node): boolean {
  const isOwn = (part: TSESTree.Node | null) => !part || hasOwnType(file, part);
  switch (node.type) {
    case Syntax.ArrayExpression:
      return node.elements.every(isOwn);
    case Syntax.ObjectExpression:
      return node.properties.every(isOwn);
    case Syntax.Property:
      return isOwn(node.value);
    case Syntax.AwaitExpression:
    case Syntax.SpreadElement:
      return isOwn(node.argument);
    case Syntax.ChainExpression:
    case Syntax.TSNonNullExpression:
      return isOwn(node.expression);
    case Syntax.ConditionalExpression:
      return isOwn(node.consequent) && isOwn(node.alternate);
    case Syntax.LogicalExpression:
      return isOwn(node.left) && isOwn(node.right);
    case Syntax.CallExpression:
    case Syntax.NewExpression:
      return !!node.typeArguments || !infersFromContext(file, node);
    default:
      return !isFunction(node) && node.type !== Syntax.SequenceExpression;
  }
}

/** A generic call infers its type arguments from what is expected of it too. */
function infersFromContext(
  file: TypedFile,
  call: TSESTree.CallExpression | TSESTree.NewExpression,
): boolean {
  const signature = file.checker.getResolvedSignature(file.tsNode<ts.CallExpression>(call));
  return !signature || !!file.checker.getTypeArgumentsForResolvedSignature(signature)?.length;
}
