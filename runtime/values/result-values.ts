/* eslint-disable @typescript-eslint/unbound-method -- A method is passed only to name a stack frame. */
import type { Callee } from "../errors/backtrace.js";
import { contextError } from "../errors/context.js";
import type { AnyOption, AnyResult, ErrorOf, Literal, ValueOf } from "./extract.js";
import type { AfterJson, ResultData, Sent } from "../wire/sent.js";
// eslint-disable-next-line import-x/no-cycle -- Result and Option convert to each other.
import { None, Some } from "./option-values.js";
import { panicAt, type Panic } from "../errors/panic.js";
import type { ResultMethods } from "./result-methods.js";
import { show } from "./show.js";
import { shortenIfLong, Traced, traceText, withTrace, type Frame } from "../errors/trace.js";
import { defineVariant, BaseVariant, type Callback } from "./variant.js";

/**
 * A success, with its `value`.
 *
 * ```ts
 * const five: Ok<number> = Ok(5);
 * five.value; // => 5
 * ```
 */
export interface Ok<out T> extends ResultMethods {
  readonly "~trymark": "Ok";
  readonly ok: true;
  readonly value: T;
  /**
   * This Result as plain data, with no stack and no trace. `JSON.stringify` calls it.
   *
   * ```ts
   * Ok(1).toJSON(); // => { ok: true, value: 1 }
   * ```
   */
  toJSON<R extends AnyResult>(this: R): ResultData<Sent<ValueOf<R>>, Sent<ErrorOf<R>>>;
  /** No call uses this. Typed clients, such as Hono's and tRPC's, read what arrives from it. */
  toJSON<Data extends { readonly ok: true; readonly value: AfterJson<T> }>(): Data;
}

/**
 * A failure, with its `error`.
 *
 * ```ts
 * const failure: Err<string> = Err("closed");
 * failure.error; // => "closed"
 * ```
 */
export interface Err<out E> extends ResultMethods {
  readonly "~trymark": "Err";
  readonly ok: false;
  readonly error: E;
  /**
   * This Result as plain data, with no stack and no trace. `JSON.stringify` calls it.
   *
   * ```ts
   * Err("no").toJSON(); // => { ok: false, error: "no" }
   * ```
   */
  toJSON<R extends AnyResult>(this: R): ResultData<Sent<ValueOf<R>>, Sent<ErrorOf<R>>>;
  /** No call uses this. Typed clients, such as Hono's and tRPC's, read what arrives from it. */
  toJSON<
    Data extends {
      readonly ok: false;
      readonly error: AfterJson<Sent<E>, { name: string; message: string }>;
    },
  >(): Data;
}

/** With those of `BaseVariant`, the bodies of `ResultMethods`, which has their types and their documentation. */
class Methods extends BaseVariant implements Record<keyof ResultMethods, unknown> {
  isOk(this: AnyResult) {
    return this.ok;
  }
  isErr(this: AnyResult) {
    return !this.ok;
  }
  isOkAnd(this: AnyResult, test: Callback<boolean>) {
    return this.ok && test(this.value);
  }
  isErrAnd(this: AnyResult, test: Callback<boolean>) {
    return !this.ok && test(this.error);
  }
  match(this: AnyResult, arms: { Ok: Callback; Err: Callback }) {
    return this.ok ? arms.Ok(this.value) : arms.Err(this.error);
  }
  map(this: AnyResult, f: Callback) {
    return this.ok ? Ok(f(this.value)) : this;
  }
  mapOrElse(this: AnyResult, fallback: Callback, f: Callback) {
    return this.ok ? f(this.value) : fallback(this.error);
  }
  mapErr(this: AnyResult, f: Callback) {
    return this.ok ? this : errWithTraceOf(f(this.error), this);
  }
  context(this: AnyResult, message: string) {
    return this.ok ? this : errWithTraceOf(contextError(message, this.error, this.context), this);
  }
  withContext(this: AnyResult, message: () => string) {
    return this.ok
      ? this
      : errWithTraceOf(contextError(message(), this.error, this.withContext), this);
  }
  inspectErr(this: AnyResult, f: Callback) {
    if (!this.ok) f(this.error);
    return this;
  }
  orElse(this: AnyResult, f: Callback) {
    if (this.ok) return this;
    const next = f(this.error) as AnyResult | undefined;
    // Of two Errs of the same error, this one has the trace, unless the other has its own.
    return isTracing && next?.ok === this.ok && next.error === this.error && !Traced.lastFrame(next)
      ? this
      : next;
  }
  transpose(this: Ok<AnyOption> | Err<unknown>) {
    return this.ok ? this.value.map(Ok) : Some(this);
  }
  unwrap(this: AnyResult) {
    if (this.ok) return this.value;
    throw unwrapPanic(this, "called unwrap() on an Err", this.unwrap);
  }
  expect(this: AnyResult, message: string) {
    if (this.ok) return this.value;
    throw unwrapPanic(this, message, this.expect);
  }
  unwrapErr(this: AnyResult) {
    if (!this.ok) return this.error;
    throw unwrapPanic(this, "called unwrapErr() on an Ok", this.unwrapErr);
  }
  expectErr(this: AnyResult, message: string) {
    if (!this.ok) return this.error;
    throw unwrapPanic(this, message, this.expectErr);
  }
  unwrapOrElse(this: AnyResult, fallback: Callback) {
    return this.ok ? this.value : fallback(this.error);
  }
  toOption(this: AnyResult) {
    return this.ok ? Some(this.value) : None;
  }
  errToOption(this: AnyResult) {
    return this.ok ? None : Some(this.error);
  }
}

