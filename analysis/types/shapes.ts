// What a Result is, for the type check and the rules: ours, those that `trymark/interop` takes,
// and those that a project lists in `resultTypes`.
import { installedPackageOf } from "../packages.js";
import { possibleTypes } from "./members.js";
import type { TypeQueries } from "./queries.js";
import { resultFields } from "./result-fields.js";
import { variantOf, type Variant } from "./variants.js";

/** Whose Result a type is. */
export interface Library {
  /** The package that declares it. A home-made Result has none. */
  readonly name: string | undefined;
  /** The file that declares it, unless it is ours, or is made from other types. */
  readonly file: string | undefined;
  /** Whether it is only data, such as `{ ok: false; error: E }`, which any look-alike fits. */
  readonly isPlain: boolean;
}

/** Ours, from any copy of the package. Compare with `===`. */
export const TRYMARK: Library = { name: "trymark", file: undefined, isPlain: false };

/** One member of a Result or an Option. */
export interface Shape {
  /** `either` is one type for both sides, as in `class Result { value?: T; error?: E }`. */
  readonly side: Variant | "either";
  readonly library: Library;
}

/**
 * The shape of a type that is no union. Any type with the names of result-fields.ts has one, so ask
 * only about a type that is meant as a Result.
 */
export function shapeOf<Type>(types: TypeQueries<Type>, member: Type): Shape | undefined {
  const variant = variantOf(types, member);
  if (variant) return { side: variant, library: TRYMARK };
  const flag = flagOf(types, member);
  const isOk = types.property(member, resultFields.test);
  const test = flag ? types.property(member, flag) : returnOf(types, isOk);
  if (test === undefined) return undefined;
  const { file, isClass } = types.declaration(member) ?? {};
  const isPlain = isOk === undefined && !isClass;
  const side = sideOf(types, member, answersOf(types, test), isPlain);
  return side && { side, library: { name: file && installedPackageOf(file)?.name, file, isPlain } };
}

/** The property of `member` that says whether it is a success. */
export function flagOf<Type>(types: TypeQueries<Type>, member: Type): string | undefined {
  return resultFields.flags.find((name) => {
    const flag = types.property(member, name);
    return flag !== undefined && answersOf(types, flag).length > 0;
  });
}

/** The property that holds the value, if `member` is a success. */
export function valueFieldOf<Type>(types: TypeQueries<Type>, member: Type): string | undefined {
  return resultFields.values.find((name) => types.property(member, name) !== undefined);
}

function valueOf<Type>(types: TypeQueries<Type>, member: Type): Type | undefined {
  const field = valueFieldOf(types, member);
  return field === undefined ? undefined : types.property(member, field);
}

function returnOf<Type>(types: TypeQueries<Type>, method: Type | undefined): Type | undefined {
  return method === undefined ? undefined : types.signatures(method)[0]?.returnType;
}

/** Which of true and false a type allows. */
export function answersOf<Type>(types: TypeQueries<Type>, type: Type): boolean[] {
  return types
    .members(type)
    .map((member) => types.literal(member))
    .filter((value) => typeof value === "boolean");
}

function sideOf<Type>(
  types: TypeQueries<Type>,
  member: Type,
  answers: readonly boolean[],
  isPlain: boolean,
): Shape["side"] | undefined {
  if (isPlain && answers.length === 1 && answers[0]) return "Ok";
  const value = valueOf(types, member);
  const error = types.property(member, resultFields.error);
  const maySucceed = value !== undefined && answers.includes(true);
  const mayFail = error !== undefined && answers.includes(false);
  if (!maySucceed || !mayFail) return maySucceed ? "Ok" : mayFail ? "Err" : undefined;
  // Some libraries give each side both fields, and leave the other side's empty.
  const noValue = types.members(value).map((each) => isEmpty(types, each));
  const noError = types.members(error).map((each) => isEmpty(types, each));
  if (noValue.every(Boolean)) return "Err";
  return noError.every(Boolean) && !noValue.some(Boolean) ? "Ok" : "either";
}

