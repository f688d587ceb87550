// Plain, compound and logical assignment.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { unwrapped } from "../../analysis/tree.js";
import type { Block } from "../block.js";
import { dissolve, dissolveWrappers, replacing } from "../comments.js";
import { lower } from "./expressions.js";
import type { Copy } from "../file-state.js";
import { keep, lowerInOrder, lowerOperands, rebuild, share } from "../operands.js";
import { destructure, isPattern } from "../statements/patterns.js";

export function lowerAssignment(node: ts.BinaryExpression, block: Block): ts.Expression {
  const { ts, f } = block;
  const { left, operatorToken, right } = node;
  if (isPattern(ts, left) && block.holds(left)) {
    dissolve(node, block);
    const source = share(lower(right, block), block, "source");
    destructure(left, source, "assign", block);
    return source();
  }
  const expanded = expandLogicalAssignment(node, block);
  if (expanded) return lower(expanded, block);

  // A pattern is evaluated after the right side, and any other target before it.
  if (isPattern(ts, left) || !block.holds(right)) {
    return lowerInOrder(node, [{ node: left, settle: (target) => target }, { node: right }], block);
  }
  const target = pin(left, block);
  const operator = operatorOf(ts, operatorToken.kind);
  const current = operator && target();
  const old = current && keep(current, block);
  if (!operator || !old || old === current) {
    const values = lowerOperands([{ node: right }], block);
    return rebuild(node, values.set(left, replacing(left, block, target)), block);
  }
  dissolve(node, block);
  const value = unwrapped(ts, lower(right, block));
  // The factory would print `old * (a * b)` without its parentheses.
  const operand = ts.isBinaryExpression(value) ? f.createParenthesizedExpression(value) : value;
  const assignment = f.createAssignment(target(), f.createBinaryExpression(old, operator, operand));
  return block.make.standingFor(assignment, node);
}

/** `a.b ||= try$(c)` → `a.b || (a.b = try$(c))`, with `a` evaluated once. */
export function expandLogicalAssignment(
  node: ts.BinaryExpression,
  block: Block,
): ts.Expression | undefined {
  const { ts, f, make, file } = block;
  const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
  const operator = operatorOf(ts, node.operatorToken.kind);
  const isLogical =
    operator === AmpersandAmpersandToken ||
    operator === BarBarToken ||
    operator === QuestionQuestionToken;
  if (!isLogical || !block.holds(node.right)) return undefined;
  dissolve(node, block);
  const target = pin(node.left, block);
  const assignment = file.derived(make.standingFor(f.createAssignment(target(), node.right), node));
  return file.derived(
    make.standingFor(f.createBinaryExpression(target(), operator, assignment), node),
  );
}

/** Evaluates the object and the key of a target now, so that it can be read and written later. */
export function pin(target: ts.Expression, block: Block): Copy {
  const { ts, f, make } = block;
  const node = dissolveWrappers(target, block);
  if (ts.isIdentifier(node)) return () => make.standingFor(f.createIdentifier(node.text), node);
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node))
    return () => target;
  dissolve(node, block);
  const object = share(lower(node.expression, block), block);
  if (ts.isPropertyAccessExpression(node)) {
    return () => make.standingFor(f.createPropertyAccessExpression(object(), node.name), node);
  }
  const key = share(lower(node.argumentExpression, block), block);
  return () => make.standingFor(f.createElementAccessExpression(object(), key()), node);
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
