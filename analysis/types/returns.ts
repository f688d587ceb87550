import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { contextOf } from "./context.js";
import { admitsAnything } from "./members.js";
import { leavesErrorOpen } from "./open-errors.js";
import type { CallSignature, TypeQueries } from "./queries.js";
import { assignabilityIn } from "./type-parameters.js";

/** A return type that callers rely on. */
export interface Promised<Type> {
  readonly type: Type;
  /** What a `return` statement may give: the members of `type`, awaited in an async function. */
  readonly targets: readonly Type[];
  /** Whether the user wrote it for this function. Only then do `any` and `unknown` admit a failure. */
  readonly isWritten?: boolean;
  /** Assignability inside the function, where that differs from the checker's. */
  readonly isAssignable?: (source: Type, target: Type) => boolean;
}

/** What the callers of one function are told that it returns. */
export interface Returns<Type> {
  readonly source: "annotation" | "context" | "inference";
  /** A failure must fit each of these. */
  readonly promised: readonly Promised<Type>[];
  /** Whether the failure is returned in a promise. */
  readonly inPromise: boolean;
  /** Whether the function is passed to another. */
  readonly isCallback: boolean;
  /** Whether it is passed to one that takes its result for `void`. */
  readonly isIgnored: boolean;
  /** Whether a generic callee takes its type arguments from what the function returns. */
  readonly isInferredByCallee: () => boolean;
  /** The call whose error type is `unknown` for want of a return type on this function. */
  readonly openCall: ts.Node | undefined;
}

export function isAsync(ts: Compiler, owner: ts.SignatureDeclaration): boolean {
  return (ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async) !== 0;
}

export function isGenerator(owner: ts.SignatureDeclaration): boolean {
  return "asteriskToken" in owner && owner.asteriskToken !== undefined;
}

export function promisedBy<Type>(
  types: TypeQueries<Type>,
  type: Type,
  async: boolean,
): Promised<Type> {
  const targets = types.members(type).flatMap((member) => {
    if (!async || admitsAnything(types, member)) return [member];
    // Of `A | Promise<B>`, an async function can only be returning the promise.
    const awaited =
      types.property(member, "then") === undefined ? undefined : types.awaited(member);
    return awaited === undefined ? [] : types.members(awaited);
  });
  return { type, targets };
}

/** `async` says whether the failure is returned in a promise. */
export function returnsOf<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: ts.SignatureDeclaration,
  async: boolean = isAsync(ts, owner),
): Returns<Type> {
  const annotated = isAnnotated(ts, owner);
  // Callers of an overloaded function never see what its implementation is inferred to return.
  const isWritten = annotated || isOverloaded(ts, owner);
  const isAssignable = assignabilityIn(ts, types, owner);
  const promise = (type: Type): Promised<Type> => ({
    ...promisedBy(types, type, async),
    isWritten,
    isAssignable,
  });
  const context = annotated ? undefined : contextOf(ts, types, owner);
  const argument = context?.argument;
  const contextual = (context?.returnTypes ?? []).map(promise);
  const expected = contextual.flatMap(({ targets }) => targets);
  const common = {
    inPromise: async,
    isCallback: !!argument,
    isIgnored:
      !!argument && contextual.length > 0 && expected.every((type) => types.kind(type) === "void"),
    isInferredByCallee: () =>
      !!argument && !argument.hasTypeArguments && !!types.genericCall(argument.call),
    openCall:
      argument && leavesErrorOpen(ts, types, argument, expected) ? argument.call : undefined,
  };

  const counts = contextual.length > 0 && contextual.every((each) => saysSomething(types, each));
  if (counts && !common.openCall) return { ...common, source: "context", promised: contextual };
  // Asked only now: before its context is known, the return type of a callback can be circular.
  const own = types.returnType(owner);
  const promised = own === undefined ? [] : [promise(own)];
  return { ...common, source: annotated ? "annotation" : "inference", promised };
}

/** Whether the return type is written or expected, so that what is returned has no say in it. */
export function isFixed<Type>({ source, isInferredByCallee }: Returns<Type>): boolean {
  return source === "annotation" || (source === "context" && !isInferredByCallee());
}

export function isAnnotated(ts: Compiler, owner: ts.SignatureDeclaration): boolean {
  if (owner.type) return true;
  if (!(owner.flags & ts.NodeFlags.JavaScriptFile)) return false;
  return Boolean(
    ts.getJSDocReturnType(owner) ?? (ts.isFunctionDeclaration(owner) && ts.getJSDocType(owner)),
  );
}

/** A caller that expects `any`, `unknown` or `void` does not look for a failure. */
function saysSomething<Type>(types: TypeQueries<Type>, { targets }: Promised<Type>): boolean {
  return targets.some((target) => !admitsAnything(types, target) && types.kind(target) !== "void");
}

/** The signatures that callers see in place of an overloaded function's own. */
export function overloadsOf<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: ts.SignatureDeclaration,
): readonly CallSignature<Type>[] {
  return isOverloaded(ts, owner) ? types.signatures(types.typeAt(owner)) : [];
}

function isOverloaded(ts: Compiler, owner: ts.SignatureDeclaration): boolean {
  if (!ts.isFunctionDeclaration(owner) && !ts.isMethodDeclaration(owner)) return false;
  if (owner.flags & ts.NodeFlags.JavaScriptFile) {
    return ts.getJSDocTags(owner).some(ts.isJSDocOverloadTag);
  }
  // Overloads stand directly before their implementation.
  const previous = childrenByEnd(ts, owner.parent).get(owner.pos);
  return (
    previous !== undefined &&
    (ts.isFunctionDeclaration(previous) || ts.isMethodDeclaration(previous)) &&
    !previous.body &&
    previous.name?.getText() === owner.name?.getText()
  );
}

const children = new WeakMap<ts.Node, Map<number, ts.Node>>();

/** Kept, as a file may have thousands of functions. */
function childrenByEnd(ts: Compiler, parent: ts.Node): Map<number, ts.Node> {
  const known = children.get(parent);
  if (known) return known;
  const byEnd = new Map<number, ts.Node>();
  ts.forEachChild(parent, (child) => void byEnd.set(child.end, child));
  children.set(parent, byEnd);
  return byEnd;
}
