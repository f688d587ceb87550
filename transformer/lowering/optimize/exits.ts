// The ways out of a lowered function.
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { memoizeWeakly } from "../../../analysis/maps.js";
import { branchesOf, returnStatementsIn } from "../../../analysis/syntax/returned.js";
import { contains, unwrapped } from "../../../analysis/syntax/tree.js";
import { runtimeCall } from "./branches.js";
import type { PlainFunction } from "./callees.js";
import type { LoweredTree } from "./lowered-tree.js";

export interface Exit {
  /** A `return`, or the body of an arrow that has no braces. */
  readonly node: ts.Node;
  /** None for `return;`. */
  readonly branches: readonly ts.Expression[];
  /** Whether it can give anything but an `Ok(…)` that is written there. */
  readonly mayFail: boolean;
}

export function exitsOf({ body }: PlainFunction, { file }: LoweredTree): Exit[] {
  const { ts } = file;
  const exit = (node: ts.Node, value: ts.Expression | undefined): Exit => {
    const branches = value ? branchesOf(ts, value) : [];
    const mayFail = !value || branches.some((it) => runtimeCall(it, file)?.name !== "Ok");
    return { node, branches, mayFail };
  };
  if (!ts.isBlock(body)) return [exit(body, body)];
  return returnStatementsIn(ts, body).map((node) => exit(node, node.expression));
}

function isOwnStatement(ts: Compiler, node: ts.Node): boolean {
  return !ts.isExpression(node) && !ts.isFunctionLike(node) && !ts.isClassLike(node);
}

/** Whether code can run after a `return`: a `finally`, a disposal, or an iterator's `return()`. */
export function runsCleanup({ node }: Exit, tree: LoweredTree): boolean {
  const { ts } = tree.file;
  return tree.someAbove(
    node,
    (parent) =>
      ts.isForOfStatement(parent) ||
      (ts.isTryStatement(parent) && parent.finallyBlock !== undefined) ||
      declaresResource(ts, parent),
  );
}

/** Whether cleanup can run after anything but an Ok, be it by a `return` or at the closing brace. */
export function failsBeforeCleanup(
  node: PlainFunction,
  exits: readonly Exit[],
  tree: LoweredTree,
): boolean {
  const { ts } = tree.file;
  return (
    exits.some((it) => it.mayFail && runsCleanup(it, tree)) ||
    (declaresResource(ts, node.body) && mayFallOff(ts, node))
  );
}

/** Whether a block, the body of a `switch` or the head of a `for` has a `using`. */
const declaresResource = memoizeWeakly((ts: Compiler, scope: ts.Node): boolean => {
  const isUsing = (it: ts.Node): boolean =>
    ts.isVariableStatement(it) || ts.isCaseOrDefaultClause(it)
      ? (ts.forEachChild(it, isUsing) ?? false)
      : ts.isVariableDeclarationList(it) && (it.flags & ts.NodeFlags.Using) !== 0;
  return ts.forEachChild(scope, isUsing) ?? false;
});

export function isInFinally({ node }: Exit, tree: LoweredTree): boolean {
  const { ts } = tree.file;
  return tree.someAbove(
    node,
    (parent, child) => ts.isTryStatement(parent) && parent.finallyBlock === child,
  );
}

/** Whether a branch only runs on a failure or a bug, as in `if (!r.ok) return r`. For speed alone. */
export function isRarelyTaken(branch: ts.Expression, tree: LoweredTree): boolean {
  const { file } = tree;
  const { ts } = file;
  if (["panic", "todo", "unreachable"].includes(runtimeCall(branch, file)?.name ?? "")) return true;
  const meansFailure = (condition: ts.Expression, isTrue: boolean): boolean => {
    const node = unwrapped(ts, condition);
    if (ts.isPrefixUnaryExpression(node)) return meansFailure(node.operand, !isTrue);
    const member = ts.isCallExpression(node) ? node.expression : node;
    const name = ts.isPropertyAccessExpression(member) ? member.name.text : "";
    return isTrue ? name === "isErr" : name === "ok" || name === "isOk";
  };
  return tree.someAbove(branch, (parent, child) =>
    ts.isIfStatement(parent)
      ? meansFailure(parent.expression, child === parent.thenStatement)
      : ts.isConditionalExpression(parent) &&
        meansFailure(parent.condition, child === parent.whenTrue),
  );
}

/** Whether a function may reach its closing brace. In doubt, it may. */
export function mayFallOff(ts: Compiler, { body }: PlainFunction): boolean {
  const hasBreak = (node: ts.Node): boolean =>
    contains(ts, node, ts.isBreakStatement, (it) => isOwnStatement(ts, it));
  const leaves = (node: ts.Node | undefined): boolean => {
    if (!node) return false;
    if (ts.isBlock(node) || ts.isCaseOrDefaultClause(node)) return node.statements.some(leaves);
    if (ts.isIfStatement(node)) return leaves(node.thenStatement) && leaves(node.elseStatement);
    if (ts.isTryStatement(node)) {
      return leaves(node.tryBlock) && (!node.catchClause || leaves(node.catchClause.block));
    }
    if (ts.isSwitchStatement(node)) {
      const { clauses } = node.caseBlock;
      return clauses.some(ts.isDefaultClause) && leaves(clauses.at(-1)) && !hasBreak(node);
    }
    if (ts.isWhileStatement(node) || ts.isForStatement(node)) {
      const condition = ts.isWhileStatement(node) ? node.expression : node.condition;
      return (!condition || condition.kind === ts.SyntaxKind.TrueKeyword) && !hasBreak(node);
    }
    return ts.isReturnStatement(node) || ts.isThrowStatement(node);
  };
  return ts.isBlock(body) && !leaves(body);
}
