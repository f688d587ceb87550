// Lowers an expression whose destination is known, so that its branches need no temporary.
import type ts from "typescript";
import { isAssignment, isWrapper } from "../../analysis/syntax/tree.js";
import { expandLogicalAssignment } from "./expressions/assignments.js";
import type { Block } from "./block.js";
import { isBranchingChain, branchOnChain } from "./expressions/chains.js";
import { keepCommentsIn, safeAfterReturn } from "./comments.js";
import { lower } from "./expressions/expressions.js";
import { runsRightSide, isShortCircuit } from "./expressions/operators.js";
import { captureForReuse } from "./operands.js";
import { isUnchanging } from "./unchanging.js";

type Step = (node: ts.Expression, block: Block) => void;

/** Evaluates `node`, and hands its value to `sink` in each branch. */
export function lowerInto(node: ts.Expression, block: Block, sink: Step): void {
  const { ts } = block;
  if (ts.isParenthesizedExpression(node)) {
    keepCommentsIn(node, block);
    lowerInto(node.expression, block, sink);
  } else if (hasMarkedBranch(node, block)) {
    branch(node, block, (arm, inner) => lowerInto(arm, inner, sink));
  } else {
    sink(lower(node, block), block);
  }
}

export function lowerReturn(node: ts.Expression, block: Block, source: ts.Node = node): void {
  lowerInto(node, block, (value, inner) =>
    inner.push(
      inner.factory.createReturnStatement(safeAfterReturn(value, inner.file, inner)),
      source,
    ),
  );
}

/** Evaluates `node` for its effects alone. */
export function lowerEffects(node: ts.Expression, block: Block): void {
  const { ts } = block;
  if (!block.hasMarker(node)) return discard(node, block);
  if (isWrapper(ts, node) || ts.isVoidExpression(node)) {
    keepCommentsIn(node, block);
    return lowerEffects(node.expression, block);
  }
  if (hasMarkedBranch(node, block)) return branch(node, block, lowerEffects);
  if (isBranchingChain(node, block)) return branchOnChain(node, block, lowerEffects);
  if (!ts.isBinaryExpression(node)) return discard(lower(node, block), block);

  if (node.operatorToken.kind === ts.SyntaxKind.CommaToken) return lowerSequence(node, block);
  const expanded = isAssignment(ts, node) && expandLogicalAssignment(node, block);
  if (expanded) return lowerEffects(expanded, block);
  if (!isShortCircuit(ts, node) || !block.hasMarker(node.right))
    return discard(lower(node, block), block);
  keepCommentsIn(node, block);
  const left = lower(node.left, block);
  const isReadTwice = node.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken;
  const condition = runsRightSide(
    node,
    isReadTwice ? captureForReuse(left, block) : () => left,
    block,
  );
  block.when(condition, (inner) => lowerEffects(node.right, inner), node);
}

/** Evaluates what is left of an expression, unless that does nothing. */
export function discard(value: ts.Expression, block: Block): void {
  if (!block.file.references.has(value) && !isUnchanging(value, block.file)) block.run(value);
}

function lowerSequence(node: ts.Expression, block: Block): void {
  const { ts } = block;
  const parts: ts.Expression[] = [];
  while (
    block.hasMarker(node) &&
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.CommaToken
  ) {
    parts.push(node.right);
    keepCommentsIn(node, block);
    node = node.left;
  }
  for (const part of [node, ...parts.reverse()]) lowerEffects(part, block);
}

export function hasMarkedBranch(node: ts.Node, block: Block): node is ts.ConditionalExpression {
  return (
    block.ts.isConditionalExpression(node) &&
    (block.hasMarker(node.whenTrue) || block.hasMarker(node.whenFalse))
  );
}

/** `c ? a : b` → `if (c) { a } else { b }` */
function branch(node: ts.ConditionalExpression, block: Block, lowerArm: Step): void {
  const { factory, syntax } = block;
  keepCommentsIn(node, block);
  const condition = lower(node.condition, block);
  const whenTrue = block.nested((inner) => lowerArm(node.whenTrue, inner));
  const whenFalse = block.nested((inner) => lowerArm(node.whenFalse, inner));
  const statement =
    whenTrue.length === 0
      ? factory.createIfStatement(syntax.not(condition), syntax.braces(whenFalse))
      : factory.createIfStatement(condition, syntax.braces(whenTrue), syntax.elseBranch(whenFalse));
  block.push(statement, node);
}
