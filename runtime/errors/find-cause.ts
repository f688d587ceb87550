import { MOST_CAUSES } from "./causes.js";
import { errorOf } from "./failure.js";
import { membersOf } from "./members.js";
import type { ErrorClass } from "./error-value.js";
import type { Option } from "../values/option.js";
import { None, Some } from "../values/option-values.js";
import { read, unlessItThrows } from "../values/recognise.js";

/**
 * The first error in the cause chain, `error` included, that is of a family or a variant.
 * After the chain, it searches the members of each array or AggregateError in it.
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
export function findCause<E>(
  error: unknown,
  type: (abstract new (...args: never) => unknown) & { readonly prototype: E },
): Option<E>;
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
  const seen = new Set<unknown>();
  // The loop reaches the members that it adds, so a whole chain is searched before any of them.
  const starts = [error];
  for (const start of starts) {
    for (let link = start; !seen.has(link) && seen.size < MOST_CAUSES; link = read(link, "cause")) {
      if (typeof wanted === "string" ? read(link, "kind") === wanted : isInstance(link, wanted)) {
        return Some(link);
      }
      seen.add(link);
      const members = membersOf(link);
      for (let index = 0; index < members.length && starts.length < MOST_CAUSES; index++) {
        starts.push(errorOf(read(members, String(index))));
      }
    }
  }
  return None;
}

function isInstance(value: unknown, type: object): boolean {
  // The signatures of findCause admit only what `instanceof` does.
  return unlessItThrows(false, () => value instanceof (type as ErrorClass<unknown>));
}
