import type { Callee } from "./backtrace.js";
import { errorClass, ErrorValue, type ErrorBase, type ErrorClass } from "./error-value.js";

/**
 * An error that says what was being done, with what went wrong as its `cause`.
 *
 * ```ts
 * const error: ContextError = Err("disk full").context("saving").unwrapErr();
 * error instanceof ContextError; // => true
 * [error.kind, error.message, error.cause]; // => ["Context", "saving", "disk full"]
 * ```
 */
export interface ContextError extends ErrorBase<"ContextError", "Context"> {
  /** The error that was wrapped. It is absent where the failure was None. */
  readonly cause?: unknown;
}

export const ContextError: ErrorClass<ContextError> = /* @__PURE__ */ errorClass("ContextError", [
  "Context",
]);

/**
 * A converter that wraps an error in a ContextError. In `try$` it is evaluated only on failure, so
 * the message costs nothing on success.
 *
 * ```ts
 * function save(path: string): Result<void, ContextError> {
 *   return Ok(try$(Err("disk full"), context(`saving ${path}`)));
 * }
 * causeChain(save("a.txt").unwrapErr()).map(String); // => ["ContextError: saving a.txt", "disk full"]
 * ```
 */
export function context(message: string): (cause?: unknown) => ContextError {
  return function convert(cause) {
    // The name and the kind given here are those of the type.
    return new ErrorValue("ContextError", message, "Context", cause, convert) as ContextError;
  };
}

/** As `context`, for the methods of that name. */
export const contextError = (message: string, cause: unknown, method: Callee): Error =>
  new ErrorValue("ContextError", message, "Context", cause, method);
