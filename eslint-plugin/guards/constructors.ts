// Recognises an expression that does nothing but put an error into an Err.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { unwrapped } from "../../analysis/syntax/tree.js";
import { queriesOf } from "../../analysis/types/queries.js";
import { isSameLibrary, resultParts, TRYMARK } from "../../analysis/types/shapes.js";
import { exportNamedBy, symbolOf } from "../queries/declarations.js";
import { libraryDeclaring } from "../queries/idioms.js";
import { awaited, libraryOf, membersOf } from "../queries/result-types.js";
import { keyOf, withoutWrappers } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";

/**
 * The `e` of `Err(e)`, `err(e)`, `errAsync(e)`, `new Err(e)` or `{ ok: false, error: e }`, where
 * that makes the same kind of Err as a value of type `like` can be.
 */
export function errorPutInErr(
  file: TypedFile,
  node: TSESTree.Node,
  like: ts.Type,
): TSESTree.Expression | undefined {
  const types = queriesOf(file.ts, file.checker);
  const library = resultParts(types, like)?.library ?? TRYMARK;
  if (node.type !== Syntax.CallExpression && node.type !== Syntax.NewExpression) {
    const isPlain = library.isPlain && holdsOnlyItsError(file, like);
    return isPlain ? errorOfLiteral(withoutWrappers(node)) : undefined;
  }
  const [error, other] = node.arguments;
  if (!error || other || error.type === Syntax.SpreadElement) return undefined;
  if (library === TRYMARK) {
    return !node.typeArguments && exportNamedBy(file, node.callee) === "Err" ? error : undefined;
  }

  const call = file.tsNode<ts.CallExpression | ts.NewExpression>(node);
  const parameter = file.checker.getResolvedSignature(call)?.getTypeParameterAtPosition(0);
  const madeType = awaited(file, file.typeOf(node));
  const made = resultParts(types, madeType);
  if (!parameter || !made?.errors.every((each) => types.isAssignable(each, parameter))) {
    return undefined;
  }
  if (!isSameLibrary(made.library, library) && !(made.library.isPlain && library.isPlain)) {
    return undefined;
  }
  // Of a compiled library only the names can be seen. Of the project's own, the code can.
  const symbol = symbolOf(file, node.callee);
  const isConstructor = symbol?.declarations?.[0]?.getSourceFile().isDeclarationFile
    ? /^(err|errAsync|error|fail|failure)$/i.test(symbol.name) &&
      libraryDeclaring(file, node.callee) === libraryOf(file, like)
    : onlyStores(file, call, 0) && [like, madeType].every((each) => holdsOnlyItsError(file, each));
  return isConstructor ? error : undefined;
}

function errorOfLiteral(node: TSESTree.Node): TSESTree.Expression | undefined {
  if (node.type !== Syntax.ObjectExpression || node.properties.length !== 2) return undefined;
  const fields = node.properties.filter((each) => each.type === Syntax.Property);
  const [ok, error] = ["ok", "error"].map((name) =>
    fields.find((field) => keyOf(field) === name && field.kind === "init" && !field.method),
  );
  const flag = ok && withoutWrappers(ok.value);
  return flag?.type === Syntax.Literal && flag.value === false ? error?.value : undefined;
}

/** Whether two Errs of `type` with one error are alike: no field such as `warnings` can differ. */
function holdsOnlyItsError(file: TypedFile, type: ts.Type): boolean {
  const { Unit, Never } = file.ts.TypeFlags;
  return membersOf(file, type)
    .filter((member) => member.getProperty("error"))
    .flatMap((member) => member.getProperties())
    .every((property) => {
      if (/^[_#]?(ok|isOk|success|value|error)$/.test(property.name)) return true;
      const held = file.checker.getTypeOfSymbol(property);
      return (held.flags & (Unit | Never)) !== 0 || held.getCallSignatures().length > 0;
    });
}

/** Far more than `fail` → `Result.err` → `new Err` → `super` needs, and it ends a recursion. */
const maxCalls = 8;

/** Whether what `call` runs only stores its arguments and constants: it logs nothing, for one. */
function onlyStores(
  file: TypedFile,
  call: ts.CallExpression | ts.NewExpression,
  depth: number,
): boolean {
  const { ts, checker } = file;
  if (call.expression.getText() === "Object.freeze") return true;
  const declaration = checker.getResolvedSignature(call)?.declaration;
  // A base class may have no constructor.
  if (!declaration) return call.expression.kind === ts.SyntaxKind.SuperKeyword;
  const overloads = checker.getSymbolAtLocation(
    ts.getNameOfDeclaration(declaration) ?? declaration,
  );
  const body = [declaration, ...(overloads?.declarations ?? [])]
    .map((each) => (ts.isFunctionLike(each) && "body" in each ? each.body : undefined))
    .find(Boolean);

  function isSimple(node: ts.Node): boolean {
    if (ts.isBlock(node)) return node.statements.every(isSimple);
    if (ts.isObjectLiteralExpression(node)) return node.properties.every(isSimple);
    if (ts.isPropertyAssignment(node)) return isSimple(node.initializer);
    if (ts.isCallOrNewExpression(node)) {
      return (node.arguments ?? []).every(isSimple) && onlyStores(file, node, depth + 1);
    }
    if (ts.isBinaryExpression(node)) {
      const isStore = node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      return isStore && /^this\.#?\w+$/.test(node.left.getText()) && isSimple(node.right);
    }
    if (ts.isReturnStatement(node) || ts.isExpressionStatement(node)) {
      return !!node.expression && isSimple(node.expression);
    }
    if (ts.isExpression(node) && unwrapped(ts, node) !== node) return isSimple(unwrapped(ts, node));
    return (
      ts.isIdentifier(node) ||
      ts.isShorthandPropertyAssignment(node) ||
      ts.isLiteralExpression(node) ||
      ts.isFunctionLike(node) ||
      /^(true|false|null|this)$/.test(node.getText())
    );
  }
  return !!body && depth < maxCalls && isSimple(body);
}
