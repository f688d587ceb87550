// Errors that stand for several: an array, or an Error with `errors`, such as an AggregateError.
import { isError, unlessItThrows } from "../values/recognise.js";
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

/** The errors that `error` stands for. It is empty for most. */
export function membersOf(error: unknown): readonly unknown[] {
  return unlessItThrows([], () => {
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
