import type { ContextError } from "../errors/context.js";
import type * as expected from "./expected.js";
import type { AnyOption, AnyResult, ErrorOf, Literal, ValueOf } from "./extract.js";
import type { Option } from "./option.js";
import type { Result } from "./result.js";
import type { Err, Ok } from "./result-values.js";

// A user's declaration file spells out a type that is not exported, but cannot import one by its path.
type NoteExpected<Want, Never> = expected.NoteExpected<Want, Never>;
type PassExpected<R, Want> = expected.PassExpected<R, Want>;

/**
 * The methods of Ok and Err. Both have the very same signatures, which take their types from
 * `this`, so that they can be called on any union of the two.
 */
export interface ResultMethods {
  // Asking

  /**
   * Whether this is an Ok. It narrows, as `ok` does.
   *
   * ```ts
   * Ok(1).isOk(); // => true
   * Err("no").isOk(); // => false
   * ```
   */
  isOk(): this is Ok<unknown>;

  /**
   * Whether this is an Err. It narrows, as `!ok` does.
   *
   * ```ts
   * Ok(1).isErr(); // => false
   * Err("no").isErr(); // => true
   * ```
   */
  isErr(): this is Err<unknown>;

  /**
   * Whether this is an Ok whose value passes a test.
   *
   * ```ts
   * Ok(2).isOkAnd((n) => n > 1); // => true
   * Err("no").isOkAnd(() => true); // => false
   * ```
   */
  isOkAnd<R extends AnyResult>(this: R, test: (value: ValueOf<R>) => boolean): boolean;

  /**
   * Whether this is an Err whose error passes a test.
   *
   * ```ts
   * Err(404).isErrAnd((code) => code < 500); // => true
   * Ok(1).isErrAnd(() => true); // => false
   * ```
   */
  isErrAnd<R extends AnyResult>(this: R, test: (error: ErrorOf<R>) => boolean): boolean;

  /**
   * Calls the arm for this variant. Both arms are required.
   *
   * ```ts
   * const arms = { Ok: (n: number) => n + 1, Err: (text: string) => text.length };
   * Ok(1).match(arms); // => 2
   * Err("bad").match(arms); // => 3
   * ```
   */
  match<R extends AnyResult, A, B>(
    this: R,
    arms: { Ok: (value: ValueOf<R>) => A; Err: (error: ErrorOf<R>) => B },
  ): A | B;

  // Changing what is inside

  /**
   * Changes the value of an Ok.
   *
   * ```ts
   * Ok(2).map((n) => n * 2); // => Ok(4)
   * Err("no").map((n) => n * 2); // => Err("no")
   * ```
   */
  map<R extends AnyResult, U>(this: R, f: (value: ValueOf<R>) => U): Result<U, ErrorOf<R>>;

  /**
   * `f` of the value, or `fallback` for an Err.
   *
   * ```ts
   * Ok(2).mapOr(0, (n) => n * 2); // => 4
   * Err("no").mapOr(0, (n) => n * 2); // => 0
   * ```
   */
  mapOr<R extends AnyResult, A, B>(this: R, fallback: A, f: (value: ValueOf<R>) => B): A | B;

  /**
   * `f` of the value, or `fallback` of the error.
   *
   * ```ts
   * Ok(2).mapOrElse(String, (n) => n * 2); // => 4
   * Err(404).mapOrElse(String, (n) => n * 2); // => "404"
   * ```
   */
  mapOrElse<R extends AnyResult, A, B>(
    this: R,
    fallback: (error: ErrorOf<R>) => A,
    f: (value: ValueOf<R>) => B,
  ): A | B;

  /**
   * Changes the error of an Err, and keeps its trace.
   *
   * ```ts
   * Ok(2).mapErr(String); // => Ok(2)
   * Err(404).mapErr(String); // => Err("404")
   * ```
   */
  mapErr<R extends AnyResult, const F extends Literal>(
    this: R,
    f: (error: ErrorOf<R>) => F,
  ): Result<ValueOf<R>, F>;

  /**
   * Wraps the error in a ContextError that says what was being done.
   *
   * ```ts
   * Ok(2).context("saving"); // => Ok(2)
   * Err("disk full").context("saving").unwrapErr().cause; // => "disk full"
   * ```
   */
  context<R extends AnyResult>(this: R, message: string): Result<ValueOf<R>, ContextError>;

