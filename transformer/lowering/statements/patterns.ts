// Destructuring with a marker in a default, a key or a target: done element by element.
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { unwrapped } from "../../../analysis/syntax/tree.js";
import { named } from "../expressions/anonymous.js";
import { destructureArray } from "./array-patterns.js";
import { captureTarget } from "../expressions/assignments.js";
import type { Block } from "../block.js";
import { keepCommentsIn } from "../comments.js";
import type { Reference } from "../file-state.js";
import { destructureObject } from "./object-patterns.js";
import { captureForReuse } from "../operands.js";
import { lowerEffects, lowerInto } from "../sinks.js";

export type Pattern = ts.BindingPattern | ts.ObjectLiteralExpression | ts.ArrayLiteralExpression;

/** The flags of the declaration that binds the names, or plain assignment. */
export type Binding = ts.NodeFlags | "assign";

/** One element, the same for a declaration's pattern and an assignment's. */
export interface Element {
  readonly node: ts.Node;
  readonly key?: ts.PropertyName;
  /** None for a hole. */
  readonly target?: ts.Expression | ts.BindingName;
  readonly fallback?: ts.Expression;
  /** The `a = 1` of `{ key: a = 1 }` in an assignment. */
  readonly initializer?: ts.Node;
  readonly isRest?: boolean;
}

export function isPattern(ts: Compiler, node: ts.Node): node is Pattern {
  return (
    isBindingPattern(ts, node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node)
  );
}

function isBindingPattern(ts: Compiler, node: ts.Node): node is ts.BindingPattern {
  return ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node);
}

export function destructure(
  pattern: Pattern,
  source: Reference,
  binding: Binding,
  block: Block,
): void {
  const { ts } = block;
  const nodes = ts.isObjectLiteralExpression(pattern) ? pattern.properties : pattern.elements;
  keepCommentsIn(pattern, block);
  const elements = [...nodes].map((node) => elementOf(ts, node));
  if (ts.isObjectBindingPattern(pattern) || ts.isObjectLiteralExpression(pattern)) {
    destructureObject(elements, source, binding, block);
  } else {
    destructureArray(pattern, elements, source, binding, block);
  }
}

function elementOf(
  ts: Compiler,
  node: ts.BindingElement | ts.ObjectLiteralElementLike | ts.Expression,
): Element {
  if (ts.isBindingElement(node)) {
    const { name, propertyName, initializer, dotDotDotToken } = node;
    const key = propertyName ?? (ts.isIdentifier(name) ? name : undefined);
    return { node, key, target: name, fallback: initializer, isRest: dotDotDotToken !== undefined };
  }
  if (ts.isShorthandPropertyAssignment(node)) {
    return { node, key: node.name, target: node.name, fallback: node.objectAssignmentInitializer };
  }
  if (ts.isPropertyAssignment(node))
    return {
      ...elementOf(ts, node.initializer),
      node,
      key: node.name,
      initializer: node.initializer,
    };
  if (ts.isSpreadAssignment(node) || ts.isSpreadElement(node)) {
    return { node, target: node.expression, isRest: true };
  }
  if (!ts.isExpression(node) || ts.isOmittedExpression(node)) return { node };
  return ts.isBinaryExpression(node)
    ? { node, target: node.left, fallback: node.right }
    : { node, target: node };
}

/** In the language's order: the target's object and key, the value, the default, the write. */
export function bindElement(
  { node, target, fallback, initializer }: Element,
  read: () => ts.Expression,
  binding: Binding,
  block: Block,
): void {
  const { ts, factory, syntax } = block;
  if (!target) return;
  if (node !== target) keepCommentsIn(node, block);
  if (fallback && initializer) keepCommentsIn(initializer, block);
  const place = isPattern(ts, target) ? undefined : captureTarget(target, block);
  let value = read();
  if (fallback) {
    const given = block.variable("given", value);
    const name = place && unwrapped(ts, place());
    const withName = (it: ts.Expression): ts.Expression =>
      name && ts.isIdentifier(name) && unwrapped(ts, it).kind === unwrapped(ts, fallback).kind
        ? named(it, () => factory.createStringLiteral(name.text), block)
        : it;
    block.when(
      syntax.isUndefined(given()),
      (inner) => lowerInto(fallback, inner, (it, arm) => arm.assign(given, withName(it))),
      node,
    );
    value = given();
  }
  if (place && binding === "assign") block.run(factory.createAssignment(place(), value), node);
  else bindTarget(target, value, binding, block);
}

/** Declares or assigns `target`, whose value has been evaluated up to `value`. */
export function bindTarget(
  target: ts.Expression | ts.BindingName,
  value: ts.Expression,
  binding: Binding,
  block: Block,
): void {
  const { ts, factory, syntax, file } = block;
  const isDeclaration = isBindingPattern(ts, target);
  if (
    isPattern(ts, target) &&
    (block.hasMarker(target) || (isDeclaration && binding === "assign"))
  ) {
    destructure(target, captureForReuse(value, block, "source"), binding, block);
  } else if (binding !== "assign" && (isDeclaration || ts.isIdentifier(target))) {
    block.push(syntax.declare(binding, target, value), target);
  } else if (!isDeclaration) {
    lowerEffects(file.trackMarkers(factory.createAssignment(target, value)), block);
  }
}
