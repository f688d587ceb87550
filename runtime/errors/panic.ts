import { captureStack, type Callee } from "./backtrace.js";
import { read } from "../values/recognise.js";
import { show } from "../values/show.js";
import { Traced } from "./trace.js";

/**
 * What is thrown for a bug: by `panic`, `todo`, `unreachable` and a failed unwrap.
 * `Result.try` lets it through, and `catchPanic` stops it.
 *
 * ```ts
 * const caught = catchPanic(() => Err("no").unwrap()).unwrapErr();
 * caught instanceof Panic; // => true
 * caught.cause; // => "no"
 * ```
 */
export interface Panic extends Error {
  readonly name: "Panic";
  readonly cause?: unknown;
}

const PanicValue = class Panic extends Error {
  declare name: "Panic";
  get "~trymark"() {
    return "Panic";
  }
  $lastFrame() {
    return Traced.lastFrame(this);
  }
};
PanicValue.prototype.name = "Panic";

// `instanceof Panic` holds for a Panic from any copy of the package.
export const Panic: {
  new (message: string, options?: { cause?: unknown }): Panic;
  readonly prototype: Panic;
} = /* @__PURE__ */ Object.defineProperty(PanicValue, Symbol.hasInstance, { value: isPanic });

export function isPanic(value: unknown): value is Panic {
  return read(value, "~trymark") === "Panic";
}

/** A Panic whose stack starts at the caller of `callee`. */
export const panicAt = (callee: Callee, message: string, options?: { cause?: unknown }): Panic =>
  captureStack(new PanicValue(message, options), callee);

/**
 * Throws a Panic. It is for bugs; for a failure that a caller could handle, return an Err.
 *
 * ```ts
 * panic("the queue is corrupt"); // => throws Panic: the queue is corrupt
 * ```
 */
export function panic(message = "explicit panic", options?: { cause?: unknown }): never {
  throw panicAt(panic, message, options);
}

/**
 * Stands for code that is not written yet. It fits any type, and panics.
 *
 * ```ts
 * const area = (): number => todo("circles");
 * area(); // => throws Panic: not yet implemented: circles
 * ```
 */
export function todo(what?: string): never {
  throw panicAt(todo, what ? `not yet implemented: ${what}` : "not yet implemented");
}

/**
 * Marks code that cannot be reached, and panics if it is. Given a value, it compiles only where
 * every case of that value has been handled.
 *
 * ```ts
 * function sign(side: "buy" | "sell"): number {
 *   if (side === "buy") return 1;
 *   if (side === "sell") return -1;
 *   return unreachable(side);
 * }
 * sign(JSON.parse('"hold"')); // => throws Panic: entered unreachable code: "hold"
 * ```
 */
export function unreachable(...value: [] | [value: never]): never {
  throw panicAt(unreachable, ["entered unreachable code", ...value.map(show)].join(": "));
}
