// The returns of a bare function.
import type ts from "typescript";
import { branchesOf } from "../../../analysis/syntax/returned.js";
import { unwrapped } from "../../../analysis/syntax/tree.js";
import { safeAfterReturn } from "../comments.js";
import { runtimeCall } from "./branches.js";
import type { Candidate } from "./candidates.js";
import { failsBeforeCleanup, mayFallOff, runsCleanup } from "./exits.js";
import { Leaves } from "./plan.js";
import type { Unboxer } from "./unboxer.js";

/**
 * Cleanup that runs after a `return` could call another bare function, and so overwrite the slot.
 * There the failure waits in a variable, and `break` runs the cleanup just as `return` would:
 *
 *     let pending$;
 *     exit$: {
 *       for (const item of items) if (!item) { pending$ = "empty"; break exit$; }
 *       return items;
 *     }
 *     return (failure$ = pending$, failed$);
 */
export function rewriteBody(candidate: Candidate, unboxer: Unboxer): void {
  const { file, tree, slot, plan } = unboxer;
  const { ts, context, syntax } = file;
  const { factory } = context;
  const { body } = candidate.node;
  const onlyErrors = plan.bare.get(candidate) === Leaves.Error;
  const unboxedReturn = (value: ts.Expression | undefined): ts.Expression =>
    safeAfterReturn(unboxer.unbox(value ?? factory.createVoidZero()), unboxer.file);
  if (!ts.isBlock(body)) {
    tree.edit(body, (value) => {
      const statement = factory.createReturnStatement(unboxedReturn(value));
      return factory.createBlock([ts.setSourceMapRange(statement, body)]);
    });
    return;
  }

  for (const exit of candidate.exits) {
    const waits = exit.mayFail && runsCleanup(exit, tree);
    // Only an arrow with no braces has another kind of exit.
    tree.edit(exit.node as ts.ReturnStatement, (node) =>
      waits
        ? leaveBlock(node, onlyErrors, unboxer)
        : factory.updateReturnStatement(node, unboxedReturn(node.expression)),
    );
  }
  const fallsOff = mayFallOff(ts, candidate.node);
  const setStatements = (list: (old: readonly ts.Statement[]) => ts.Statement[]): void =>
    tree.edit(body, (node) => {
      const statements = factory.createNodeArray(list(node.statements));
      return factory.updateBlock(node, ts.setTextRange(statements, node.statements));
    });
  if (failsBeforeCleanup(candidate.node, candidate.exits, tree)) {
    const pending = (): ts.Identifier => tree.name("pending$");
    // A failure that a `finally` has cancelled may still be there.
    const ending = fallsOff
      ? [syntax.statement(slot.assign("pending$", factory.createVoidZero()))]
      : [];
    setStatements((old) => [
      syntax.declare(ts.NodeFlags.Let, pending()),
      factory.createLabeledStatement(tree.name("exit$"), syntax.braces([...old, ...ending])),
      factory.createReturnStatement(
        onlyErrors ? slot.fail(pending()) : slot.call("forward$", pending()),
      ),
    ]);
  } else if (fallsOff) {
    setStatements((old) => [...old, factory.createReturnStatement(unboxedReturn(undefined))]);
  }
}

/** `pending$` gets the bare error if the function has `onlyErrors`, and otherwise what it returns. */
function leaveBlock(
  node: ts.ReturnStatement,
  onlyErrors: boolean,
  unboxer: Unboxer,
): ts.Statement[] {
  const { file, tree, slot, plan } = unboxer;
  const { ts, context, syntax } = file;
  const { factory } = context;
  const inPlace = (statement: ts.Statement): ts.Statement =>
    ts.setTextRange(ts.setOriginalNode(statement, node), node);
  const leaveWith = (failure: ts.Expression): [ts.Statement, ts.Statement] => [
    syntax.statement(slot.assign("pending$", failure)),
    factory.createBreakStatement(tree.name("exit$")),
  ];
  const take = slot.call(onlyErrors ? "takeError$" : "take$");
  const returned = unwrapped(ts, node.expression ?? factory.createVoidZero());
  const maySucceed = (branch: ts.Expression): boolean =>
    runtimeCall(branch, file)?.name === "Ok" || plan.bareCalls.has(ts.getOriginalNode(branch));

  let failure: ts.Expression | undefined;
  if (slot.isCall("take$", returned)) failure = take;
  else if (onlyErrors) failure = unboxer.errorOf(returned);
  else if (!branchesOf(ts, returned).some(maySucceed)) failure = returned;
  if (failure) {
    const [store, jump] = leaveWith(failure);
    return [inPlace(store), jump];
  }
  // `const value$ = …; if (!(value$ === failed$)) return value$;`
  const value = (): ts.Identifier => tree.name("value$");
  const unboxed = syntax.declare(ts.NodeFlags.Const, value(), unboxer.unbox(returned));
  const succeeded = syntax.not(slot.isFailed(value));
  const success = syntax.guard(succeeded, factory.createReturnStatement(value()));
  return [inPlace(syntax.braces([unboxed, success, ...leaveWith(take)]))];
}
