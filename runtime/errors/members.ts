// Errors that stand for several: an array, an Error with `errors`, such as an AggregateError, or a
// SuppressedError.
import { isError, read, unlessItThrows, type Fields } from "../values/recognise.js";
import { host } from "./host.js";
import type { Traceable } from "./trace.js";

type Failure = { readonly error: unknown } & Partial<Traceable>;

// A trace belongs to an Err, so for each array of errors this keeps the Errs that they came from.
// It is on the global object, so that one copy of the package can report another's array.
const key: unique symbol = Symbol.for("trymark.memberErrs");
type Shared = object & { [key]?: WeakMap<object, readonly Failure[]> };

/** The errors of some Errs, as an array whose members keep their traces. */
export function errorsOf(failures: readonly Failure[]): unknown[] {
  const errors = failures.map(({ error }) => error);
  if (failures.some((failure) => failure.$lastFrame?.())) {
    ((host as Shared)[key] ??= new WeakMap()).set(errors, failures);
  }
  return errors;
}

/**
 * What `using` throws when a clean-up fails after the body has: `suppressed` is the earlier exception,
 * and `error` the clean-up's. It goes by name, as compilers make their own where the engine has none.
 */
export function isSuppressedError(error: unknown): error is Error & Fields {
  return (
    read(error, "name") === "SuppressedError" &&
    isError(error) &&
    ("error" in error || "suppressed" in error)
  );
}

/** The errors that `error` stands for. It is empty for most. */
export function membersOf(error: unknown): readonly unknown[] {
  return unlessItThrows([], () => {
    if (isSuppressedError(error)) return [error.suppressed, error.error];
    const members = isError(error) ? error.errors : error;
    return Array.isArray(members) && members.length > 0 ? (members as unknown[]) : [];
  });
}

/** A member: the Err that it came from if that has been kept, or else the error. */
export function memberAt(members: readonly unknown[], index: number): unknown {
  const member = unlessItThrows(undefined, () => members[index]);
  const failures = (host as Shared)[key]?.get(members) ?? [];
  const failure = failures[index];
  // The array may have been sorted since.
  if (failure && failure.error === member) return failure;
  return failures.find(({ error }) => error === member) ?? member;
}
