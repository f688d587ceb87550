// How emitted code works on a Result: by the members of ours, or by a helper that takes any library's.
import type ts from "typescript";
import type { Marker } from "../../../analysis/syntax/markers.js";
import type { Block } from "../block.js";

const helperFor = {
  $fail: "trymarkFail",
  $convert: "trymarkConvert",
  $trace: "trymarkTrace",
} as const;

/** `result.ok`, or `trymarkIsOk(result)`. */
export function isOk(result: ts.Expression, marker: Marker, block: Block): ts.Expression {
  const { syntax, file } = block;
  return marker.isInterop ? file.helpers.call("trymarkIsOk", result) : syntax.dot(result, "ok");
}

/** `result.value`, or `trymarkValue(result)`. */
export function valueOf(result: ts.Expression, marker: Marker, block: Block): ts.Expression {
  const { syntax, file } = block;
  return marker.isInterop ? file.helpers.call("trymarkValue", result) : syntax.dot(result, "value");
}

/** What is not ok: `result`, or `trymarkAssertFailure(result)`, which throws if it is no Result. */
export function asFailure(result: ts.Expression, marker: Marker, block: Block): ts.Expression {
  return marker.isInterop ? block.file.helpers.call("trymarkAssertFailure", result) : result;
}

/** `failure.$fail(error)`, or `trymarkFail(failure, error)`; and likewise for the other methods. */
export function callOnFailure(
  failure: ts.Expression,
  method: keyof typeof helperFor,
  marker: Marker,
  { syntax, file }: Block,
  args: readonly ts.Expression[],
): ts.Expression {
  return marker.isInterop
    ? file.helpers.call(helperFor[method], failure, ...args)
    : syntax.call(syntax.dot(failure, method), ...args);
}
