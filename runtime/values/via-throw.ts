// Carries an Err through a wrapper that only understands a throw: a transaction, a retry, a cache.
import { panicAt } from "../errors/panic.js";
import { toError } from "../errors/to-error.js";
import { errUnlessPanic } from "./catching.js";
import type { AnyResult, ErrorOf, Literal, ValueOf } from "./extract.js";
import { isObject, isResult, isThenable } from "./recognise.js";
import { Ok, type Err } from "./result-values.js";
import type { Result } from "./result.js";
import type { Callback } from "./variant.js";

type Body = (...args: unknown[]) => unknown;

interface Call {
  readonly body: Body;
  readonly convert: Callback | undefined;
  /** What `body` has thrown that a WeakSet cannot hold. */
  readonly thrownPrimitives: unknown[];
}

/** The exceptions that stand for an Err, each with the function that returned it. */
const carriers = /* @__PURE__ */ new WeakMap<object, { body: Body; failure: Err<unknown> }>();

/** What a body has thrown. A cache may hand it to another caller, whose converter must leave it too. */
const thrownByBodies = /* @__PURE__ */ new WeakSet<object>();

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
/**
 * With `convert`, an exception of the wrapper's own, such as a failed COMMIT, becomes an Err too.
 * What `body` throws, and a Panic, still go through.
 *
 * ```ts
 * const refuse = (): number => {
 *   throw new Error("cannot commit");
 * };
 * viaThrow(() => Ok(1), refuse, String); // => Err("Error: cannot commit")
 * ```
 */
export function viaThrow<Args extends unknown[], R extends AnyResult, T, const F extends Literal>(
  body: (...args: Args) => R,
  wrapper: (run: (...args: Args) => ValueOf<R>) => T,
  convert: (thrown: unknown) => F,
): Result<T, ErrorOf<R> | F>;
export function viaThrow(
  body: Body,
  wrapper: (run: Body) => unknown,
  convert?: Callback,
): AnyResult {
  const call: Call = { body, convert, thrownPrimitives: [] };
  try {
    const value = wrapper((...args) => {
      try {
        return valueOrThrow(body(...args), body);
      } catch (thrown) {
        throw fromBody(thrown, call);
      }
    });
    if (isThenable(value)) {
      throw panicAt(viaThrow, "The wrapper of viaThrow returned a promise: use viaThrowAsync.");
    }
    return Ok(value);
  } catch (thrown) {
    return errFor(thrown, call);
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
/**
 * With `convert`, an exception of the wrapper's own becomes an Err too.
 *
 * ```ts
 * const refuse = () => Promise.reject(new Error("cannot commit"));
 * await viaThrowAsync(() => Ok(1), refuse, String); // => Err("Error: cannot commit")
 * ```
 */
export function viaThrowAsync<
  Args extends unknown[],
  R extends AnyResult,
  T,
  const F extends Literal,
>(
  body: (...args: Args) => R | PromiseLike<R>,
  wrapper: (run: (...args: Args) => Promise<ValueOf<R>>) => PromiseLike<T>,
  convert: (thrown: unknown) => F,
): Promise<Result<T, ErrorOf<R> | F>>;
export async function viaThrowAsync(
  body: Body,
  wrapper: (run: (...args: unknown[]) => Promise<unknown>) => unknown,
  convert?: Callback,
): Promise<AnyResult> {
  const call: Call = { body, convert, thrownPrimitives: [] };
  try {
    const value = await wrapper(async (...args) => {
      try {
        return valueOrThrow(await body(...args), body);
      } catch (thrown) {
        throw fromBody(thrown, call);
      }
    });
    return Ok(value);
  } catch (thrown) {
    return errFor(thrown, call);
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

/** Notes that `thrown` is not the wrapper's own. */
function fromBody(thrown: unknown, call: Call): unknown {
  if (isObject(thrown)) thrownByBodies.add(thrown);
  else call.thrownPrimitives.push(thrown);
  return thrown;
}

/**
 * The Err that `thrown` stands for. A cache may hand one caller the exception of another, so it is
 * matched by the function and not by the call. Another function's error may be of another type.
 */
function errFor(thrown: unknown, { body, convert, thrownPrimitives }: Call): Err<unknown> {
  const carried = isObject(thrown) ? carriers.get(thrown) : undefined;
  if (carried?.body === body) return carried.failure;
  const isFromBody = isObject(thrown)
    ? thrownByBodies.has(thrown)
    : thrownPrimitives.includes(thrown);
  if (isFromBody || !convert) throw thrown;
  return errUnlessPanic(thrown, convert);
}
