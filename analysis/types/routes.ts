// Follows a callback's Result to the function around it.
//
//   const each = skus.map(async (sku) => Ok(try$(await price(sku))));
//   return Result.all(await Promise.all(each));
//
// TypeScript takes `each` for a list of successes, which is wrong. That does no harm as long as no
// code can look at one before it gets to a written return type. So each step on the way must be
// one that this file knows, and any other ends the route.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { analyse, type Marker } from "../syntax/markers.js";
import { referencesTo } from "../syntax/references.js";
import { returnedExpressions } from "../syntax/returned.js";
import { resolve } from "../syntax/scopes.js";
import { mentions } from "../syntax/tree.js";
import { isFromPackage } from "./checked-file.js";
import { possibleTypes } from "./members.js";
import type { TypeQueries } from "./queries.js";
import { isAnnotated, isAsync, isFixed, returnsOf, type Returns } from "./returns.js";
import { ours } from "./results.js";
import { resultParts, TRYMARK } from "./shapes.js";
import { wrapperOf } from "./wrappers.js";

type Owner = ts.SignatureDeclaration;

/** What is around the Result, from the outside in. A record counts as a list. */
type Layer = "function" | "promise" | "list";

/** An expression that holds the callback's Result. */
interface Carrier<Type> {
  readonly node: ts.Node;
  readonly layers: readonly Layer[];
  /** The last function on the way that returns the Result, unless another may stand in its place. */
  readonly callback: Owner | undefined;
  /** Once a wrapper's error type has become `unknown`: the errors that it would have shown. */
  readonly swallowed?: readonly Type[] | undefined;
}

/** Where a callback's Result leaves the function around it: at a marker, or else at a `return`. */
interface Exit<Type> {
  readonly owner: Owner;
  readonly marker?: Marker;
  readonly inPromise: boolean;
  readonly swallowed?: readonly Type[] | undefined;
}

/** The function whose return type has to hold the failures of a callback. */
export interface Destination<Type> {
  readonly owner: Owner;
  readonly returns: Returns<Type>;
}

export function destinationOf<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  callback: Owner,
): Destination<Type> | undefined {
  const exit = exitOf(ts, types, callback);
  if (!exit) return undefined;
  const { owner, inPromise, marker } = exit;
  const returns = returnsOf(ts, types, owner, inPromise);
  const here = returns.source === "inference" ? undefined : { owner, returns };
  return (marker && !isFixed(returns) ? destinationOf(ts, types, owner) : undefined) ?? here;
}

/**
 * In `try$(traced(() => Ok(try$(load()))))`, the error of the outer marker is `unknown` for want of
 * an `E`. This gives the errors that it really has, apart from those of the callback's markers.
 */
export function swallowedErrors<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  { call, owner }: Marker,
): readonly Type[] | undefined {
  const inner = analyse(ts, call.getSourceFile())
    .markers.map((marker) => marker.owner)
    .filter((it) => it !== owner && owner.pos <= it.pos && it.end <= call.end);
  for (const callback of new Set(inner)) {
    const exit = exitOf(ts, types, callback);
    if (exit?.marker?.call !== call || !exit.swallowed) continue;
    if (destinationOf(ts, types, callback)) return exit.swallowed;
  }
  return undefined;
}

