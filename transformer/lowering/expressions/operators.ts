// Binary and conditional operators.
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { isAssignment } from "../../../analysis/syntax/tree.js";
import type { Block } from "../block.js";
import { keepCommentsIn, replacing } from "../comments.js";
import { lower } from "./expressions.js";
import type { Reference } from "../file-state.js";
import { capture, captureAs, lowerSoleOperand, lowerInOrder } from "../operands.js";
import { discard, hasMarkedBranch, lowerInto } from "../sinks.js";

/** Lowers a whole chain `a + b + …` in a loop, as it can be too long for recursion. */
export function lowerBinary(top: ts.BinaryExpression, block: Block): ts.Expression {
  const { ts, factory, syntax, file } = block;
  const links: ts.BinaryExpression[] = [];
  let first: ts.Expression = top;
  for (
    ;
    block.hasMarker(first) && ts.isBinaryExpression(first) && !isAssignment(ts, first);
    first = first.left
  ) {
    links.push(first);
    const isComma = first.operatorToken.kind === ts.SyntaxKind.CommaToken;
    if (block.hasMarker(first.right) && (isComma || isShortCircuit(ts, first)))
      keepCommentsIn(first, block);
  }

  let value = lower(first, block);
  let outcome: Reference | undefined;
  for (const link of links.reverse()) {
    const { operatorToken, right } = link;
    const before = value;
    if (!block.hasMarker(right)) {
      const left = replacing(link.left, block, () => before);
      value = factory.updateBinaryExpression(link, left, operatorToken, right);
    } else if (operatorToken.kind === ts.SyntaxKind.CommaToken) {
      discard(value, block);
      value = lower(right, block);
      if (!file.references.has(value)) value = syntax.indirect(value);
    } else if (isShortCircuit(ts, link)) {
      // In `a && try$(b) && try$(c)`, one temporary serves the whole chain.
      if (!outcome || file.references.get(value) !== outcome)
        outcome = block.variable("value", value);
      value = lowerShortCircuit(link, outcome, block);
    } else {
      const left = replacing(link.left, block, () => captureLeft(link, before, block));
      const operand = lowerSoleOperand(right, block);
      value = factory.updateBinaryExpression(link, left, operatorToken, operand);
    }
  }
  return value;
}

/** The sums that `captureLeft` has made, which need no second capture. */
const paths = new WeakSet<ts.Node>();

/**
 * Captures what is left of `link`. A path keeps its shape, as a bundler finds the files of `require`
 * and `import` by its fixed parts: `"./" + dir + "/"` → `const text = "" + dir;` and `"./" + text + "/"`.
 */
function captureLeft(link: ts.BinaryExpression, left: ts.Expression, block: Block): ts.Expression {
  const { ts, factory } = block;
  const isSum = (node: ts.Node): node is ts.BinaryExpression =>
    ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
  const sums: ts.BinaryExpression[] = [];
  let first = left;
  for (; isSum(first) && !paths.has(first); first = first.left) sums.push(first);
  const isPath =
    paths.has(first) || (ts.isStringLiteralLike(first) && /^[\w.@~/-]*\//.test(first.text));
  if (!isSum(link) || !isPath) return capture(left, block);
  const path = sums.reduceRight((start, sum) => {
    const text = factory.createAdd(factory.createStringLiteral(""), sum.right);
    const part = ts.isStringLiteralLike(sum.right)
      ? sum.right
      : captureAs("text", text, sum.right, block);
    return factory.updateBinaryExpression(sum, start, sum.operatorToken, part);
  }, first);
  paths.add(path);
  return path;
}

/**
 * `a && try$(b)` → `let value = a; if (value) { …; value = result.value; }`
 * The right side's early return must stay behind the condition.
 */
function lowerShortCircuit(
  node: ts.BinaryExpression,
  outcome: Reference,
  block: Block,
): ts.Expression {
  block.when(
    runsRightSide(node, outcome, block),
    (inner) => assignInto(outcome, node.right, inner),
    node,
  );
  return outcome();
}

export function isShortCircuit(
  ts: Compiler,
  { operatorToken: { kind } }: ts.BinaryExpression,
): boolean {
  return (
    kind === ts.SyntaxKind.AmpersandAmpersandToken ||
    kind === ts.SyntaxKind.BarBarToken ||
    kind === ts.SyntaxKind.QuestionQuestionToken
  );
}

/** The condition under which a short circuit evaluates its right side. */
export function runsRightSide(
  node: ts.BinaryExpression,
  left: Reference,
  { ts, syntax }: Block,
): ts.Expression {
  const { kind } = node.operatorToken;
  if (kind === ts.SyntaxKind.AmpersandAmpersandToken) return left();
  return kind === ts.SyntaxKind.BarBarToken ? syntax.not(left()) : syntax.isNullish(left);
}

/** `c ? try$(a) : b` → `let chosen; if (c) { …; chosen = result.value; } else { chosen = b; }` */
export function lowerConditional(node: ts.ConditionalExpression, block: Block): ts.Expression {
  const { condition, whenTrue, whenFalse } = node;
  if (!hasMarkedBranch(node, block)) {
    return lowerInOrder(
      node,
      [{ node: condition }, { node: whenTrue }, { node: whenFalse }],
      block,
    );
  }
  const chosen = block.variable("chosen");
  assignInto(chosen, node, block);
  return chosen();
}

function assignInto(temporary: Reference, node: ts.Expression, block: Block): void {
  lowerInto(node, block, (value, inner) => inner.assign(temporary, value));
}
