// Object literals and templates.
import type ts from "typescript";
import { unwrapped } from "../../../analysis/syntax/tree.js";
import { named } from "./anonymous.js";
import type { Block } from "../block.js";
import type { Reference } from "../file-state.js";
import { savedName } from "../names.js";
import {
  capture,
  captureAs,
  captureFields,
  lowerInOrder,
  lowerOperands,
  rebuild,
  captureKey,
  type Operand,
} from "../operands.js";
import { isUnchanging, isPrimitiveLiteral } from "../unchanging.js";

/** Stays one literal, which keeps its accessors, its prototype and the `super` of its methods. */
export function lowerObject(node: ts.ObjectLiteralExpression, block: Block): ts.Expression {
  const { ts, factory } = block;
  const values = lowerOperands(
    node.properties.flatMap((it) => propertyOperands(it, block)),
    block,
  );
  const replacements = new Map<ts.Node, ts.Node>(values);
  for (const property of node.properties) {
    if (!ts.isShorthandPropertyAssignment(property)) continue;
    const { text } = property.name;
    const value = values.get(property.name);
    if (!value || value === property.name) continue;
    // Unlike the shorthand, `__proto__: value` would set the prototype.
    const key =
      text === "__proto__"
        ? factory.createComputedPropertyName(factory.createStringLiteral(text))
        : text;
    ts.setCommentRange(value, { pos: -1, end: -1 });
    replacements.set(
      property,
      ts.setTextRange(factory.createPropertyAssignment(key, value), property),
    );
  }
  return rebuild(node, replacements, block);
}

function propertyOperands(property: ts.ObjectLiteralElementLike, block: Block): Operand[] {
  const { ts, factory } = block;
  if (ts.isSpreadAssignment(property))
    return [{ node: property.expression, captureWith: captureFields }];
  if (ts.isShorthandPropertyAssignment(property)) return [{ node: property.name }];

  const { name } = property;
  const operands: Operand[] = [];
  let key: Reference | undefined;
  if (ts.isComputedPropertyName(name)) {
    operands.push({
      node: name.expression,
      captureWith: (value) => (key = captureKey(value, block))(),
    });
  } else if (name.text !== "__proto__") {
    key = () =>
      ts.isBigIntLiteral(name)
        ? factory.createBigIntLiteral(name.text)
        : factory.createStringLiteral(name.text);
  }
  const captureWith = (value: ts.Expression): ts.Expression =>
    captureProperty(value, name, key, block);
  if (ts.isPropertyAssignment(property)) operands.push({ node: property.initializer, captureWith });
  return operands;
}

/** Captures a property's value. An anonymous class still gets the name `key`. */
export function captureProperty(
  value: ts.Expression,
  name: ts.Node,
  key: Reference | undefined,
  block: Block,
): ts.Expression {
  const { ts, file } = block;
  if (isUnchanging(value, file)) return value;
  const isPlain = ts.isIdentifier(name) && !name.text.includes("-");
  return capture(
    key ? named(value, key, block) : value,
    block,
    isPlain ? savedName(ts, name) : undefined,
  );
}

/** Each part is turned into a string at its turn: `` const text = `${part}` ``. */
export function lowerTemplate(node: ts.TemplateExpression, block: Block): ts.Expression {
  const { ts, factory } = block;
  const captureWith = (value: ts.Expression): ts.Expression => {
    if (isPrimitiveLiteral(ts, unwrapped(ts, value))) return value;
    const span = factory.createTemplateSpan(value, factory.createTemplateTail(""));
    return captureAs(
      "text",
      factory.createTemplateExpression(factory.createTemplateHead(""), [span]),
      value,
      block,
    );
  };
  return lowerInOrder(
    node,
    node.templateSpans.map((span) => ({ node: span.expression, captureWith })),
    block,
  );
}
