// Finds the error in an expression that may make a failure. same-behaviour.ts proves that it does.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { queriesOf } from "../../analysis/types/queries.js";
import { heldBy, isFailureShape, resultParts, shapeOf } from "../../analysis/types/shapes.js";
import { exportNamedBy, symbolOf } from "../queries/declarations.js";
import { libraryDeclaring } from "../queries/idioms.js";
import { awaited, libraryOf, possibleTypesOf } from "../queries/result-types.js";
import { keyOf, withoutWrappers } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { Fields } from "./fields.js";

/** The `e` of `Err(e)`, and for another library of `f(e)`, `new F(e)` or `{ …, error: e }`. */
export function errorPutInErr(
  file: TypedFile,
  node: TSESTree.Node,
  fields: Fields,
  isForeign: boolean,
): TSESTree.Expression | undefined {
  if (node.type !== Syntax.CallExpression && node.type !== Syntax.NewExpression) {
    const literal = withoutWrappers(node);
    if (!isForeign || literal.type !== Syntax.ObjectExpression) return undefined;
    return literal.properties
      .filter((each) => each.type === Syntax.Property)
      .find((field) => keyOf(field) === fields.error && field.kind === "init" && !field.method)
      ?.value;
  }
  const [error, other] = node.arguments;
  if (!error || other || error.type === Syntax.SpreadElement) return undefined;
  const isFailure = isForeign
    ? resultParts(queriesOf(file.ts, file.checker), awaited(file, file.typeOf(node)))
    : !node.typeArguments && exportNamedBy(file, node.callee) === "Err";
  return isFailure ? error : undefined;
}

/**
 * Of a compiled library only the declarations can be seen. They must show a constructor's name, a
 * signature such as `<E>(error: E) => Err<E>`, and the very failure that a value of `like` can be.
 */
export function isLibraryConstructor(
  file: TypedFile,
  node: TSESTree.Node,
  like: ts.Type,
  fields: Fields,
): boolean {
  if (node.type !== Syntax.CallExpression && node.type !== Syntax.NewExpression) return false;
  const { ts, checker } = file;
  const types = queriesOf(ts, checker);
  const symbol = symbolOf(file, node.callee);
  if (!symbol?.declarations?.[0]?.getSourceFile().isDeclarationFile) return false;
  if (!/^(err|errAsync|error|fail|failure)$/i.test(symbol.name)) return false;
  if (libraryDeclaring(file, node.callee) !== libraryOf(file, like)) return false;

  const declaration = checker.getResolvedSignature(file.tsNode(node))?.getDeclaration();
  const signature = declaration && checker.getSignatureFromDeclaration(declaration);
  const parameter = signature?.parameters[0] && checker.getTypeOfSymbol(signature.parameters[0]);
  if (!signature || !parameter?.isTypeParameter()) return false;
  const failuresOf = (type: ts.Type): ts.Type[] =>
    possibleTypesOf(file, awaited(file, type)).filter((each) =>
      isFailureShape(shapeOf(types, each)),
    );
  const [made, other] = failuresOf(signature.getReturnType());
  if (!made || other || heldBy(types, made, "error")[0] !== parameter) return false;
  return (
    failuresOf(like).every((member) => member.getSymbol() === made.getSymbol()) &&
    made.getProperties().every((each) => isAlwaysAlike(file, each, fields))
  );
}

/** Whether two failures with one error cannot differ in `property`, as they could in `warnings`. */
function isAlwaysAlike({ ts, checker }: TypedFile, property: ts.Symbol, fields: Fields): boolean {
  if (property.name === fields.error || property.name === fields.flag) return true;
  // ts-results-es notes the stack at which each Err was made.
  if (/^_?stack$/.test(property.name)) return true;
  const type = checker.getTypeOfSymbol(property);
  const { Unit, Never } = ts.TypeFlags;
  return (type.flags & (Unit | Never)) !== 0 || type.getCallSignatures().length > 0;
}
