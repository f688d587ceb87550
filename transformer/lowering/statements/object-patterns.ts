// Takes an object apart, one property at a time.
import type ts from "typescript";
import type { Block } from "../block.js";
import { dissolve } from "../comments.js";
import { lower } from "../expressions/expressions.js";
import type { Copy } from "../file-state.js";
import { propertyKey, shareKey } from "../operands.js";
import { bindElement, type Binding, type Element } from "./patterns.js";

/** `{ a = try$(r) } = source` → `let given = source.a; if (given === void 0) { … } a = given;` */
export function destructureObject(
  elements: readonly Element[],
  source: Copy,
  binding: Binding,
  block: Block,
): void {
  const { ts, f, make } = block;
  const [first] = elements;
  const startsWithRead =
    first?.key &&
    first.target &&
    !first.isRest &&
    !ts.isComputedPropertyName(first.key) &&
    ts.isIdentifier(first.target);
  // Null and undefined throw before any key or target is evaluated.
  if (!startsWithRead)
    block.push(make.declare(ts.NodeFlags.Const, f.createObjectBindingPattern([]), source()));

  const hasRest = elements.some(({ isRest }) => isRest);
  const keys: Copy[] = [];
  for (const element of elements) {
    const { key: name, isRest, node } = element;
    if (isRest || !name) {
      bindElement(element, () => copyRest(source, keys, block), binding, block);
      continue;
    }
    const key = evaluateKey(name, hasRest, block);
    keys.push(key);
    const read = (): ts.Expression =>
      ts.isIdentifier(name)
        ? make.dot(source(), name.text)
        : f.createElementAccessExpression(source(), key());
    bindElement(element, () => ts.setSourceMapRange(read(), node), binding, block);
  }
}

/** A rest compares keys, so for it a number has to become a string. */
function evaluateKey(name: ts.PropertyName, hasRest: boolean, block: Block): Copy {
  const { ts, f } = block;
  if (!ts.isComputedPropertyName(name) && !ts.isBigIntLiteral(name)) {
    return () => f.createStringLiteral(name.text);
  }
  dissolve(name, block);
  const value = ts.isBigIntLiteral(name) ? name : lower(name.expression, block);
  return hasRest ? block.constant("key", propertyKey(value, block)) : shareKey(value, block);
}

/** The properties that are left. A pattern with a rest would run the others' getters again. */
function copyRest(source: Copy, taken: readonly Copy[], block: Block): ts.Expression {
  const { ts, f, make } = block;
  const rest = block.constant("rest", f.createObjectLiteralExpression());
  const name = block.names.fresh("key");
  const key = (): ts.Expression => f.createIdentifier(name);
  const isLeft = [
    ...taken.map((other) => f.createStrictInequality(key(), other())),
    make.call(make.builtIn("Object", "prototype", "propertyIsEnumerable", "call"), source(), key()),
  ].reduce((all, next) => f.createLogicalAnd(all, next));
  const descriptor = f.createObjectLiteralExpression([
    f.createPropertyAssignment("value", f.createElementAccessExpression(source(), key())),
    ...["writable", "enumerable", "configurable"].map((it) =>
      f.createPropertyAssignment(it, f.createTrue()),
    ),
  ]);
  const define = make.call(make.builtIn("Object", "defineProperty"), rest(), key(), descriptor);
  const body = block.nested((inner) => inner.when(isLeft, (then) => then.run(define)));
  const keys = make.call(
    make.builtIn("Reflect", "ownKeys"),
    make.call(make.builtIn("Object"), source()),
  );
  block.push(
    f.createForOfStatement(
      undefined,
      make.declarations(ts.NodeFlags.Const, name),
      keys,
      make.braces(body),
    ),
  );
  return rest();
}
