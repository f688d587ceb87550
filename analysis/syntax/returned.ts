import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { isComma, unwrapped, walk } from "./tree.js";

/** The `return` statements of the function whose body is `body`, in source order. */
export function returnStatementsIn(ts: Compiler, body: ts.Node): ts.ReturnStatement[] {
  const found: ts.ReturnStatement[] = [];
  walk(ts, body, (node) => {
    if (ts.isReturnStatement(node)) found.push(node);
    return !ts.isFunctionLike(node) && !ts.isExpression(node);
  });
  return found;
}

/** Every expression that a function returns. */
export function returnedExpressions(
  ts: Compiler,
  { body }: ts.FunctionLikeDeclaration,
): ts.Expression[] {
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  return returnStatementsIn(ts, body).flatMap(({ expression }) => expression ?? []);
}

/**
 * The expressions that can give `expression` its value: both arms of `c ? a : b`, and the `b` of
 * `(a, b)`. `inside` says what else to look through.
 */
export function branchesOf(
  ts: Compiler,
  expression: ts.Expression,
  inside = unwrapped,
): ts.Expression[] {
  const node = inside(ts, expression);
  if (ts.isConditionalExpression(node)) {
    return [node.whenTrue, node.whenFalse].flatMap((arm) => branchesOf(ts, arm, inside));
  }
  return isComma(ts, node) ? branchesOf(ts, node.right, inside) : [node];
}
