// The return type that a function has once the failures of its markers count.
import type ts from "typescript";
import { nameErrors } from "./error-names.js";
import { genericOfError, hasUnknownError, type Failure } from "./failures.js";
import { admitsAnything, printUnion, shortened } from "./members.js";
import type { TypeQueries } from "./queries.js";
import {
  heldBy,
  isResultShape,
  isSameLibrary,
  shapeOf,
  TRYMARK,
  valueFieldOf,
  type Library,
} from "./shapes.js";

/** The errors of some failures. */
export interface Errors<Type> {
  /** Each as the checker gave it, so that a union keeps its alias. */
  readonly errors: readonly Type[];
  /** Generic operands, `R extends Result<unknown, unknown>`, whose error is written `ErrorOf<R>`. */
  readonly errorsOf: readonly Type[];
  /** Members of the Result type, all of one library. With none, the library is ours. */
  readonly members: readonly Type[];
}

interface Values<Type> {
  readonly values: readonly Type[];
  /** The property in which the function's own successes hold them. */
  readonly valueField?: string | undefined;
}

/** In an async function, this is the type inside the promise. */
export interface FullReturn<Type> {
  readonly result?: (Errors<Type> & Values<Type>) | undefined;
  readonly option?: { readonly values: readonly Type[] } | undefined;
  /** What is returned beside them, such as `undefined`. */
  readonly others: readonly Type[];
}

/** An error of type `unknown` is left out: it needs a converter, not a wider type. */
export function errorsOfFailures<Type>(
  types: TypeQueries<Type>,
  failures: readonly Failure<Type>[],
): Errors<Type> {
  const distinct = (all: (Type | undefined)[]): Type[] =>
    [...new Set(all)].filter((type) => type !== undefined);
  const known = failures.filter((failure) => !hasUnknownError(types, failure));
  return {
    errors: distinct(known.map(({ error }) => error)),
    errorsOf: distinct(failures.map((failure) => genericOfError(types, failure))),
    members: distinct(failures.map(({ container }) => container)),
  };
}

/**
 * The type of a function whose `return` statements give `own`, and whose markers give `failures`.
 * Undefined if none can be written: it returns only plain values, Results of two libraries, or a
 * success with no field for a value.
 */
export function fullReturnOf<Type>(
  types: TypeQueries<Type>,
  own: readonly Type[],
  failures: readonly Failure<Type>[],
): FullReturn<Type> | undefined {
  const full = combine(types, own, failures);
  const isPlain = full.others.length > 0 && !own.some((type) => shapeOf(types, type));
  const libraries = [
    ...own.map((type) => shapeOf(types, type)).filter(isResultShape),
    ...failures.filter(({ kind }) => kind === "Err"),
  ].flatMap(({ library }) => library ?? []);
  const isMixed = libraries.some((library) => !goTogether(library, libraries[0] ?? library));
  const lacksValue = own.some(
    (it) => shapeOf(types, it)?.side === "Ok" && !valueFieldOf(types, it),
  );
  return isPlain || isMixed || lacksValue ? undefined : full;
}

/** An object literal is declared where it is written, so plain Results have no common home. */
export function goTogether(a: Library, b: Library): boolean {
  return (a.isPlain && b.isPlain) || isSameLibrary(a, b);
}

/** As `fullReturnOf`, for advice. Where only plain values are returned, they count as successes. */
export function advisedReturn<Type>(
  types: TypeQueries<Type>,
  own: readonly Type[],
  failures: readonly Failure<Type>[],
): FullReturn<Type> {
  const full = combine(types, own, failures);
  if (own.some((type) => shapeOf(types, type))) return full;
  const { result, option, others: values } = full;
  return { result: result && { ...result, values }, option: option && { values }, others: [] };
}

function combine<Type>(
  types: TypeQueries<Type>,
  own: readonly Type[],
  failures: readonly Failure<Type>[],
): FullReturn<Type> {
  const results = own.filter((type) => isResultShape(shapeOf(types, type)));
  const options = own.filter((type) => !results.includes(type) && shapeOf(types, type));
  const held = (members: Type[], field: "value" | "error"): Type[] =>
    members.flatMap((member) => heldBy(types, member, field));
  // An operand of type `any` may be an Option, if that is what the function returns.
  const errs = failures.filter(
    ({ kind }) => kind === "Err" || (kind === "either" && options.length === 0),
  );
  const { errors, errorsOf, members } = errorsOfFailures(types, errs);
  const named = results.filter((type) => !shapeOf(types, type)?.library.isPlain);
  const result = {
    values: held(results, "value"),
    valueField: results.map((type) => valueFieldOf(types, type)).find(Boolean),
    errors: [...held(results, "error"), ...errors],
    errorsOf,
    members: [...new Set([...named, ...members])],
  };
  const hasOption = options.length > 0 || failures.some(({ kind }) => kind === "None");
  return {
    result: results.length > 0 || errs.length > 0 ? result : undefined,
    option: hasOption ? { values: held(options, "value") } : undefined,
    others: own.filter((type) => !shapeOf(types, type) && types.kind(type) !== "never"),
  };
}

/** The libraries whose type is known to be `Result<T, E>`. */
const WITH_RESULT = ["trymark", "neverthrow", "ts-results-es", "better-result"];

/** `full` as a message gives it. Undefined for a Result whose name only its own code knows. */
export function printReturn<Type>(
  types: TypeQueries<Type>,
  owner: ts.Node,
  { result, option, others }: FullReturn<Type>,
): string | undefined {
  const [member] = result?.members ?? [];
  const library = (member === undefined ? undefined : shapeOf(types, member)?.library) ?? TRYMARK;
  if (!WITH_RESULT.includes(library.name ?? "")) return undefined;

  // In a file that imports neverthrow's `Result`, the bare name would not mean ours.
  const reference = (name: string, from: Library): string => {
    const inScope = types.typeNamed(name, owner.parent);
    const isFrom = (each: Type): boolean => shapeOf(types, each)?.library.name === from.name;
    const isTaken = inScope !== undefined && !types.members(inScope).every(isFrom);
    const isClear = inScope === undefined ? from === TRYMARK : !isTaken;
    return isClear ? name : `import("${from.name}").${name}`;
  };
  // `any` and `unknown` say only that the type has not been written.
  const union = (all: readonly Type[]): string =>
    all.some((type) => admitsAnything(types, type)) ? "…" : shortened(printUnion(types, all));
  return [
    result &&
      `${reference("Result", library)}<${union(result.values)}, ${printErrors(types, owner, result)}>`,
    option && `${reference("Option", TRYMARK)}<${union(option.values)}>`,
    others.length > 0 && union(others),
  ]
    .filter(Boolean)
    .join(" | ");
}

export function printErrors<Type>(
  types: TypeQueries<Type>,
  owner: ts.Node,
  { errors, errorsOf }: Errors<Type>,
): string {
  const known = errors.filter((error) => !admitsAnything(types, error));
  const generic = errorsOf.map((result) => `ErrorOf<${types.print(result)}>`);
  const parts = known.length > 0 ? [nameErrors(types, owner, known), ...generic] : generic;
  return shortened(parts.join(" | ")) || "…";
}
