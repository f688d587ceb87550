import { backtracesAreOn, captureStack, type Callee } from "./backtrace.js";
import { inspectKey, type Inspect } from "./host.js";
import { isError, type Fields } from "../values/recognise.js";
import { serialise, WIRE_VERSION } from "../wire/serialise.js";
import { enter } from "../values/walk.js";

/**
 * What every defined error has, beside its fields.
 *
 * ```ts
 * const error: ErrorBase<"ContextError", "Context"> = context("saving")();
 * error.kind; // => "Context"
 * ```
 */
export interface ErrorBase<Name extends string, Kind extends string> extends Error {
  /** The version of the wire format. It marks the error's data as that of an error. */
  readonly trymark: 1;
  /** The name of the family. */
  readonly name: Name;
  /** The name of the variant. */
  readonly kind: Kind;
  readonly message: string;
  readonly cause?: unknown;
}

/**
 * What can stand to the right of `instanceof`, or be given to `findCause`, to find an `E`.
 *
 * ```ts
 * const wanted: ErrorClass<ContextError> = ContextError;
 * context("saving")() instanceof wanted; // => true
 * ```
 */
export interface ErrorClass<E> {
  readonly [Symbol.hasInstance]: (value: unknown) => value is E;
}

/**
 * Node reports a rejection as an error only if it has a `stack` of its own. Defining one is most of
 * what our errors cost, and one shared accessor is cheaper than a value.
 */
const headingAsStack: PropertyDescriptor = {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- A getter is called on the error.
  get: Error.prototype.toString,
  set(value: unknown) {
    Object.defineProperty(this, "stack", { value, writable: true });
  },
  configurable: true,
};

/**
 * An Error that the Error constructor never sees, as that always walks the stack. All its data is
 * in own enumerable properties, which is what structuredClone keeps of such an object. Its `stack`
 * is only a heading unless backtraces are on.
 */
export class ErrorValue {
  declare trymark: typeof WIRE_VERSION;
  declare name: string;
  declare message: string;
  declare kind?: string;
  declare cause?: unknown;
  declare stack?: string;

  /**
   * A backtrace starts at the caller of `callee`. That must not get here by a tail call, as Bun and
   * Safari would drop its frame and give an empty stack; `new` is never one.
   */
  constructor(name: string, message: string, kind?: string, cause?: unknown, callee?: Callee) {
    Object.defineProperty(this, "stack", headingAsStack);
    this.trymark = WIRE_VERSION;
    this.name = name;
    this.message = message;
    if (kind !== undefined) this.kind = kind;
    if (cause !== undefined) this.cause = cause;
    if (callee && backtracesAreOn()) captureStack(this, callee);
  }

  /**
   * Loggers, such as pino, take an error's type from `constructor.name`. A class for each family
   * would slow errors down, and make a revived error unequal to its original.
   */
  get ["constructor"](): unknown {
    return Object.defineProperty(ErrorValue, "name", { value: this.name });
  }

  /** Loggers, and `isError` in another realm, know an error by this. */
  get [Symbol.toStringTag](): string {
    return "Error";
  }

  toJSON(key?: unknown): unknown {
    return serialise(this, key);
  }

  [inspectKey](
    this: Error & Fields,
    depth: number | null,
    options: object,
    inspect: Inspect,
  ): string {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- It is named to leave it out.
    const { trymark, name, message, ...fields } = this;
    return enter(this, () => `${this.stack} ${inspect(fields, { ...options, depth })}`);
  }
}

// Not in a static block, which React Native's Babel preset refuses.
Object.setPrototypeOf(ErrorValue.prototype, Error.prototype);

/**
 * Makes `instanceof` on `target` find errors by their names, so that it holds for revived ones and
 * those of another copy of the package.
 */
export function withInstanceCheck<E>(
  target: object,
  name: string,
  kinds: readonly string[],
): ErrorClass<E> {
  const test = (value: unknown): boolean =>
    isError(value) &&
    value.trymark === WIRE_VERSION &&
    value.name === name &&
    kinds.some((kind) => kind === value.kind);
  // Functions inherit a read-only Symbol.hasInstance, so it cannot be assigned.
  return Object.defineProperty(target, Symbol.hasInstance, { value: test }) as ErrorClass<E>;
}

/** It is a function only because `toBeInstanceOf` and `toThrow` insist on one. */
export function errorClass<E>(name: string, kinds: readonly string[]): ErrorClass<E> {
  const refuse = (): never => {
    throw new TypeError(`${name} is for instanceof, and cannot be called.`);
  };
  return withInstanceCheck(Object.defineProperty(refuse, "name", { value: name }), name, kinds);
}
