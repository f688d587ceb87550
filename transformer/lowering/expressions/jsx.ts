// JSX stays JSX. Its tag, attributes and children are the operands of the call that it stands for.
import type ts from "typescript";
import type { Block } from "../block.js";
import { keepProperty } from "./literals.js";
import { lastName } from "../names.js";
import { keepFields, keepItems, lowerOperands, rebuild, type Operand } from "../operands.js";
import { isInert } from "../settled.js";

type Jsx = ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment;

export function lowerJsx(node: Jsx, block: Block): ts.Expression {
  const { ts, f } = block;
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
  for (const { node: operand } of operands) {
    const value = values.get(operand)!;
    const isBare = ts.isJsxAttribute(operand.parent) || operand.parent === node;
    if (isBare && value.kind !== operand.kind) {
      values.set(
        operand,
        f.createJsxExpression(undefined, ts.setCommentRange(value, { pos: -1, end: -1 })),
      );
    }
  }
  const savedTag = opening && block.file.copies.get(values.get(opening.tagName) ?? opening);
  if (savedTag && ts.isJsxElement(node)) values.set(node.closingElement.tagName, savedTag());
  return rebuild(node, values, block);
}

function tagOperands(tag: ts.JsxTagNameExpression, block: Block): Operand[] {
  const { ts } = block;
  if (ts.isJsxNamespacedName(tag) || (ts.isIdentifier(tag) && /^[a-z]|-/.test(tag.text))) return [];
  // With a capital, or it would name an HTML element.
  const settle = (): ts.Expression =>
    isInert(tag, block.file) ? tag : block.constant(`Saved${lastName(ts, tag)}`, tag)();
  return [{ node: tag, settle }];
}

function operandsOf(
  part: ts.JsxAttributeLike | ts.JsxChild | ts.JsxAttributeValue,
  block: Block,
): Operand[] {
  const { ts, f, file } = block;
  if (ts.isJsxSpreadAttribute(part)) return [{ node: part.expression, settle: keepFields }];
  if (ts.isJsxAttribute(part)) {
    const { name, initializer } = part;
    const key = (): ts.Expression => f.createStringLiteral(name.getText(file.source));
    const settle = (value: ts.Expression): ts.Expression => keepProperty(value, name, key, block);
    return initializer ? operandsOf(initializer, block).map(({ node }) => ({ node, settle })) : [];
  }
  if (ts.isJsxText(part) || ts.isStringLiteral(part)) return [];
  if (!ts.isJsxExpression(part)) return [{ node: part }];
  return part.expression
    ? [{ node: part.expression, settle: part.dotDotDotToken && keepItems }]
    : [];
}

/** The automatic runtime evaluates `key` last, unless it follows a spread. */
function lateKey(
  attributes: readonly ts.JsxAttributeLike[],
  { ts, file }: Block,
): ts.JsxAttributeLike | undefined {
  const { jsx } = file.context.getCompilerOptions();
  if (jsx !== ts.JsxEmit.ReactJSX && jsx !== ts.JsxEmit.ReactJSXDev) return undefined;
  const first = attributes.find(
    (it) => ts.isJsxSpreadAttribute(it) || it.name.getText(file.source) === "key",
  );
  return first && ts.isJsxAttribute(first) ? first : undefined;
}
