// A marker that is not imported straight from "trymark" may be given any library's Result. It calls
// these functions, which are written at the end of its file so that it needs no import.
import { neededFields, resultFields } from "../../analysis/types/result-fields.js";

const { test, error } = resultFields;
const [ok, success] = resultFields.flags;
const [value, data] = resultFields.values;

const hasTest = `typeof result.${test} === "function"`;
const flag = `result.${ok} ?? result.${success}`;
const notAResult = `"try$ was given a value that is not a Result: it needs ${neededFields}."`;

/**
 * `trymarkIsOk` is inlined at each marker, out of a budget that the user's own calls need. A few more
 * bytes cost a fifth of the speed, so all that a failure or another shape needs is in the others.
 */
export const interopHelpers = {
  trymarkIsOk: `function trymarkIsOk(result) {
    return ${hasTest} ? result.${test}() === true : trymarkIsFlaggedOk(result);
  }`,
  // A success with no value must be a plain object, which a Response is not.
  trymarkIsFlaggedOk: `function trymarkIsFlaggedOk(result) {
    return (${flag}) === true &&
      ("${value}" in result || "${data}" in result || !Object.getPrototypeOf(Object.getPrototypeOf(result) ?? result));
  }`,
  trymarkValue: `function trymarkValue(result) {
    if ("${value}" in result) return result.${value};
    if (${hasTest} && !("${data}" in result)) throw new TypeError(${notAResult});
    return result.${data};
  }`,
  trymarkAssertFailure: `function trymarkAssertFailure(result) {
    const ok = ${hasTest} ? result.${test}() : ${flag};
    if (ok === false && ("${error}" in result || result["~trymark"] === "None")) return result;
    throw new TypeError(typeof result.then === "function"
      ? "try$ was given a promise: await it first."
      : ${notAResult});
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
