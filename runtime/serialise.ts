// The writing side of the wire format, which docs/errors.md describes. Users store this data.
import type { AnyOption, AnyResult } from "./extract.js";
import { isError, isPlainObject, type Fields } from "./recognise.js";

export const WIRE_VERSION = 1;

/**
 * A Result as plain data: what `toJSON` gives, and `Result.fromJSON` takes.
 *
 * ```ts
 * const data: ResultData<number, string> = Ok(5).toJSON();
 * data; // => { ok: true, value: 5 }
 * ```
 */
export type ResultData<T, E> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: E };

/**
 * An Option as plain data: what `toJSON` gives, and `Option.fromJSON` takes.
 *
 * ```ts
 * const data: OptionData<number> = None.toJSON();
 * data; // => { ok: false }
 * ```
 */
export type OptionData<T> = { readonly ok: true; readonly value: T } | { readonly ok: false };

/** What arrives of a `T`: a variant loses its methods, and an error that is not ours its class. */
export type Sent<T> = T extends AnyResult | AnyOption
  ? T extends { readonly value: infer V }
    ? { readonly ok: true; readonly value: Sent<V> }
    : T extends { readonly error: infer E }
      ? { readonly ok: false; readonly error: Sent<E> }
      : { readonly ok: false }
  : T extends Error
    ? T extends { readonly trymark: 1 }
      ? T
      : Error
    : T;

/** `value` with each error in it as plain data. `outer` are the objects that hold it. */
export function serialise(value: unknown, outer: readonly unknown[] = []): unknown {
  if (outer.includes(value)) return "[Circular]";
  const inner = (each: unknown): unknown => serialise(each, [...outer, value]);
  if (Array.isArray(value)) return value.map(inner);
  const fields = isError(value) ? fieldsOfError(value) : isPlainObject(value) && value;
  if (!fields) return value;
  return Object.fromEntries(Object.entries(fields).map(([key, each]) => [key, inner(each)]));
}

function fieldsOfError(error: Error & Fields): Fields {
  // A class with its own toJSON may be keeping secrets or sockets out of its data.
  const own: unknown =
    !error.trymark && typeof error.toJSON === "function"
      ? (error.toJSON as () => unknown)()
      : error;
  const { name, message, cause, errors } = error;
  const fields: Fields = { trymark: WIRE_VERSION, name, message, ...(own as object) };
  if (own === error) {
    // Neither is enumerable on a built-in error.
    if (cause !== undefined) fields.cause = cause;
    if (errors !== undefined) fields.errors = errors;
  }
  delete fields.stack;
  return fields;
}
