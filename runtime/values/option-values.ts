/* eslint-disable @typescript-eslint/unbound-method -- A method is passed only to name a stack frame. */
import { contextError } from "../errors/context.js";
import type { AnyOption, AnyResult, ValueOf } from "./extract.js";
import type { AfterJson, OptionData, Sent } from "../wire/sent.js";
import type { OptionMethods } from "./option-methods.js";
import { panicAt } from "../errors/panic.js";
// eslint-disable-next-line import-x/no-cycle -- Result and Option convert to each other.
import { Err, Ok } from "./result-values.js";
import { defineVariant, BaseVariant, type Callback } from "./variant.js";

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
  /**
   * This Option as plain data. `JSON.stringify` calls it.
   *
   * ```ts
   * Some(1).toJSON(); // => { ok: true, value: 1 }
   * ```
   */
  toJSON<O extends AnyOption>(this: O): OptionData<Sent<ValueOf<O>>>;
  /** No call uses this. Typed clients, such as Hono's and tRPC's, read what arrives from it. */
  toJSON<Data extends { readonly ok: true; readonly value: AfterJson<T> }>(): Data;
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
  /**
   * This Option as plain data. `JSON.stringify` calls it.
   *
   * ```ts
   * None.toJSON(); // => { ok: false }
   * ```
   */
  toJSON<O extends AnyOption>(this: O): OptionData<Sent<ValueOf<O>>>;
  /** No call uses this. Typed clients, such as Hono's and tRPC's, read what arrives from it. */
  toJSON<Data extends { readonly ok: false }>(): Data;
}

type Thunk = () => unknown;

/**
 * A Some has the fields of an Ok. By this key `toEqual` can still tell them apart, while JSON and
 * structuredClone pass over it. A Symbol.toStringTag would stop Vue from tracking the value.
 */
const optionKey: unique symbol = Symbol.for("trymark");

/** With those of `BaseVariant`, the bodies of `OptionMethods`, which has their types and their documentation. */
class Methods extends BaseVariant implements Record<keyof OptionMethods, unknown> {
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
  orElse(this: AnyOption, f: Thunk) {
    return this.ok ? this : f();
  }
  xor(this: AnyOption, other: AnyOption) {
    return this.ok ? (other.ok ? None : this) : other;
  }
  zip(this: AnyOption, other: AnyOption) {
    return this.ok && other.ok ? Some([this.value, other.value]) : None;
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
}

const SomeValue = defineVariant(
  "Some",
  Methods,
  class Some {
    declare ok: true;
    declare value: unknown;
    declare [optionKey]: true;
    constructor() {
      this.ok = this[optionKey] = true;
    }
  },
);

const NoneValue = defineVariant(
  "None",
  Methods,
  class None {
    declare ok: false;
    declare [optionKey]: false;
    constructor() {
      this.ok = this[optionKey] = false;
    }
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
  return option as object as Some<T>;
};

// `defineVariant` has given it the brand and the methods.
export const None = Object.freeze<object>(new NoneValue()) as None;
