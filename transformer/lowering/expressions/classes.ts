// A class's decorators, base and computed keys. analysis/hoisting.ts refuses what cannot move.
import type ts from "typescript";
import { classOperands } from "../../analysis/hoisting.js";
import type { Block } from "../block.js";
import { capture, lowerOperands, rebuild, captureKey, type Operand } from "../operands.js";

export function lowerClass<T extends ts.ClassLikeDeclaration>(node: T, block: Block): T {
  const { ts } = block;
  const parts = classOperands(ts, node);
  const operands = parts.map((part): Operand => ({
    node: part.expression,
    captureWith: ts.isComputedPropertyName(part) ? (key) => captureKey(key, block)() : capture,
  }));
  const values = lowerOperands(operands, block);
  for (const part of parts) {
    const value = values.get(part.expression)!;
    // As a decorator, `result.value` would be called with the Result as its `this`.
    if (ts.isDecorator(part) && block.hasMarker(part) && !ts.isIdentifier(value)) {
      values.set(part.expression, block.constant("decorator", value)());
    }
  }
  return rebuild(node, values, block);
}
