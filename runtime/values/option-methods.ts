import type { ContextError } from "../errors/context.js";
import type * as expected from "./expected.js";
import type { AnyOption, AnyResult, ErrorOf, Literal, ValueOf } from "./extract.js";
import type { Option } from "./option.js";
import type { None, Some } from "./option-values.js";
import type { Result } from "./result.js";

// A user's declaration file spells out a type that is not exported, but cannot import one by its path.
type NoteExpected<Want, Never> = expected.NoteExpected<Want, Never>;
type PassExpected<R, Want> = expected.PassExpected<R, Want>;

/**
 * The methods of Some and None. Both have the very same signatures, which take their types from
 * `this`, so that they can be called on any union of the two.
 */
export interface OptionMethods {
  // Asking

  /**
   * Whether this is a Some. It narrows, as `ok` does.
   *
   * ```ts
   * Some(1).isSome(); // => true
   * None.isSome(); // => false
   * ```
   */
  isSome(): this is Some<unknown>;

  /**
   * Whether this is None. It narrows, as `!ok` does.
   *
   * ```ts
   * Some(1).isNone(); // => false
   * None.isNone(); // => true
   * ```
   */
  isNone(): this is None;

  /**
   * Whether this is a Some whose value passes a test.
   *
   * ```ts
   * Some(2).isSomeAnd((n) => n > 1); // => true
   * None.isSomeAnd(() => true); // => false
   * ```
   */
  isSomeAnd<O extends AnyOption>(this: O, test: (value: ValueOf<O>) => boolean): boolean;

  /**
   * Whether this is None, or its value passes a test.
   *
   * ```ts
   * Some(0).isNoneOr((n) => n > 1); // => false
   * None.isNoneOr(() => false); // => true
   * ```
   */
  isNoneOr<O extends AnyOption>(this: O, test: (value: ValueOf<O>) => boolean): boolean;

  /**
   * Calls the arm for this variant. Both arms are required.
   *
   * ```ts
   * const arms = { Some: (n: number) => n + 1, None: () => 0 };
   * Some(1).match(arms); // => 2
   * None.match(arms); // => 0
   * ```
   */
  match<O extends AnyOption, A, B>(
    this: O,
    arms: { Some: (value: ValueOf<O>) => A; None: () => B },
  ): A | B;

  // Changing what is inside

  /**
   * Changes the value of a Some.
   *
   * ```ts
   * Some(2).map((n) => n * 2); // => Some(4)
   * None.map((n) => n * 2); // => None
   * ```
   */
  map<O extends AnyOption, U>(this: O, f: (value: ValueOf<O>) => U): Option<U>;

  /**
   * `f` of the value, or `fallback` for None.
   *
   * ```ts
   * Some(2).mapOr(0, (n) => n * 2); // => 4
   * None.mapOr(0, (n) => n * 2); // => 0
   * ```
   */
  mapOr<O extends AnyOption, A, B>(this: O, fallback: A, f: (value: ValueOf<O>) => B): A | B;

  /**
   * `f` of the value, or what `fallback` gives for None.
   *
   * ```ts
   * Some(2).mapOrElse(() => 0, (n) => n * 2); // => 4
   * None.mapOrElse(() => 0, (n) => n * 2); // => 0
   * ```
   */
  mapOrElse<O extends AnyOption, A, B>(
    this: O,
    fallback: () => A,
    f: (value: ValueOf<O>) => B,
  ): A | B;

  /**
   * Keeps a value that passes a type guard, as the narrower type.
   *
   * ```ts
   * const id = Some<string | number>("a").filter((each) => typeof each === "string");
   * id.map((text) => text.toUpperCase()); // => Some("A")
   * ```
   */
  filter<O extends AnyOption, U extends ValueOf<O>>(
    this: O,
    test: (value: ValueOf<O>) => value is U,
  ): Option<U>;

  /**
   * Keeps a value that passes a test.
   *
   * ```ts
   * Some(2).filter((n) => n > 1); // => Some(2)
   * Some(0).filter((n) => n > 1); // => None
   * ```
   */
  filter<O extends AnyOption>(this: O, test: (value: ValueOf<O>) => boolean): Option<ValueOf<O>>;

