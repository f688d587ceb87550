// Object literals and templates.
import type ts from "typescript";
import { unwrapped } from "../../analysis/tree.js";
import { named } from "./anonymous.js";
import type { Block } from "../block.js";
import type { Copy } from "../file-state.js";
import { savedName } from "../names.js";
import {
  keep,
  keepAs,
  keepFields,
  lowerInOrder,
  lowerOperands,
  rebuild,
  shareKey,
  type Operand,
} from "../operands.js";
import { isInert, isPrimitiveLiteral } from "../settled.js";

/** Stays one literal, which keeps its accessors, its prototype and the `super` of its methods. */
export function lowerObject(node: ts.ObjectLiteralExpression, block: Block): ts.Expression {
  const { ts, f } = block;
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
      text === "__proto__" ? f.createComputedPropertyName(f.createStringLiteral(text)) : text;
    ts.setCommentRange(value, { pos: -1, end: -1 });
    replacements.set(property, ts.setTextRange(f.createPropertyAssignment(key, value), property));
  }
  return rebuild(node, replacements, block);
}

function propertyOperands(property: ts.ObjectLiteralElementLike, block: Block): Operand[] {
  const { ts, f } = block;
  if (ts.isSpreadAssignment(property)) return [{ node: property.expression, settle: keepFields }];
  if (ts.isShorthandPropertyAssignment(property)) return [{ node: property.name }];

  const { name } = property;
  const operands: Operand[] = [];
  let key: Copy | undefined;
  if (ts.isComputedPropertyName(name)) {
    operands.push({ node: name.expression, settle: (value) => (key = shareKey(value, block))() });
  } else if (name.text !== "__proto__") {
    key = () =>
      ts.isBigIntLiteral(name)
        ? f.createBigIntLiteral(name.text)
        : f.createStringLiteral(name.text);
  }
  const settle = (value: ts.Expression): ts.Expression => keepProperty(value, name, key, block);
  if (ts.isPropertyAssignment(property)) operands.push({ node: property.initializer, settle });
  return operands;
}

/** Keeps a property's value. An anonymous class still gets the name `key`. */
export function keepProperty(
  value: ts.Expression,
  name: ts.Node,
  key: Copy | undefined,
  block: Block,
): ts.Expression {
  const { ts, file } = block;
  if (isInert(value, file)) return value;
  const isPlain = ts.isIdentifier(name) && !name.text.includes("-");
  return keep(
    key ? named(value, key, block) : value,
    block,
    isPlain ? savedName(ts, name) : undefined,
  );
}

/** Each part is turned into a string at its turn: `` const text = `${part}` ``. */
export function lowerTemplate(node: ts.TemplateExpression, block: Block): ts.Expression {
  const { ts, f } = block;
  const settle = (value: ts.Expression): ts.Expression => {
    if (isPrimitiveLiteral(ts, unwrapped(ts, value))) return value;
    const span = f.createTemplateSpan(value, f.createTemplateTail(""));
    return keepAs(
      "text",
      f.createTemplateExpression(f.createTemplateHead(""), [span]),
      value,
      block,
    );
  };
  return lowerInOrder(
    node,
    node.templateSpans.map((span) => ({ node: span.expression, settle })),
    block,
  );
}
