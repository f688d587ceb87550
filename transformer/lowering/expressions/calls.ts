// Calls and tagged templates, whose callee and `this` are read before their arguments.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { resolve } from "../../analysis/scopes.js";
import { unwrapped } from "../../analysis/tree.js";
import type { Block } from "../block.js";
import { isBranchingChain, openChain, relink } from "./chains.js";
import { dissolve, dissolveWrappers } from "../comments.js";
import { lower } from "./expressions.js";
import type { Copy } from "../file-state.js";
import { lastName } from "../names.js";
import {
  listOperands,
  lowerInOrder,
  lowerOperands,
  rebuild,
  share,
  type Operand,
} from "../operands.js";
import { builtIns, isInert } from "../settled.js";

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** A function that has been read, and the object that it was read from. */
interface Callee {
  readonly value: Copy;
  readonly receiver?: Copy;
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
  const { ts, f, make } = block;
  const { tag, template } = node;
  const spans = ts.isTemplateExpression(template) ? template.templateSpans : [];
  const operands = spans.map(({ expression }) => ({ node: expression }));
  if (!mustReadFirst(tag, operands, block)) return lowerInPlace(node, tag, operands, block);

  dissolve(node, block);
  const { value, receiver = () => f.createVoidZero() } = readCallee(tag, block);
  const lowered = lowerInOrder(template, operands, block);
  const args = f.createTaggedTemplateExpression(make.builtIn("Array", "of"), undefined, lowered);
  return make.standingFor(
    make.call(make.builtIn("Reflect", "apply"), value(), receiver(), args),
    node,
  );
}

/** Whether the callee is a method that cannot be left where it stands. */
function mustReadFirst(callee: ts.Expression, operands: readonly Operand[], block: Block): boolean {
  const node = unwrapped(block.ts, callee);
  if (!isAccess(block.ts, node) || isInert(node, block.file)) return false;
  return operands.some((operand) => block.holds(operand.node)) || isBranchingChain(node, block);
}

function lowerInPlace(
  node: ts.Expression,
  callee: ts.Expression,
  operands: readonly Operand[],
  block: Block,
): ts.Expression {
  const values = lowerOperands([{ node: callee }, ...operands], block);
  return rebuild(node, values.set(callee, withoutThis(values.get(callee)!, block)), block);
}

/** `try$(f)()` must not become `result.value()`, which would pass the Result as `this`. */
function withoutThis(callee: ts.Expression, { ts, make, file }: Block): ts.Expression {
  const node = unwrapped(ts, callee);
  return file.copies.has(node) && isAccess(ts, node) ? make.detached(callee) : callee;
}

/** `a.b` → `const bMethod = a.b`, with `a` evaluated once. */
export function readCallee(callee: ts.Expression, block: Block): Callee {
  const { ts, f, file } = block;
  const node = unwrapped(ts, callee);
  if (!isAccess(ts, node) || file.copies.has(node))
    return { value: share(lower(callee, block), block) };

  dissolveWrappers(callee, block);
  const name = lastName(ts, node);
  const hint = name ? `${name}Method` : "method";
  if (ts.isOptionalChain(node)) {
    const receiver = block.variable("receiver");
    const value = block.variable(hint);
    openChain(node, block, (plain, inner) => {
      const read = readCallee(plain, inner);
      if (read.receiver) inner.assign(receiver, read.receiver());
      inner.assign(value, read.value());
    });
    return { value, receiver };
  }
  dissolve(node, block);
  const object = share(lower(node.expression, block), block);
  return {
    value: block.constant(hint, lower(relink(node, object(), block), block)),
    receiver: node.expression.kind === ts.SyntaxKind.SuperKeyword ? () => f.createThis() : object,
    isBuiltIn: name !== undefined && isBuiltInObject(node.expression, block),
  };
}

/**
 * Lowers the arguments, and calls what `readCallee` has read. `method.call(…)` is not enough: a
 * proxy, such as an RPC client, answers for `call` itself.
 */
export function finishCall(node: ts.CallExpression, callee: Callee, block: Block): ts.Expression {
  const { ts, f, make } = block;
  const { value, receiver, isBuiltIn } = callee;
  dissolve(node, block);
  const values = lowerOperands(listOperands(node.arguments, block), block);
  const args = node.arguments.map((it) => values.get(it) ?? rebuild(it, values, block));
  const [target, ...leading] = !receiver
    ? [withoutThis(value(), block)]
    : isBuiltIn
      ? [make.dot(value(), "call"), receiver()]
      : [make.builtIn("Function", "prototype", "call", "call"), value(), receiver()];
  // A stack trace shows a method call at the method's name.
  const method = unwrapped(ts, node.expression);
  ts.setSourceMapRange(target, ts.isPropertyAccessExpression(method) ? method.name : method);
  return make.standingFor(f.createCallExpression(target, undefined, [...leading, ...args]), node);
}

/** `Math`, or a constant that is declared as `[…]`, `new Map()` or `new Set()`. */
function isBuiltInObject(object: ts.Expression, { ts }: Block): boolean {
  const use = ts.getParseTreeNode(object);
  if (!use || !ts.isIdentifier(use)) return false;
  const declaration = resolve(ts, use.text, use)?.parent;
  if (!declaration) return use.text !== "globalThis" && builtIns.has(use.text);
  const isConstant = (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
  if (!isConstant || !ts.isVariableDeclaration(declaration) || !declaration.initializer)
    return false;
  const value = unwrapped(ts, declaration.initializer);
  if (!ts.isNewExpression(value)) return ts.isArrayLiteralExpression(value);
  const name = ts.isIdentifier(value.expression) ? value.expression.text : "";
  return (name === "Map" || name === "Set") && !resolve(ts, name, value);
}
