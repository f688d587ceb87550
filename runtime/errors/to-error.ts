import {
  isError,
  isObject,
  isPlainObject,
  unlessItThrows,
  type Fields,
} from "../values/recognise.js";
import { CUT, enter, overspends } from "../values/walk.js";
import { maskText } from "../wire/mask.js";
import { serialise, shallowData, WIRE_VERSION } from "../wire/serialise.js";
import { captureStack } from "./backtrace.js";
import { errorOf, isMasked, lastFrameOf, messageOf, stackFramesOf } from "./failure.js";
import { memberAt, membersOf } from "./members.js";
import { sourcePathOf } from "./source-paths.js";
import { framesOf, type Frame } from "./trace.js";

// docs/logging.md states these limits.
const DEPTH = 100;
const VALUES = 200_000;
/** What making an Error counts for among the values. */
const VALUES_PER_ERROR = 100;

/** These are set apart, or would stand in the way of a method. */
const NOT_FIELDS = [
  "trymark",
  "name",
  "message",
  "stack",
  "cause",
  "constructor",
  "toJSON",
  "toString",
];

/**
 * A built-in Error for a logger, an error tracker or a `throw`. It has the name, kind, fields and
 * causes of the failure, and its stack is the return trace. Give it the Err and not just its error,
 * as the Err holds the trace. It takes any value, and never throws.
 *
 * ```ts trace file=src/save.ts
 * const save = (): Result<void, ContextError> => Ok(try$(Err("disk full"), context("saving")));
 * const error = toError(save());
 * [error.name, error.message, error.cause]; // => ["ContextError", "saving", "disk full"]
 * error.stack?.split("\n")[1]?.startsWith("    at save (src/save.ts:1:"); // => true
 * ```
 */
export function toError(failure: unknown): Error {
  const converted = convert(failure, false, "top");
  if (typeof converted !== "string" && stackFramesOf(converted).length > 0) return converted;
  const error = typeof converted === "string" ? new Error(converted) : converted;
  // Not a tail call, which would make Bun and Safari drop this frame and give an empty stack.
  captureStack(error, toError);
  return error;
}

/** An Error, or the mark of a cycle or a cut. */
function convert(failure: unknown, outerMasks: boolean, place?: "top"): Error | string {
  const source = errorOf(failure);
  const masks = isMasked(source, outerMasks);
  const visit = (): Error => {
    overspends(VALUES_PER_ERROR);
    const members = membersOf(source);
    const { name, message, fields } = partsOf(source, members, masks);
    const cause = isObject(source) ? causeOf(source.cause, masks) : undefined;
    // The trace of a Panic is in its message, and its stack shows the bug.
    const trace = failure === source ? undefined : lastFrameOf(failure);
    if (
      !place &&
      !trace &&
      members.length === 0 &&
      isUnchanged(source, { ...fields, name, message, cause })
    ) {
      return source;
    }

    const errors = members.length > 0 && convertAll(members, masks);
    const error = errors ? new AggregateError(errors, message) : new Error(message);
    const nested = { ...(cause !== undefined && { cause }), ...(errors && { errors }) };
    const frames = stackFramesOf(source);
    if (trace && frames.length > 0) fields.originalStack = stackText(name, message, frames);
    define(error, fields, true);
    define(
      error,
      {
        name,
        stack: stackText(name, message, trace ? traceFrames(trace) : frames),
        ...nested,
        // With this, `instanceof` finds the family and the variant.
        ...(isError(source) && source.trymark !== undefined && { trymark: source.trymark }),
        // Loggers, such as pino, take an error's type from `constructor.name`.
        constructor: Object.defineProperty(Error.bind(undefined), "name", { value: name }),
        toJSON: (key?: unknown) =>
          serialise({ trymark: WIRE_VERSION, name, message, ...fields, ...nested }, key),
      },
      false,
    );
    return error;
  };
  // Other objects are not entered, as they are about to be shown, which would find them circular.
  const holdsErrors = unlessItThrows(false, () => isError(source) || Array.isArray(source));
  return enter(holdsErrors ? (source as object) : {}, visit, DEPTH, VALUES);
}

function partsOf(
  source: unknown,
  members: readonly unknown[],
  masks: boolean,
): { name: string; message: string; fields: Fields } {
  if (source === members) {
    return {
      name: "AggregateError",
      message: `${members.length} ${members.length === 1 ? "error" : "errors"}`,
      fields: {},
    };
  }
  const data = isObject(source) ? shallowData(source) : undefined;
  const own = isObject(data) && !Array.isArray(data) && !ArrayBuffer.isView(data) ? data : {};
  const entries = Object.entries(own).filter(
    ([key]) => !NOT_FIELDS.includes(key) && !(key === "errors" && members.length > 0),
  );
  const fields = serialise(Object.fromEntries(entries), undefined, undefined, masks);
  const message = typeof own.message === "string" ? own.message : messageOf(source, masks);
  return {
    name: typeof own.name === "string" && typeof own.message === "string" ? own.name : "Error",
    message: masks ? maskText(message) : message,
    fields: isPlainObject(fields) ? fields : {},
  };
}

/** A cause that is no error, such as a string or a record, stays data. */
function causeOf(cause: unknown, masks: boolean): unknown {
  const isFailure = isError(cause) || errorOf(cause) !== cause || membersOf(cause).length > 0;
  return isFailure ? convert(cause, masks) : serialise(cause, undefined, undefined, masks);
}

function convertAll(members: readonly unknown[], masks: boolean): unknown[] {
  const errors = [];
  for (let index = 0; index < members.length && errors.at(-1) !== CUT; index++) {
    errors.push(convert(memberAt(members, index), masks));
  }
  return errors;
}

/** Whether a copy of another library's error would hold just what it does. It then keeps its class. */
function isUnchanged(source: unknown, copy: Fields): source is Error {
  if (!isError(source) || source.trymark) return false;
  return ["message", "cause", ...Object.keys(source)].every((key) => source[key] === copy[key]);
}

function define(error: Error, properties: Fields, enumerable: boolean): void {
  for (const [key, value] of Object.entries(properties)) {
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  }
}

let hasHeadings: boolean | undefined;

/** V8, Bun and Hermes start a stack with a heading and write `at f (file)`. Others write `f@file`. */
function stacksHaveHeadings(): boolean {
  return (hasHeadings ??= new Error("probe").stack?.startsWith("Error") ?? true);
}

/** As in a stack, the innermost function comes first. */
function traceFrames(last: Frame): string[] {
  const isV8 = stacksHaveHeadings();
  return framesOf(last).map((frame) => {
    const place = `${sourcePathOf(frame)}:${frame.line}:${frame.column}`;
    return isV8 ? `at ${frame.name} (${place})` : `${frame.name}@${place}`;
  });
}

function stackText(name: string, message: string, frames: string[]): string {
  if (!stacksHaveHeadings()) return frames.join("\n");
  return [message ? `${name}: ${message}` : name, ...frames].join("\n    ");
}
