import { host } from "./host.js";

// On the global object, so that one call serves every copy of the package.
const setting: unique symbol = Symbol.for("trymark.backtraces");
type Shared = object & { [setting]?: boolean };
let byEnvironment: boolean | undefined;

/**
 * Says whether defined errors and context errors capture a stack from now on. It overrides the
 * environment variable `TRYMARK_BACKTRACE`, which browsers do not have.
 *
 * ```ts
 * setBacktraces(true);
 * context("loading")().stack?.includes("    at "); // => true
 * setBacktraces(false);
 * context("loading")().stack; // => "ContextError: loading"
 * ```
 */
export function setBacktraces(on: boolean): void {
  (host as Shared)[setting] = on;
}

export const backtracesAreOn = (): boolean =>
  (host as Shared)[setting] ??
  (byEnvironment ??= !/^(0|false)$/i.test(host.process?.env?.TRYMARK_BACKTRACE || "0"));

/** A function of this package that a user's code calls. */
export type Callee = (...args: never[]) => unknown;

/** Gives `error` a stack that starts at the caller of `callee`, where the engine can do that. */
export const captureStack = <E extends Error>(error: E, callee: Callee): E => {
  const engine: ErrorConstructor & { captureStackTrace?(error: E, callee: Callee): void } = Error;
  engine.captureStackTrace?.(error, callee);
  return error;
};
