import type { ErrorClass } from "./error-value.js";
import type { Option } from "./option.js";
import { None, Some } from "./option-values.js";
import { isObject } from "./recognise.js";

/** A getter can make up a new cause each time that it is read. */
const LONGEST_CHAIN = 1_000_000;

/**
 * An error, its `cause`, that one's `cause` and so on, to the root cause. A cycle is cut before it
 * repeats.
 *
 * ```ts
 * const error = new Error("saving", { cause: "disk full" });
 * causeChain(error); // => [error, "disk full"]
 * ```
 */
export function causeChain(error: unknown): unknown[] {
  const chain = new Set([error]);
  // A Set's iterator reaches what is added on the way, and a repeat adds nothing.
  for (const link of chain) {
    const cause = read(link, "cause");
    if (cause !== undefined && cause !== null && chain.size < LONGEST_CHAIN) chain.add(cause);
  }
  return [...chain];
}

/**
 * The first error in the cause chain, `error` included, that is of a family or a variant.
 *
 * ```ts
 * const DiskError = defineErrors("DiskError", { Full: "the disk is full" });
 * const error = context("saving")(DiskError.Full());
 * findCause(error, DiskError.Full).map(({ kind }) => kind); // => Some("Full")
 * ```
 */
export function findCause<E>(error: unknown, family: ErrorClass<E>): Option<E>;
/**
 * The first error in the cause chain, `error` included, that is an instance of a class.
 *
 * ```ts
 * const error = context("parsing")(new RangeError("too big"));
 * findCause(error, RangeError).map(({ message }) => message); // => Some("too big")
 * findCause(error, TypeError); // => None
 * ```
 */
export function findCause<E>(error: unknown, type: abstract new (...args: never) => E): Option<E>;
/**
 * The first error in the cause chain, `error` included, that has this `kind`.
 *
 * ```ts
 * const error = context("fetching")({ kind: "Timeout" });
 * findCause(error, "Timeout"); // => Some({ kind: "Timeout" })
 * ```
 */
export function findCause<K extends string>(error: unknown, kind: K): Option<{ readonly kind: K }>;
export function findCause(error: unknown, wanted: string | object): Option<unknown> {
  for (const link of causeChain(error)) {
    if (typeof wanted === "string" ? read(link, "kind") === wanted : isInstance(link, wanted)) {
      return Some(link);
    }
  }
  return None;
}

function isInstance(value: unknown, type: object): boolean {
  try {
    // The signatures of findCause admit only what `instanceof` does.
    return value instanceof (type as ErrorClass<unknown>);
  } catch {
    return false;
  }
}

/** A property of anything that may have been thrown. One whose getter throws is absent. */
export function read(value: unknown, key: string): unknown {
  try {
    return isObject(value) ? value[key] : undefined;
  } catch {
    return undefined;
  }
}
