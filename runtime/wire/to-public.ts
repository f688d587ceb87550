import { errorOf } from "../errors/failure.js";
import { isError, isObject, isOption, isResult, type Fields } from "../values/recognise.js";
import { isOurs } from "./mask.js";
import type { Public } from "./sent.js";
import { serialise, shallowData, WIRE_VERSION } from "./serialise.js";

/**
 * What a client may see of an error, or of an Err's: its name, kind, message and fields, as plain
 * data with no causes. Another library's error, or a Panic, says only "Internal error".
 *
 * ```ts
 * const failure = Err(new Error("no table users")).context("cannot list users");
 * toPublic(failure); // => { trymark: 1, name: "ContextError", message: "cannot list users", kind: "Context" }
 * toPublic(new Error("no table users")); // => { trymark: 1, name: "Error", message: "Internal error" }
 * ```
 */
export function toPublic<E>(failure: E): Public<E>;
export function toPublic(failure: unknown): unknown {
  // With a key, as from `JSON.stringify`, a BigInt is written as its digits.
  return serialise(errorOf(failure), "", publicData);
}

function publicData(value: Fields): unknown {
  // The data of an error counts too, as a caller may not have revived it.
  const isAnError = isError(value) || (value.trymark === WIRE_VERSION && "message" in value);
  if (isAnError && !isOurs(value)) {
    return { trymark: WIRE_VERSION, name: "Error", message: "Internal error" };
  }
  // The `toJSON` of a variant would write the causes of the errors in it.
  if (isResult(value) || isOption(value)) return { ...value };
  const data = shallowData(value);
  if (!isObject(data) || Array.isArray(data) || data instanceof Map || data instanceof Set)
    return data;
  return Object.fromEntries(
    Object.entries(data).filter(([key]) => key !== "cause" && key !== "stack"),
  );
}