function exitOf<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  callback: Owner,
): Exit<Type> | undefined {
  const { markers } = analyse(ts, callback.getSourceFile());
  let carrier = returnedBy<Type>(ts, types, callback, []);
  /** The last `return` on the way, for a route that ends before the next. */
  let exit: Exit<Type> | undefined;
  while (carrier) {
    const { node, layers, swallowed } = carrier;
    const marker = ts.isCallExpression(node.parent) && markers.find((it) => it.operand === node);
    if (marker) {
      const { owner, converter } = marker;
      if (converter || layers.length > 0 || owner.asteriskToken) return exit;
      return { owner, marker, inPromise: isAsync(ts, owner), swallowed };
    }
    const owner = returnerOf(ts, node);
    if (!owner) {
      carrier = stepFrom(ts, types, carrier);
      continue;
    }
    if (owner.asteriskToken) return exit;
    // Any other failure of this function would vanish in the same `unknown`.
    const isAlone = (): boolean =>
      returnedExpressions(ts, owner).length === 1 && !markers.some((it) => it.owner === owner);
    if (swallowed && !isAlone()) return exit;
    if (!swallowed && awaited(layers).length === 0) {
      const inPromise = isAsync(ts, owner) || layers.length > 0;
      if (returnsOf(ts, types, owner, inPromise).source !== "inference")
        exit = { owner, inPromise };
    }
    const next = returnedBy<Type>(ts, types, owner, layers);
    carrier = next && { ...next, swallowed };
  }
  return exit;
}

/** A function that returns the Result, if only the place where it stands can get at it. */
function returnedBy<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: Owner,
  layers: readonly Layer[],
): Carrier<Type> | undefined {
  if (!ts.isArrowFunction(owner) && !ts.isFunctionExpression(owner)) return undefined;
  if (owner.asteriskToken || isAnnotated(ts, owner)) return undefined;
  if (owner.name && mentions(ts, owner.body, [owner.name.text, "eval"])) return undefined;
  if (isFixed(returnsOf(ts, types, owner))) return undefined;
  const returned: readonly Layer[] = isAsync(ts, owner) ? ["promise", ...awaited(layers)] : layers;
  return { node: owner, layers: ["function", ...returned], callback: owner };
}

function returnerOf(ts: Compiler, node: ts.Node): ts.FunctionLikeDeclaration | undefined {
  const { parent } = node;
  if (ts.isArrowFunction(parent)) return parent.body === node ? parent : undefined;
  // A function with a `return` has a body.
  const owner = ts.isReturnStatement(parent) ? enclosingFunction(ts, parent) : undefined;
  return owner as ts.FunctionLikeDeclaration | undefined;
}

function enclosingFunction(ts: Compiler, node: ts.Node): Owner | undefined {
  return ts.findAncestor(node.parent, ts.isFunctionLike);
}

function awaited(layers: readonly Layer[]): readonly Layer[] {
  return layers[0] === "promise" ? layers.slice(1) : layers;
}

function stepFrom<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  carrier: Carrier<Type>,
): Carrier<Type> | undefined {
  const { node, layers, swallowed } = carrier;
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return { ...carrier, node: parent };
  if (ts.isAwaitExpression(parent)) return { ...carrier, node: parent, layers: awaited(layers) };
  if (ts.isCallExpression(parent)) return throughCall(ts, types, carrier, parent);
  if (ts.isVariableDeclaration(parent)) {
    const read = onlyRead(ts, parent);
    return read && { ...carrier, node: read };
  }

  // The steps below bring in other errors, which `unknown` would swallow unseen.
  if (swallowed) return undefined;
  if (ts.isConditionalExpression(parent)) {
    return parent.condition === node ? undefined : { node: parent, layers, callback: undefined };
  }
  const isField =
    (ts.isPropertyAssignment(parent) && parent.initializer === node) ||
    (ts.isShorthandPropertyAssignment(parent) && parent.name === node);
  // A getter or a method of the record could read the field through `this`.
  if (isField && parent.parent.properties.some(ts.isFunctionLike)) return undefined;
  if (isField || ts.isArrayLiteralExpression(parent)) {
    return { ...carrier, node: isField ? parent.parent : parent, layers: ["list", ...layers] };
  }
  const call = parent.parent;
  const isChained =
    layers.length === 0 &&
    ts.isPropertyAccessExpression(parent) &&
    ts.isCallExpression(call) &&
    call.expression === parent &&
    ["andThen", "Result.map"].includes(knownCallee(ts, types, call) ?? "");
  return isChained ? { ...carrier, node: call } : undefined;
}

