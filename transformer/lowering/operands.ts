// Evaluates operands at their turn: those before a marker are kept in temporaries.
import type ts from "typescript";
import { unwrapped } from "../analysis/tree.js";
import type { Block } from "./block.js";
import { replacing, silence } from "./comments.js";
import { lower } from "./expressions/expressions.js";
import type { Copy } from "./file-state.js";
import { savedName } from "./names.js";
import { isInert, isPrimitiveLiteral } from "./settled.js";

export interface Operand {
  readonly node: ts.Expression;
  /** Does all that must happen at the operand's turn, if that is more than `keep`. */
  readonly settle?: (value: ts.Expression, block: Block) => ts.Expression;
}

/** Evaluates `value` now, for one later use. */
export function keep(value: ts.Expression, block: Block, hint?: string): ts.Expression {
  if (isInert(value, block.file)) return value;
  return block.constant(hint ?? savedName(block.ts, value), value)();
}

/** Evaluates `value` now, for any number of later uses. */
export function share(value: ts.Expression, block: Block, hint?: string): Copy {
  const { ts, f, make, file } = block;
  const node = unwrapped(ts, value);
  const again = (create: Copy): Copy => file.copier(() => make.standingFor(create(), node));
  const known = file.copies.get(node);
  if (known) return known;
  if (node.kind === ts.SyntaxKind.ThisKeyword) return again(() => f.createThis());
  if (node.kind === ts.SyntaxKind.SuperKeyword) return again(() => f.createSuper());
  if (ts.isStringLiteralLike(node)) return again(() => f.createStringLiteral(node.text));
  if (ts.isNumericLiteral(node)) return again(() => f.createNumericLiteral(node.text));
  if (ts.isIdentifier(node) && isInert(node, file))
    return again(() => f.createIdentifier(node.text));
  return block.constant(hint ?? savedName(ts, value), value);
}

/** Lowers operands that are evaluated in the order given. Maps each to what takes its place. */
export function lowerOperands(
  operands: readonly Operand[],
  block: Block,
): Map<ts.Node, ts.Expression> {
  const last = operands.findLastIndex(({ node }) => block.holds(node));
  const values = new Map<ts.Node, ts.Expression>();
  operands.forEach(({ node, settle = keep }, index) => {
    const evaluate = (): ts.Expression =>
      index < last ? settle(lower(node, block), block) : lower(node, block);
    values.set(node, replacing(node, block, evaluate));
  });
  return values;
}

/** Lowers an operand that has no other beside it. */
export function lowerAlone(node: ts.Expression, block: Block): ts.Expression {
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
    ts.isSpreadElement(node) ? { node: node.expression, settle: keepItems } : { node },
  );
}

export function keepItems(value: ts.Expression, block: Block): ts.Expression {
  const { f } = block;
  return keepAs(
    "items",
    f.createArrayLiteralExpression([f.createSpreadElement(value)]),
    value,
    block,
  );
}

/** An object spread reads its properties at its turn: `const fields = { ...value }`. */
export function keepFields(value: ts.Expression, block: Block): ts.Expression {
  const { f } = block;
  const copy = f.createObjectLiteralExpression([f.createSpreadAssignment(value)]);
  return keepAs("fields", copy, value, block);
}

/** A computed key that is an object is turned into a string or a symbol at its turn. */
export function shareKey(value: ts.Expression, block: Block): Copy {
  const { ts, f } = block;
  const key = share(value, block);
  if (isPrimitiveLiteral(ts, unwrapped(ts, value))) return key;
  const isOfType = (type: string): ts.Expression =>
    f.createStrictEquality(f.createTypeOfExpression(key()), f.createStringLiteral(type));
  const isObject = f.createLogicalOr(isOfType("object"), isOfType("function"));
  const converted = propertyKey(key(), block);
  return block.constant(
    "key",
    f.createConditionalExpression(isObject, undefined, converted, undefined, key()),
  );
}

/** `Reflect.ownKeys({ [value]: 0 })[0]`: the string or symbol that `value` stands for as a key. */
export function propertyKey(value: ts.Expression, { f, make }: Block): ts.Expression {
  const property = f.createPropertyAssignment(
    f.createComputedPropertyName(value),
    f.createNumericLiteral(0),
  );
  const keys = make.call(
    make.builtIn("Reflect", "ownKeys"),
    f.createObjectLiteralExpression([property]),
  );
  return f.createElementAccessExpression(keys, 0);
}

/** Keeps `wrapper`, an expression that we built around `value`. */
export function keepAs(
  hint: string,
  wrapper: ts.Expression,
  value: ts.Expression,
  block: Block,
): ts.Expression {
  const { ts } = block;
  silence(value, block);
  return block.constant(hint, ts.setSourceMapRange(wrapper, ts.getSourceMapRange(value)))();
}
