// Questions about the syntax tree that several rules ask.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { linkToParent } from "../../compiler/parsed-file.js";
import { memoizeWeakly } from "../../maps.js";
import { analyse } from "../../syntax/markers.js";
import {
  isAssigned,
  unwrapped,
  walk,
  withoutParentheses,
  withParentheses,
  wrapped,
} from "../../syntax/tree.js";

/** The nodes of a file that are part of what runs, in source order. Tokens and names are left out. */
export const codeOf: (ts: Compiler, file: ts.SourceFile) => readonly ts.Node[] = memoizeWeakly(
  (ts, file) => {
    const { FirstNode, FirstTypeNode, LastTypeNode } = ts.SyntaxKind;
    const nodes: ts.Node[] = [];
    let typeEnd = 0;
    walk(ts, file, (node, parent) => {
      linkToParent(node, parent);
      const { kind } = node;
      if (kind < FirstNode || node.pos < typeEnd) return;
      if (kind >= FirstTypeNode && kind <= LastTypeNode) typeEnd = node.end;
      else nodes.push(node);
    });
    return nodes;
  },
);

/** `root` and the nodes below it, without the inside of those that fail `enters`. */
export function nodesIn(
  ts: Compiler,
  root: ts.Node,
  enters: (node: ts.Node) => boolean = () => true,
): ts.Node[] {
  const nodes: ts.Node[] = [];
  walk(ts, root, (node) => (nodes.push(node), enters(node)));
  return nodes;
}

/** What evaluating `node` evaluates: all of it but the inside of its functions. */
export function evaluatedBy(ts: Compiler, node: ts.Node): ts.Node[] {
  return nodesIn(ts, node, (each) => !ts.isFunctionLike(each));
}

export function encloses(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

/** As `unwrapped`, for any node. */
export function bare(ts: Compiler, node: ts.Node): ts.Node {
  // It gives back what is no wrapper.
  return unwrapped(ts, node as ts.Expression);
}

export type Callback = ts.ArrowFunction | ts.FunctionExpression;

export function asCallback(ts: Compiler, node: ts.Node | undefined): Callback | undefined {
  const inner = node && withoutParentheses(ts, node);
  return inner && (ts.isArrowFunction(inner) || ts.isFunctionExpression(inner)) ? inner : undefined;
}

/** The function that returns the expression `node`. */
export function returnerOf(ts: Compiler, node: ts.Node): ts.SignatureDeclaration | undefined {
  const { parent } = withParentheses(ts, node);
  if (ts.isArrowFunction(parent)) return parent;
  return ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isFunctionLike) : undefined;
}

/** The expression that a function does nothing but return. */
export function soleReturn(ts: Compiler, { body }: Callback): ts.Expression | undefined {
  if (!ts.isBlock(body)) return body;
  const [only, other] = body.statements;
  return !other && only && ts.isReturnStatement(only) ? only.expression : undefined;
}

/** The `x` of `if (x)`, of a loop's condition and of `x ? a : b`. */
export function conditionOf(ts: Compiler, node: ts.Node): ts.Expression | undefined {
  if (ts.isIfStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node)) {
    return node.expression;
  }
  return ts.isForStatement(node) || ts.isConditionalExpression(node) ? node.condition : undefined;
}

/** The text of the operator, if `node` has two operands. */
export function operatorOf(ts: Compiler, node: ts.Node): string | undefined {
  return ts.isBinaryExpression(node) ? ts.tokenToString(node.operatorToken.kind) : undefined;
}

/** `a && b`, `a || b` or `a ?? b`. */
export function asLogical(ts: Compiler, node: ts.Node): ts.BinaryExpression | undefined {
  if (!ts.isBinaryExpression(node)) return undefined;
  const operator = operatorOf(ts, node);
  return operator === "&&" || operator === "||" || operator === "??" ? node : undefined;
}