  /**
   * Calls `f` with the value of a Some, and gives this Option.
   *
   * ```ts
   * const seen: number[] = [];
   * Some(1).inspect((n) => seen.push(n)); // => Some(1)
   * None.inspect((n) => seen.push(n)); // => None
   * seen; // => [1]
   * ```
   */
  inspect<O extends AnyOption>(this: O, f: (value: ValueOf<O>) => void): O;

  // Combining

  /**
   * `other` if this is a Some, or else None.
   *
   * ```ts
   * Some(1).and(Some("a")); // => Some("a")
   * None.and(Some("a")); // => None
   * ```
   */
  and<S extends AnyOption = never, Want = never, Never extends never = never>(
    other: S | PassExpected<S, Want>,
  ): Option<ValueOf<S> | NoteExpected<Want, Never>>;

  /**
   * Goes on from a Some with a step that may give None.
   *
   * ```ts
   * const half = (n: number) => (n % 2 ? None : Some(n / 2));
   * Some(8).andThen(half); // => Some(4)
   * Some(3).andThen(half); // => None
   * ```
   */
  andThen<
    O extends AnyOption,
    S extends AnyOption = never,
    Want = never,
    Never extends never = never,
  >(
    this: O,
    f: (value: ValueOf<O>) => S | PassExpected<S, Want>,
  ): Option<ValueOf<S> | NoteExpected<Want, Never>>;

  /**
   * This Some, or else `other`.
   *
   * ```ts
   * Some(1).or(Some(2)); // => Some(1)
   * None.or(Some(2)); // => Some(2)
   * ```
   */
  or<O extends AnyOption, S extends AnyOption = never, Want = never, Never extends never = never>(
    this: O,
    other: S | PassExpected<S, Want>,
  ): Option<ValueOf<O> | ValueOf<S> | NoteExpected<Want, Never>>;

  /**
   * This Some, or else the Option that `f` gives.
   *
   * ```ts
   * Some(1).orElse(() => Some(2)); // => Some(1)
   * None.orElse(() => Some(2)); // => Some(2)
   * ```
   */
  orElse<
    O extends AnyOption,
    S extends AnyOption = never,
    Want = never,
    Never extends never = never,
  >(
    this: O,
    f: () => S | PassExpected<S, Want>,
  ): Option<ValueOf<O> | ValueOf<S> | NoteExpected<Want, Never>>;

  /**
   * The Some, if exactly one of the two is a Some, or else None.
   *
   * ```ts
   * Some(1).xor(None); // => Some(1)
   * Some(1).xor(Some(2)); // => None
   * ```
   */
  xor<O extends AnyOption, S extends AnyOption>(this: O, other: S): Option<ValueOf<O> | ValueOf<S>>;

  /**
   * Both values as a pair, if both are there.
   *
   * ```ts
   * Some(1).zip(Some("a")); // => Some([1, "a"])
   * Some(1).zip(None); // => None
   * ```
   */
  zip<O extends AnyOption, S extends AnyOption>(
    this: O,
    other: S,
  ): Option<[ValueOf<O>, ValueOf<S>]>;

  /**
   * Takes one level off an Option of an Option.
   *
   * ```ts
   * Some(Some(1)).flatten(); // => Some(1)
   * Some(None).flatten(); // => None
   * ```
   */
  flatten<O extends Option<AnyOption>>(this: O): Option<ValueOf<ValueOf<O>>>;

  /**
   * Turns an Option of a Result into a Result of an Option.
   *
   * ```ts
   * Some(Ok(1)).transpose(); // => Ok(Some(1))
   * Some(Err("no")).transpose(); // => Err("no")
   * None.transpose(); // => Ok(None)
   * ```
   */
  transpose<O extends Option<AnyResult>>(
    this: O,
  ): Result<Option<ValueOf<ValueOf<O>>>, ErrorOf<ValueOf<O>>>;

  // Taking out

  /**
   * The value. For None it panics.
   *
   * ```ts
   * Some(1).unwrap(); // => 1
   * None.unwrap(); // => throws Panic: called unwrap() on None
   * ```
   */
  unwrap<O extends AnyOption>(this: O): ValueOf<O>;

  /**
   * The value. For None it panics with `message`, which should say why a Some was certain.
   *
   * ```ts
   * Some(1).expect("it was set"); // => 1
   * None.expect("it was set"); // => throws Panic: it was set
   * ```
   */
  expect<O extends AnyOption>(this: O, message: string): ValueOf<O>;

