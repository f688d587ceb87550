// `trymark/interop`: the marker for other libraries' Results, and their conversion to ours.
import { Err, Ok, panic, type Literal, type Option, type Result } from "./index.js";
import type { NoteExpected } from "./values/expected.js";

/** Ours, or a home-made union. */
type ResultWithOk =
  { readonly ok: true; readonly value: unknown } | { readonly ok: false; readonly error: unknown };

/** neverthrow's, ts-results-es's, better-result's, or a home-made class. */
type ResultWithIsOk =
  { isOk(): boolean; readonly value: unknown } | { isOk(): boolean; readonly error: unknown };

/** A converter has to make a new failure, which a class does by one of these methods. */
type ResultWithMapErr =
  | { isOk(): boolean; readonly value: unknown; readonly error?: undefined | null }
  | { isOk(): boolean; readonly error: unknown; mapErr(convert: never): unknown }
  | { isOk(): boolean; readonly error: unknown; mapError(convert: never): unknown };

type AnyResult = (ResultWithOk | ResultWithIsOk) & { readonly "~trymark"?: "Ok" | "Err" };

/**
 * As in values/expected.ts, whose brand would keep `Want` from reaching another library's type.
 * Here it is the detour by `infer` that lets nothing be inferred from the argument to `Want`.
 */
type PassExpected<R, Want> = [R, { want: Want }] extends [never, { want: infer T }]
  ? { readonly value: T }
  : never;

// Some unions give each side both fields, as in `{ ok: false; value: null; error: E }`.
type Value<R> = R extends { readonly ok: false } | { isOk(): false }
  ? never
  : R extends { readonly value: infer T }
    ? T
    : never;

/** The error of a failure, and undefined for None. */
type Failure<R> = R extends { readonly ok: true } | { isOk(): true }
  ? never
  : R extends { readonly error: infer E }
    ? E
    : R extends { readonly ok: false }
      ? undefined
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
  R extends ResultWithOk | ResultWithIsOk | Option<unknown> = never,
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
  R extends ResultWithOk | ResultWithMapErr | Option<unknown> = never,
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
 * Turns another library's Result into ours. One of ours is given back as it is, and any other
 * value throws a TypeError.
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
export function toResult<R extends AnyResult>(theirs: R): Result<Value<R>, Failure<R>>;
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
): Promise<Result<Value<R>, Failure<R>>>;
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
): Result<Value<R>, Failure<R>> | Promise<Result<Value<R>, Failure<R>>>;
export function toResult(theirs: unknown): unknown {
  return typeof fieldsOf(theirs).then === "function"
    ? Promise.resolve(theirs).then(convert)
    : convert(theirs);
}

/** Compiled markers tell the shapes apart in the same way: see lowering/interop-helpers.ts. */
function convert(theirs: unknown): unknown {
  const fields = fieldsOf(theirs);
  const brand = fields["~trymark"];
  if (brand === "Ok" || brand === "Err") return theirs;
  if (brand === "Some" || brand === "None") {
    throw new TypeError("toResult was given an Option. Give it an error: option.okOr(error).");
  }
  const { ok, isOk } = fields;
  const succeeded: unknown = typeof isOk === "function" ? isOk.call(theirs) : ok;
  if (succeeded === true && "value" in fields) return Ok(fields.value);
  // `Literal` admits any value.
  if (succeeded === false && "error" in fields) return Err(fields.error as Literal);
  throw new TypeError(
    "toResult was given a value that is not a Result: it needs isOk() or ok, and value or error.",
  );
}

function fieldsOf(value: unknown): Record<string, unknown> {
  // `Object` gives an object for any value, and an empty one for null.
  return Object(value) as Record<string, unknown>;
}
