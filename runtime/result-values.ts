import type { AnyResult } from "./extract.js";
import type { ResultMethods } from "./result-methods.js";
import { Traced, type Frame } from "./trace.js";
import { variant } from "./variant.js";

export interface Ok<out T> extends ResultMethods {
  readonly "~trymark": "Ok";
  readonly ok: true;
  readonly value: T;
}

export interface Err<out E> extends ResultMethods {
  readonly "~trymark": "Err";
  readonly ok: false;
  readonly error: E;
}

type Callback<T = unknown> = (input: unknown) => T;

class Methods {
  map(this: AnyResult, f: Callback) {
    return this.ok ? Ok(f(this.value)) : this;
  }
  mapErr(this: AnyResult, f: Callback) {
    return this.ok ? this : fail(f(this.error), Traced.lastFrame(this));
  }
  andThen(this: AnyResult, f: Callback) {
    return this.ok ? f(this.value) : this;
  }
  match(this: AnyResult, arms: { Ok: Callback; Err: Callback }) {
    return this.ok ? arms.Ok(this.value) : arms.Err(this.error);
  }
  unwrap(this: AnyResult) {
    return this.expect("called unwrap() on an Err");
  }
  expect(this: AnyResult, message: string) {
    if (this.ok) return this.value;
    throw new Error(message, { cause: this.error });
  }
  unwrapErr(this: AnyResult) {
    return this.expectErr("called unwrapErr() on an Ok");
  }
  expectErr(this: AnyResult, message: string) {
    if (!this.ok) return this.error;
    throw new Error(message, { cause: this.value });
  }
  unwrapOr(this: AnyResult, fallback: unknown) {
    return this.ok ? this.value : fallback;
  }
}

const OkValue = variant(
  "Ok",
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

const ErrValue = variant(
  "Err",
  Methods,
  class {
    declare ok: false;
    declare error: unknown;
    constructor(error: unknown) {
      this.ok = false;
      this.error = error;
    }
    $fail(error: unknown) {
      return fail(error, Traced.lastFrame(this));
    }
    $convert(convert: Callback) {
      return this.$fail(convert(this.error));
    }
    $trace(name: string, file: string, line: number, column: number, source: string) {
      const previous = Traced.lastFrame(this);
      const depth = (previous?.depth ?? 0) + 1;
      return fail(this.error, { name, file, line, column, source, depth, previous });
    }
  },
);

function fail(error: unknown, last: Frame | undefined): object {
  const failure = new ErrValue(error);
  return last ? new Traced(failure, last) : failure;
}

export function Ok(): Ok<void>;
export function Ok<T>(value: T): Ok<T>;
export function Ok(value?: unknown): object {
  return new OkValue(value);
}

export function Err<const E>(error: E): Err<E>;
export function Err(error: unknown): object {
  return new ErrValue(error);
}
