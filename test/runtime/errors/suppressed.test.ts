// What `using` throws when a clean-up fails after the body has.
import { describe, expect, test } from "vitest";
import {
  catchPanic,
  Err,
  findCause,
  formatReport,
  Panic,
  Result,
  toError,
} from "../../../runtime/index.js";

class QueryError extends Error {}

// An engine's has properties that are not enumerable, and a compiler's stand-in has plain ones.
describe.each([false, true])("with enumerable properties: %s", (enumerable) => {
  const suppressing = (suppressed, error = new Error("cannot close")) =>
    Object.defineProperties(new Error("An error was suppressed"), {
      name: { value: "SuppressedError", enumerable },
      error: { value: error, enumerable },
      suppressed: { value: suppressed, enumerable },
    });
  const throwing = (thrown) => () => {
    throw thrown;
  };

  test("both errors are reported, logged and written, the earlier one first", () => {
    const failure = Err(suppressing(new QueryError("query failed")));
    const revived = Result.fromJSON(JSON.parse(JSON.stringify(failure))).unwrap();
    for (const each of [failure, revived]) {
      expect(formatReport(each)).toBe(
        "Error: An error was suppressed\n    ├─ query failed\n    └─ cannot close",
      );
      expect(toError(each).errors.map((it) => it.message)).toEqual([
        "query failed",
        "cannot close",
      ]);
    }
  });

  test("findCause searches both", () => {
    const error = suppressing(suppressing(new QueryError()), new RangeError());
    expect([QueryError, RangeError, TypeError].map((it) => findCause(error, it).ok)).toEqual([
      true,
      true,
      false,
    ]);
  });

  test("a Panic on either side goes through Result.try, and catchPanic stops it", async () => {
    const bug = new Panic("corrupt");
    for (const thrown of [suppressing(suppressing(bug)), suppressing(new QueryError(), bug)]) {
      expect(() => Result.try(throwing(thrown))).toThrow(thrown);
      await expect(Result.tryAsync(throwing(thrown))).rejects.toBe(thrown);
      const { error } = catchPanic(throwing(thrown));
      expect([error instanceof Panic, error.stack, error.cause]).toEqual([true, bug.stack, thrown]);
    }
    const plain = suppressing(new QueryError());
    expect(Result.try(throwing(plain)).error).toBe(plain);
    expect(() => catchPanic(throwing(plain))).toThrow(plain);
  });
});
