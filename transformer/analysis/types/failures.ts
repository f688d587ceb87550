import type { Marker } from "../markers.js";
import { admitsAnything, possibleTypes, variantOfMember } from "./members.js";
import type { TypeQueries } from "./queries.js";

/** Something that a marker can return. `value` is its whole type, where the program has one. */
export type Failure<Type> =
  | { readonly kind: "Err"; readonly error: Type; readonly value?: Type }
  | { readonly kind: "None"; readonly value: Type }
  /** The operand is `any`, so this may be None, or an Err of `error`, which is `any` too. */
  | { readonly kind: "either"; readonly error: Type };

/** What a marker can return, after its converter. */
export function failuresOf<Type>(
  types: TypeQueries<Type>,
  marker: Marker,
  operand: Type,
): Failure<Type>[] {
  const failures = operandFailures(types, operand);
  if (!marker.converter || failures.length === 0) return failures;
  return convertedErrors(types, marker, types.typeAt(marker.converter)).map((error) => ({
    kind: "Err",
    error,
  }));
}

/** What a marker with no converter can return. */
export function operandFailures<Type>(types: TypeQueries<Type>, operand: Type): Failure<Type>[] {
  if (types.kind(operand) === "any") return [{ kind: "either", error: operand }];
  return possibleTypes(types, operand).flatMap((value): Failure<Type>[] => {
    const variant = variantOfMember(types, value);
    if (variant === "None") return [{ kind: "None", value }];
    const error = variant === "Err" ? types.property(value, "error") : undefined;
    return error && types.kind(error) !== "never" ? [{ kind: "Err", error, value }] : [];
  });
}

function convertedErrors<Type>(types: TypeQueries<Type>, marker: Marker, converter: Type): Type[] {
  if (types.kind(converter) === "any") return [converter];
  const own = possibleTypes(types, converter).map((member) => types.signatures(member));
  const all = own.flat();
  // Only a generic or overloaded converter needs the compiler's inference for this very call.
  const plain = own.every((signatures) => signatures.length <= 1);
  const errors =
    plain && all.every(({ typeParameters }) => typeParameters.length === 0)
      ? all.map(({ returnType }) => returnType)
      : [
          ...inferredErrors(types, marker),
          // Inference reads the last overload, and takes an earlier generic one to agree with it.
          ...own
            .flatMap((signatures) => signatures.slice(0, -1))
            .filter(({ typeParameters }) => typeParameters.length > 0)
            .map(({ returnType }) => returnType),
        ];
  return errors.filter((error) => !["never", "unresolved"].includes(types.kind(error)));
}

function inferredErrors<Type>(types: TypeQueries<Type>, { call }: Marker): Type[] {
  const parameter = types.resolvedSignature(call)?.parameterType(1);
  if (parameter === undefined) return [];
  return types
    .members(parameter)
    .flatMap((member) => types.signatures(member))
    .map(({ returnType }) => returnType);
}

/** The part of `failure` that a function may not return if it returns one of `targets`. */
export function misfit<Type>(
  types: TypeQueries<Type>,
  failure: Failure<Type>,
  targets: readonly Type[],
): Failure<Type>[] {
  if (targets.some((target) => admitsAnything(types, target))) return [];
  const fitsWhole = (value: Type | undefined): boolean =>
    value !== undefined && targets.some((target) => types.isAssignable(value, target));

  if (failure.kind === "None") return fitsWhole(failure.value) ? [] : [failure];
  const accepted = targets.flatMap((target) => acceptedError(types, target));
  if (failure.kind === "either") {
    const takesNone = targets.some((target) => variantOfMember(types, target) === "None");
    return takesNone || accepted.length > 0 ? [] : [failure];
  }

  const fits = (error: Type): boolean => accepted.some((each) => types.isAssignable(error, each));
  if (fits(failure.error) || fitsWhole(failure.value)) return [];
  // At run time an `Err<A | B>` is an `Err<A>` or an `Err<B>`.
  const errors = types.members(failure.error);
  const rest = errors.filter((error) => !fits(error) && !possibleTypes(types, error).every(fits));
  if (rest.length === errors.length) return [failure];
  return rest.map((error) => ({ kind: "Err", error }));
}

/** The errors for which every Err is a `target`. There are none if `target` asks for more. */
export function acceptedError<Type>(types: TypeQueries<Type>, target: Type): Type[] {
  if (types.kind(target) !== "other") return [];
  const error = types.property(target, "error");
  if (error === undefined) return [];
  if (variantOfMember(types, target))
    return types.declaration(target)?.name === "Err" ? [error] : [];
  const ok = types.property(target, "ok");
  const isPlainErr =
    types.properties(target).every(({ name }) => name === "ok" || name === "error") &&
    (ok === undefined || types.members(ok).some((member) => types.print(member) === "false"));
  return isPlainErr ? [error] : [];
}
