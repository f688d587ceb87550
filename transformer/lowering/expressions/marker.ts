// The early return itself.
import type ts from "typescript";
import type { Marker } from "../../../analysis/syntax/markers.js";
import { resolve } from "../../../analysis/syntax/scopes.js";
import { contains, unwrapped } from "../../../analysis/syntax/tree.js";
import type { Block } from "../block.js";
import { keepCommentsIn, dropWrappers } from "../comments.js";
import { inlineConverter, isInlinable } from "./converters.js";
import { lower } from "./expressions.js";
import type { Reference } from "../file-state.js";
import type { PlacedMarker } from "../input.js";
import { captureForReuse } from "../operands.js";
import { isUnchanging } from "../unchanging.js";
import { asFailure, callOnFailure, isOk, valueOf } from "./protocol.js";
import { traced } from "./traces.js";

/**
 * `try$(f())` → `const result = f(); if (!result.ok) return result;` and then `result.value`.
 * In a generator, the branch is `{ yield result; return; }`.
 */
export function lowerMarker(marker: PlacedMarker, block: Block): ts.Expression {
  const { ts, factory, syntax, file } = block;
  const { call, converter, written } = marker;
  file.markers.delete(call);
  keepCommentsIn(call, block);
  keepCommentsIn(dropWrappers(call.expression, block), block);
  const result = lowerOperand(marker, block);

  // Mapped to the same range as its `if`, a return that never ran would mark the line as uncovered.
  const range = { pos: written.call.arguments.pos - 1, end: written.call.end };
  const leave = (failure: ts.Expression): ts.Statement[] => {
    const value = traced(failure, written, block);
    const statements = marker.owner.asteriskToken
      ? [
          syntax.statement(factory.createYieldExpression(undefined, value)),
          factory.createReturnStatement(),
        ]
      : [factory.createReturnStatement(value)];
    return statements.map((it) => ts.setSourceMapRange(it, range));
  };
  const onFailure = block.nested((inner) => {
    const failure = asFailure(result(), marker, inner);
    if (!converter) return inner.pushAll(leave(failure));
    // No converter may run for a value that is no Result.
    if (marker.isInterop) inner.push(ts.setSourceMapRange(syntax.statement(failure), range));
    const arrow = unwrapped(ts, converter);
    if (isInlinable(arrow, marker, inner)) {
      const fail = (error: ts.Expression): ts.Statement[] =>
        leave(callOnFailure(result(), "$fail", marker, inner, [error]));
      dropWrappers(converter, inner);
      inlineConverter(arrow, result, fail, inner);
    } else {
      const convert = lower(converter, inner);
      inner.pushAll(leave(callOnFailure(result(), "$convert", marker, inner, [convert])));
    }
  });

  const failed = syntax.not(isOk(result(), marker, block));
  const [only] = onFailure;
  const isShort =
    only &&
    onFailure.length === 1 &&
    ts.isReturnStatement(only) &&
    !ts.getSyntheticLeadingComments(only);
  const guard = isShort
    ? syntax.guard(failed, only)
    : factory.createIfStatement(failed, syntax.braces(onFailure));
  block.push(guard, written.call);
  const value = file.reusable(() => valueOf(result, marker, block));
  // Ours are read-only, but a home-made function may fill in the same object on each call.
  if (marker.isInterop) file.mutableReferences.add(value);
  file.earlyReturns.push({ marker, guard, result, value });
  return value();
}

function lowerOperand({ operand, converter }: Marker, block: Block): Reference {
  const { ts } = block;
  const value = lower(operand, block);
  const bare = unwrapped(ts, value);
  // An inlined converter may declare the operand's own name.
  const redeclares = (node: ts.Node): boolean =>
    ts.isIdentifier(node) &&
    ts.isIdentifier(bare) &&
    node.text === bare.text &&
    resolve(ts, node.text, node) === node;
  const isUsable =
    ts.isIdentifier(bare) &&
    isUnchanging(bare, block.file) &&
    !(converter && contains(ts, converter, redeclares));
  return isUsable ? captureForReuse(value, block) : block.results.store(value, block);
}
