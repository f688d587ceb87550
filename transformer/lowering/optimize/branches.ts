// Replaces the branches of an expression, and tells which of them call the runtime.
import type ts from "typescript";
import { importOf } from "../../../analysis/syntax/imports.js";
import { resolve } from "../../../analysis/syntax/scopes.js";
import { isComma, unwrapped } from "../../../analysis/syntax/tree.js";
import { isOnlyValue } from "./callees.js";
import type { FileState } from "../file-state.js";

/** Replaces each branch. Type syntax around them goes, as it speaks of a Result. */
export function mapBranches(
  expression: ts.Expression,
  replace: (branch: ts.Expression) => ts.Expression,
  file: FileState,
): ts.Expression {
  const { ts, context } = file;
  const map = (part: ts.Expression): ts.Expression => mapBranches(part, replace, file);
  const node = unwrapped(ts, expression);
  if (ts.isConditionalExpression(node)) {
    const { condition, questionToken, whenTrue, colonToken, whenFalse } = node;
    return context.factory.updateConditionalExpression(
      node,
      condition,
      questionToken,
      map(whenTrue),
      colonToken,
      map(whenFalse),
    );
  }
  return isComma(ts, node)
    ? context.factory.updateBinaryExpression(node, node.left, node.operatorToken, map(node.right))
    : replace(node);
}

export interface RuntimeCall {
  /** What "trymark" exports it as. */
  readonly name: string;
  /** The source's `Ok`, or the two parts of its `trymark.Ok`. */
  readonly callee: { readonly variable: ts.Identifier; readonly member: string | undefined };
  readonly argument: ts.Expression | undefined;
}

/** A call, with one argument at most, of what the top level imports from "trymark" itself. */
export function runtimeCall(node: ts.Expression, file: FileState): RuntimeCall | undefined {
  const { ts } = file;
  const parsed = ts.getParseTreeNode(node);
  if (!parsed || !ts.isCallExpression(parsed) || !ts.isCallExpression(node)) return undefined;
  const [argument, extra] = node.arguments;
  if (extra || (argument && ts.isSpreadElement(argument))) return undefined;

  const callee = unwrapped(ts, parsed.expression);
  if (!ts.isIdentifier(callee) && !ts.isPropertyAccessExpression(callee)) return undefined;
  const { module, name } = importOf(ts, callee) ?? {};
  if (module !== "trymark" || name === undefined) return undefined;
  const variable = ts.isIdentifier(callee) ? callee : callee.expression;
  if (!ts.isIdentifier(variable)) return undefined;
  const declared = resolve(ts, variable.text, variable);
  const isTopLevel = declared === resolve(ts, variable.text, file.source.endOfFileToken);
  return declared && isTopLevel && isOnlyValue(declared, file)
    ? { name, callee: { variable, member: variable === callee ? undefined : name }, argument }
    : undefined;
}
