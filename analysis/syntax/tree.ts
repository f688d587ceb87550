// Moving about a syntax tree without recursion: `a + b + …` can be ten thousand nodes deep.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";

/** Calls `enter` on `root` and all below it, in source order. `false` skips a node's children. */
export function walk(
  ts: Compiler,
  root: ts.Node,
  enter: (node: ts.Node, parent: ts.Node) => boolean | void,
): void {
  const nodes = [root];
  const parents = [root.parent];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    if (enter(node, parents.pop()!) === false) continue;
    ts.forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) {
      nodes.push(child);
      parents.push(node);
    }
  }
}

/** Whether `root` or a node below it passes `test`. Nodes that fail `descend` are not entered. */
export function contains(
  ts: Compiler,
  root: ts.Node,
  test: (node: ts.Node) => boolean,
  descend: (node: ts.Node) => boolean = () => true,
): boolean {
  let found = false;
  walk(ts, root, (node) => {
    found ||= test(node);
    return !found && descend(node);
  });
  return found;
}

const chainTops = new WeakMap<ts.Node, ts.Node>();

/** The parent of `node`, where a whole chain `a + b + c` counts as one node. */
export function outer(ts: Compiler, node: ts.Node): ts.Node | undefined {
  const links: ts.Node[] = [];
  let top = node.parent as ts.Node | undefined;
  while (top && ts.isBinaryExpression(top) && ts.isBinaryExpression(top.parent)) {
    if (top.parent.left !== top) break;
    links.push(top);
    top = chainTops.get(top) ?? top.parent;
  }
  for (const link of links) chainTops.set(link, top!);
  return top;
}

type Wrapper =
  | ts.ParenthesizedExpression
  | ts.AssertionExpression
  | ts.SatisfiesExpression
  | ts.NonNullExpression
  | ts.ExpressionWithTypeArguments;

/** Parentheses and type syntax, which change neither a value nor the `this` of a call. */
export function isWrapper(ts: Compiler, node: ts.Node): node is Wrapper {
  switch (node.kind) {
    case ts.SyntaxKind.ParenthesizedExpression:
    case ts.SyntaxKind.AsExpression:
    case ts.SyntaxKind.TypeAssertionExpression:
    case ts.SyntaxKind.SatisfiesExpression:
    case ts.SyntaxKind.NonNullExpression:
    case ts.SyntaxKind.ExpressionWithTypeArguments:
      return true;
    default:
      return false;
  }
}

/** The expression inside any wrappers. */
export function unwrapped(ts: Compiler, node: ts.Expression): ts.Expression {
  while (isWrapper(ts, node)) node = node.expression;
  return node;
}

/** The outermost wrapper around `node`, or `node` itself. */
export function wrapped(ts: Compiler, node: ts.Node): ts.Node {
  while (isWrapper(ts, node.parent)) node = node.parent;
  return node;
}

export function withoutParentheses<Node extends ts.Node>(
  ts: Compiler,
  node: Node,
): Node | ts.Expression {
  let inner: Node | ts.Expression = node;
  while (ts.isParenthesizedExpression(inner)) inner = inner.expression;
  return inner;
}

export function withParentheses(ts: Compiler, node: ts.Node): ts.Node {
  while (ts.isParenthesizedExpression(node.parent)) node = node.parent;
  return node;
}

/** The function, or the member of a class, that evaluates `node`. */
export function functionAround(ts: Compiler, node: ts.Node): ts.Node | undefined {
  let parent = outer(ts, node);
  while (parent && !ts.isFunctionLike(parent) && !ts.isClassElement(parent)) {
    parent = outer(ts, parent);
  }
  return parent;
}

export function isComma(ts: Compiler, node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;
}

export function isAssignment(ts: Compiler, node: ts.BinaryExpression): boolean {
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** Whether `node` is assigned to: by `=` and its kin, `++`, a loop head or a pattern. */
export function isAssigned(ts: Compiler, node: ts.Node): boolean {
  for (;;) {
    const { parent } = node;
    if (ts.isBinaryExpression(parent)) return parent.left === node && isAssignment(ts, parent);
    if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) {
      return parent.initializer === node;
    }
    if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
      const { PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
      return parent.operator === PlusPlusToken || parent.operator === MinusMinusToken;
    }
    const mayBeInPattern =
      isWrapper(ts, parent) ||
      ts.isArrayLiteralExpression(parent) ||
      ts.isObjectLiteralExpression(parent) ||
      ts.isSpreadElement(parent) ||
      ts.isSpreadAssignment(parent) ||
      (ts.isShorthandPropertyAssignment(parent) && parent.name === node) ||
      (ts.isPropertyAssignment(parent) && parent.initializer === node);
    if (!mayBeInPattern) return false;
    node = parent;
  }
}

/** Whether an identifier names a variable, and not a property, a label or an export. */
export function isVariableName(ts: Compiler, node: ts.Identifier): boolean {
  const { parent } = node;
  // Of a node that a transformer made, that cannot be told.
  if (!parent) return true;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  if (ts.isBindingElement(parent) || ts.isImportSpecifier(parent)) {
    return parent.propertyName !== node;
  }
  if (ts.isExportSpecifier(parent)) {
    return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === node;
  }
  if (
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isEnumMember(parent) ||
    ts.isJsxAttribute(parent) ||
    ts.isMetaProperty(parent) ||
    ts.isImportAttribute(parent) ||
    ts.isNamespaceExport(parent)
  ) {
    return parent.name !== node;
  }
  return !(
    ts.isLabeledStatement(parent) ||
    ts.isBreakOrContinueStatement(parent) ||
    ts.isJsxNamespacedName(parent)
  );
}

/** Whether a variable or a private member with one of `names` appears in `root`. */
export function mentions(ts: Compiler, root: ts.Node, names: readonly string[]): boolean {
  const isMention = (node: ts.Node): boolean =>
    ts.isMemberName(node) &&
    names.includes(node.text) &&
    (ts.isPrivateIdentifier(node) || isVariableName(ts, node));
  return names.length > 0 && contains(ts, root, isMention);
}

/** Whether `node` is a type, or declares one. */
export function isType(ts: Compiler, node: ts.Node): boolean {
  return (
    (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeParameterDeclaration(node)
  );
}

export function hasModifier(ts: Compiler, node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && !!node.modifiers?.some((modifier) => modifier.kind === kind);
}

/** Whether `node` is a member that exists for the type checker alone. */
export function isErased(ts: Compiler, node: ts.Node): boolean {
  if (!ts.isClassElement(node)) return ts.isTypeElement(node);
  return (
    hasModifier(ts, node, ts.SyntaxKind.DeclareKeyword) ||
    hasModifier(ts, node, ts.SyntaxKind.AbstractKeyword) ||
    (ts.isFunctionLike(node) && !("body" in node && node.body))
  );
}
