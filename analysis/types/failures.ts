// What a marker can return.
import type { Marker } from "../syntax/markers.js";
import { isInteropMarker } from "./identity.js";
import { possibleTypes } from "./members.js";
import type { TypeQueries } from "./queries.js";
import { isFailureShape, shapeOf, TRYMARK, type Library } from "./shapes.js";

export interface Failure<Type> {
  /** `either` comes from an operand of type `any`: None, or an Err whose error is `any` too. */
  readonly kind: "Err" | "None" | "either";
  /** None has none. */
  readonly error?: Type | undefined;
  /** Undefined if it may be any library's. */
  readonly library: Library | undefined;
  /** The type that holds the error. It may be written with another error, and another `T`. */
  readonly container?: Type;
  /** Its whole type, where it is returned as it came. */
  readonly whole?: Type | undefined;
  /** The type parameter that it is a value of: the `R` of `R extends Result<…>`. */
  readonly generic?: Type | undefined;
  /** Whether a converter copies the fields of `container` into a plain object. */
  readonly isCopy?: boolean;
}

/** What a marker can return, after its converter. */
export function failuresOf<Type>(
  types: TypeQueries<Type>,
  marker: Marker,
  operand: Type,
): Failure<Type>[] {
  const mayBeForeign =
    types.kind(operand) === "any" && isInteropMarker(types, types.typeAt(marker.call.expression));
  const failures: Failure<Type>[] = mayBeForeign
    ? [{ kind: "either", error: operand, library: undefined }]
    : operandFailures(types, operand);
  if (!marker.converter || failures.length === 0) return failures;
  const errors = convertedErrors(types, marker, types.typeAt(marker.converter));
  return failures
    .flatMap((failure) => convertedContainers(types, failure))
    .flatMap((converted) => errors.map((error) => ({ ...converted, error })));
}

/** What a marker with no converter can return. */
export function operandFailures<Type>(types: TypeQueries<Type>, operand: Type): Failure<Type>[] {
  if (types.kind(operand) === "any") return [{ kind: "either", error: operand, library: TRYMARK }];
  return types.members(operand).flatMap((member) =>
    possibleTypes(types, member).flatMap((whole): Failure<Type>[] => {
      const shape = shapeOf(types, whole);
      const generic = whole !== member || types.kind(member) === "generic" ? member : undefined;
      if (shape?.side === "None") return [{ kind: "None", library: TRYMARK, whole, generic }];
      if (!isFailureShape(shape)) return [];
      const error = types.property(whole, "error");
      if (error === undefined || types.kind(error) === "never") return [];
      return [{ kind: "Err", error, library: shape.library, container: whole, whole, generic }];
    }),
  );
}

/** The method by which a converter makes a new failure of another library. */
export function errorMapper<Type>(types: TypeQueries<Type>, container: Type): Type | undefined {
  return types.property(container, "mapErr") ?? types.property(container, "mapError");
}

/** What holds the converted error, as the compiled marker makes it. */
function convertedContainers<Type>(
  types: TypeQueries<Type>,
  { library, container }: Failure<Type>,
): Failure<Type>[] {
  if (library === TRYMARK || container === undefined) return [{ kind: "Err", library, container }];
  const mapper = errorMapper(types, container);
  if (mapper === undefined) return [{ kind: "Err", library, container, isCopy: true }];
  const returned = types.signatures(mapper)[0]?.returnType;
  const mapped = (returned === undefined ? [] : possibleTypes(types, returned)).filter((member) =>
    isFailureShape(shapeOf(types, member)),
  );
  return (mapped.length > 0 ? mapped : [container]).map((each) => ({
    kind: "Err",
    library: shapeOf(types, each)?.library,
    container: each,
  }));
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

/** Whether nothing is known of the error, or no more than that it is the error of a generic `R`. */
export function hasUnknownError<Type>(types: TypeQueries<Type>, { error }: Failure<Type>): boolean {
  return error !== undefined && types.kind(error) === "unknown";
}

/** The `R` of a failure whose error is best written `ErrorOf<R>`. */
export function genericOfError<Type>(
  types: TypeQueries<Type>,
  failure: Failure<Type>,
): Type | undefined {
  const isOpen = failure.library === TRYMARK && hasUnknownError(types, failure);
  return isOpen ? failure.generic : undefined;
}
