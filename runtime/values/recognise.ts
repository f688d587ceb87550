// What a value is, by marks that hold across copies of the package and across realms.
import type { Option } from "./option.js";
import type { Result } from "./result.js";

export type Fields = Record<string, unknown>;

export const isObject = (value: unknown): value is Fields => typeof value === "object" && !!value;

/** An object literal or parsed JSON, and not an instance of a class. */
export function isPlainObject(value: unknown): value is Fields {
  return isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}

/** Such as "[object Date]". */
export const tagOf = (value: unknown): string => ({}).toString.call(value);

export const isError = (value: unknown): value is Error & Fields => {
  // The tag finds an error of another realm, such as one of Node's own under Jest.
  return value instanceof Error || tagOf(value) === "[object Error]";
};

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === "function";
}

export function brandOf(value: unknown): unknown {
  return isObject(value) && value["~trymark"];
}

export function isResult(value: unknown): value is Result<unknown, unknown> {
  return brandOf(value) === "Ok" || brandOf(value) === "Err";
}

export function isOption(value: unknown): value is Option<unknown> {
  return brandOf(value) === "Some" || brandOf(value) === "None";
}

/** A property of anything that may have been thrown. One whose getter throws is absent. */
export function read(value: unknown, key: string): unknown {
  try {
    return isObject(value) ? value[key] : undefined;
  } catch {
    return undefined;
  }
}

/** What `look` gives, or `fallback` if it meets a getter that throws or a revoked proxy. */
export function unlessItThrows<T>(fallback: T, look: () => T): T {
  try {
    return look();
  } catch {
    return fallback;
  }
}
