import { backtracesAreOn, captureStack, type Callee } from "./backtrace.js";
import { isError } from "./recognise.js";
import { serialise, WIRE_VERSION } from "./serialise.js";

/** What every defined error has, beside its fields. */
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

/** What can stand to the right of `instanceof`, or be given to `findCause`, to find an `E`. */
export interface ErrorClass<E> {
  readonly [Symbol.hasInstance]: (value: unknown) => value is E;
}

/**
 * An Error that the Error constructor never sees, as that always walks the stack. All its data is
 * in own enumerable properties, which is what structuredClone keeps of such an object.
 */
export class ErrorValue {
  declare trymark: typeof WIRE_VERSION;
  declare name: string;
  declare message: string;
  declare kind?: string;
  declare cause?: unknown;
  declare stack?: string;

  static {
    Object.setPrototypeOf(this.prototype, Error.prototype);
  }

  /** Only a revived error of another class has no `kind`. */
  constructor(name: string, message: string, kind?: string) {
    this.trymark = WIRE_VERSION;
    this.name = name;
    this.message = message;
    if (kind !== undefined) this.kind = kind;
  }

  toJSON(): unknown {
    return serialise(this);
  }
}

/** Completes an error that `callee` is making. */
export function finish(error: ErrorValue, cause: unknown, callee: Callee): Error {
  if (cause !== undefined) error.cause = cause;
  return backtracesAreOn() ? captureStack(error, callee) : error;
}

/**
 * Makes `instanceof` on `target` find errors by their names, so that it holds for revived ones and
 * those of another copy of the package.
 */
export function recognising<E>(target: object, name: string, kinds: readonly string[]): ErrorClass<E> {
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
  function refuse(): never {
    throw new TypeError(`${name} is for instanceof, and cannot be called or constructed.`);
  }
  return recognising(Object.defineProperty(refuse, "name", { value: name }), name, kinds);
}
