// Assignability where the checker sees two unrelated generic types, though they are one:
//
//   const runner: Runner = { run<T, E>(step: () => Result<T, E>) { return Ok(try$(step())); } };
//
// The marker returns this method's `E`, and callers are promised the `E` of `Runner.run`. The
// checker's API cannot substitute one for the other, so this file compares the types part by part.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { append } from "../maps.js";
import { expectedSignatures } from "./context.js";
import { errorSource } from "./fit.js";
import { possibleTypes } from "./members.js";
import type { CallSignature, TypeQueries } from "./queries.js";
import { variantOf } from "./variants.js";

/** A type can expand for ever. Past this depth, types count as unrelated. */
const MAX_DEPTH = 6;

/** For each type parameter, the types that it stands for. */
type Bindings<Type> = Map<Type, Type[]>;

/** Assignability as it holds inside `owner`. */
export function assignabilityIn<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: ts.SignatureDeclaration,
): (source: Type, target: Type) => boolean {
  let bindings: Bindings<Type> | undefined;
  return (source, target) =>
    types.isAssignable(source, target) ||
    fits(types, (bindings ??= bindingsIn(ts, types, owner)), source, target, 0);
}

/** What the type parameters of `owner`, and of the functions around it, are in their contexts. */
function bindingsIn<Type>(ts: Compiler, types: TypeQueries<Type>, owner: ts.Node): Bindings<Type> {
  const bindings: Bindings<Type> = new Map();
  for (let node = owner; !ts.isSourceFile(node); node = node.parent) {
    if (!ts.isFunctionLike(node) || ts.getEffectiveTypeParameterDeclarations(node).length === 0) {
      continue;
    }
    const expected = expectedSignatures(ts, types, node);
    const [own] = expected.length > 0 ? types.signatures(types.typeAt(node)) : [];
    if (own) for (const signature of expected) bind(types, bindings, own, signature);
  }
  return bindings;
}

/** Infers the type parameters of `own` from the parameters of `expected`, as a call would. */
function bind<Type>(
  types: TypeQueries<Type>,
  bindings: Bindings<Type>,
  own: CallSignature<Type>,
  expected: CallSignature<Type>,
): void {
  const parameters = own.typeParameters;
  const inferred = new Set<Type>();

  function matchParameters(
    mine: CallSignature<Type>,
    theirs: CallSignature<Type>,
    depth: number,
  ): void {
    for (let at = 0; at < Math.min(mine.parameterCount, theirs.parameterCount); at++) {
      match(mine.parameterType(at), theirs.parameterType(at), depth);
    }
  }

  function match(mine: Type, theirs: Type, depth: number): void {
    if (depth > MAX_DEPTH) return;
    // In `E | Timeout` against `F | Timeout`, only `E` and `F` are left to match.
    const without = (type: Type, other: Type): Type[] =>
      types.members(type).filter((member) => !types.members(other).includes(member));
    for (const member of without(mine, theirs)) {
      for (const other of without(theirs, mine)) {
        if (parameters.includes(member)) {
          append(bindings, member, other);
          inferred.add(member);
        } else {
          matchParts(member, other, depth + 1);
        }
      }
    }
  }

  function matchParts(mine: Type, theirs: Type, depth: number): void {
    const pairs = typeArgumentPairs(types, mine, theirs);
    if (pairs) return pairs.forEach(([a, b]) => match(a, b, depth));
    if (!types.declaration(mine) || (types.instantiation(mine) && types.instantiation(theirs)))
      return;
    const [[call], [theirCall]] = [types.signatures(mine), types.signatures(theirs)];
    if (call && theirCall) {
      matchParameters(call, theirCall, depth);
      match(call.returnType, theirCall.returnType, depth);
    }
    for (const { name } of types.properties(mine)) {
      const [a, b] = [types.property(mine, name), types.property(theirs, name)];
      if (a !== undefined && b !== undefined) match(a, b, depth);
    }
  }

  matchParameters(own, expected, 0);
  // One that no parameter mentions is whatever the caller writes in its place.
  parameters.forEach((parameter, at) => {
    const other = expected.typeParameters[at];
    if (!inferred.has(parameter) && other !== undefined) append(bindings, parameter, other);
  });
}

function fits<Type>(
  types: TypeQueries<Type>,
  bindings: Bindings<Type>,
  source: Type,
  target: Type,
  depth: number,
): boolean {
  if (types.isAssignable(source, target)) return true;
  if (depth > MAX_DEPTH) return false;
  const fit = (from: Type, to: Type): boolean => fits(types, bindings, from, to, depth + 1);

  function fitsByParts(from: Type, to: Type): boolean {
    // A converter's parameter and `ErrorOf<R>` are two ways to write the error of `R`.
    const [result, otherResult] = [errorSource(types, from), errorSource(types, to)];
    if (result !== undefined && otherResult !== undefined) {
      const isNone = (member: Type): boolean => variantOf(types, member) === "None";
      return fit(result, otherResult) && !possibleTypes(types, result).some(isNone);
    }
    const pairs = typeArgumentPairs(types, from, to);
    // The checker has refused the whole, so an argument that merely fits may be the reason.
    const isSame = ([a, b]: [Type, Type]): boolean =>
      types.isAssignable(a, b) ? types.isAssignable(b, a) : fit(a, b);
    if (pairs) return pairs.every(isSame);

    // A converter's `[error]` is a tuple.
    const [element, otherElement] = [types.numberIndex(from), types.numberIndex(to)];
    if (types.declaration(to)?.name.endsWith("Array") && element && otherElement) {
      return !!types.instantiation(from) && fit(element, otherElement);
    }

    const isRecord = types.declaration(to)?.isClass === false && types.signatures(to).length === 0;
    if (!isRecord || !types.declaration(from) || types.stringIndex(to)) return false;
    const verdicts = types.properties(to).flatMap(({ name, isOptional }) => {
      const [a, b] = [types.property(from, name), types.property(to, name)];
      if (a === undefined || b === undefined) return isOptional ? [] : [false];
      return [fit(a, b)];
    });
    return verdicts.length > 0 && verdicts.every(Boolean);
  }

  return types
    .members(source)
    .every(
      (member) =>
        types.isAssignable(member, target) ||
        (bindings.get(member)?.every((bound) => fit(bound, target)) ??
          types.members(target).some((other) => fitsByParts(member, other))),
    );
}

/** `[A, B]` for `Box<A>` and `Box<B>`. Undefined unless both come from one generic type. */
function typeArgumentPairs<Type>(
  types: TypeQueries<Type>,
  a: Type,
  b: Type,
): [Type, Type][] | undefined {
  const [first, second] = [types.instantiation(a), types.instantiation(b)];
  if (!first || first.generic !== second?.generic) return undefined;
  return first.typeArguments.flatMap((argument, at): [Type, Type][] => {
    const other = second.typeArguments[at];
    return other === undefined ? [] : [[argument, other]];
  });
}
