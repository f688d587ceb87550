// Source text of expressions, parenthesised for the place that they move to.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { withoutParentheses } from "../../syntax/tree.js";
import { isReference, operatorOf } from "./syntax.js";

/** Whether `.name` can follow `node`, and `void` or `await` go before it, as it stands. */
export function isPrimary(ts: Compiler, node: ts.Node): boolean {
  return (
    isReference(ts, node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isCallExpression(node) ||
    ts.isTaggedTemplateExpression(node) ||
    ts.isNonNullExpression(node) ||
    node.kind === ts.SyntaxKind.ThisKeyword
  );
}

/** As the operand of `void` or `await`. */
export function asOperand(ts: Compiler, given: ts.Node): string {
  const node = withoutParentheses(ts, given);
  const isTight = isPrimary(ts, node) || ts.isAwaitExpression(node) || ts.isNewExpression(node);
  return isTight ? node.getText() : `(${node.getText()})`;
}

export function asArgument(ts: Compiler, given: ts.Node): string {
  const node = withoutParentheses(ts, given);
  return operatorOf(ts, node) === "," ? `(${node.getText()})` : node.getText();
}

/** Whether a `(` before `node` would call the statement above, which has no semicolon. */
export function followsOpenLine(ts: Compiler, node: ts.Node): boolean {
  const statement = ts.findAncestor(node, (each) =>
    each.pos === node.pos ? ts.isExpressionStatement(each) : "quit",
  );
  return !!statement && /[^;{]/.test(node.getSourceFile().text.charAt(node.pos - 1));
}
