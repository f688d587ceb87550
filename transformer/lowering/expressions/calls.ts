// Calls and tagged templates, whose callee and `this` are read before their arguments.
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { resolve } from "../../../analysis/syntax/scopes.js";
import { unwrapped } from "../../../analysis/syntax/tree.js";
import type { Block } from "../block.js";
import { isBuiltInMethod } from "../built-ins.js";
import { isBranchingChain, branchOnChain, plainLink } from "./chains.js";
import { keepCommentsIn, dropWrappers } from "../comments.js";
import { lower } from "./expressions.js";
import type { Reference } from "../file-state.js";
import { lastName } from "../names.js";
import {
  listOperands,
  lowerInOrder,
  lowerOperands,
  rebuild,
  captureForReuse,
  type Operand,
} from "../operands.js";
import { isUnchanging } from "../unchanging.js";

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** A function that has been read, and the object that it was read from. */
interface Callee {
  readonly value: Reference;
  readonly receiver?: Reference;
  /** Whether it is a method of a built-in, whose `call` is the standard one. */
  readonly isBuiltIn?: boolean;
}

export function isAccess(ts: Compiler, node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function lowerCall(node: ts.CallExpression, block: Block): ts.Expression {
  const operands = listOperands(node.arguments, block);
  return mustReadFirst(node.expression, operands, block)
    ? finishCall(node, readCallee(node.expression, block), block)
    : lowerInPlace(node, node.expression, operands, block);
}

/** With a receiver: `` Reflect.apply(method, object, Array.of`…`) ``, so the strings stay one object. */
export function lowerTaggedTemplate(
  node: ts.TaggedTemplateExpression,
  block: Block,
): ts.Expression {
  const { ts, factory, syntax } = block;
  const { tag, template } = node;
  const spans = ts.isTemplateExpression(template) ? template.templateSpans : [];
  const operands = spans.map(({ expression }) => ({ node: expression }));
  if (!mustReadFirst(tag, operands, block)) return lowerInPlace(node, tag, operands, block);

  keepCommentsIn(node, block);
  const { value, receiver = () => factory.createVoidZero() } = readCallee(tag, block);
  const lowered = lowerInOrder(template, operands, block);
  const args = factory.createTaggedTemplateExpression(
    syntax.builtIn("Array", "of"),
    undefined,
    lowered,
  );
  return syntax.standingFor(
    syntax.call(syntax.builtIn("Reflect", "apply"), value(), receiver(), args),
    node,
  );
}

/** Whether the callee is a method that has to be read before a marker runs, as in `a.b(try$(r))`. */
function mustReadFirst(callee: ts.Expression, operands: readonly Operand[], block: Block): boolean {
  const node = unwrapped(block.ts, callee);
  if (!isAccess(block.ts, node) || isUnchanging(node, block.file)) return false;
  if (isBuiltInMethod(node, block.file)) return false;
  return operands.some((operand) => block.hasMarker(operand.node)) || isBranchingChain(node, block);
}

function lowerInPlace(
  node: ts.Expression,
  callee: ts.Expression,
  operands: readonly Operand[],
  block: Block,
): ts.Expression {
  if (isBuiltInMethod(callee, block.file)) return lowerInOrder(node, operands, block);
  const values = lowerOperands([{ node: callee }, ...operands], block);
  return rebuild(node, values.set(callee, withoutThis(values.get(callee)!, block)), block);
}

/** `try$(f)()` must not become `result.value()`, which would pass the Result as `this`. */
function withoutThis(callee: ts.Expression, { ts, syntax, file }: Block): ts.Expression {
  const node = unwrapped(ts, callee);
  return file.references.has(node) && isAccess(ts, node) ? syntax.indirect(callee) : callee;
}

/** `a.b` → `const bMethod = a.b`, with `a` evaluated once. */
export function readCallee(callee: ts.Expression, block: Block): Callee {
  const { ts, factory, file } = block;
  const node = unwrapped(ts, callee);
  if (!isAccess(ts, node) || file.references.has(node))
    return { value: captureForReuse(lower(callee, block), block) };

  dropWrappers(callee, block);
  const name = lastName(ts, node);
  const hint = name ? `${name}Method` : "method";
  if (ts.isOptionalChain(node)) {
    const receiver = block.variable("receiver");
    const value = block.variable(hint);
    branchOnChain(node, block, (plain, inner) => {
      const read = readCallee(plain, inner);
      if (read.receiver) inner.assign(receiver, read.receiver());
      inner.assign(value, read.value());
    });
    return { value, receiver };
  }
  keepCommentsIn(node, block);
  const object = captureForReuse(lower(node.expression, block), block);
  return {
    value: block.constant(hint, lower(plainLink(node, object(), block), block)),
    receiver:
      node.expression.kind === ts.SyntaxKind.SuperKeyword ? () => factory.createThis() : object,
    isBuiltIn: name !== undefined && isBuiltInCollection(node.expression, block),
  };
}

/**
 * Lowers the arguments, and calls what `readCallee` has read. `method.call(…)` is not enough: a
 * proxy, such as an RPC client, answers for `call` itself.
 */
export function finishCall(node: ts.CallExpression, callee: Callee, block: Block): ts.Expression {
  const { ts, factory, syntax } = block;
  const { value, receiver, isBuiltIn } = callee;
  keepCommentsIn(node, block);
  const values = lowerOperands(listOperands(node.arguments, block), block);
  const args = node.arguments.map((it) => values.get(it) ?? rebuild(it, values, block));
  const [target, ...leading] = !receiver
    ? [withoutThis(value(), block)]
    : isBuiltIn
      ? [syntax.dot(value(), "call"), receiver()]
      : [syntax.builtIn("Function", "prototype", "call", "call"), value(), receiver()];
  // A stack trace shows a method call at the method's name.
  const method = unwrapped(ts, node.expression);
  ts.setSourceMapRange(target, ts.isPropertyAccessExpression(method) ? method.name : method);
  return syntax.standingFor(
    factory.createCallExpression(target, undefined, [...leading, ...args]),
    node,
  );
}

/** A constant that is declared as `[…]`, `new Map()` or `new Set()`. */
function isBuiltInCollection(object: ts.Expression, { ts }: Block): boolean {
  const use = ts.getParseTreeNode(object);
  if (!use || !ts.isIdentifier(use)) return false;
  const declaration = resolve(ts, use.text, use)?.parent;
  if (!declaration) return false;
  const isConstant = (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
  if (!isConstant || !ts.isVariableDeclaration(declaration) || !declaration.initializer)
    return false;
  const value = unwrapped(ts, declaration.initializer);
  if (!ts.isNewExpression(value)) return ts.isArrayLiteralExpression(value);
  const name = ts.isIdentifier(value.expression) ? value.expression.text : "";
  return (name === "Map" || name === "Set") && !resolve(ts, name, value);
}
