// Source text of expressions, parenthesised for the place that they move to.
import type { TSESTree } from "@typescript-eslint/utils";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { Part } from "./edit.js";

/** Whether `.name` can follow `node`, and `void` or `await` go before it, as it stands. */
export function isPrimary(node: TSESTree.Node): boolean {
  switch (node.type) {
    case Syntax.ArrayExpression:
    case Syntax.CallExpression:
    case Syntax.ChainExpression:
    case Syntax.Identifier:
    case Syntax.MemberExpression:
    case Syntax.TaggedTemplateExpression:
    case Syntax.ThisExpression:
    case Syntax.TSNonNullExpression:
      return true;
    default:
      return false;
  }
}

function textOf({ sourceCode }: TypedFile, node: TSESTree.Node, parenthesise: boolean): string {
  return parenthesise ? `(${sourceCode.getText(node)})` : sourceCode.getText(node);
}

/** As the operand of `void` or `await`. */
export function asOperand(file: TypedFile, node: TSESTree.Node): string {
  return textOf(
    file,
    node,
    !isPrimary(node) && node.type !== Syntax.AwaitExpression && node.type !== Syntax.NewExpression,
  );
}

export function asArgument(file: TypedFile, node: TSESTree.Node): string {
  return textOf(file, node, node.type === Syntax.SequenceExpression);
}

/** As `asArgument`, for an `Edit` that keeps `node`. */
export function keptArgument({ type, range }: TSESTree.Node): Part[] {
  return type === Syntax.SequenceExpression ? ["(", range, ")"] : [range];
}

/** As the body of an arrow function, for an `Edit` that keeps `node`. */
export function keptArrowBody({ sourceCode }: TypedFile, node: TSESTree.Node): Part[] {
  return sourceCode.text[node.range[0]] === "{" ? ["(", node.range, ")"] : keptArgument(node);
}

/** Whether a `(` before `node` would call the statement above, which has no semicolon. */
export function followsOpenLine({ sourceCode }: TypedFile, node: TSESTree.Node): boolean {
  let statement = node;
  while (
    statement.parent?.range[0] === node.range[0] &&
    statement.type !== Syntax.ExpressionStatement
  ) {
    statement = statement.parent;
  }
  const previous = statement.type === Syntax.ExpressionStatement && sourceCode.getTokenBefore(node);
  return !!previous && previous.value !== ";" && previous.value !== "{";
}
