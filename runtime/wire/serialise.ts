// The writing side of the wire format, which docs/errors.md describes. Users store this data.
import { isError, isPlainObject, type Fields } from "../values/recognise.js";
import { unlessCircular } from "../values/show.js";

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

/** Any variant. Were the variants named here, the types of two copies of the package would not mix. */
type Branded = { readonly "~trymark": string; readonly ok: boolean };

/**
 * What arrives of a `T`: a variant loses its methods, and an error that is not ours its class.
 *
 * ```ts
 * const data: Sent<Option<number>> = structuredClone(Some(5));
 * data; // => { ok: true, value: 5 }
 * ```
 */
export type Sent<T> = T extends Branded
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

/** `value` with each error in it as plain data. */
export function serialise(value: unknown): unknown {
  if (Array.isArray(value)) return unlessCircular(value, () => value.map(serialise));
  if (!isError(value) && !isPlainObject(value)) return value;
  return unlessCircular(value, () =>
    Object.fromEntries(
      Object.entries(isError(value) ? fieldsOf(value) : value).map(([key, each]) => [
        key,
        serialise(each),
      ]),
    ),
  );
}

function fieldsOf(
  error: Error & { trymark?: unknown; errors?: unknown; toJSON?(): object },
): Fields {
  // None of these is enumerable on a built-in error.
  const { name, message, cause, errors } = error;
  // A class with its own toJSON may be keeping secrets or sockets out of its data.
  const own = (!error.trymark && error.toJSON?.()) || { ...error, cause, errors };
  const fields: Fields = { trymark: WIRE_VERSION, name, message, ...own };
  for (const key in fields) if (key === "stack" || fields[key] === undefined) delete fields[key];
  // Anything can be assigned to these, and a reader takes only strings.
  return { ...fields, name: String(fields.name), message: String(fields.message) };
}