/** Properties that are true on an Ok and false on an Err, or give that when they are called. */
export const okFlags: readonly string[] = [...resultFields.flags, resultFields.test];
const valueFields = [...resultFields.values, "right", "success", "val"];
const errorFields = ["error", "left", "failure", "val"];

/** One member of a type that is listed in `resultTypes`. */
export interface ListedShape {
  /** Both, for a class that stands for either. None, for a thenable such as `ResultAsync`. */
  readonly variants: readonly ("Ok" | "Err")[];
  readonly valueField: string | undefined;
  readonly errorField: string | undefined;
}

/** A listed type is known to be a Result. Where it has no shape, a flag or its fields still tell. */
export function listedShapeOf<Type>(types: TypeQueries<Type>, member: Type): ListedShape {
  // Not `success: true`, and not the `error?: never` that some unions put on the other variant.
  const holdsData = (name: string): boolean => {
    const type = types.property(member, name);
    return type !== undefined && !isEmpty(types, type) && typeof types.literal(type) !== "boolean";
  };
  const [valueField, errorField] = [valueFields.find(holdsData), errorFields.find(holdsData)];
  const flags = okFlags
    .flatMap((name) => types.property(member, name) ?? [])
    .map((flag) => types.literal(flag));
  const side = shapeOf(types, member)?.side;

  let variants: ListedShape["variants"] = ["Ok", "Err"];
  if (types.property(member, "then") !== undefined) variants = [];
  else if (side) variants = side === "Ok" || side === "Err" ? [side] : variants;
  else if (flags.includes(false) || (errorField && !valueField)) variants = ["Err"];
  else if (flags.includes(true) || (valueField && !errorField)) variants = ["Ok"];
  return { variants, valueField, errorField };
}

function isEmpty<Type>(types: TypeQueries<Type>, type: Type): boolean {
  return ["never", "nullish"].includes(types.kind(type));
}

export function isResultShape(shape: Shape | undefined): shape is Shape {
  return shape !== undefined && shape.side !== "Some" && shape.side !== "None";
}

export function isFailureShape(shape: Shape | undefined): shape is Shape {
  return shape?.side === "Err" || shape?.side === "either";
}

/** Two home-made Results count as one library if they are declared in one folder. */
export function isSameLibrary(a: Library, b: Library): boolean {
  if (a === TRYMARK || b === TRYMARK) return a === b;
  const home = ({ name, file }: Library): unknown => name ?? file?.replace(/[^/]*$/, "");
  return home(a) === home(b);
}

/** What a Result type holds. */
export interface ResultParts<Type> {
  readonly library: Library;
  /** The `T` of each member that can succeed. */
  readonly values: readonly Type[];
  /** The `E` of each member that can fail, without `never`. */
  readonly errors: readonly Type[];
}

/** The parts of `type`, if each of its values is a Result of one library. Await a promise first. */
export function resultParts<Type>(
  types: TypeQueries<Type>,
  type: Type,
): ResultParts<Type> | undefined {
  const members = possibleTypes(types, type);
  const shapes = members.map((member) => shapeOf(types, member));
  const library = shapes[0]?.library;
  const isAlike = (shape: Shape | undefined): boolean =>
    !!library && isResultShape(shape) && isSameLibrary(shape.library, library);
  if (!library || !shapes.every(isAlike)) return undefined;
  const values = members.flatMap((member) => heldBy(types, member, "value"));
  return { library, values, errors: members.flatMap((member) => heldBy(types, member, "error")) };
}

/** The value that a member holds if it succeeds, or the error if it fails. Empty if it cannot. */
export function heldBy<Type>(
  types: TypeQueries<Type>,
  member: Type,
  field: "value" | "error",
): Type[] {
  const side = shapeOf(types, member)?.side;
  const holds = field === "error" ? side === "Err" : side === "Ok" || side === "Some";
  if (!holds && side !== "either") return [];
  const held = field === "value" ? valueOf(types, member) : types.property(member, field);
  if (held === undefined || types.kind(held) === "never") return [];
  // In `error?: E`, undefined stands for the other side.
  const present = types.members(held).filter((each) => types.kind(each) !== "nullish");
  const isOptional = present.length > 0 && present.length < types.members(held).length;
  return side === "either" && isOptional ? present : [held];
}
