import { catching } from "./catching.js";
import { resultCollections } from "./collections.js";
import { isResult } from "./recognise.js";
import type { Err, Ok } from "./result-values.js";
import { resultRevival } from "../wire/revive.js";

/**
 * Either a success, `Ok`, or a failure, `Err`. Testing `ok` tells which.
 *
 * ```ts
 * const half = (n: number): Result<number, string> => (n % 2 ? Err("odd") : Ok(n / 2));
 * const result = half(8);
 * result.ok ? result.value : result.error; // => 4
 * ```
 */
export type Result<T, E> = Ok<T> | Err<E>;

/**
 * Whether a value is an Ok or an Err, from any copy of the package.
 *
 * ```ts
 * Result.is(Err("no")); // => true
 * Result.is({ ok: true, value: 1 }); // => false
 * ```
 */
function is(value: unknown): value is Result<unknown, unknown> {
  return isResult(value);
}

// None of these functions is exported from its file. If one were, a user's declaration file would
// refer to it by a path inside this package, which cannot be imported, and not spell its type out.
/**
 * Functions that make Results from exceptions, from collections and from data.
 *
 * ```ts
 * Result.all(["1", "2"].map((text) => Result.try(() => BigInt(text)))); // => Ok([1n, 2n])
 * ```
 */
export const Result: typeof catching &
  typeof resultCollections &
  typeof resultRevival & { readonly is: typeof is } = /* @__PURE__ */ Object.assign(
  { is },
  catching,
  resultCollections,
  resultRevival,
);
