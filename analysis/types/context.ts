import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { hasModifier, isAssignment, mentions } from "../syntax/tree.js";
import { possibleTypes } from "./members.js";
import type { CallSignature, TypeQueries } from "./queries.js";

/** The type that a function is given by the place where it stands. */
export interface Context<Type> {
  /** The return type of each signature that callers may see. */
  readonly returnTypes: readonly Type[];
  /** Where it is passed to a function or a JSX element, alone or inside a literal. */
  readonly argument: Argument | undefined;
}

/** From a value to a part of it: what a function returns, a property, or an element of an array. */
export type Step =
  { readonly kind: "return" } | { readonly kind: "part"; readonly name: string | undefined };

export interface Argument {
  readonly call: ts.CallExpression | ts.NewExpression | ts.JsxOpeningLikeElement;
  readonly index: number;
  /** The way from the argument to the function. */
  readonly path: readonly Step[];
  readonly hasTypeArguments: boolean;
}

/** The context of a function, provided that no caller can see the function's own type instead. */
export function contextOf<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: ts.SignatureDeclaration,
): Context<Type> | undefined {
  const expression = expressionOf(ts, owner);
  const receiver = expression && receiverOf(ts, expression);
  if (!receiver) return undefined;
  const returnTypes = ts.isGetAccessor(owner)
    ? expectedTypes(ts, types, owner)
    : expectedSignatures(ts, types, owner).map(({ returnType }) => returnType);
  const path = [
    ...receiver.path,
    ...(expression === (owner as ts.Node) ? [] : stepInto(ts, owner)),
  ];
  return { returnTypes, argument: argumentOf(ts, { ...receiver, path }) };
}

function expectedTypes<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: ts.SignatureDeclaration,
): Type[] {
  const expression = expressionOf(ts, owner);
  if (!expression) return [];
  const expected =
    expression === (owner as ts.Node)
      ? [types.contextualType(outsideSatisfies(ts, expression))]
      : memberTypes(ts, types, expression, owner.name);
  return expected.filter((type) => type !== undefined);
}

/** The signatures that the place where a function stands expects of it. */
export function expectedSignatures<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: ts.SignatureDeclaration,
): readonly CallSignature<Type>[] {
  return expectedTypes(ts, types, owner)
    .flatMap((type) => functionTypes(ts, types, owner, type))
    .flatMap((type) => types.signatures(type));
}

/** Of `(() => R) | (() => Promise<R>)`, a function is only the member that it is assignable to. */
function functionTypes<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: ts.SignatureDeclaration,
  expected: Type,
): readonly Type[] {
  const candidates = possibleTypes(types, expected).filter((it) => types.signatures(it).length > 0);
  if (candidates.length < 2) return candidates;
  const own = types.typeAt(owner);
  const matching = candidates.filter((candidate) => types.isAssignable(own, candidate));
  // A function that returns `any` or `never` is assignable to both, but is still async or not.
  const async = hasModifier(ts, owner, ts.SyntaxKind.AsyncKeyword);
  const isOfKind = (type: Type): boolean => (types.property(type, "then") !== undefined) === async;
  const ofKind = matching.filter((candidate) =>
    types.signatures(candidate).some(({ returnType }) => types.members(returnType).some(isOfKind)),
  );
  return [ofKind, matching].find((list) => list.length > 0) ?? candidates;
}

function argumentOf(ts: Compiler, { node, child, path }: Receiver): Argument | undefined {
  if (ts.isCallOrNewExpression(node)) {
    const index = node.arguments?.findIndex((argument) => argument === child) ?? 0;
    return { call: node, index, path, hasTypeArguments: !!node.typeArguments };
  }
  if (!ts.isJsxExpression(node)) return undefined;
  const { parent } = node;
  const [call, name] = ts.isJsxAttribute(parent)
    ? [parent.parent.parent, parent.name.getText()]
    : [ts.isJsxElement(parent) ? parent.openingElement : undefined, "children"];
  const toProp = [{ kind: "part", name } as const, ...path];
  return call && { call, index: 0, path: toProp, hasTypeArguments: !!call.typeArguments };
}

/** The step from the parent of `node` to `node`, if it is a member or an element of a literal. */
function stepInto(ts: Compiler, node: ts.Node): Step[] {
  if (ts.isArrayLiteralExpression(node.parent)) {
    const name = String(node.parent.elements.findIndex((element) => element === node));
    return [{ kind: "part", name }];
  }
  if (!ts.isObjectLiteralElement(node) || !node.name) return [];
  return [
    { kind: "part", name: ts.isComputedPropertyName(node.name) ? undefined : node.name.text },
  ];
}

