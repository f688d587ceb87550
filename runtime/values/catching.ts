// Where code that throws meets code that returns Results.
import type { Callee } from "../errors/backtrace.js";
import type { Literal } from "./extract.js";
import { isSuppressedError, membersOf } from "../errors/members.js";
import { isPanic, Panic, panicAt } from "../errors/panic.js";
import type { Result } from "./result.js";
import { Err, Ok } from "./result-values.js";
import type { Callback } from "./variant.js";

/**
 * Calls a function that may throw, and gives what it threw as an Err. A Panic goes through, as it
 * is a bug. For a function that returns a promise, use `Result.tryAsync`.
 *
 * ```ts
 * Result.try(() => BigInt("12")); // => Ok(12n)
 * Result.try(() => BigInt("x")).isErr(); // => true
 * ```
 */
function trySync<T>(thunk: () => T): Result<T, unknown>;
/**
 * Calls a function that may throw, and gives `convert` of what it threw as an Err.
 *
 * ```ts
 * Result.try(() => BigInt("x"), () => "not a number"); // => Err("not a number")
 * ```
 */
function trySync<T, const E extends Literal>(
  thunk: () => T,
  convert: (thrown: unknown) => E,
): Result<T, E>;
function trySync(thunk: () => unknown, convert?: Callback): Result<unknown, unknown> {
  expectThunk(thunk, trySync);
  try {
    return Ok(thunk());
  } catch (thrown) {
    return errUnlessPanic(thrown, convert);
  }
}

/**
 * Calls a function and awaits it, and gives what it threw or rejected with as an Err. A Panic goes
 * through, as it is a bug.
 *
 * ```ts
 * await Result.tryAsync(async () => 1); // => Ok(1)
 * await Result.tryAsync(() => Promise.reject("down")); // => Err("down")
 * ```
 */
function tryAsync<T>(thunk: () => T): Promise<Result<Awaited<T>, unknown>>;
/**
 * Calls a function and awaits it, and gives `convert` of what it threw or rejected with as an Err.
 *
 * ```ts
 * await Result.tryAsync(() => Promise.reject(503), String); // => Err("503")
 * ```
 */
function tryAsync<T, const E extends Literal>(
  thunk: () => T,
  convert: (thrown: unknown) => E,
): Promise<Result<Awaited<T>, E>>;
async function tryAsync(
  thunk: () => unknown,
  convert?: Callback,
): Promise<Result<unknown, unknown>> {
  expectThunk(thunk, tryAsync);
  try {
    return Ok(await thunk());
  } catch (thrown) {
    return errUnlessPanic(thrown, convert);
  }
}

export const catching = { try: trySync, tryAsync } as const;

/**
 * Calls a function, and gives a Panic that it threw as an Err. Other exceptions go through.
 *
 * ```ts
 * catchPanic(() => 1); // => Ok(1)
 * catchPanic(() => panic("bug")).mapErr(String); // => Err("Panic: bug")
 * ```
 */
export function catchPanic<T>(thunk: () => T): Result<T, Panic> {
  try {
    return Ok(thunk());
  } catch (thrown) {
    return onlyPanic(thrown);
  }
}

/**
 * Calls a function and awaits it, and gives a Panic as an Err. Other exceptions go through.
 *
 * ```ts
 * const result = await catchPanicAsync(async () => todo());
 * result.mapErr(String); // => Err("Panic: not yet implemented")
 * ```
 */
export async function catchPanicAsync<T>(thunk: () => T): Promise<Result<Awaited<T>, Panic>> {
  try {
    return Ok(await thunk());
  } catch (thrown) {
    return onlyPanic(thrown);
  }
}

/** Calling what is not a function would throw too, and pass for the failure of the work. */
function expectThunk(thunk: unknown, callee: Callee): void {
  if (typeof thunk !== "function") {
    throw panicAt(callee, "Result.try and Result.tryAsync take a function: write () => work().");
  }
}

export function errUnlessPanic(thrown: unknown, convert: Callback | undefined): Err<unknown> {
  if (panicIn(thrown)) throw thrown;
  return Err(convert ? convert(thrown) : thrown);
}

function onlyPanic(thrown: unknown): Err<Panic> {
  const found = panicIn(thrown);
  if (!found) throw thrown;
  if (found === thrown) return Err(found);
  // The SuppressedError is kept as the cause, as it holds another exception too.
  return Err(Object.assign(new Panic(found.message, { cause: thrown }), { stack: found.stack }));
}

/** `thrown` if it is a Panic, or the first that `using` has put in a SuppressedError. */
function panicIn(thrown: unknown): Panic | undefined {
  if (!isSuppressedError(thrown)) return isPanic(thrown) ? thrown : undefined;
  // The loop reaches what it adds.
  const all = new Set<unknown>([thrown]);
  for (const each of all) {
    if (isPanic(each)) return each;
    if (isSuppressedError(each)) for (const member of membersOf(each)) all.add(member);
  }
  return undefined;
}
