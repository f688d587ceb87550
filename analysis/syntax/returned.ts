import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { walk } from "./tree.js";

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
