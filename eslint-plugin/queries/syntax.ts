// Questions about the syntax tree that several rules ask.
import type { TSESTree } from "@typescript-eslint/utils";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";

export type FunctionNode =
  TSESTree.ArrowFunctionExpression | TSESTree.FunctionDeclaration | TSESTree.FunctionExpression;

export type Callback = TSESTree.ArrowFunctionExpression | TSESTree.FunctionExpression;

export function isCallback(node: TSESTree.Node | undefined): node is Callback {
  return node?.type === Syntax.ArrowFunctionExpression || node?.type === Syntax.FunctionExpression;
}

export function isFunction(node: TSESTree.Node): node is FunctionNode {
  return isCallback(node) || node.type === Syntax.FunctionDeclaration;
}

export function enclosingFunction(node: TSESTree.Node): FunctionNode | undefined {
  for (let outer = node.parent; outer; outer = outer.parent) if (isFunction(outer)) return outer;
  return undefined;
}

export function encloses(outer: TSESTree.Node, inner: TSESTree.Node | TSESTree.Comment): boolean {
  return outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

/** What a cast, a `!` or the end of an optional chain wraps: at run time, the same value. */
function wrappedBy(node: TSESTree.Node): TSESTree.Expression | undefined {
  switch (node.type) {
    case Syntax.ChainExpression:
    case Syntax.TSAsExpression:
    case Syntax.TSNonNullExpression:
    case Syntax.TSSatisfiesExpression:
    case Syntax.TSTypeAssertion:
      return node.expression;
    default:
      return undefined;
  }
}

export function withoutWrappers(node: TSESTree.Node): TSESTree.Node {
  const inner = wrappedBy(node);
  return inner ? withoutWrappers(inner) : node;
}

export function withWrappers(node: TSESTree.Node): TSESTree.Node {
  return node.parent && wrappedBy(node.parent) === node ? withWrappers(node.parent) : node;
}

/** The call behind any casts and `await`s. */
export function callBehind(node: TSESTree.Node): TSESTree.CallExpression | undefined {
  const bare = withoutWrappers(node);
  if (bare.type === Syntax.AwaitExpression) return callBehind(bare.argument);
  return bare.type === Syntax.CallExpression ? bare : undefined;
}

/** `name` of `a.name`, `a["name"]` and `{ name: … }`. */
export function keyOf(node: TSESTree.MemberExpression | TSESTree.Property): string | undefined {
  const key = node.type === Syntax.Property ? node.key : node.property;
  if (key.type === Syntax.Literal) return String(key.value);
  return !node.computed && key.type === Syntax.Identifier ? key.name : undefined;
}

export interface MethodCall {
  readonly call: TSESTree.CallExpression;
  readonly member: TSESTree.MemberExpression;
  readonly receiver: TSESTree.Expression;
  readonly name: string;
}

export function asMethodCall(call: TSESTree.Node): MethodCall | undefined {
  if (call.type !== Syntax.CallExpression) return undefined;
  const member = withoutWrappers(call.callee);
  if (member.type !== Syntax.MemberExpression) return undefined;
  const name = keyOf(member);
  return name === undefined ? undefined : { call, member, receiver: member.object, name };
}

/** `f` of `f(…)` and of `a.f(…)`. */
export function calleeName(
  call: TSESTree.CallExpression | TSESTree.NewExpression,
): string | undefined {
  const callee = withoutWrappers(call.callee);
  if (callee.type === Syntax.Identifier) return callee.name;
  return callee.type === Syntax.MemberExpression ? keyOf(callee) : undefined;
}

/** `root` and the nodes below it, without the inside of those that fail `enters`. */
export function nodesIn(
  { sourceCode }: TypedFile,
  root: TSESTree.Node,
  enters: (node: TSESTree.Node) => boolean = () => true,
): TSESTree.Node[] {
  const nodes = new Set([root]);
  for (const node of nodes) {
    for (const key of (enters(node) && sourceCode.visitorKeys[node.type]) || []) {
      // A visitor key holds a node, a list of nodes, or nothing.
      const value = Reflect.get(node, key) as TSESTree.Node | (TSESTree.Node | null)[] | null;
      for (const child of [value].flat()) if (child) nodes.add(child);
    }
  }
  return [...nodes];
}

/** The expression that a function does nothing but return. */
export function soleReturn({ body }: Callback): TSESTree.Expression | undefined {
  return body.type === Syntax.BlockStatement ? returnedBy(body) : body;
}

/** `x` of `return x;` and of `{ return x; }`. */
export function returnedBy(statement: TSESTree.Statement): TSESTree.Expression | undefined {
  const [only, other] = statement.type === Syntax.BlockStatement ? statement.body : [statement];
  return (!other && only?.type === Syntax.ReturnStatement && only.argument) || undefined;
}

/** Whether `node` is what a call or a tagged template calls. */
export function isCalled(node: TSESTree.Node): boolean {
  const callee = withWrappers(node);
  const { parent } = callee;
  if (parent?.type === Syntax.TaggedTemplateExpression) return parent.tag === callee;
  return parent?.type === Syntax.CallExpression && parent.callee === callee;
}

/** Whether `node` only reads a value that stays where it is: `a`, `this.a.b` or `a[b]`. */
export function isStoredValue(node: TSESTree.Node): boolean {
  const bare = withoutWrappers(node);
  if (bare.type === Syntax.MemberExpression) return isStoredValue(bare.object);
  return bare.type === Syntax.Identifier || bare.type === Syntax.ThisExpression;
}
