// The reading side of the wire format, which docs/wire.md describes. Whatever an earlier release
// wrote must always be read here.
import type { Callee } from "../errors/backtrace.js";
import { errorClass, ErrorValue, type ErrorBase, type ErrorClass } from "../errors/error-value.js";
import type { Option } from "../values/option.js";
import { None, Some } from "../values/option-values.js";
import { isError, isObject, isPlainObject, type Fields } from "../values/recognise.js";
import type { Result } from "../values/result.js";
import { Err, Ok } from "../values/result-values.js";
import type { OptionData, ResultData } from "./sent.js";
import { WIRE_VERSION } from "./serialise.js";

/**
 * Why data could not be revived: it is `Malformed`, or in an `UnknownVersion` of the format.
 *
 * ```ts
 * const error: WireError = Result.fromJSON({ ok: "yes" }).unwrapErr();
 * error instanceof WireError; // => true
 * error.kind; // => "Malformed"
 * ```
 */
export interface WireError extends ErrorBase<"WireError", "Malformed" | "UnknownVersion"> {
  /** `UnknownVersion` means that a later release of trymark wrote the data. */
  readonly kind: "Malformed" | "UnknownVersion";
}

export const WireError: ErrorClass<WireError> = /* @__PURE__ */ errorClass("WireError", [
  "Malformed",
  "UnknownVersion",
]);

/** What data may not set on an error. No writer puts them there. */
const NOT_DATA = ["stack", "toJSON", "toString"];

type Problem = [kind: WireError["kind"], message: string];

type ValueIn<D> = D extends { readonly ok: true; readonly value: infer T } ? T : never;
type ErrorIn<D> = D extends { readonly ok: false; readonly error: infer E } ? E : never;

/** Typed data keeps its types. `any`, which `JSON.parse` gives, promises as little as `unknown`. */
type RevivedResult<D> = unknown extends D
  ? Result<unknown, unknown>
  : [D] extends [ResultData<unknown, unknown>]
    ? Result<ValueIn<D>, ErrorIn<D>>
    : Result<unknown, unknown>;

type RevivedOption<D> = unknown extends D
  ? Option<unknown>
  : [D] extends [OptionData<unknown>]
    ? Option<ValueIn<D>>
    : Option<unknown>;

/**
 * Revives a Result, and the errors in it, from parsed JSON or a structured clone. The outer Result
 * says whether the data was well formed. The types of the value and the error are not checked.
 *
 * ```ts
 * Result.fromJSON(JSON.parse('{"ok":true,"value":5}')); // => Ok(Ok(5))
 * Result.fromJSON(structuredClone(Err("no").toJSON())); // => Ok(Err("no"))
 * Result.fromJSON(5).isErr(); // => true
 * ```
 */
function reviveResult<D>(data: D): Result<RevivedResult<D>, WireError>;
function reviveResult(data: unknown): unknown {
  const problem = envelopeProblem(data, "a Result", ["value"], ["error"]);
  if (problem) return Err(wireError(problem, reviveResult));
  // There being no problem, the data has this shape.
  const result = data as ResultData<unknown, unknown>;
  if (result.ok) return Ok(Ok(result.value));
  const revived = reviveErrors(result.error);
  return revived.ok ? Ok(Err(revived.value)) : Err(wireError(revived.error, reviveResult));
}

/**
 * Revives an Option from parsed JSON or a structured clone. The Result says whether the data was
 * well formed. The type of the value is not checked.
 *
 * ```ts
 * Option.fromJSON(JSON.parse('{"ok":true,"value":5}')); // => Ok(Some(5))
 * Option.fromJSON({ ok: false }); // => Ok(None)
 * Option.fromJSON(null).isErr(); // => true
 * ```
 */
function reviveOption<D>(data: D): Result<RevivedOption<D>, WireError>;
function reviveOption(data: unknown): unknown {
  const problem = envelopeProblem(data, "an Option", ["value"], []);
  if (problem) return Err(wireError(problem, reviveOption));
  // There being no problem, the data has this shape.
  const option = data as OptionData<unknown>;
  return Ok(option.ok ? Some(option.value) : None);
}

export const resultRevival = { fromJSON: reviveResult } as const;
export const optionRevival = { fromJSON: reviveOption } as const;

function wireError([kind, message]: Problem, callee: Callee): Error {
  return new ErrorValue("WireError", message, kind, undefined, callee);
}

function envelopeProblem(
  data: unknown,
  what: string,
  onSuccess: string[],
  onFailure: string[],
): Problem | undefined {
  const malformed = (why: string): Problem => [
    "Malformed",
    `This is not the data of ${what}: ${why}.`,
  ];
  if (typeof data === "string") return malformed("it is a string, so parse it first");
  if (!isObject(data) || Array.isArray(data)) return malformed("it is not an object");
  if (isLaterVersion(data)) return unknownVersion(data);
  if (typeof data.ok !== "boolean") return malformed('"ok" is neither true nor false');
  // Another key may be where another format keeps its payload, which would be lost.
  const known = ["trymark", "ok", ...(data.ok ? onSuccess : onFailure)];
  if ("trymark" in data && data.trymark !== WIRE_VERSION)
    return malformed('"trymark" is no version');
  const stray = Object.keys(data).find((key) => !known.includes(key));
  if (stray === undefined) return undefined;
  return malformed(`it has the key ${JSON.stringify(stray)} beside "ok": ${data.ok}`);
}

function isLaterVersion({ trymark }: Fields): boolean {
  return typeof trymark === "number" && trymark > WIRE_VERSION;
}

function unknownVersion({ trymark }: Fields): Problem {
  return [
    "UnknownVersion",
    `This data is in version ${String(trymark)} of the format, and this release reads up to ${WIRE_VERSION}. Update trymark.`,
  ];
}

/** A copy of `root` with Errors for the data of errors. It takes any depth, and cycles. */
function reviveErrors(root: unknown): Result<unknown, Problem> {
  const top: Fields = {};
  // The loop reaches the entries that it adds.
  const copies = new Map<object, object>([[{ root }, top]]);
  for (const [source, copy] of copies) {
    for (const [key, value] of Object.entries(source) as [string, unknown][]) {
      if (NOT_DATA.includes(key) && isError(copy)) continue;
      let revived = value;
      if (Array.isArray(value) || isPlainObject(value)) {
        const empty = copies.has(value) ? Ok(copies.get(value) as object) : emptyCopyOf(value);
        if (!empty.ok) return empty;
        copies.set(value, empty.value);
        revived = empty.value;
      }
      // Not assigned, as the key may be "__proto__".
      Object.defineProperty(copy, key, {
        value: revived,
        enumerable: true,
        writable: true,
        configurable: true,
      });
    }
  }
  return Ok(top.root);
}

/** What the properties of `data` are to be copied to. */
function emptyCopyOf(data: Fields | unknown[]): Result<object, Problem> {
  if (Array.isArray(data)) return Ok(new Array(data.length));
  if (isLaterVersion(data)) return Err(unknownVersion(data));
  if (data.trymark !== WIRE_VERSION) return Ok({});
  const { name, message } = data;
  if (typeof name === "string" && typeof message === "string")
    return Ok(new ErrorValue(name, message));
  return Err<Problem>([
    "Malformed",
    'The data of an error needs a "name" and a "message" that are strings.',
  ]);
}
