// Finds the parts of each marker in the lowered tree.
import type ts from "typescript";
import { append } from "../../../analysis/maps.js";
import type { Marker } from "../../../analysis/syntax/markers.js";
import { branchesOf } from "../../../analysis/syntax/returned.js";
import { walk } from "../../../analysis/syntax/tree.js";
import type { EarlyReturn, Reference } from "../file-state.js";
import type { LoweredTree } from "./lowered-tree.js";

/** `const result = operand; if (!result.ok) return result;` and each `result.value`. */
export interface LoweredMarker extends EarlyReturn {
  /** The `const result = operand`, or the `result = operand` of an async function. */
  readonly store: ts.VariableDeclaration | ts.BinaryExpression;
  readonly operand: ts.Expression;
  /** Where the branch for a failure reads `result`. */
  readonly failureReads: readonly ts.Node[];
  readonly valueReads: readonly ts.Node[];
}

export interface LoweredMarkers {
  readonly guards: ReadonlyMap<ts.Node, Marker>;
  /** The markers on calls. */
  readonly stored: readonly LoweredMarker[];
}

export function findLoweredMarkers(tree: LoweredTree): LoweredMarkers {
  const { ts, earlyReturns, references } = tree.file;
  // Lowering an inner function has updated the nodes around it.
  const byGuard = new Map(earlyReturns.map((it) => [ts.getOriginalNode(it.guard), it]));
  const reads = new Map<Reference | undefined, ts.Node[]>();
  for (const node of tree.nodes) {
    if (references.has(node)) append(reads, references.get(node), node);
  }

  const guards = new Map<ts.Node, Marker>();
  const stored: LoweredMarker[] = [];
  for (const parent of tree.nodes) {
    if (!ts.isBlock(parent) && !ts.isCaseOrDefaultClause(parent)) continue;
    parent.statements.forEach((guard, index) => {
      const earlyReturn = byGuard.get(ts.getOriginalNode(guard));
      if (!earlyReturn || !ts.isIfStatement(guard)) return;
      guards.set(guard, earlyReturn.marker);
      const store = storeIn(parent.statements[index - 1], earlyReturn, tree);
      const operand = store && (ts.isBinaryExpression(store) ? store.right : store.initializer);
      if (!operand) return;
      const failureReads: ts.Node[] = [];
      walk(ts, guard.thenStatement, (node) => {
        if (references.get(node) === earlyReturn.result) failureReads.push(node);
      });
      const valueReads = reads.get(earlyReturn.value) ?? [];
      stored.push({ ...earlyReturn, guard, store, operand, failureReads, valueReads });
    });
  }
  return { guards, stored };
}

function storeIn(
  statement: ts.Statement | undefined,
  { result, marker }: EarlyReturn,
  { file: { ts } }: LoweredTree,
): LoweredMarker["store"] | undefined {
  const temporary = result();
  // Only what a call gives is sure to be in a temporary that nothing else reads.
  const isCall = branchesOf(ts, marker.operand).every((it) => ts.isCallExpression(it));
  if (!statement || !isCall || !ts.isIdentifier(temporary)) return undefined;
  const isTemporary = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && node.text === temporary.text;
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.find(({ name }) => isTemporary(name));
  }
  const assignment = ts.isExpressionStatement(statement) && statement.expression;
  return assignment && ts.isBinaryExpression(assignment) && isTemporary(assignment.left)
    ? assignment
    : undefined;
}
