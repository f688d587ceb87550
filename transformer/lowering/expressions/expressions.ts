// Lowers an expression: the markers' early returns go into the block, and the rest is handed back.
import type ts from "typescript";
import { isAssignment, isWrapper } from "../../../analysis/syntax/tree.js";
import { lowerAssignment } from "./assignments.js";
import type { Block } from "../block.js";
import { lowerCall, lowerTaggedTemplate } from "./calls.js";
import { isBranchingChain, lowerChain, lowerDelete } from "./chains.js";
import { lowerClassExpression } from "./classes.js";
import { keepCommentsIn } from "../comments.js";
import { lowerJsx } from "./jsx.js";
import { lowerObject, lowerTemplate } from "./literals.js";
import { lowerMarker } from "./marker.js";
import { listOperands, lowerInOrder, lowerOperands, rebuild } from "../operands.js";
import { lowerBinary, lowerConditional } from "./operators.js";

/**
 * Gives an expression with no marker that finishes the work of `node`. Evaluate it, or `capture` it,
 * before adding more to the block. If `node` is a reference such as `a.b`, so is the result.
 */
export function lower(node: ts.Expression, block: Block): ts.Expression {
  if (!block.hasMarker(node)) return node;
  const { ts } = block;
  const inOrder = (...nodes: ts.Expression[]): ts.Expression =>
    lowerInOrder(node, listOperands(nodes, block), block);

  const marker = block.file.markers.get(node);
  if (marker) return block.stoppingFirst(node, () => lowerMarker(marker, block));
  if (isBranchingChain(node, block)) return lowerChain(node, block);
  if (ts.isCallExpression(node)) return lowerCall(node, block);
  if (ts.isBinaryExpression(node)) {
    return isAssignment(ts, node) ? lowerAssignment(node, block) : lowerBinary(node, block);
  }
  if (ts.isParenthesizedExpression(node)) return lowerParentheses(node, block);
  if (ts.isObjectLiteralExpression(node)) return lowerObject(node, block);
  if (ts.isArrayLiteralExpression(node)) {
    return lowerInOrder(node, listOperands(node.elements, block), block);
  }
  if (ts.isNewExpression(node)) {
    const operands = listOperands([node.expression, ...(node.arguments ?? [])], block);
    return lowerInOrder(node, operands, block);
  }
  if (ts.isConditionalExpression(node)) return lowerConditional(node, block);
  if (ts.isTemplateExpression(node)) return lowerTemplate(node, block);
  if (ts.isTaggedTemplateExpression(node)) return lowerTaggedTemplate(node, block);
  if (ts.isClassExpression(node)) return lowerClassExpression(node, block);
  if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node)) {
    return lowerJsx(node, block);
  }
  if (ts.isDeleteExpression(node)) return lowerDelete(node, block);
  if (ts.isElementAccessExpression(node)) return inOrder(node.expression, node.argumentExpression);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    return inOrder(node.operand);
  }
  if (ts.isYieldExpression(node) && node.expression) return inOrder(node.expression);
  const hasOneOperand =
    isWrapper(ts, node) ||
    ts.isPropertyAccessExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isTypeOfExpression(node) ||
    ts.isVoidExpression(node);
  return hasOneOperand ? inOrder(node.expression) : node;
}

/** Parentheses around what has become a temporary are dropped. */
function lowerParentheses(node: ts.ParenthesizedExpression, block: Block): ts.Expression {
  const values = lowerOperands([{ node: node.expression }], block);
  const reference = block.file.references.get(values.get(node.expression)!);
  if (!reference) return rebuild(node, values, block);
  keepCommentsIn(node, block);
  return reference();
}
