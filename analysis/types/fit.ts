// Whether a failure fits a return type.
import type { Failure } from "./failures.js";
import { admitsAnything, possibleTypes } from "./members.js";
import type { Named } from "./named.js";
import type { TypeQueries } from "./queries.js";
import type { Promised } from "./returns.js";
import { answersOf, flagOf, isFailureShape, shapeOf, TRYMARK, valueFieldOf } from "./shapes.js";
import { variantOf } from "./variants.js";

/** The part of `failure` that a function may not return. */
export function misfit<Type>(
  types: TypeQueries<Type>,
  failure: Failure<Type>,
  { targets, isWritten, isAssignable = (a, b) => types.isAssignable(a, b) }: Promised<Type>,
): Failure<Type>[] {
  // The compiler has reported an unresolved type. An `any` that nobody wrote would hide the failure.
  const admitsAll = (target: Type): boolean =>
    isWritten ? admitsAnything(types, target) : types.kind(target) === "unresolved";
  if (targets.some(admitsAll)) return [];

  const { error, whole, generic } = failure;
  const accepted =
    error === undefined ? [] : targets.flatMap((it) => acceptedError(types, failure, it));
  if (failure.kind === "either") {
    const takesNone = targets.some((target) => variantOf(types, target) === "None");
    return takesNone || accepted.length > 0 ? [] : [failure];
  }

  const fits = (each: Type): boolean => accepted.some((target) => isAssignable(each, target));
  if (error !== undefined && fits(error)) return [];
  const holdsWhole = (target: Type): boolean =>
    whole !== undefined && types.isAssignable(whole, target) && showsFailure(types, whole, target);
  if (targets.some(holdsWhole)) return [];

  if (generic !== undefined) {
    // A failure of an `R` is still an `R`, and its error is an `ErrorOf<R>`.
    const holders = [
      ...targets.filter((target) => types.kind(target) === "generic"),
      ...accepted.flatMap((it) => types.members(it)).flatMap((it) => errorSource(types, it) ?? []),
    ];
    if (holders.some((holder) => isAssignable(generic, holder))) return [];
  }
  if (error === undefined) return [failure];

  // At run time an `Err<A | B>` is an `Err<A>` or an `Err<B>`.
  const errors = types.members(error);
  const rest = errors.filter((each) => !fits(each) && !possibleTypes(types, each).every(fits));
  if (rest.length === errors.length) return [failure];
  return rest.map((each) => ({ ...failure, error: each, whole: undefined }));
}

/** An Err is an `object`, a `{}` and a `Record<string, any>`, but callers could not tell by those. */
function showsFailure<Type>(types: TypeQueries<Type>, whole: Type, target: Type): boolean {
  if (variantOf(types, target)) return true;
  return types
    .properties(target)
    .some(({ name }) => !(name in Object.prototype) && types.property(whole, name) !== undefined);
}

/** The `R` of `ErrorOf<R>`, or of any type like `R extends Result<unknown, infer E> ? E : never`. */
export function errorSource<Type>(types: TypeQueries<Type>, type: Type): Type | undefined {
  const conditional = types.conditional(type);
  if (!conditional) return undefined;
  const { checked, pattern, whenTrue } = conditional;
  const givesError = types.members(pattern).some((it) => types.property(it, "error") === whenTrue);
  return givesError ? checked : undefined;
}

/** The error with which `failure` would be a `target`. There is none if `target` asks for more. */
export function acceptedError<Type>(
  types: TypeQueries<Type>,
  failure: Failure<Type>,
  target: Type,
): Type[] {
  if (types.kind(target) !== "other") return [];
  const variant = variantOf(types, target);
  const error = variant && variant !== "Err" ? undefined : types.property(target, "error");
  if (error === undefined) return [];
  const { library = TRYMARK } = failure;
  const accepts = variant
    ? library === TRYMARK && types.declaration(target)?.name === "Err"
    : (!failure.library && isFailureShape(shapeOf(types, target))) ||
      (isSameContainer(types, failure, target)
        ? hasSameFields(types, failure.container, target)
        : hasProperties(types, failure, target));
  return accepts ? [error] : [];
}

/** Whether `target` is the failure's own class or type, whatever its type arguments. */
export function isSameContainer<Type>(
  types: TypeQueries<Type>,
  failure: Failure<Type>,
  target: Type,
): failure is Failure<Type> & { container: Type } {
  const { container, isCopy } = failure;
  const declaration = container === undefined || isCopy ? undefined : types.declaration(container);
  return declaration !== undefined && declaration === types.declaration(target);
}

/**
 * neverthrow's `Err<T, E>` names `T` only in its methods, and holds none, so it serves for any `T`.
 * A third type argument that a field holds must fit, like the error.
 */
function hasSameFields<Type>(types: TypeQueries<Type>, container: Type, target: Type): boolean {
  const value = shapeOf(types, target)?.side === "either" ? valueFieldOf(types, target) : "value";
  return types.properties(target).every((property) => {
    const { name } = property;
    if (name === "error" || name === value || !isData(types, target, property)) return true;
    // A name such as `_T`, `__@brand` or `$inferError` marks a field that only carries a type.
    if (/^(_|\$infer)/.test(name) || fitsProperty(types, container, target, name)) return true;
    return !property.isPublic();
  });
}

/** Whether `target` asks only for what the failure has, as `{ ok: false; error: E }` does of ours. */
function hasProperties<Type>(
  types: TypeQueries<Type>,
  { library, container, isCopy }: Failure<Type>,
  target: Type,
): boolean {
  if (types.declaration(target)?.isClass) return false;
  const source = library === TRYMARK ? undefined : container;
  const own = source === undefined ? [] : types.properties(source);
  return types.properties(target).every(({ name, isOptional }) => {
    const property = own.find((each) => each.name === name);
    if (name === "error") return true;
    if (name === (source === undefined ? "ok" : flagOf(types, source))) {
      const ok = types.property(target, name);
      return ok !== undefined && answersOf(types, ok).includes(false);
    }
    if (source === undefined || !property) return isOptional;
    if (isCopy && !isData(types, source, property)) return isOptional;
    return (name === "value" && isOptional) || fitsProperty(types, source, target, name);
  });
}

function fitsProperty<Type>(types: TypeQueries<Type>, from: Type, to: Type, name: string): boolean {
  const [source, target] = [types.property(from, name), types.property(to, name)];
  return source !== undefined && target !== undefined && types.isAssignable(source, target);
}

/** Whether a property is a field that holds no function, so that `{ ...owner }` keeps its meaning. */
export function isData<Type>(
  types: TypeQueries<Type>,
  owner: Type,
  property: Named<Type>,
): boolean {
  if (!property.isField) return false;
  const type = types.property(owner, property.name);
  return type === undefined || types.signatures(type).length === 0;
}
