// Reads what reports and `toError` need from a failure: an Err, or any value. Nothing here throws.
import type { AnyResult } from "../values/extract.js";
import { isError, isObject, unlessItThrows, read } from "../values/recognise.js";
import { shorten, show } from "../values/show.js";
import { enter } from "../values/walk.js";
import { maskingIn, maskText, SECRETS, type Masking } from "../wire/mask.js";
import { serialise } from "../wire/serialise.js";
import { isPanic } from "./panic.js";
import { framesOf, traceText, type Frame, type Traceable, type TraceEntry } from "./trace.js";

/** How many frames of a stack are kept. */
const MOST_FRAMES = 100;

/**
 * The markers that an Err went through, from where it began. It is empty for an Ok, and for code
 * built without the `trace` option.
 *
 * ```ts trace
 * const inner = (): Result<number, string> => Ok(try$(Err("no")));
 * const outer = (): Result<number, string> => Ok(try$(inner()) + 1);
 * traceOf(outer()).map(({ name }) => name); // => ["inner", "outer"]
 * ```
 */
export function traceOf(result: AnyResult): TraceEntry[] {
  return framesOf(lastFrameOf(result)).map(({ name, file, line, column, source, depth }) => {
    return { name, file, line, column, source, depth };
  });
}

/** The error of an Err. Anything else is taken for an error itself. */
export function errorOf(failure: unknown): unknown {
  return read(failure, "~trymark") === "Err" ? read(failure, "error") : failure;
}

export function lastFrameOf(value: unknown): Frame | undefined {
  // The second test leaves out a plain copy that kept the brand.
  const isOurs = (read(value, "~trymark") === "Err" || isPanic(value)) && read(value, "$lastFrame");
  return isOurs ? (value as Traceable).$lastFrame() : undefined;
}

/** What is masked in `value`. One that is no error goes by the error that it is in, which `outer` is the answer for. */
export function maskingOf(value: unknown, outer: Masking): Masking {
  return unlessItThrows(SECRETS, () => (isError(value) ? maskingIn(value, outer) : outer));
}

/** What an error says, without the trace that a failed unwrap has put in its message. */
export function messageOf(error: unknown, masking: Masking): string {
  const message = typeof error === "string" ? error : read(error, "message");
  if (typeof message === "string" && (message !== "" || message === error)) {
    const text = message.replace(traceText(lastFrameOf(error)), "");
    // A secret that is cut in two might not be found.
    return shorten(masking ? maskText(text, masking) : text);
  }
  // An Error is shown by its name alone, but any other object with its properties.
  const showsSecrets = masking && isObject(error) && !unlessItThrows(true, () => isError(error));
  return show(
    showsSecrets ? enter({}, () => serialise(error, undefined, undefined, masking)) : error,
  );
}

/** The frames of an error's stack, without the message that some engines put first. */
export function stackFramesOf(error: unknown): string[] {
  const [stack, message] = [read(error, "stack"), read(error, "message")];
  if (typeof stack !== "string") return [];
  const lines = (
    typeof message === "string" && message !== "" ? stack.replace(`: ${message}`, "") : stack
  )
    .split("\n", MOST_FRAMES + 1)
    .map(shorten);
  const v8Frames = lines.filter((line) => /^\s+at /.test(line));
  // A message that was changed is still in the stack, where `//user:password@host:5432` looks like `f@file:1`.
  const frames = v8Frames.length > 0 ? v8Frames : lines.filter((line) => /@.*:\d+$/.test(line));
  return frames.map((line) => line.trim());
}
