/* eslint-disable @typescript-eslint/unbound-method -- A method is passed only to name a stack frame. */
import { contextError } from "../errors/context.js";
import type { AnyOption, AnyResult } from "./extract.js";
import type { OptionMethods } from "./option-methods.js";
import { panicAt } from "../errors/panic.js";
// eslint-disable-next-line import-x/no-cycle -- Result and Option convert to each other.
import { Err, Ok } from "./result-values.js";
import { defineVariant, Printable, type Callback } from "./variant.js";

/**
 * An Option that has a `value`.
 *
 * ```ts
 * const five: Some<number> = Some(5);
 * five.value; // => 5
 * ```
 */
export interface Some<out T> extends OptionMethods {
  readonly "~trymark": "Some";
  readonly ok: true;
  readonly value: T;
}

/**
 * The Option that has no value. Test for it with `ok` or `isNone`, as each copy of the package has
 * its own.
 *
 * ```ts
 * const nothing: Option<number> = None;
 * nothing.ok; // => false
 * ```
 */
export interface None extends OptionMethods {
  readonly "~trymark": "None";
  readonly ok: false;
}

type Thunk = () => unknown;

/** The bodies of `OptionMethods`, which has their types and their documentation. */
class Methods extends Printable implements Record<keyof OptionMethods, unknown> {
  /** A Some has the fields of an Ok. By this tag, `toEqual` can still tell them apart. */
  get [Symbol.toStringTag]() {
    return "Option";
  }
  isSome(this: AnyOption) {
    return this.ok;
  }
  isNone(this: AnyOption) {
    return !this.ok;
  }
  isSomeAnd(this: AnyOption, test: Callback<boolean>) {
    return this.ok && test(this.value);
  }
  isNoneOr(this: AnyOption, test: Callback<boolean>) {
    return !this.ok || test(this.value);
  }
  match(this: AnyOption, arms: { Some: Callback; None: Thunk }) {
    return this.ok ? arms.Some(this.value) : arms.None();
  }
  map(this: AnyOption, f: Callback) {
    return this.ok ? Some(f(this.value)) : this;
  }
  mapOr(this: AnyOption, fallback: unknown, f: Callback) {
    return this.ok ? f(this.value) : fallback;
  }
  mapOrElse(this: AnyOption, fallback: Thunk, f: Callback) {
    return this.ok ? f(this.value) : fallback();
  }
  filter(this: AnyOption, test: Callback<boolean>) {
    return this.ok && test(this.value) ? this : None;
  }
  context(this: AnyOption, message: string) {
    return this.ok ? Ok(this.value) : Err(contextError(message, undefined, this.context));
  }
  withContext(this: AnyOption, message: () => string) {
    return this.ok ? Ok(this.value) : Err(contextError(message(), undefined, this.withContext));
  }
  inspect(this: AnyOption, f: Callback) {
    if (this.ok) f(this.value);
    return this;
  }
  and(this: AnyOption, other: unknown) {
    return this.ok ? other : this;
  }
  andThen(this: AnyOption, f: Callback) {
    return this.ok ? f(this.value) : this;
  }
  or(this: AnyOption, other: unknown) {
    return this.ok ? this : other;
  }
  orElse(this: AnyOption, f: Thunk) {
    return this.ok ? this : f();
  }
  xor(this: AnyOption, other: AnyOption) {
    return this.ok ? (other.ok ? None : this) : other;
  }
  zip(this: AnyOption, other: AnyOption) {
    return this.ok && other.ok ? Some([this.value, other.value]) : None;
  }
  flatten(this: AnyOption) {
    return this.ok ? this.value : this;
  }
  transpose(this: Some<AnyResult> | None) {
    return this.ok ? this.value.map(Some) : Ok(this);
  }
  unwrap(this: AnyOption) {
    if (this.ok) return this.value;
    throw panicAt(this.unwrap, "called unwrap() on None");
  }
  expect(this: AnyOption, message: string) {
    if (this.ok) return this.value;
    throw panicAt(this.expect, message);
  }
  unwrapOr(this: AnyOption, fallback: unknown) {
    return this.ok ? this.value : fallback;
  }
  unwrapOrElse(this: AnyOption, fallback: Thunk) {
    return this.ok ? this.value : fallback();
  }
  okOr(this: AnyOption, error: unknown) {
    return this.ok ? Ok(this.value) : Err(error);
  }
  okOrElse(this: AnyOption, error: Thunk) {
    return this.ok ? Ok(this.value) : Err(error());
  }
  toNullable(this: AnyOption) {
    return this.ok ? this.value : null;
  }
  toUndefined(this: AnyOption) {
    return this.ok ? this.value : undefined;
  }
  iter(this: AnyOption) {
    return (this.ok ? [this.value] : []).values();
  }
  toJSON(this: AnyOption) {
    return { ...this };
  }
}

const SomeValue = defineVariant(
  "Some",
  Methods,
  class Some {
    declare ok: true;
    declare value: unknown;
    constructor() {
      this.ok = true;
    }
  },
);

const NoneValue = defineVariant(
  "None",
  Methods,
  class None {
    ok = false;
    $fail(error: unknown) {
      return Err(error);
    }
    $convert(convert: Thunk) {
      return Err(convert());
    }
    /** A None with a trace would be another object, and tracing would change `=== None`. */
    $trace() {
      return this;
    }
  },
);

/**
 * Makes an Option that has a value. Any value will do, `undefined` too.
 *
 * ```ts
 * Some(5).value; // => 5
 * Some(undefined).isSome(); // => true
 * ```
 */
export const Some = <T>(value: T): Some<T> => {
  const option = new SomeValue();
  option.value = value;
  // `defineVariant` has given it the brand and the methods.
  return option as Some<T>;
};

// `defineVariant` has given it the brand and the methods.
export const None = Object.freeze<object>(new NoneValue()) as None;
