// Carries an Err through a wrapper that only understands a throw: a transaction, a retry, a cache.
import { panicAt } from "../errors/panic.js";
import { toError } from "../errors/to-error.js";
import type { AnyResult, ErrorOf, ValueOf } from "./extract.js";
import { isObject, isResult } from "./recognise.js";
import { Ok, type Err } from "./result-values.js";
import type { Result } from "./result.js";

type Body = (...args: unknown[]) => unknown;

/** The exceptions that stand for an Err, each with the function that returned it. */
const carriers = /* @__PURE__ */ new WeakMap<object, { body: Body; failure: Err<unknown> }>();

/**
 * Runs `body` inside a wrapper that only understands a throw, such as a transaction. The wrapper
 * gets `run`, which calls `body`, gives the value of an Ok, and throws for an Err. That Err comes
 * back as it was; other exceptions go through. For async code, use `viaThrowAsync`.
 *
 * ```ts
 * const steps: string[] = [];
 * function transaction<T>(work: () => T): T {
 *   try {
 *     return work();
 *   } catch (thrown) {
 *     steps.push("rollback");
 *     throw thrown;
 *   }
 * }
 * viaThrow(() => Ok(1), (run) => transaction(run)); // => Ok(1)
 * viaThrow(() => Err("full"), (run) => transaction(run)); // => Err("full")
 * steps; // => ["rollback"]
 * ```
 */
export function viaThrow<Args extends unknown[], R extends AnyResult, T>(
  body: (...args: Args) => R,
  wrapper: (run: (...args: Args) => ValueOf<R>) => T,
): Result<T, ErrorOf<R>>;
export function viaThrow(body: Body, wrapper: (run: Body) => unknown): AnyResult {
  try {
    const value = wrapper((...args) => valueOrThrow(body(...args), body));
    if (isObject(value) && typeof value.then === "function") {
      throw panicAt(viaThrow, "The wrapper of viaThrow returned a promise: use viaThrowAsync.");
    }
    return Ok(value);
  } catch (thrown) {
    return carriedBy(thrown, body);
  }
}

/**
 * As `viaThrow`, for a wrapper that returns a promise. `run` rejects for an Err.
 *
 * ```ts
 * const twice = <T>(work: () => Promise<T>) => work().catch(work);
 * let tries = 0;
 * const flaky = async () => (++tries < 2 ? Err("busy") : Ok(tries));
 * await viaThrowAsync(flaky, (run) => twice(run)); // => Ok(2)
 * await viaThrowAsync(async () => Err("down"), (run) => twice(run)); // => Err("down")
 * ```
 */
export function viaThrowAsync<Args extends unknown[], R extends AnyResult, T>(
  body: (...args: Args) => R | PromiseLike<R>,
  wrapper: (run: (...args: Args) => Promise<ValueOf<R>>) => PromiseLike<T>,
): Promise<Result<T, ErrorOf<R>>>;
export async function viaThrowAsync(
  body: Body,
  wrapper: (run: (...args: unknown[]) => Promise<unknown>) => unknown,
): Promise<AnyResult> {
  try {
    return Ok(await wrapper(async (...args) => valueOrThrow(await body(...args), body)));
  } catch (thrown) {
    return carriedBy(thrown, body);
  }
}

function valueOrThrow(result: unknown, body: Body): unknown {
  if (!isResult(result)) {
    throw panicAt(
      valueOrThrow,
      "viaThrow needs a function that returns a Result; viaThrowAsync also takes a promise of one.",
    );
  }
  if (result.ok) return result.value;
  const carrier = toError(result);
  carriers.set(carrier, { body, failure: result });
  throw carrier;
}

/**
 * The Err that `thrown` stands for. A cache may hand one caller the exception of another, so it is
 * matched by the function and not by the call. Another function's error may be of another type.
 */
function carriedBy(thrown: unknown, body: Body): Err<unknown> {
  const carried = isObject(thrown) ? carriers.get(thrown) : undefined;
  if (carried?.body === body) return carried.failure;
  throw thrown;
}