/** The one use of a `const`, in the function that declares it. */
function onlyRead(ts: Compiler, declaration: ts.VariableDeclaration): ts.Node | undefined {
  const { name, type, parent } = declaration;
  const owner = enclosingFunction(ts, declaration);
  const isConst = (parent.flags & ts.NodeFlags.BlockScoped) === Number(ts.NodeFlags.Const);
  if (!owner || !isConst || type || !ts.isIdentifier(name)) return undefined;
  const [read, other] = referencesTo(ts, owner, [name]).filter((use) => use !== name);
  // A read that comes first could lead back here.
  const isLater = read?.text === name.text && read.pos >= declaration.end;
  return isLater && !other && enclosingFunction(ts, read) === owner ? read : undefined;
}

function throughCall<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  carrier: Carrier<Type>,
  call: ts.CallExpression,
): Carrier<Type> | undefined {
  const { node, layers, callback, swallowed } = carrier;
  const [outer, ...inner] = layers;
  const gives = (...next: Layer[]): Carrier<Type> => ({ ...carrier, node: call, layers: next });
  if (ts.isOptionalChain(call) || call.typeArguments) return undefined;
  if (call.expression === node) return outer === "function" ? gives(...inner) : undefined;

  const callee = call.arguments[0] === node ? knownCallee(ts, types, call) : undefined;
  const [isBare, isResult] = [inner.length === 0, awaited(inner).length === 0];
  if (outer === "list") {
    if (callee === "Promise.all") return gives("promise", "list", ...awaited(inner));
    if (callee === "allResults" && isBare) return gives();
    return callee === "allAsync" && isResult ? gives("promise") : undefined;
  }
  if (outer !== "function") return undefined;
  if (callee === "Array.map") return gives("list", ...inner);
  if (callee === "andThen" || callee === "viaThrow")
    return isBare && !swallowed ? gives() : undefined;
  if (callee === "viaThrowAsync") return isResult && !swallowed ? gives("promise") : undefined;

  const wrapper = isResult ? wrapperOf(ts, types, call, node, !isBare) : undefined;
  if (!wrapper) return undefined;
  const next = wrapper.isAsync ? gives("promise") : gives();
  if (!wrapper.swallowed) return swallowed ? undefined : next;
  const earlier = swallowed ?? (callback && inferredErrors(ts, types, callback));
  return earlier && { ...next, swallowed: [...earlier, ...wrapper.swallowed] };
}

/** The errors that a callback's `return` statements give, if its markers are held to those. */
function inferredErrors<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  callback: Owner,
): readonly Type[] | undefined {
  const { source, promised } = returnsOf(ts, types, callback);
  const own = source === "inference" ? promised[0]?.type : undefined;
  const parts = own === undefined ? undefined : resultParts(types, types.awaited(own) ?? own);
  return parts?.library === TRYMARK ? parts.errors : undefined;
}

/** `Array.map`, `Result.map`, `Promise.all`, or the name that one of our own functions is declared with. */
function knownCallee<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  { expression: callee }: ts.CallExpression,
): string | undefined {
  if (ts.isOptionalChain(callee)) return undefined;
  if (ts.isPropertyAccessExpression(callee)) {
    const { expression: receiver, name } = callee;
    if (name.text === "all" && ts.isIdentifier(receiver) && receiver.text === "Promise") {
      return resolve(ts, "Promise", receiver) ? undefined : "Promise.all";
    }
    const isOnResult = (): boolean =>
      resultParts(types, types.typeAt(receiver))?.library === TRYMARK;
    if (name.text === "map") {
      const lists = possibleTypes(types, types.typeAt(receiver));
      if (lists.every((it) => types.isArray(it) || types.isTuple(it))) return "Array.map";
      return isOnResult() ? "Result.map" : undefined;
    }
    if (name.text === "andThen") return isOnResult() ? "andThen" : undefined;
  }
  const declared = types.declaration(types.typeAt(callee));
  return declared && isFromPackage(declared, ours) ? declared.name : undefined;
}
