import type ts from "typescript";
import { mapBranches, runtimeCall } from "./branches.js";
import type { Candidate } from "./candidates.js";
import type { FailureSlot } from "./failure-slot.js";
import type { FileState } from "../file-state.js";
import type { LoweredTree } from "./lowered-tree.js";
import type { Plan } from "./plan.js";

/** Turns an expression that gives a Result into one that gives its value, or fills the slot. */
export class Unboxer {
  readonly file: FileState;
  readonly tree: LoweredTree;
  readonly plan: Plan;
  readonly slot: FailureSlot;

  constructor(tree: LoweredTree, plan: Plan, slot: FailureSlot) {
    this.file = tree.file;
    this.tree = tree;
    this.plan = plan;
    this.slot = slot;
  }

  /** `c ? Ok(a) : d ? f(b) : Err(e)` → `c ? a : d ? f$bare(b) : (failure$ = e, failed$)` */
  unbox(expression: ts.Expression): ts.Expression {
    return mapBranches(expression, (branch) => this.#unboxBranch(branch), this.file);
  }

  /** The `e` of `Err(e)`, or of the `err$(e)` that a converter has become. */
  errorOf(branch: ts.Expression): ts.Expression | undefined {
    if (this.slot.isCall("err$", branch)) return branch.arguments[0];
    const built = runtimeCall(branch, this.file);
    return built?.name === "Err" ? (built.argument ?? this.#undefined()) : undefined;
  }

  /** The name of the half that has the body, for a function that has a wrapper. */
  bareName({ name }: Candidate): ts.Identifier {
    return this.tree.name(`${name}$bare`);
  }

  #unboxBranch(branch: ts.Expression): ts.Expression {
    const { file, slot } = this;
    const { ts, context } = file;
    // What would be taken out of the slot can stay in it.
    if (slot.isCall("take$", branch)) return slot.failed();
    const built = runtimeCall(branch, file);
    if (built?.name === "Ok") return built.argument ?? this.#undefined();
    const error = this.errorOf(branch);
    if (error) return ts.setSourceMapRange(slot.fail(error), ts.getSourceMapRange(branch));

    const callee = this.plan.bareCalls.get(ts.getOriginalNode(branch));
    if (!callee || !ts.isCallExpression(branch)) return slot.call("forward$", branch);
    if (!callee.needsWrapper) return branch;
    const name = ts.setSourceMapRange(
      this.bareName(callee),
      ts.getSourceMapRange(branch.expression),
    );
    return context.factory.updateCallExpression(
      branch,
      name,
      branch.typeArguments,
      branch.arguments,
    );
  }

  #undefined(): ts.Expression {
    return this.file.context.factory.createVoidZero();
  }
}
