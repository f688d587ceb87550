import type { AnyOption } from "./extract.js";
import type { OptionMethods } from "./option-methods.js";
import { Err, Ok } from "./result-values.js";
import { variant } from "./variant.js";

export interface Some<out T> extends OptionMethods {
  readonly "~trymark": "Some";
  readonly ok: true;
  readonly value: T;
}

export interface None extends OptionMethods {
  readonly "~trymark": "None";
  readonly ok: false;
}

type Callback<T = unknown> = (input: unknown) => T;

class Methods {
  map(this: AnyOption, f: Callback) {
    return this.ok ? Some(f(this.value)) : this;
  }
  andThen(this: AnyOption, f: Callback) {
    return this.ok ? f(this.value) : this;
  }
  match(this: AnyOption, arms: { Some: Callback; None: () => unknown }) {
    return this.ok ? arms.Some(this.value) : arms.None();
  }
  unwrap(this: AnyOption) {
    return this.expect("called unwrap() on None");
  }
  expect(this: AnyOption, message: string) {
    if (this.ok) return this.value;
    throw new Error(message);
  }
  unwrapOr(this: AnyOption, fallback: unknown) {
    return this.ok ? this.value : fallback;
  }
  okOr(this: AnyOption, error: unknown) {
    return this.ok ? Ok(this.value) : Err(error);
  }
}

const SomeValue = variant(
  "Some",
  Methods,
  class {
    declare ok: true;
    declare value: unknown;
    constructor(value: unknown) {
      this.ok = true;
      this.value = value;
    }
  },
);

const NoneValue = variant(
  "None",
  Methods,
  class {
    ok = false;
    $fail(error: unknown) {
      return Err(error);
    }
    $convert(convert: () => unknown) {
      return Err(convert());
    }
    $trace() {
      return this;
    }
  },
);

export function Some<T>(value: T): Some<T>;
export function Some(value: unknown): object {
  return new SomeValue(value);
}

export const None = Object.freeze<object>(new NoneValue()) as None;
