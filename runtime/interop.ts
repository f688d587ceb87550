// `trymark/interop`: the marker for other libraries' Results, and their conversion to ours.
import { Err, Ok, panic, type Literal, type Option, type Result } from "./index.js";
import type { NoteExpected } from "./values/expected.js";
import { isPlainObject, type Fields } from "./values/recognise.js";

/** Ours, or a home-made union. `ok` counts before `success`. */
type ResultWithFlag =
  | { readonly ok: true; readonly value?: unknown }
  | { readonly ok: false; readonly error: unknown }
  | { readonly ok?: undefined; readonly success: true }
  | { readonly ok?: undefined; readonly success: false; readonly error: unknown };

/** neverthrow's, ts-results-es's, better-result's, or a home-made class. */
type ResultWithIsOk =
  | { isOk(): boolean; readonly value: unknown }
  | { isOk(): boolean; readonly data: unknown }
  | { isOk(): boolean; readonly error: unknown };

/** A converter has to make a new failure, which a class does by one of these methods. */
type ResultWithMapErr =
  | { isOk(): boolean; readonly value: unknown; readonly error?: undefined | null }
  | { isOk(): boolean; readonly data: unknown; readonly error?: undefined | null }
  | { isOk(): boolean; readonly error: unknown; mapErr(convert: never): unknown }
  | { isOk(): boolean; readonly error: unknown; mapError(convert: never): unknown };

/** fp-ts's Either, Effect's Result, Valibot's, true-myth's and Supabase's, which no marker takes. */
type OtherResult =
  | { readonly _tag: "Right"; readonly right: unknown }
  | { readonly _tag: "Left"; readonly left: unknown }
  | { readonly _tag: "Success"; readonly success: unknown }
  | { readonly _tag: "Failure"; readonly failure: unknown }
  | { readonly success: false; readonly typed: boolean; readonly issues: unknown }
  | { readonly variant: "Ok"; readonly isOk: true; readonly value: unknown }
  | { readonly variant: "Err"; readonly isOk: false; readonly error: unknown }
  | (NoneOf<"ok" | "success"> & {
      readonly data: unknown;
      readonly error: NonNullable<unknown> | null;
    });

type NoneOf<Name extends string> = { readonly [Key in Name]?: undefined };

type AnyResult = (ResultWithFlag | ResultWithIsOk | OtherResult) & {
  readonly "~trymark"?: "Ok" | "Err";
};

/**
 * As in values/expected.ts, whose brand would keep `Want` from reaching another library's type.
 * Here it is the detour by `infer` that lets nothing be inferred from the argument to `Want`.
 */
type PassExpected<R, Want> = [R, { want: Want }] extends [never, { want: infer T }]
  ? { readonly value: T }
  : never;

type Flagged<Flag> =
  { readonly ok: Flag } | { isOk(): Flag } | { readonly ok?: undefined; readonly success: Flag };

// Some unions give each side both fields, as in `{ ok: false; value: null; error: E }`.
type Value<R, All = R> =
  R extends Flagged<false>
    ? never
    : R extends { readonly value: infer T }
      ? T
      : R extends Flagged<true>
        ? "value" extends keyof R
          ? Field<R, "value"> | ("data" extends keyof R ? Field<R, "data"> : never)
          : "data" extends keyof R
            ? Field<R, "data">
            : void
        : DataUnlessValue<R, All>;

/** `R[Name]`, but `unknown` where `R` is `any`. */
type Field<R, Name extends string> = R extends { readonly [Key in Name]: infer T }
  ? T
  : R extends { readonly [Key in Name]?: infer T }
    ? T | undefined
    : never;

/** Beside a class that has a `value`, one that has `data` is the failure, with a field of its own. */
type DataUnlessValue<R, All> = [Extract<All, { readonly value: unknown }>] extends [never]
  ? R extends { readonly data: infer T }
    ? T
    : never
  : R extends { readonly data: infer T; readonly error?: undefined | null }
    ? T
    : never;

