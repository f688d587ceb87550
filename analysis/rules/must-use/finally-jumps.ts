// A jump out of a `finally` block takes the place of whatever the `try` block was returning.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { encloses, evaluatedBy, isMarker } from "../queries/syntax.js";
import { targetOfJump } from "./control-flow.js";

/** Each `return`, `break` and `continue` that leaves the `finally` block. */
export function jumpsOutOf(ts: Compiler, block: ts.Block): ts.Node[] {
  return evaluatedBy(ts, block).filter((node) => {
    if (!ts.isBreakOrContinueStatement(node)) return ts.isReturnStatement(node);
    const target = targetOfJump(ts, node);
    return !target || !encloses(block, target);
  });
}

/** What the `try` and `catch` blocks can return: the value of a `return`, or the operand of a marker. */
export function returnedBefore(
  ts: Compiler,
  { tryBlock, catchClause }: ts.TryStatement,
): ts.Node[] {
  return (catchClause ? [tryBlock, catchClause] : [tryBlock])
    .flatMap((part) => evaluatedBy(ts, part))
    .flatMap((node) => {
      if (ts.isReturnStatement(node)) return node.expression ?? [];
      return ts.isCallExpression(node) && isMarker(ts, node) ? node.arguments.slice(0, 1) : [];
    });
}
