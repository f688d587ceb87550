// How emitted code works on a Result: by the members of ours, or by a helper that takes any library's.
import type ts from "typescript";
import type { Marker } from "../../../analysis/syntax/markers.js";
import type { Block } from "../block.js";
import type { Reference } from "../file-state.js";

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

/**
 * `result.value`, or `(result.value ?? trymarkValue(result))`: a call at every marker would leave the
 * engine less room to inline the user's own. The factory adds no parentheses before an `as`.
 */
export function valueOf(result: Reference, marker: Marker, block: Block): ts.Expression {
  const { ts, factory, syntax, file } = block;
  const value = syntax.dot(result(), "value");
  if (!marker.isInterop) return value;
  const otherwise = file.helpers.call("trymarkValue", result());
  return factory.createParenthesizedExpression(
    factory.createBinaryExpression(value, ts.SyntaxKind.QuestionQuestionToken, otherwise),
  );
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