/** Whether `root` can run without its part `node`, as in `a && node` and `node ??= b`. */
export function mayBeSkipped(ts: Compiler, node: ts.Node, root: ts.Node): boolean {
  for (let child = node; child !== root; child = child.parent) {
    const { parent } = child;
    if (ts.isConditionalExpression(parent) && parent.condition !== child) return true;
    if (asLogical(ts, parent)?.right === child) return true;
    if (/^(&&|\|\||\?\?)=$/.test(operatorOf(ts, parent) ?? "")) return true;
  }
  return false;
}

/** The operands of `a || b || c`, found without recursion: a chain can be very long. */
export function operandsOf(ts: Compiler, chain: ts.BinaryExpression): ts.Expression[] {
  const operands: ts.Expression[] = [];
  let left: ts.Expression = chain;
  for (
    ;
    ts.isBinaryExpression(left) && left.operatorToken.kind === chain.operatorToken.kind;
    left = left.left
  ) {
    operands.push(left.right);
  }
  return [left, ...operands.reverse()];
}

export function isNegation(
  ts: Compiler,
  node: ts.Node,
): node is ts.PrefixUnaryExpression & { operator: ts.SyntaxKind.ExclamationToken } {
  return ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken;
}

/** Whether the syntax alone makes `node` a primitive. */
export function isPrimitive(ts: Compiler, node: ts.Node): boolean {
  const { SyntaxKind } = ts;
  switch (node.kind) {
    case SyntaxKind.BinaryExpression:
      return !/^(&&|\|\||\?\?|,|(&&|\|\||\?\?)?=)$/.test(operatorOf(ts, node) ?? "");
    case SyntaxKind.StringLiteral:
    case SyntaxKind.NumericLiteral:
    case SyntaxKind.BigIntLiteral:
    case SyntaxKind.NoSubstitutionTemplateLiteral:
    case SyntaxKind.TemplateExpression:
    case SyntaxKind.TrueKeyword:
    case SyntaxKind.FalseKeyword:
    case SyntaxKind.NullKeyword:
    case SyntaxKind.PrefixUnaryExpression:
    case SyntaxKind.PostfixUnaryExpression:
    case SyntaxKind.TypeOfExpression:
    case SyntaxKind.VoidExpression:
    case SyntaxKind.DeleteExpression:
      return true;
    default:
      return false;
  }
}

/** `import(…)` looks like a call, and is none. */
export function asCall(ts: Compiler, node: ts.Node): ts.CallExpression | undefined {
  const isCall = ts.isCallExpression(node) && node.expression.kind !== ts.SyntaxKind.ImportKeyword;
  return isCall ? node : undefined;
}

/** The call behind any casts and `await`s. */
export function callBehind(ts: Compiler, node: ts.Node): ts.CallExpression | undefined {
  const inner = bare(ts, node);
  return ts.isAwaitExpression(inner) ? callBehind(ts, inner.expression) : asCall(ts, inner);
}