const OkValue = defineVariant(
  "Ok",
  Methods,
  class Ok {
    declare ok: true;
    declare value: unknown;
    constructor() {
      this.ok = true;
    }
  },
);

// Compiled packages call `$fail`, `$convert` and `$trace`, and other copies of this one call
// `$lastFrame`, so none of them can change.
const ErrValue = defineVariant(
  "Err",
  Methods,
  class Err {
    declare ok: false;
    declare error: unknown;
    constructor() {
      this.ok = false;
    }
    $fail(error: unknown) {
      return errWithTraceOf(error, this);
    }
    $convert(convert: Callback) {
      return errWithTraceOf(convert(this.error), this);
    }
    $trace(name: string, file: string, line: number, column: number, source: string) {
      const previous = Traced.lastFrame(this);
      const depth = (previous?.depth ?? 0) + 1;
      return traced(this.error, { name, file, line, column, source, depth, previous });
    }
    $lastFrame() {
      return Traced.lastFrame(this);
    }
  },
);

/** Unset until the first trace is made. Until then, no Err needs to be asked for its trace. */
let isTracing: true | undefined;

/** An Err of `error` that has the trace of `earlier`. */
const errWithTraceOf = (error: unknown, earlier: object): object =>
  isTracing ? withTrace(Err(error), Traced.lastFrame(earlier)) : Err(error);

const traced = (error: unknown, last: Frame): object => {
  isTracing = true;
  return withTrace(Err(error), shortenIfLong(last));
};

const unwrapPanic = (result: AnyResult, message: string, callee: Callee): Panic => {
  const cause = result.ok ? result.value : result.error;
  const last = Traced.lastFrame(result);
  return withTrace(
    panicAt(callee, `${message}: ${show(cause)}${traceText(last)}`, { cause }),
    last,
  );
};

/**
 * Makes a success. With no argument it is an `Ok<void>`.
 *
 * ```ts
 * Ok(5).value; // => 5
 * Ok().value; // => undefined
 * ```
 */
export const Ok: { (): Ok<void>; <T>(value: T): Ok<T> } = <T>(value?: T) => {
  const result = new OkValue();
  result.value = value;
  // `defineVariant` has given it the brand and the methods.
  return result as Ok<T>;
};

/**
 * Makes a failure. Literals in the error keep their types, so `{ kind: "Timeout" }` needs no
 * `as const`.
 *
 * ```ts
 * Err("closed").error; // => "closed"
 * ```
 */
export const Err = <const E extends Literal>(error: E): Err<E> => {
  const result = new ErrValue();
  result.error = error;
  // `defineVariant` has given it the brand and the methods.
  return result as object as Err<E>;
};
