// The functions that could become bare: it would be exact, and they would gain.
import type ts from "typescript";
import { branchesOf } from "../../../analysis/syntax/returned.js";
import { runtimeCall } from "./branches.js";
import { findCallees, isOnlyValue, type Callee } from "./callees.js";
import { exitsOf, failsBeforeCleanup, isInFinally, isRarelyTaken, type Exit } from "./exits.js";
import type { LoweredMarkers } from "./lowered-markers.js";
import type { LoweredTree } from "./lowered-tree.js";

export interface Candidate extends Callee {
  readonly exits: readonly Exit[];
  /** The branches of the returns that the source has, and not of those that markers became. */
  readonly returned: readonly ts.Expression[];
}

export class Candidates {
  readonly #tree: LoweredTree;
  readonly #byFunction = new Map<ts.Node | undefined, Candidate>();
  readonly #byCall = new Map<ts.Node, Candidate>();

  constructor(tree: LoweredTree, { guards }: LoweredMarkers) {
    this.#tree = tree;
    for (const callee of findCallees(tree)) {
      const exits = exitsOf(callee.node, tree);
      if (!canKeepFailure(callee, exits, tree)) continue;
      const own = exits.filter(({ node }) => !tree.someAbove(node, (it) => guards.has(it)));
      const candidate = { ...callee, exits, returned: own.flatMap((it) => it.branches) };
      this.#byFunction.set(callee.node, candidate);
      for (const call of callee.calls) this.#byCall.set(call, candidate);
    }
    // A function that often hands on other Results would only get slower.
    this.propagate(this.#byFunction.values(), ({ node, returned, calls }) => {
      const gains =
        returned.some((it) => this.isKnown(it)) &&
        returned.every((it) => this.isKnown(it) || isRarelyTaken(it, tree));
      if (gains) return false;
      for (const call of calls) this.#byCall.delete(call);
      return this.#byFunction.delete(node);
    });
  }

  calledBy(branch: ts.Expression): Candidate | undefined {
    return this.#byCall.get(branch);
  }

  /** Whether a branch can give its value bare: it is `Ok(…)`, `Err(…)` or a candidate's call. */
  isKnown(branch: ts.Expression): boolean {
    const name = runtimeCall(branch, this.#tree.file)?.name;
    return name === "Ok" || name === "Err" || this.#byCall.has(branch);
  }

  /** Whether a marker on `operand` would call a candidate, and could do without a Result. */
  takesBare(operand: ts.Expression): boolean {
    const branches = branchesOf(this.#tree.file.ts, operand);
    return branches.some((it) => this.calledBy(it)) && branches.every((it) => this.isKnown(it));
  }

  /** Updates each of `first`, and again the callers of each one that `update` says has changed. */
  propagate(first: Iterable<Candidate>, update: (candidate: Candidate) => boolean): void {
    const queue = new Set(first);
    for (const candidate of queue) {
      queue.delete(candidate);
      if (!update(candidate)) continue;
      for (const call of candidate.calls) {
        const caller = this.#byFunction.get(this.#tree.functionAround(call));
        if (caller) queue.add(caller);
      }
    }
  }
}

/** Whether a failure can wait in a variable while cleanup runs, as bare-body.ts has it do. */
function canKeepFailure({ node }: Callee, exits: readonly Exit[], tree: LoweredTree): boolean {
  const { file } = tree;
  const { ts } = file;
  if (!ts.isBlock(node.body) || !failsBeforeCleanup(node, exits, tree)) return true;
  // The body moves into a block, where a function may not share its name with a variable.
  const sharesName = (it: ts.Statement): boolean =>
    ts.isFunctionDeclaration(it) && !!it.body && !!it.name && !isOnlyValue(it.name, file);
  // A second failure in a `finally` would overwrite the first, which may yet be the one to return.
  return (
    !node.body.statements.some(sharesName) &&
    !exits.some((it) => it.mayFail && isInFinally(it, tree))
  );
}
