// JSX stays JSX. Its tag, attributes and children are the operands of the call that it stands for.
import type ts from "typescript";
import type { Block } from "../block.js";
import { captureProperty } from "./literals.js";
import { lastName } from "../names.js";
import { captureFields, captureItems, lowerOperands, rebuild, type Operand } from "../operands.js";
import { isUnchanging } from "../unchanging.js";

type Jsx = ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment;

export function lowerJsx(node: Jsx, block: Block): ts.Expression {
  const { ts, factory } = block;
  const opening = ts.isJsxElement(node)
    ? node.openingElement
    : ts.isJsxFragment(node)
      ? undefined
      : node;
  const attributes = [...(opening?.attributes.properties ?? [])];
  const key = lateKey(attributes, block);
  const parts = [
    ...attributes.filter((attribute) => attribute !== key),
    ...(ts.isJsxSelfClosingElement(node) ? [] : node.children),
    ...(key ? [key] : []),
  ];
  const tag = opening ? tagOperands(opening.tagName, block) : [];
  const operands = parts.flatMap((part) => operandsOf(part, block));

  const values = lowerOperands([...tag, ...operands], block);
  const withoutBraces = new Set<ts.Node | undefined>(
    parts.map((it) => (ts.isJsxAttribute(it) ? it.initializer : it)),
  );
  for (const { node: operand } of operands) {
    const value = values.get(operand)!;
    if (withoutBraces.has(operand) && value.kind !== operand.kind) {
      values.set(
        operand,
        factory.createJsxExpression(undefined, ts.setCommentRange(value, { pos: -1, end: -1 })),
      );
    }
  }
  const savedTag = opening && block.file.references.get(values.get(opening.tagName) ?? opening);
  if (savedTag && ts.isJsxElement(node)) values.set(node.closingElement.tagName, savedTag());
  return rebuild(node, values, block);
}

function tagOperands(tag: ts.JsxTagNameExpression, block: Block): Operand[] {
  const { ts } = block;
  if (ts.isJsxNamespacedName(tag) || (ts.isIdentifier(tag) && /^[a-z]|-/.test(tag.text))) return [];
  // With a capital, or it would name an HTML element.
  const captureWith = (): ts.Expression =>
    isUnchanging(tag, block.file) ? tag : block.constant(`Saved${lastName(ts, tag)}`, tag)();
  return [{ node: tag, captureWith }];
}

function operandsOf(
  part: ts.JsxAttributeLike | ts.JsxChild | ts.JsxAttributeValue,
  block: Block,
): Operand[] {
  const { ts, factory } = block;
  if (ts.isJsxSpreadAttribute(part)) return [{ node: part.expression, captureWith: captureFields }];
  if (ts.isJsxAttribute(part)) {
    const { name, initializer } = part;
    const key = (): ts.Expression => factory.createStringLiteral(attributeName(name, block));
    const captureWith = (value: ts.Expression): ts.Expression =>
      captureProperty(value, name, key, block);
    return initializer
      ? operandsOf(initializer, block).map(({ node }) => ({ node, captureWith }))
      : [];
  }
  if (ts.isJsxText(part) || ts.isStringLiteral(part)) return [];
  if (!ts.isJsxExpression(part)) return [{ node: part }];
  return part.expression
    ? [{ node: part.expression, captureWith: part.dotDotDotToken && captureItems }]
    : [];
}

function attributeName(name: ts.JsxAttributeName, { ts }: Block): string {
  return ts.isIdentifier(name) ? name.text : `${name.namespace.text}:${name.name.text}`;
}

/** The automatic runtime evaluates `key` last, unless it follows a spread. */
function lateKey(
  attributes: readonly ts.JsxAttributeLike[],
  block: Block,
): ts.JsxAttributeLike | undefined {
  const { ts, file } = block;
  const { jsx } = file.context.getCompilerOptions();
  if (jsx !== ts.JsxEmit.ReactJSX && jsx !== ts.JsxEmit.ReactJSXDev) return undefined;
  const first = attributes.find(
    (it) => ts.isJsxSpreadAttribute(it) || attributeName(it.name, block) === "key",
  );
  return first && ts.isJsxAttribute(first) ? first : undefined;
}
