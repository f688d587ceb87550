import type { NoteExpected, PassExpected } from "./expected.js";
import type { AnyOption, AnyResult, Literal, ValueOf } from "./extract.js";
import { panicAt } from "../errors/panic.js";

/** What a converter is given: the error of an Err, and nothing for None. */
type Failure<R> = R extends { readonly error: infer E }
  ? E
  : R extends { readonly ok: false }
    ? undefined
    : never;

/**
 * Rust's `?`. Gives the value of an Ok or a Some, or returns the failure from the enclosing
 * function. With `convert`, which is evaluated only on failure, it returns `Err(convert(error))`.
 *
 * The build turns each call into an early return. Left uncompiled, it always throws.
 *
 * ```ts
 * function sum(a: Result<number, string>, b: Option<number>): Result<number, string> {
 *   return Ok(try$(a) + try$(b, () => "no b"));
 * }
 * sum(Ok(1), Some(2)); // => Ok(3)
 * sum(Err("no a"), Some(2)); // => Err("no a")
 * sum(Ok(1), None); // => Err("no b")
 * ```
 */
export function try$<
  R extends AnyResult | AnyOption = never,
  const F extends Literal = Literal,
  Want = never,
  Never extends never = never,
>(
  result: R | PassExpected<R, Want>,
  convert?: (error: Failure<R>) => F,
): ValueOf<R> | NoteExpected<Want, Never>;
export function try$(): never {
  // A Panic, so that no `Result.try` further out takes a broken build for an expected failure.
  throw panicAt(try$, "try$ was not compiled. Run: npx trymark doctor");
}