/** The error of a failure, and undefined for None. */
type Failure<R> =
  R extends Flagged<true>
    ? never
    : R extends { readonly error: infer E }
      ? E
      : R extends { readonly ok: false }
        ? undefined
        : never;

/** What `toResult` finds in each member of `R`. As in `namesIn`, `isOk()` and `ok` count first. */
type Side<R, All = R> = R extends { isOk(): boolean } | { readonly ok: boolean }
  ? { value: Value<R, All>; error: Failure<R> }
  : OtherSide<R, All>;

type OtherSide<R, All> = R extends { readonly _tag: "Right"; readonly right: infer T }
  ? { value: T; error: never }
  : R extends { readonly _tag: "Success"; readonly success: infer T } & NoneOf<
        "ok" | "value" | "data"
      >
    ? { value: T; error: never }
    : R extends { readonly _tag: "Left"; readonly left: infer E }
      ? { value: never; error: E }
      : R extends { readonly _tag: "Failure"; readonly failure: infer E }
        ? { value: never; error: E }
        : R extends { readonly typed: boolean; readonly output: infer T; readonly issues: infer E }
          ? R extends Flagged<true>
            ? { value: T; error: never }
            : { value: never; error: E }
          : R extends { readonly isOk: true; readonly value: infer T }
            ? { value: T; error: never }
            : R extends { readonly isOk: false; readonly error: infer E }
              ? { value: never; error: E }
              : R extends ResultWithFlag
                ? { value: Value<R, All>; error: Failure<R> }
                : R extends { readonly data: infer T; readonly error: infer E }
                  ? { value: null extends E ? T : never; error: NonNullable<E> }
                  : never;

/**
 * Rust's `?`, for the Results of neverthrow, ts-results-es, better-result and your own code, as
 * well as ours. Gives the value of a success, or returns the failure, as it is, from the enclosing
 * function.
 *
 * The build turns each call into an early return. Left uncompiled, it always throws.
 *
 * ```ts
 * import { err, ok, type Result } from "neverthrow";
 * import { try$ } from "trymark/interop";
 *
 * function twice(count: Result<number, string>): Result<number, string> {
 *   return ok(try$(count) * 2);
 * }
 * twice(ok(2)); // => ok(4)
 * twice(err("no count")); // => err("no count")
 * ```
 */
export function try$<
  R extends ResultWithFlag | ResultWithIsOk | Option<unknown> = never,
  Want = never,
  Never extends never = never,
>(result: R | PassExpected<R, Want>): Value<R> | NoteExpected<Want, Never>;
/**
 * Gives the value of a success, or returns a failure of the same library that holds
 * `convert(error)`. `convert` is evaluated only on failure. A class needs `mapErr` or `mapError`.
 *
 * ```ts
 * import { err, ok, type Result } from "neverthrow";
 * import { try$ } from "trymark/interop";
 *
 * function twice(count: Result<number, number>): Result<number, string> {
 *   return ok(try$(count, (code) => `error ${code}`) * 2);
 * }
 * twice(err(7)); // => err("error 7")
 * ```
 */
export function try$<
  R extends ResultWithFlag | ResultWithMapErr | Option<unknown> = never,
  const F extends Literal = Literal,
  Want = never,
  Never extends never = never,
>(
  result: R | PassExpected<R, Want>,
  convert: (error: Failure<R>) => F,
): Value<R> | NoteExpected<Want, Never>;
export function try$(): never {
  return panic("try$ was not compiled. Run: npx trymark doctor");
}

/**
 * Turns another library's Result into ours: any that the marker takes, and those of Zod, Valibot,
 * Supabase, true-myth, Effect and fp-ts. One of ours is given back as it is, and any other value
 * throws a TypeError.
 *
 * ```ts
 * import { err, ok } from "neverthrow";
 * import { toResult } from "trymark/interop";
 *
 * toResult(ok(1)); // => Ok(1)
 * toResult(err("closed")); // => Err("closed")
 * toResult({ ok: true, value: 2 }); // => Ok(2)
 * ```
 */
