import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { isAssignment, mentions } from "../tree.js";
import { possibleTypes } from "./members.js";
import type { TypeQueries } from "./queries.js";

/** The type that a function is given by the place where it stands. */
export interface Context<Type> {
  /** The return type of each signature that callers may see. */
  readonly returnTypes: readonly Type[];
  /** Whether the function is passed to a function or a JSX element, alone or inside a literal. */
  readonly isCallback: boolean;
  /** The call that it is passed to. */
  readonly call: ts.CallExpression | ts.NewExpression | undefined;
}

/** The context of a function, provided that no caller can see the function's own type instead. */
export function contextOf<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: ts.SignatureDeclaration,
): Context<Type> | undefined {
  const expression = expressionOf(ts, owner);
  if (!expression) return undefined;
  const receiver = receiverOf(ts, expression);
  if (!receiver) return undefined;

  const expected =
    expression === (owner as ts.Node)
      ? [types.contextualType(outsideSatisfies(ts, expression))]
      : memberTypes(ts, types, expression, owner.name);
  const known = expected.filter((type) => type !== undefined);
  const returnTypes = ts.isGetAccessor(owner)
    ? known
    : known
        .flatMap((type) => possibleTypes(types, type))
        .flatMap((type) => types.signatures(type))
        .map(({ returnType }) => returnType);
  const call = ts.isCallOrNewExpression(receiver) ? receiver : undefined;
  return { returnTypes, call, isCallback: !!call || ts.isJsxExpression(receiver) };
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

/**
 * The node whose declared type hides that of `expression`: a variable, a call, a cast and so on.
 * Undefined if the expression's own type gets out, whatever its contextual type is.
 */
function receiverOf(ts: Compiler, expression: ts.Expression): ts.Node | undefined {
  let node: ts.Node = outsideSatisfies(ts, expression);
  for (;;) {
    const { parent } = node;
    if (ts.isSatisfiesExpression(parent) || hasSatisfiesTag(ts, parent)) return undefined;
    if (ts.isCallOrNewExpression(parent)) return parent.expression === node ? undefined : parent;

    const returner = returnerOf(ts, node);
    if (returner) {
      if (returner.type ?? ts.getJSDocReturnType(returner)) return returner;
      if (ts.getJSDocType(returner)) return returner;
      const outer = expressionOf(ts, returner);
      if (!outer) return undefined;
      node = outer;
    } else if (ts.isBinaryExpression(parent) && isAssignment(ts, parent)) {
      // The value of `a = b` has the type of `b`.
      const leaks = parent.operatorToken.kind === ts.SyntaxKind.EqualsToken && isUsed(ts, parent);
      return leaks ? undefined : parent;
    } else if (passesContext(ts, parent)) {
      node = parent;
    } else {
      return parent;
    }
  }
}

function hasSatisfiesTag(ts: Compiler, node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.JavaScriptFile) !== 0 && !!ts.getJSDocSatisfiesTag(node);
}

/** The function that returns or yields `node`. */
function returnerOf(ts: Compiler, node: ts.Node): ts.SignatureDeclaration | undefined {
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
