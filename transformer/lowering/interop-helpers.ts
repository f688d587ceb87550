// A marker that is not imported straight from "trymark" may be given any library's Result. It calls
// these functions, which are written at the end of its file so that it needs no import.
import { neededFields, resultFields } from "../../analysis/types/result-fields.js";

const { test, error } = resultFields;
const [ok, success] = resultFields.flags;
const [value, data] = resultFields.values;

/** True for a success and false for a failure. */
const verdict = `typeof result.${test} === "function" ? result.${test}() : result.${ok} ?? result.${success}`;

/**
 * `trymarkIsOk` and `trymarkValue` are inlined at each marker, out of a budget that the user's own
 * calls need, so they stay small: all that only a failure or a rarer shape needs is in the others.
 * `in` comes first, so that the call of `isOk` sees one class.
 */
export const interopHelpers = {
  trymarkIsOk: `function trymarkIsOk(result) {
    return "${value}" in result ? (${verdict}) === true : trymarkIsOtherOk(result);
  }`,
  // A success with no value must be a plain object, which a Response is not.
  trymarkIsOtherOk: `function trymarkIsOtherOk(result) {
    if ("${data}" in result) return (${verdict}) === true;
    return typeof result.${test} !== "function" && (result.${ok} ?? result.${success}) === true &&
      !Object.getPrototypeOf(Object.getPrototypeOf(result) ?? result);
  }`,
  trymarkValue: `function trymarkValue(result) {
    return "${value}" in result ? result.${value} : result.${data};
  }`,
  trymarkAssertFailure: `function trymarkAssertFailure(result) {
    const ok = ${verdict};
    if (ok === false && ("${error}" in result || result["~trymark"] === "None")) return result;
    throw new TypeError(typeof result.then === "function"
      ? "try$ was given a promise: await it first."
      : "try$ was given a value that is not a Result: it needs ${neededFields}.");
  }`,
  trymarkConvert: `function trymarkConvert(failure, convert) {
    return failure.$convert ? failure.$convert(convert) : trymarkFail(failure, convert(failure.${error}));
  }`,
  // The converter has run by now. Inside better-result's `mapError`, a throw would become its Panic.
  trymarkFail: `function trymarkFail(failure, ${error}) {
    if (failure.$fail) return failure.$fail(${error});
    if (failure.mapErr) return failure.mapErr(() => ${error});
    if (failure.mapError) return failure.mapError(() => ${error});
    if (failure.${ok} === false) return { ...failure, ${ok}: false, ${error} };
    if (failure.${success} === false) return { ...failure, ${success}: false, ${error} };
    throw new TypeError("try$ cannot convert this failure: its class needs mapErr or mapError.");
  }`,
  trymarkTrace: `function trymarkTrace(failure, name, file, line, column, source) {
    return failure.$trace ? failure.$trace(name, file, line, column, source) : failure;
  }`,
};