export function toResult<R extends AnyResult>(
  theirs: R,
): Result<Side<R>["value"], Side<R>["error"]>;
/**
 * Turns a promise of another library's Result, or a `ResultAsync`, into a promise of ours.
 *
 * ```ts
 * import { errAsync } from "neverthrow";
 * import { toResult } from "trymark/interop";
 *
 * await toResult(errAsync("closed")); // => Err("closed")
 * ```
 */
export function toResult<R extends AnyResult>(
  theirs: PromiseLike<R>,
): Promise<Result<Side<R>["value"], Side<R>["error"]>>;
/**
 * Turns a Result that may or may not be in a promise into ours.
 *
 * ```ts
 * import { ok, okAsync } from "neverthrow";
 * import { toResult } from "trymark/interop";
 *
 * const load = (isCached: boolean) => (isCached ? ok(1) : okAsync(1));
 * await toResult(load(true)); // => Ok(1)
 * ```
 */
export function toResult<R extends AnyResult>(
  theirs: R | PromiseLike<R>,
): Result<Side<R>["value"], Side<R>["error"]> | Promise<Result<Side<R>["value"], Side<R>["error"]>>;
export function toResult(theirs: unknown): unknown {
  return typeof fieldsOf(theirs).then === "function"
    ? Promise.resolve(theirs).then(convert)
    : convert(theirs);
}

/** It reads what a marker takes as the marker does: see analysis/types/result-fields.ts. */
function convert(theirs: unknown): unknown {
  const fields = fieldsOf(theirs);
  const brand = fields["~trymark"];
  if (brand === "Ok" || brand === "Err") return theirs;
  if (brand === "Some" || brand === "None") {
    throw new TypeError("toResult was given an Option. Give it an error: option.okOr(error).");
  }
  const [succeeded, value, error] = namesIn(fields);
  // A plain object may leave out an undefined value, as JSON does.
  const mayLackValue = typeof fields.isOk !== "function" && isPlainObject(theirs);
  if (succeeded === true && (value in fields || mayLackValue)) return Ok(fields[value]);
  // `Literal` admits any value.
  if (succeeded === false && error in fields) return Err(fields[error] as Literal);
  throw new TypeError(
    "toResult was given a value that is not a Result: it needs isOk(), ok or success, with value or data, and error.",
  );
}

/** Whether it says that it is a success, and where its value and its error would be. */
function namesIn(fields: Fields): [succeeded: unknown, value: string, error: string] {
  const { _tag: tag, isOk, ok } = fields;
  const value = "value" in fields ? "value" : "data";
  if (typeof isOk === "function") return [isOk.call(fields), value, "error"];
  if (ok !== undefined && ok !== null) return [ok, value, "error"];
  // fp-ts, and then Effect, whose `success` is the value and no flag.
  if (tag === "Right" ? "right" in fields : tag === "Left" && "left" in fields)
    return [tag === "Right", "right", "left"];
  const isEffect =
    tag === "Success" ? "success" in fields : tag === "Failure" && "failure" in fields;
  if (isEffect && !(value in fields)) return [tag === "Success", "success", "failure"];
  const isValibot = "typed" in fields && "output" in fields && "issues" in fields;
  if (isValibot) return [fields.success, "output", "issues"];
  if (fields.success !== undefined) return [fields.success, value, "error"];
  // true-myth, and then Supabase.
  if (fields.variant === "Ok" || fields.variant === "Err") return [isOk, "value", "error"];
  const hasBoth = "data" in fields && fields.error !== undefined;
  return [hasBoth ? fields.error === null : undefined, "data", "error"];
}

function fieldsOf(value: unknown): Fields {
  // `Object` gives an object for any value, and an empty one for null.
  return Object(value) as Fields;
}
