// A marker that is not imported straight from "trymark" may be given any library's Result. It calls
// these functions, which are written at the end of its file so that it needs no import.

/**
 * `toResult` in runtime/interop.ts accepts the same shapes. `trymarkIsOk` is inlined at each
 * marker, out of a budget that the user's own calls need, so it stays small: all that only a failure
 * needs is in `trymarkAssertFailure`. `in` comes first, so that the call of `isOk` sees one class.
 */
export const interopHelpers = {
  trymarkIsOk: `function trymarkIsOk(result) {
    return "value" in result && (typeof result.isOk === "function" ? result.isOk() : result.ok) === true;
  }`,
  trymarkAssertFailure: `function trymarkAssertFailure(result) {
    const ok = typeof result.isOk === "function" ? result.isOk() : result.ok;
    if (ok === false && ("error" in result || result["~trymark"] === "None")) return result;
    throw new TypeError(typeof result.then === "function"
      ? "try$ was given a promise: await it first."
      : "try$ was given a value that is not a Result: it needs isOk() or ok, and value or error.");
  }`,
  trymarkConvert: `function trymarkConvert(failure, convert) {
    return failure.$convert ? failure.$convert(convert) : trymarkFail(failure, convert(failure.error));
  }`,
  // The converter has run by now. Inside better-result's `mapError`, a throw would become its Panic.
  trymarkFail: `function trymarkFail(failure, error) {
    if (failure.$fail) return failure.$fail(error);
    if (failure.mapErr) return failure.mapErr(() => error);
    if (failure.mapError) return failure.mapError(() => error);
    if (failure.ok === false) return { ...failure, ok: false, error };
    throw new TypeError("try$ cannot convert this failure: its class needs mapErr or mapError.");
  }`,
  trymarkTrace: `function trymarkTrace(failure, name, file, line, column, source) {
    return failure.$trace ? failure.$trace(name, file, line, column, source) : failure;
  }`,
};
