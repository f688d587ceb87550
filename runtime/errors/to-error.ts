import {
  isError,
  isObject,
  isPlainObject,
  read,
  unlessItThrows,
  type Fields,
} from "../values/recognise.js";
import { CUT, enter, spend } from "../values/walk.js";
import { isOurs, maskText, NOTHING, type Masking } from "../wire/mask.js";
import { serialise, shallowData, FOREIGN, WIRE_VERSION } from "../wire/serialise.js";
import { captureStack } from "./backtrace.js";
import { chainUpTo } from "./causes.js";
import { errorOf, maskingOf, lastFrameOf, messageOf, stackFramesOf } from "./failure.js";
import { isSuppressedError, memberAt, membersOf } from "./members.js";
import { sourcePathOf } from "./source-paths.js";
import { framesOf, traceText, type Frame } from "./trace.js";

// docs/logging.md states these limits.
const DEPTH = 100;
const VALUES = 200_000;
/** What making an Error counts for among the values. */
const VALUES_PER_ERROR = 100;

/** These are set apart, or would stand in the way of a method. */
const NOT_FIELDS = [
  "trymark",
  "~trymark",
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
  const converted = convert(failure, NOTHING, "top");
  if (typeof converted !== "string" && stackFramesOf(converted).length > 0) return converted;
  const error = typeof converted === "string" ? new Error(converted) : converted;
  // Not a tail call, which would make Bun and Safari drop this frame and give an empty stack.
  captureStack(error, toError);
  return error;
}

/** An Error, or the mark of a cycle or a cut. */
function convert(
  failure: unknown,
  outerMasking: Masking,
  place?: "top" | "member",
): Error | string {
  const source = errorOf(failure);
  const masking = maskingOf(source, outerMasking);
  const visit = (): Error => {
    spend(VALUES_PER_ERROR);
    const members = errorsIn(source);
    const { name, message, fields } = partsOf(source, members, masking);
    const cause = isObject(source) ? causeOf(source.cause, masking) : undefined;
    // The trace of a Panic is in its message, and its stack shows the bug.
    const trace = failure === source ? undefined : lastFrameOf(failure);
    const needsCopy =
      place === "top" || trace || members.length > 0 || (place && cause !== undefined);
    if (!needsCopy && isUnchanged(source, { ...fields, name, message, cause })) return source;

    const errors = members.length > 0 && convertAll(members, masking);
    const error = errors ? new AggregateError(errors, message) : new Error(message);
    const nested = { ...(cause !== undefined && { cause }), ...(errors && { errors }) };
    const frames = stackFramesOf(source);
    if (trace && frames.length > 0) fields.originalStack = stackText(name, message, frames);
    const ours = isObject(source) && isOurs(source);
    define(error, fields, true);
    define(
      error,
      {
        name,
        stack: stackText(name, message, trace ? traceFrames(trace) : frames),
        ...nested,
        // With this, `instanceof` finds the family and the variant.
        ...(ours ? { trymark: WIRE_VERSION } : {}),
        // Loggers, such as pino, take an error's type from `constructor.name`.
        constructor: Object.defineProperty(Error.bind(undefined), "name", {
          value: typeOf(source, name),
        }),
        toJSON: (key?: unknown) => {
          const brand = fields.kind && !ours ? { "~trymark": FOREIGN } : {};
          return serialise(
            { trymark: WIRE_VERSION, name, message, ...fields, ...nested, ...brand },
            key,
          );
        },
      },
      false,
    );
    return cause === undefined ? error : withCauseDetails(error);
  };
  // Other objects are not entered, as they are about to be shown, which would find them circular.
  const holdsErrors = unlessItThrows(false, () => isError(source) || Array.isArray(source));
  return enter(holdsErrors ? (source as object) : {}, visit, DEPTH, VALUES);
}

/** The members that become Errors. An `errors` that holds anything else, such as a form's messages, is a field. */
function errorsIn(source: unknown): readonly unknown[] {
  const members = membersOf(source);
  const isList =
    members === source || read(source, "name") === "AggregateError" || isSuppressedError(source);
  return isList || unlessItThrows(true, () => members.every(isError)) ? members : [];
}

/** A subclass that sets no `name` has that of a built-in class, and its own class says more. */
function typeOf(source: unknown, name: string): string {
  const isBuiltIn = /^(Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error$/.test(name);
  return isBuiltIn && isError(source) ? source.constructor?.name || name : name;
}

/**
 * pino logs only the message and the stack of a cause, and nothing of one that is no Error. This gives
 * it the rest. The property is inherited, so that pino's `for…in` finds it, while a spread, JSON and
 * `toPublic` do not.
 */
function withCauseDetails(error: Error): Error {
  const detailsOf = (cause: unknown): unknown =>
    isError(cause)
      ? serialise({ ...(shallowData(cause) as Fields), trymark: undefined, cause: undefined }, "")
      : serialise(cause, "");
  const get = (): unknown[] => chainUpTo(error.cause, DEPTH).map(detailsOf);
  const prototype: unknown = Object.create(Object.getPrototypeOf(error) as object, {
    causeDetails: { get, enumerable: true },
  });
  return Object.setPrototypeOf(error, prototype as object) as Error;
}

function partsOf(
  source: unknown,
  members: readonly unknown[],
  masking: Masking,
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
  const memberKeys = isSuppressedError(source)
    ? ["error", "suppressed"]
    : members.length > 0
      ? ["errors"]
      : [];
  const entries = Object.entries(own).filter(
    ([key]) => !NOT_FIELDS.includes(key) && !memberKeys.includes(key),
  );
  const fields = serialise(Object.fromEntries(entries), undefined, undefined, masking);
  const message = typeof own.message === "string" ? own.message : messageOf(source, masking);
  // The trace of a failed unwrap ends its message, where a mask that runs to the end would take it.
  const trace = traceText(lastFrameOf(source));
  return {
    name: typeof own.name === "string" && typeof own.message === "string" ? own.name : "Error",
    message: masking ? maskText(message.replace(trace, ""), masking) + trace : message,
    fields: isPlainObject(fields) ? fields : {},
  };
}

/** A cause that is no error, such as a string or a record, stays data. */
function causeOf(cause: unknown, masking: Masking): unknown {
  const isFailure = isError(cause) || errorOf(cause) !== cause || membersOf(cause).length > 0;
  return isFailure ? convert(cause, masking) : serialise(cause, undefined, undefined, masking);
}

function convertAll(members: readonly unknown[], masking: Masking): unknown[] {
  const errors = [];
  for (let index = 0; index < members.length && errors.at(-1) !== CUT; index++) {
    errors.push(convert(memberAt(members, index), masking, "member"));
  }
  return errors;
}

/** Whether a copy of another library's error would hold just what it does. It then keeps its class. */
function isUnchanged(source: unknown, copy: Fields): source is Error {
  if (!isError(source) || source.trymark) return false;
  // The stack has the message that the error was made with, which may have been changed since.
  if (typeof source.stack === "string" && maskText(source.stack) !== source.stack) return false;
  return ["message", "cause", ...Object.keys(copy), ...Object.keys(source)].every(
    (key) => source[key] === copy[key],
  );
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
