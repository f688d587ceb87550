// The early return itself.
import type ts from "typescript";
import type { Marker } from "../../analysis/markers.js";
import { resolve } from "../../analysis/scopes.js";
import { contains, unwrapped } from "../../analysis/tree.js";
import type { Block } from "../block.js";
import { keepCommentsIn, dropWrappers } from "../comments.js";
import { inlineConverter, isInlinable } from "./converters.js";
import { lower } from "./expressions.js";
import type { Reference } from "../file-state.js";
import { captureForReuse } from "../operands.js";
import { isUnchanging } from "../unchanging.js";
import { traced } from "./traces.js";

/** `try$(f())` → `const result = f(); if (!result.ok) return result;` and then `result.value`. */
export function lowerMarker(marker: Marker, block: Block): ts.Expression {
  const { ts, factory, syntax, file } = block;
  const { call, converter } = marker;
  file.markers.delete(call);
  keepCommentsIn(call, block);
  keepCommentsIn(dropWrappers(call.expression, block), block);
  const result = lowerOperand(marker, block);

  // Mapped to the same range as its `if`, a return that never ran would mark the line as uncovered.
  const range = { pos: call.arguments.pos - 1, end: call.end };
  const leave = (failure: ts.Expression): ts.Statement =>
    ts.setSourceMapRange(factory.createReturnStatement(traced(failure, marker, block)), range);
  const onFailure = block.nested((inner) => {
    const arrow = converter && unwrapped(ts, converter);
    if (!converter) {
      inner.push(leave(result()));
    } else if (arrow && isInlinable(ts, arrow)) {
      const fail = (error: ts.Expression): ts.Statement =>
        leave(syntax.call(syntax.dot(result(), "$fail"), error));
      dropWrappers(converter, inner);
      inlineConverter(arrow, result, fail, inner);
    } else {
      inner.push(leave(syntax.call(syntax.dot(result(), "$convert"), lower(converter, inner))));
    }
  });

  const failed = syntax.not(syntax.dot(result(), "ok"));
  const [only] = onFailure;
  const isShort =
    only &&
    onFailure.length === 1 &&
    ts.isReturnStatement(only) &&
    !ts.getSyntheticLeadingComments(only);
  block.push(
    isShort
      ? syntax.guard(failed, only)
      : factory.createIfStatement(failed, syntax.braces(onFailure)),
    call,
  );
  return file.reusable(() => syntax.dot(result(), "value"))();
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