  /**
   * As `context`, but the message is made only for an Err.
   *
   * ```ts
   * Ok(2).withContext(() => "saving"); // => Ok(2)
   * Err("disk full").withContext(() => "saving").unwrapErr().message; // => "saving"
   * ```
   */
  withContext<R extends AnyResult>(
    this: R,
    message: () => string,
  ): Result<ValueOf<R>, ContextError>;

  /**
   * Calls `f` with the value of an Ok, and gives this Result.
   *
   * ```ts
   * const seen: number[] = [];
   * Ok(1).inspect((n) => seen.push(n)); // => Ok(1)
   * Err(2).inspect((n) => seen.push(n)); // => Err(2)
   * seen; // => [1]
   * ```
   */
  inspect<R extends AnyResult>(this: R, f: (value: ValueOf<R>) => void): R;

  /**
   * Calls `f` with the error of an Err, and gives this Result.
   *
   * ```ts
   * const seen: number[] = [];
   * Ok(1).inspectErr((n) => seen.push(n)); // => Ok(1)
   * Err(2).inspectErr((n) => seen.push(n)); // => Err(2)
   * seen; // => [2]
   * ```
   */
  inspectErr<R extends AnyResult>(this: R, f: (error: ErrorOf<R>) => void): R;

  // Combining

  /**
   * `other` if this is an Ok, or else this Err.
   *
   * ```ts
   * Ok(1).and(Ok("a")); // => Ok("a")
   * Err("no").and(Ok("a")); // => Err("no")
   * ```
   */
  and<R extends AnyResult, S extends AnyResult = never, Want = never, Never extends never = never>(
    this: R,
    other: S | PassExpected<S, Want>,
  ): Result<ValueOf<S> | NoteExpected<Want, Never>, ErrorOf<R> | ErrorOf<S>>;

  /**
   * Goes on from an Ok with a step that can fail. The error types add up.
   *
   * ```ts
   * const half = (n: number) => (n % 2 ? Err("odd") : Ok(n / 2));
   * Ok(8).andThen(half); // => Ok(4)
   * Ok(3).andThen(half); // => Err("odd")
   * Err("no").andThen(half); // => Err("no")
   * ```
   */
  andThen<
    R extends AnyResult,
    S extends AnyResult = never,
    Want = never,
    Never extends never = never,
  >(
    this: R,
    f: (value: ValueOf<R>) => S | PassExpected<S, Want>,
  ): Result<ValueOf<S> | NoteExpected<Want, Never>, ErrorOf<R> | ErrorOf<S>>;

  /**
   * This Ok, or else `other`.
   *
   * ```ts
   * Ok(1).or(Ok(2)); // => Ok(1)
   * Err("no").or(Ok(2)); // => Ok(2)
   * ```
   */
  or<R extends AnyResult, S extends AnyResult = never, Want = never, Never extends never = never>(
    this: R,
    other: S | PassExpected<S, Want>,
  ): Result<ValueOf<R> | ValueOf<S> | NoteExpected<Want, Never>, ErrorOf<S>>;

  /**
   * This Ok, or else the Result that `f` makes of the error. If that is an Err of the same error, it
   * keeps the trace. To handle only some kinds of error, use `catchKind`.
   *
   * ```ts
   * Ok(1).orElse(() => Ok(0)); // => Ok(1)
   * Err("no").orElse((text) => Ok(text.length)); // => Ok(2)
   * ```
   */
  orElse<
    R extends AnyResult,
    S extends AnyResult = never,
    Want = never,
    Never extends never = never,
  >(
    this: R,
    f: (error: ErrorOf<R>) => S | PassExpected<S, Want>,
  ): Result<ValueOf<R> | ValueOf<S> | NoteExpected<Want, Never>, ErrorOf<S>>;

  /**
   * Takes one level off a Result of a Result.
   *
   * ```ts
   * Ok(Ok(1)).flatten(); // => Ok(1)
   * Ok(Err("inner")).flatten(); // => Err("inner")
   * Err("outer").flatten(); // => Err("outer")
   * ```
   */
  flatten<R extends Result<AnyResult, unknown>>(
    this: R,
  ): Result<ValueOf<ValueOf<R>>, ErrorOf<R> | ErrorOf<ValueOf<R>>>;

  /**
   * Turns a Result of an Option into an Option of a Result.
   *
   * ```ts
   * Ok(Some(1)).transpose(); // => Some(Ok(1))
   * Ok(None).transpose(); // => None
   * Err("no").transpose(); // => Some(Err("no"))
   * ```
   */
  transpose<R extends Result<AnyOption, unknown>>(
    this: R,
  ): Option<Result<ValueOf<ValueOf<R>>, ErrorOf<R>>>;

