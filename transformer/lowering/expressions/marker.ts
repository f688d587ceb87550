// The early return itself.
import type ts from "typescript";
import type { Marker } from "../../analysis/markers.js";
import { resolve } from "../../analysis/scopes.js";
import { contains, unwrapped } from "../../analysis/tree.js";
import type { Block } from "../block.js";
import { dissolve, dissolveWrappers } from "../comments.js";
import { inlineConverter, isInlinable } from "./converters.js";
import { lower } from "./expressions.js";
import type { Copy } from "../file-state.js";
import { share } from "../operands.js";
import { isInert } from "../settled.js";
import { traced } from "./traces.js";

/** `try$(f())` → `const result = f(); if (!result.ok) return result;` and then `result.value`. */
export function lowerMarker(marker: Marker, block: Block): ts.Expression {
  const { ts, f, make, file } = block;
  const { call, converter } = marker;
  file.markers.delete(call);
  dissolve(call, block);
  dissolve(dissolveWrappers(call.expression, block), block);
  const result = lowerOperand(marker, block);

  // Mapped to the same range as its `if`, a return that never ran would mark the line as uncovered.
  const range = { pos: call.arguments.pos - 1, end: call.end };
  const leave = (failure: ts.Expression): ts.Statement =>
    ts.setSourceMapRange(f.createReturnStatement(traced(failure, marker, block)), range);
  const onFailure = block.nested((inner) => {
    const arrow = converter && unwrapped(ts, converter);
    if (!converter) {
      inner.push(leave(result()));
    } else if (arrow && isInlinable(ts, arrow)) {
      const fail = (error: ts.Expression): ts.Statement =>
        leave(make.call(make.dot(result(), "$fail"), error));
      dissolveWrappers(converter, inner);
      inlineConverter(arrow, result, fail, inner);
    } else {
      inner.push(leave(make.call(make.dot(result(), "$convert"), lower(converter, inner))));
    }
  });

  const failed = make.not(make.dot(result(), "ok"));
  const [only] = onFailure;
  const isShort =
    only &&
    onFailure.length === 1 &&
    ts.isReturnStatement(only) &&
    !ts.getSyntheticLeadingComments(only);
  block.push(
    isShort ? make.guard(failed, only) : f.createIfStatement(failed, make.braces(onFailure)),
    call,
  );
  return file.copier(() => make.dot(result(), "value"))();
}

function lowerOperand({ operand, converter }: Marker, block: Block): Copy {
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
    isInert(bare, block.file) &&
    !(converter && contains(ts, converter, redeclares));
  return isUsable ? share(value, block) : block.results.hold(value, block);
}
