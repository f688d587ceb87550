// Plain, compound and logical assignment.
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { unwrapped } from "../../../analysis/syntax/tree.js";
import type { Block } from "../block.js";
import { keepCommentsIn, dropWrappers, replacing } from "../comments.js";
import { lower } from "./expressions.js";
import type { Reference } from "../file-state.js";
import { capture, lowerInOrder, lowerOperands, rebuild, captureForReuse } from "../operands.js";
import { destructure, isPattern } from "../statements/patterns.js";

export function lowerAssignment(node: ts.BinaryExpression, block: Block): ts.Expression {
  const { ts, factory } = block;
  const { left, operatorToken, right } = node;
  if (isPattern(ts, left) && block.hasMarker(left)) {
    keepCommentsIn(node, block);
    const source = captureForReuse(lower(right, block), block, "source");
    destructure(left, source, "assign", block);
    return source();
  }
  const expanded = expandLogicalAssignment(node, block);
  if (expanded) return lower(expanded, block);

  // A pattern is evaluated after the right side, and any other target before it.
  if (isPattern(ts, left) || !block.hasMarker(right)) {
    return lowerInOrder(
      node,
      [{ node: left, captureWith: (target) => target }, { node: right }],
      block,
    );
  }
  const target = captureTarget(left, block);
  const operator = operatorOf(ts, operatorToken.kind);
  const current = operator && target();
  const old = current && capture(current, block);
  if (!operator || !old || old === current) {
    const values = lowerOperands([{ node: right }], block);
    return rebuild(node, values.set(left, replacing(left, block, target)), block);
  }
  keepCommentsIn(node, block);
  const value = unwrapped(ts, lower(right, block));
  // The factory would print `old * (a * b)` without its parentheses.
  const operand = ts.isBinaryExpression(value)
    ? factory.createParenthesizedExpression(value)
    : value;
  const assignment = factory.createAssignment(
    target(),
    factory.createBinaryExpression(old, operator, operand),
  );
  return block.syntax.standingFor(assignment, node);
}

/** `a.b ||= try$(c)` → `a.b || (a.b = try$(c))`, with `a` evaluated once. */
export function expandLogicalAssignment(
  node: ts.BinaryExpression,
  block: Block,
): ts.Expression | undefined {
  const { ts, factory, syntax, file } = block;
  const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
  const operator = operatorOf(ts, node.operatorToken.kind);
  const isLogical =
    operator === AmpersandAmpersandToken ||
    operator === BarBarToken ||
    operator === QuestionQuestionToken;
  if (!isLogical || !block.hasMarker(node.right)) return undefined;
  keepCommentsIn(node, block);
  const target = captureTarget(node.left, block);
  const assignment = file.trackMarkers(
    syntax.standingFor(factory.createAssignment(target(), node.right), node),
  );
  return file.trackMarkers(
    syntax.standingFor(factory.createBinaryExpression(target(), operator, assignment), node),
  );
}

/** Evaluates the object and the key of a target now, so that it can be read and written later. */
export function captureTarget(target: ts.Expression, block: Block): Reference {
  const { ts, factory, syntax } = block;
  const node = dropWrappers(target, block);
  // A name that another transformer has generated gets its text only when it is printed.
  if (ts.isIdentifier(node) && ts.getParseTreeNode(node))
    return () => syntax.standingFor(factory.createIdentifier(node.text), node);
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node))
    return () => target;
  keepCommentsIn(node, block);
  const object = captureForReuse(lower(node.expression, block), block);
  if (ts.isPropertyAccessExpression(node)) {
    return () =>
      syntax.standingFor(factory.createPropertyAccessExpression(object(), node.name), node);
  }
  const key = captureForReuse(lower(node.argumentExpression, block), block);
  return () => syntax.standingFor(factory.createElementAccessExpression(object(), key()), node);
}

/** `+` for `+=`, and nothing for `=`. */
function operatorOf(ts: Compiler, assignment: ts.SyntaxKind): ts.BinaryOperator | undefined {
  const kinds: Record<string, unknown> = ts.SyntaxKind;
  const name = compoundOperators.find((it) => kinds[`${it}EqualsToken`] === assignment);
  // Each name in the list is that of a binary operator.
  return name && (kinds[`${name}Token`] as ts.BinaryOperator);
}

const compoundOperators = [
  "Plus",
  "Minus",
  "Asterisk",
  "AsteriskAsterisk",
  "Slash",
  "Percent",
  "LessThanLessThan",
  "GreaterThanGreaterThan",
  "GreaterThanGreaterThanGreaterThan",
  "Ampersand",
  "Bar",
  "Caret",
  "AmpersandAmpersand",
  "BarBar",
  "QuestionQuestion",
] as const;