  // Taking out

  /**
   * The value. For an Err it panics, with the error as the cause.
   *
   * ```ts
   * Ok(1).unwrap(); // => 1
   * Err("no").unwrap(); // => throws Panic: called unwrap() on an Err: "no"
   * ```
   */
  unwrap<R extends AnyResult>(this: R): ValueOf<R>;

  /**
   * The value. For an Err it panics with `message`, which should say why an Ok was certain.
   *
   * ```ts
   * Ok(1).expect("it was checked"); // => 1
   * Err("no").expect("it was checked"); // => throws Panic: it was checked: "no"
   * ```
   */
  expect<R extends AnyResult>(this: R, message: string): ValueOf<R>;

  /**
   * The error. For an Ok it panics.
   *
   * ```ts
   * Err("no").unwrapErr(); // => "no"
   * Ok(1).unwrapErr(); // => throws Panic: called unwrapErr() on an Ok: 1
   * ```
   */
  unwrapErr<R extends AnyResult>(this: R): ErrorOf<R>;

  /**
   * The error. For an Ok it panics with `message`.
   *
   * ```ts
   * Err("no").expectErr("it is empty"); // => "no"
   * Ok(1).expectErr("it is empty"); // => throws Panic: it is empty: 1
   * ```
   */
  expectErr<R extends AnyResult>(this: R, message: string): ErrorOf<R>;

  /**
   * The value, or `fallback` for an Err.
   *
   * ```ts
   * Ok(1).unwrapOr(0); // => 1
   * Err("no").unwrapOr(0); // => 0
   * ```
   */
  unwrapOr<R extends AnyResult>(this: R, fallback: ValueOf<R>): ValueOf<R>;
  /**
   * The fallback may also be of another type.
   *
   * ```ts
   * Err("no").unwrapOr(null); // => null
   * ```
   */
  unwrapOr<R extends AnyResult, U>(this: R, fallback: U): ValueOf<R> | U;

  /**
   * The value, or `fallback` of the error.
   *
   * ```ts
   * Ok(1).unwrapOrElse(() => 0); // => 1
   * Err("no").unwrapOrElse((text) => text.length); // => 2
   * ```
   */
  unwrapOrElse<R extends AnyResult>(
    this: R,
    fallback: (error: ErrorOf<R>) => ValueOf<R>,
  ): ValueOf<R>;
  /**
   * The fallback may also be of another type.
   *
   * ```ts
   * Err("no").unwrapOrElse(() => null); // => null
   * ```
   */
  unwrapOrElse<R extends AnyResult, U>(this: R, fallback: (error: ErrorOf<R>) => U): ValueOf<R> | U;

  // Converting

  /**
   * The value as an Option, without the error. This is Rust's `ok()`.
   *
   * ```ts
   * Ok(1).toOption(); // => Some(1)
   * Err("no").toOption(); // => None
   * ```
   */
  toOption<R extends AnyResult>(this: R): Option<ValueOf<R>>;

  /**
   * The error as an Option, without the value. This is Rust's `err()`.
   *
   * ```ts
   * Ok(1).errToOption(); // => None
   * Err("no").errToOption(); // => Some("no")
   * ```
   */
  errToOption<R extends AnyResult>(this: R): Option<ErrorOf<R>>;

  /**
   * An iterator over the value of an Ok, and over nothing for an Err.
   *
   * ```ts
   * [...Ok(1).iter()]; // => [1]
   * [...Err("no").iter()]; // => []
   * ```
   */
  iter<R extends AnyResult>(this: R): IterableIterator<ValueOf<R>>;

  /**
   * This Result as text, for people.
   *
   * ```ts
   * Ok([1, 2]).toString(); // => "Ok([1, 2])"
   * Err("no").toString(); // => 'Err("no")'
   * ```
   */
  toString(): string;

  // These overloads cannot be called. TypeScript compares overloaded methods without their type
  // parameters, which lets our types mix with those of a release that has no `PassExpected`.
  // Do not move them to a second declaration of this interface: TypeScript would then make every
  // method anew for each payload type, and take millions of steps to compare two copies.
  and(this: never, unused: never, never: never): AnyResult;
  andThen(this: never, unused: never, never: never): AnyResult;
  or(this: never, unused: never, never: never): AnyResult;
  orElse(this: never, unused: never, never: never): AnyResult;
}
