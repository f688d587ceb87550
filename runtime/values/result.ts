import { tryAsync, trySync } from "./catching.js";
import { allErrors, allResults, anyResult, partition } from "./collections.js";
import { isResult } from "./recognise.js";
import type { Err, Ok } from "./result-values.js";
import { reviveResult } from "../wire/revive.js";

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
 * Functions that make Results from exceptions, from collections and from data.
 *
 * ```ts
 * Result.all(["1", "2"].map((text) => Result.try(() => BigInt(text)))); // => Ok([1n, 2n])
 * ```
 */
export const Result = {
  try: trySync,
  tryAsync,
  all: allResults,
  allErrors,
  any: anyResult,
  partition,
  is: isResult,
  fromJSON: reviveResult,
} as const;
