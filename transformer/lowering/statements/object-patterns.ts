// Takes an object apart, one property at a time.
import type ts from "typescript";
import type { Block } from "../block.js";
import { keepCommentsIn } from "../comments.js";
import { lower } from "../expressions/expressions.js";
import type { Reference } from "../file-state.js";
import { propertyKey, captureKey } from "../operands.js";
import { bindElement, type Binding, type Element } from "./patterns.js";

/** `{ a = try$(r) } = source` → `let given = source.a; if (given === void 0) { … } a = given;` */
export function destructureObject(
  elements: readonly Element[],
  source: Reference,
  binding: Binding,
  block: Block,
): void {
  const { ts, factory, syntax } = block;
  const [first] = elements;
  const startsWithRead =
    first?.key &&
    first.target &&
    !first.isRest &&
    !ts.isComputedPropertyName(first.key) &&
    ts.isIdentifier(first.target);
  // Null and undefined throw before any key or target is evaluated.
  if (!startsWithRead)
    block.push(
      syntax.declare(ts.NodeFlags.Const, factory.createObjectBindingPattern([]), source()),
    );

  const hasRest = elements.some(({ isRest }) => isRest);
  const keys: Reference[] = [];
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
        ? syntax.dot(source(), name.text)
        : factory.createElementAccessExpression(source(), key());
    bindElement(element, () => ts.setSourceMapRange(read(), node), binding, block);
  }
}

/** A rest compares keys, so for it a number has to become a string. */
function evaluateKey(name: ts.PropertyName, hasRest: boolean, block: Block): Reference {
  const { ts, factory } = block;
  if (!ts.isComputedPropertyName(name) && !ts.isBigIntLiteral(name)) {
    return () => factory.createStringLiteral(name.text);
  }
  keepCommentsIn(name, block);
  const value = ts.isBigIntLiteral(name) ? name : lower(name.expression, block);
  return hasRest ? block.constant("key", propertyKey(value, block)) : captureKey(value, block);
}

/** The properties that are left. A pattern with a rest would run the others' getters again. */
function copyRest(source: Reference, taken: readonly Reference[], block: Block): ts.Expression {
  const { ts, factory, syntax } = block;
  const rest = block.constant("rest", factory.createObjectLiteralExpression());
  const name = block.names.fresh("key");
  const key = (): ts.Expression => factory.createIdentifier(name);
  const isLeft = [
    ...taken.map((other) => factory.createStrictInequality(key(), other())),
    syntax.call(
      syntax.builtIn("Object", "prototype", "propertyIsEnumerable", "call"),
      source(),
      key(),
    ),
  ].reduce((all, next) => factory.createLogicalAnd(all, next));
  const descriptor = factory.createObjectLiteralExpression([
    factory.createPropertyAssignment(
      "value",
      factory.createElementAccessExpression(source(), key()),
    ),
    ...["writable", "enumerable", "configurable"].map((it) =>
      factory.createPropertyAssignment(it, factory.createTrue()),
    ),
  ]);
  const define = syntax.call(syntax.builtIn("Object", "defineProperty"), rest(), key(), descriptor);
  const body = block.nested((inner) => inner.when(isLeft, (then) => then.run(define)));
  const keys = syntax.call(
    syntax.builtIn("Reflect", "ownKeys"),
    syntax.call(syntax.builtIn("Object"), source()),
  );
  block.push(
    factory.createForOfStatement(
      undefined,
      syntax.declarations(ts.NodeFlags.Const, name),
      keys,
      syntax.braces(body),
    ),
  );
  return rest();
}
