import { allOptions, anyOption, filterMap } from "./collections.js";
import { None, Some } from "./option-values.js";
import { isOption } from "./recognise.js";
import { reviveOption } from "../wire/revive.js";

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
 * Functions that make Options from nullable values, from collections and from data.
 *
 * ```ts
 * Option.filterMap([1, null, 3], Option.fromNullable); // => [1, 3]
 * ```
 */
export const Option = {
  fromNullable,
  all: allOptions,
  any: anyOption,
  filterMap,
  is: isOption,
  fromJSON: reviveOption,
} as const;