/** The function itself, or the object literal of a method, if that is the only way to reach it. */
function expressionOf(ts: Compiler, owner: ts.Node): ts.Expression | undefined {
  if (ts.isArrowFunction(owner)) return owner;
  if (ts.isFunctionExpression(owner)) {
    return owner.name && mentions(ts, owner.body, [owner.name.text]) ? undefined : owner;
  }
  return ts.isObjectLiteralExpression(owner.parent) ? owner.parent : undefined;
}

/** `satisfies` leaves the type as it is, so callers see what is expected of the whole. */
function outsideSatisfies(ts: Compiler, expression: ts.Expression): ts.Expression {
  let outermost = expression;
  for (let node = expression.parent; ; node = node.parent) {
    if (ts.isSatisfiesExpression(node)) outermost = node;
    else if (!ts.isParenthesizedExpression(node)) return outermost;
  }
}

interface Receiver {
  readonly node: ts.Node;
  /** The child of `node` that holds the expression, and the way from that child to it. */
  readonly child: ts.Node;
  readonly path: readonly Step[];
}

/**
 * The node whose declared type hides that of `expression`: a variable, a call, a cast and so on.
 * Undefined if the expression's own type gets out, whatever its contextual type is.
 */
export function receiverOf(ts: Compiler, expression: ts.Expression): Receiver | undefined {
  let child: ts.Node = outsideSatisfies(ts, expression);
  const path: Step[] = [];
  const found = (node: ts.Node): Receiver => ({ node, child, path });
  for (;;) {
    const { parent } = child;
    if (ts.isSatisfiesExpression(parent) || hasSatisfiesTag(ts, parent)) return undefined;
    if (ts.isCallOrNewExpression(parent)) {
      return parent.expression === child ? undefined : found(parent);
    }

    const returner = functionGiving(ts, child);
    if (returner) {
      if (returner.type ?? ts.getJSDocReturnType(returner)) return found(returner);
      if (ts.getJSDocType(returner)) return found(returner);
      const outer = expressionOf(ts, returner);
      if (!outer) return undefined;
      path.unshift(...(outer === (returner as ts.Node) ? [] : stepInto(ts, returner)), {
        kind: "return",
      });
      child = outer;
    } else if (ts.isBinaryExpression(parent) && isAssignment(ts, parent)) {
      // The value of `a = b` has the type of `b`.
      const leaks = parent.operatorToken.kind === ts.SyntaxKind.EqualsToken && isUsed(ts, parent);
      return leaks ? undefined : found(parent);
    } else if (passesContext(ts, parent)) {
      path.unshift(...stepInto(ts, child));
      child = parent;
    } else {
      return found(parent);
    }
  }
}

function hasSatisfiesTag(ts: Compiler, node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.JavaScriptFile) !== 0 && !!ts.getJSDocSatisfiesTag(node);
}

/** The function that returns or yields `node`. */
function functionGiving(ts: Compiler, node: ts.Node): ts.SignatureDeclaration | undefined {
  const { parent } = node;
  if (ts.isArrowFunction(parent)) return parent;
  if (!ts.isReturnStatement(parent) && !ts.isYieldExpression(parent)) return undefined;
  return ts.findAncestor(parent, ts.isFunctionLike);
}

function isUsed(ts: Compiler, expression: ts.Expression): boolean {
  const user = ts.findAncestor(expression.parent, (node) => !ts.isParenthesizedExpression(node));
  return !user || !(ts.isExpressionStatement(user) || ts.isVoidExpression(user));
}

/** Whether the contextual type of a child of `node` comes from that of `node`. */
function passesContext(ts: Compiler, node: ts.Node): boolean {
  if (ts.isParenthesizedExpression(node)) {
    const cast = node.flags & ts.NodeFlags.JavaScriptFile ? ts.getJSDocTypeTag(node) : undefined;
    return cast?.parent.parent !== node || ts.isConstTypeReference(cast.typeExpression.type);
  }
  return (
    (ts.isAssertionExpression(node) && ts.isConstTypeReference(node.type)) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isSpreadAssignment(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isSpreadElement(node) ||
    ts.isConditionalExpression(node) ||
    ts.isBinaryExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAwaitExpression(node)
  );
}

/** What the context of an object literal expects of its method or getter `name`. */
function memberTypes<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  literal: ts.Expression,
  name: ts.PropertyName | undefined,
): (Type | undefined)[] {
  const expected = types.contextualType(outsideSatisfies(ts, literal));
  if (expected === undefined || !name) return [];
  const key = ts.isComputedPropertyName(name)
    ? types.literal(types.typeAt(name.expression))
    : name.text;
  const candidates = possibleTypes(types, expected);
  const actual = types.typeAt(literal);
  const matching = candidates.filter((candidate) => types.isAssignable(actual, candidate));
  return (matching.length > 0 ? matching : candidates).map(
    (candidate) =>
      (key === undefined ? undefined : types.property(candidate, String(key))) ??
      types.stringIndex(candidate),
  );
}
