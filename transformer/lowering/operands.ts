// A marker's early return is a statement, so it runs ahead of the expression that it stood in. To
// keep the order of evaluation, each operand before the marker is captured in a temporary:
//
//   f() + try$(r)   →   const operand = f(); if (!r.ok) return r; operand + r.value
import type ts from "typescript";
import { unwrapped } from "../../analysis/syntax/tree.js";
import type { Block } from "./block.js";
import { replacing, detachComments } from "./comments.js";
import { lower } from "./expressions/expressions.js";
import type { Reference } from "./file-state.js";
import { savedName } from "./names.js";
import { isUnchanging, isPrimitiveLiteral } from "./unchanging.js";

export interface Operand {
  readonly node: ts.Expression;
  /** Replaces `capture` where more than evaluation happens at the operand's turn, as in a spread. */
  readonly captureWith?: (value: ts.Expression, block: Block) => ts.Expression;
}

/** Evaluates `value` now, for one later use. It goes into a temporary unless it cannot change. */
export function capture(value: ts.Expression, block: Block, hint?: string): ts.Expression {
  if (isUnchanging(value, block.file)) return value;
  return block.constant(hint ?? savedName(block.ts, value), value)();
}

/** Evaluates `value` now, for many later uses. Unlike `capture`, it gives `[]` a temporary too. */
export function captureForReuse(value: ts.Expression, block: Block, hint?: string): Reference {
  const { ts, factory, syntax, file } = block;
  const node = unwrapped(ts, value);
  const again = (create: Reference): Reference =>
    file.reusable(() => syntax.standingFor(create(), node));
  const known = file.constantReference(node);
  if (known) return known;
  if (node.kind === ts.SyntaxKind.ThisKeyword) return again(() => factory.createThis());
  if (node.kind === ts.SyntaxKind.SuperKeyword) return again(() => factory.createSuper());
  if (ts.isStringLiteralLike(node)) return again(() => factory.createStringLiteral(node.text));
  if (ts.isNumericLiteral(node)) return again(() => factory.createNumericLiteral(node.text));
  if (ts.isIdentifier(node) && isUnchanging(node, file))
    return again(() => factory.createIdentifier(node.text));
  return block.constant(hint ?? savedName(ts, value), value);
}

/** Lowers operands that are evaluated in the order given. Maps each to what takes its place. */
export function lowerOperands(
  operands: readonly Operand[],
  block: Block,
): Map<ts.Node, ts.Expression> {
  const last = operands.findLastIndex(({ node }) => block.hasMarker(node));
  const values = new Map<ts.Node, ts.Expression>();
  operands.forEach(({ node, captureWith = capture }, index) => {
    const evaluate = (): ts.Expression =>
      index < last ? captureWith(lower(node, block), block) : lower(node, block);
    values.set(node, replacing(node, block, evaluate));
  });
  return values;
}

/** Lowers an operand that has no other beside it. */
export function lowerSoleOperand(node: ts.Expression, block: Block): ts.Expression {
  return replacing(node, block, () => lower(node, block));
}

/** `node` with some of the nodes below it replaced. Function bodies are not searched. */
export function rebuild<T extends ts.Node>(
  node: T,
  replacements: ReadonlyMap<ts.Node, ts.Node>,
  { ts, file }: Block,
): T {
  const visit = (child: ts.Node): ts.Node =>
    replacements.get(child) ??
    (ts.isBlock(child) ? child : ts.visitEachChild(child, visit, file.context));
  return ts.visitEachChild(node, visit, file.context);
}

/** Lowers a node that evaluates its operands in order, and only then does its own work. */
export function lowerInOrder<T extends ts.Node>(
  node: T,
  operands: readonly Operand[],
  block: Block,
): T {
  return rebuild(node, lowerOperands(operands, block), block);
}

/** Arguments or array elements. A spread is iterated at its turn: `const items = [...value]`. */
export function listOperands(elements: readonly ts.Expression[], { ts }: Block): Operand[] {
  return elements.map((node) =>
    ts.isSpreadElement(node) ? { node: node.expression, captureWith: captureItems } : { node },
  );
}

export function captureItems(value: ts.Expression, block: Block): ts.Expression {
  const { factory } = block;
  return captureAs(
    "items",
    factory.createArrayLiteralExpression([factory.createSpreadElement(value)]),
    value,
    block,
  );
}

/** An object spread reads its properties at its turn: `const fields = { ...value }`. */
export function captureFields(value: ts.Expression, block: Block): ts.Expression {
  const { factory } = block;
  const copy = factory.createObjectLiteralExpression([factory.createSpreadAssignment(value)]);
  return captureAs("fields", copy, value, block);
}

/** A computed key that is an object is turned into a string or a symbol at its turn. */
export function captureKey(value: ts.Expression, block: Block): Reference {
  const { ts, factory } = block;
  const key = captureForReuse(value, block);
  if (isPrimitiveLiteral(ts, unwrapped(ts, value))) return key;
  const isOfType = (type: string): ts.Expression =>
    factory.createStrictEquality(
      factory.createTypeOfExpression(key()),
      factory.createStringLiteral(type),
    );
  const isObject = factory.createLogicalOr(isOfType("object"), isOfType("function"));
  const converted = propertyKey(key(), block);
  return block.constant(
    "key",
    factory.createConditionalExpression(isObject, undefined, converted, undefined, key()),
  );
}

/** `Reflect.ownKeys({ [value]: 0 })[0]`: the string or symbol that `value` stands for as a key. */
export function propertyKey(value: ts.Expression, { factory, syntax }: Block): ts.Expression {
  const property = factory.createPropertyAssignment(
    factory.createComputedPropertyName(value),
    factory.createNumericLiteral(0),
  );
  const keys = syntax.call(
    syntax.builtIn("Reflect", "ownKeys"),
    factory.createObjectLiteralExpression([property]),
  );
  return factory.createElementAccessExpression(keys, 0);
}

/** Captures `wrapper`, an expression that we built around `value`, such as `[...value]`. */
export function captureAs(
  hint: string,
  wrapper: ts.Expression,
  value: ts.Expression,
  block: Block,
): ts.Expression {
  const { ts } = block;
  detachComments(value, block);
  return block.constant(hint, ts.setSourceMapRange(wrapper, ts.getSourceMapRange(value)))();
}
