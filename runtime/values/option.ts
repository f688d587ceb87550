import { optionCollections } from "./collections.js";
import { None, Some } from "./option-values.js";
import { isOption } from "./recognise.js";
import { optionRevival } from "../wire/revive.js";

/**
 * Either a value, `Some`, or no value, `None`. Testing `ok` tells which.
 *
 * ```ts
 * const root = (n: number): Option<number> => (n < 0 ? None : Some(Math.sqrt(n)));
 * const option = root(9);
 * option.ok ? option.value : 0; // => 3
 * ```
 */
export type Option<T> = Some<T> | None;

/**
 * None for `null` and `undefined`, and a Some of anything else.
 *
 * ```ts
 * Option.fromNullable(0); // => Some(0)
 * Option.fromNullable(null); // => None
 * ```
 */
function fromNullable<T>(value: T): Option<NonNullable<T>> {
  return value === undefined || value === null ? None : Some(value);
}

/**
 * Whether a value is a Some or None, from any copy of the package.
 *
 * ```ts
 * Option.is(None); // => true
 * Option.is(Ok(1)); // => false
 * ```
 */
function is(value: unknown): value is Option<unknown> {
  return isOption(value);
}

// As for `Result`, none of these functions is exported from its file.
/**
 * Functions that make Options from nullable values, from collections and from data.
 *
 * ```ts
 * Option.filterMap([1, null, 3], Option.fromNullable); // => [1, 3]
 * ```
 */
export const Option: typeof optionCollections &
  typeof optionRevival & { readonly is: typeof is; readonly fromNullable: typeof fromNullable } =
  /* @__PURE__ */ Object.assign({ is, fromNullable }, optionCollections, optionRevival);