export type Member = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export function isMember(ts: Compiler, node: ts.Node): node is Member {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** A variable or a member. */
export function isReference(ts: Compiler, node: ts.Node): node is ts.Identifier | Member {
  return ts.isIdentifier(node) || isMember(ts, node);
}

export type Keyed = Member | ts.ObjectLiteralElementLike | ts.BindingElement;

/** The `name` of `a.name` and `{ name: … }`, or the expression in their brackets. */
export function keyNodeOf(ts: Compiler, node: Keyed): ts.Node {
  if (ts.isElementAccessExpression(node)) return withoutParentheses(ts, node.argumentExpression);
  const key = (ts.isBindingElement(node) && node.propertyName) || node.name || node;
  return ts.isComputedPropertyName(key) ? withoutParentheses(ts, key.expression) : key;
}

/** `name` of `a.name`, `a["name"]` and `{ name: … }`. */
export function keyOf(ts: Compiler, node: Keyed): string | undefined {
  const key = keyNodeOf(ts, node);
  if (ts.isStringLiteral(key) || ts.isNumericLiteral(key)) return key.text;
  const isComputed = ts.isElementAccessExpression(node) || key.parent !== node;
  const isRest = ts.isBindingElement(node) && node.dotDotDotToken;
  return !isComputed && !isRest && ts.isIdentifier(key) ? key.text : undefined;
}

/** The properties of an object pattern, in a declaration or in an assignment. */
export function patternProperties(
  ts: Compiler,
  node: ts.Node,
): readonly (ts.BindingElement | ts.ObjectLiteralElementLike)[] | undefined {
  if (ts.isObjectBindingPattern(node)) return node.elements;
  return ts.isObjectLiteralExpression(node) && isAssigned(ts, node) ? node.properties : undefined;
}

/** Whether `node` is the `...rest` of a pattern, or a spread. */
export function isRest(ts: Compiler, node: ts.Node | undefined): boolean {
  if (!node || ts.isBindingElement(node)) return !!node?.dotDotDotToken;
  return ts.isSpreadAssignment(node) || ts.isSpreadElement(node);
}

/** The value of a property of an object literal. A method or an accessor is its own. */
export function valueOf(ts: Compiler, property: ts.ObjectLiteralElementLike): ts.Node {
  if (ts.isPropertyAssignment(property)) return property.initializer;
  if (ts.isShorthandPropertyAssignment(property)) return property.name;
  return ts.isSpreadAssignment(property) ? property.expression : property;
}

export interface MethodCall {
  readonly call: ts.CallExpression;
  readonly member: Member;
  readonly receiver: ts.Expression;
  readonly name: string;
}

export function asMethodCall(ts: Compiler, node: ts.Node): MethodCall | undefined {
  const call = withoutParentheses(ts, node);
  if (!ts.isCallExpression(call)) return undefined;
  const member = unwrapped(ts, call.expression);
  if (!isMember(ts, member)) return undefined;
  const name = keyOf(ts, member);
  const receiver = withoutParentheses(ts, member.expression);
  return name === undefined ? undefined : { call, member, receiver, name };
}

/** `f` of `f(…)` and of `a.f(…)`. */
export function calleeName(ts: Compiler, call: ts.CallExpression): string | undefined {
  const callee = unwrapped(ts, call.expression);
  if (ts.isIdentifier(callee)) return callee.text;
  return isMember(ts, callee) ? keyOf(ts, callee) : undefined;
}

/** The node of `calleeName`, to point at. */
export function calleeNode(ts: Compiler, call: ts.CallExpression): ts.Node {
  const method = asMethodCall(ts, call);
  return method ? keyNodeOf(ts, method.member) : call.expression;
}

/** The call of which `node` is the callee. */
export function callOf(ts: Compiler, node: ts.Node): ts.CallExpression | undefined {
  const callee = wrapped(ts, node);
  const call = asCall(ts, callee.parent);
  return call?.expression === callee ? call : undefined;
}

/** Whether `node` only reads a value that stays where it is: `a`, `this.a.b` or `a[b]`. */
export function isStoredValue(ts: Compiler, node: ts.Node): boolean {
  const inner = bare(ts, node);
  if (isMember(ts, inner)) return isStoredValue(ts, inner.expression);
  return ts.isIdentifier(inner) || inner.kind === ts.SyntaxKind.ThisKeyword;
}

const markerParts = memoizeWeakly((ts: Compiler, file: ts.SourceFile) => {
  const { markers } = analyse(ts, file);
  return new Set<ts.Node>(markers.flatMap(({ call, owner }) => [call, owner]));
});

export function isMarker(ts: Compiler, node: ts.Node): boolean {
  return ts.isCallExpression(node) && markerParts(ts, node.getSourceFile()).has(node);
}

/** Whether a marker can return from the function `owner`. */
export function ownsMarker(ts: Compiler, owner: ts.SignatureDeclaration): boolean {
  return markerParts(ts, owner.getSourceFile()).has(owner);
}
