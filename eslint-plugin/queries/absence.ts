import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { isBuiltIn, symbolOf } from "./declarations.js";
import { propertyType } from "./result-types.js";
import { callBehind } from "./syntax.js";

/**
 * Whether `node` can be undefined although its type leaves that out: `cache[key]` without
 * `noUncheckedIndexedAccess`, or anything stored without `strictNullChecks`.
 */
export function mayBeAbsent(file: TypedFile, node: TSESTree.Node): boolean {
  const { ts } = file;
  const options = file.program.getCompilerOptions();
  if (!(options.strictNullChecks ?? options.strict ?? parseInt(ts.version) >= 6)) {
    const call = callBehind(node);
    return !call || isBuiltIn(file, symbolOf(file, call.callee));
  }
  if (options.noUncheckedIndexedAccess) return false;
  if (node.type !== Syntax.Identifier) return isIndexed(file, file.tsNode(node));
  const declaration = symbolOf(file, node)?.valueDeclaration;
  if (declaration && ts.isBindingElement(declaration)) {
    return ts.isArrayBindingPattern(declaration.parent) && !isTuple(file, declaration.parent);
  }
  const initialiser =
    declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  return !!initialiser && isIndexed(file, initialiser);
}

function isIndexed(file: TypedFile, node: ts.Node): boolean {
  const { ts, checker } = file;
  if (ts.isElementAccessExpression(node)) return !isTuple(file, node.expression);
  if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.name)) return false;
  return !propertyType(file, checker.getTypeAtLocation(node.expression), node.name.text);
}

function isTuple({ checker }: TypedFile, node: ts.Node): boolean {
  return checker.isTupleType(checker.getTypeAtLocation(node));
}