  /**
   * The value, or `fallback` for None.
   *
   * ```ts
   * Some(1).unwrapOr(0); // => 1
   * None.unwrapOr(0); // => 0
   * ```
   */
  unwrapOr<O extends AnyOption>(this: O, fallback: ValueOf<O>): ValueOf<O>;
  /**
   * The fallback may also be of another type.
   *
   * ```ts
   * None.unwrapOr(null); // => null
   * ```
   */
  unwrapOr<O extends AnyOption, U>(this: O, fallback: U): ValueOf<O> | U;

  /**
   * The value, or what `fallback` gives for None.
   *
   * ```ts
   * Some(1).unwrapOrElse(() => 0); // => 1
   * None.unwrapOrElse(() => 0); // => 0
   * ```
   */
  unwrapOrElse<O extends AnyOption>(this: O, fallback: () => ValueOf<O>): ValueOf<O>;
  /**
   * The fallback may also be of another type.
   *
   * ```ts
   * None.unwrapOrElse(() => null); // => null
   * ```
   */
  unwrapOrElse<O extends AnyOption, U>(this: O, fallback: () => U): ValueOf<O> | U;

  // Converting

  /**
   * An Ok of the value, or an Err of `error` for None.
   *
   * ```ts
   * Some(1).okOr("absent"); // => Ok(1)
   * None.okOr("absent"); // => Err("absent")
   * ```
   */
  okOr<O extends AnyOption, const E extends Literal>(this: O, error: E): Result<ValueOf<O>, E>;

  /**
   * An Ok of the value, or an Err of what `error` gives for None.
   *
   * ```ts
   * Some(1).okOrElse(() => "absent"); // => Ok(1)
   * None.okOrElse(() => "absent"); // => Err("absent")
   * ```
   */
  okOrElse<O extends AnyOption, const E extends Literal>(
    this: O,
    error: () => E,
  ): Result<ValueOf<O>, E>;

  /**
   * An Ok of the value, or for None an Err of a ContextError with this message.
   *
   * ```ts
   * Some(1).context("no port"); // => Ok(1)
   * None.context("no port").unwrapErr().message; // => "no port"
   * ```
   */
  context<O extends AnyOption>(this: O, message: string): Result<ValueOf<O>, ContextError>;

  /**
   * As `context`, but the message is made only for None.
   *
   * ```ts
   * Some(1).withContext(() => "no port"); // => Ok(1)
   * None.withContext(() => "no port").unwrapErr().message; // => "no port"
   * ```
   */
  withContext<O extends AnyOption>(
    this: O,
    message: () => string,
  ): Result<ValueOf<O>, ContextError>;

  /**
   * The value, or `null` for None.
   *
   * ```ts
   * Some(1).toNullable(); // => 1
   * None.toNullable(); // => null
   * ```
   */
  toNullable<O extends AnyOption>(this: O): ValueOf<O> | null;

  /**
   * The value, or `undefined` for None.
   *
   * ```ts
   * Some(1).toUndefined(); // => 1
   * None.toUndefined(); // => undefined
   * ```
   */
  toUndefined<O extends AnyOption>(this: O): ValueOf<O> | undefined;

  /**
   * An iterator over the value of a Some, and over nothing for None.
   *
   * ```ts
   * [...Some(1).iter()]; // => [1]
   * [...None.iter()]; // => []
   * ```
   */
  iter<O extends AnyOption>(this: O): IterableIterator<ValueOf<O>>;

  /**
   * This Option as text, for people.
   *
   * ```ts
   * Some(1).toString(); // => "Some(1)"
   * None.toString(); // => "None"
   * ```
   */
  toString(): string;

  // These overloads cannot be called. TypeScript compares overloaded methods without their type
  // parameters, which lets our types mix with those of a release that has no `PassExpected`.
  // Do not move them to a second declaration of this interface: TypeScript would then make every
  // method anew for each payload type, and take millions of steps to compare two copies.
  and(this: never, unused: never, never: never): AnyOption;
  andThen(this: never, unused: never, never: never): AnyOption;
  or(this: never, unused: never, never: never): AnyOption;
  orElse(this: never, unused: never, never: never): AnyOption;
}
