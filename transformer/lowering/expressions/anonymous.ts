// An anonymous function or class takes its name from where it stands. Moving it must not rename it.
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { unwrapped } from "../../../analysis/syntax/tree.js";
import type { Block } from "../block.js";
import type { Reference } from "../file-state.js";

export function isAnonymous(ts: Compiler, expression: ts.Expression): boolean {
  const node = unwrapped(ts, expression);
  const mayBeNamed = ts.isFunctionExpression(node) || ts.isClassExpression(node);
  return ts.isArrowFunction(node) || (mayBeNamed && !node.name);
}

/** `class {}` → `(0, class {})`, which takes no name from a temporary. */
export function unnamed(value: ts.Expression, { ts, syntax }: Block): ts.Expression {
  return isAnonymous(ts, value) ? syntax.indirect(value) : value;
}

/** `class {}` → `{ [key]: class {} }[key]`, which has the name `key` anywhere. */
export function named(value: ts.Expression, key: Reference, { ts, factory }: Block): ts.Expression {
  if (!isAnonymous(ts, value)) return value;
  const property = factory.createPropertyAssignment(
    factory.createComputedPropertyName(key()),
    value,
  );
  return factory.createElementAccessExpression(
    factory.createObjectLiteralExpression([property]),
    key(),
  );
}
