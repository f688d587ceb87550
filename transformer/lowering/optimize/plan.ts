// Decides which functions become bare, and what each can leave in the slot.
import type ts from "typescript";
import { isOnlyValue, findCallees, type Callee } from "./callees.js";
import { branchesOf, runtimeCall, type RuntimeCall } from "./branches.js";
import {
  exitsOf,
  isInFinally,
  isRarelyTaken,
  mayFallOff,
  runsCleanup,
  type Exit,
} from "./exits.js";
import { append } from "../../analysis/maps.js";
import { findLoweredMarkers, type LoweredMarker, type LoweredMarkers } from "./lowered-markers.js";
import type { LoweredTree } from "./lowered-tree.js";

/** What a bare function can leave in the slot. Each includes those before it. */
export const Leaves = {
  /** The `e` of `return Err(e)`. */
  Error: 0,
  /** An Err or a None that exists already, and must keep its identity and its trace. */
  Failure: 1,
  /** Whatever else it returns, which may be an Ok. */
  Anything: 2,
} as const;
export type Leaves = (typeof Leaves)[keyof typeof Leaves];

export interface Candidate extends Callee {
  readonly exits: readonly Exit[];
  /** The branches of the returns that the source has, and not of those that markers became. */
  readonly returned: readonly ts.Expression[];
}

/** A marker whose operand is a bare function's call. */
export interface CallSite extends LoweredMarker {
  readonly leaves: Leaves;
}

export interface Constructors {
  readonly Ok: RuntimeCall["callee"];
  readonly Err: RuntimeCall["callee"] | undefined;
}

export interface Plan {
  readonly bare: ReadonlyMap<Candidate, Leaves>;
  readonly sites: readonly CallSite[];
  /** The calls whose caller takes the bare value, by their parsed node. */
  readonly bareCalls: ReadonlyMap<ts.Node, Candidate>;
  readonly constructors: Constructors;
}

/** Gives nothing if nothing would gain. */
export function makePlan(tree: LoweredTree): Plan | undefined {
  const { file } = tree;
  const { ts } = file;
  const { guards, stored } = findLoweredMarkers(tree);
  const candidates = findCallees(tree).flatMap((it) => asCandidate(it, guards, tree) ?? []);
  const called = new Map(candidates.flatMap((it) => it.calls.map((call) => [call, it] as const)));
  const calleeOf = (branch: ts.Node): Candidate | undefined =>
    ts.isCallExpression(branch) ? called.get(branch) : undefined;
  const isKnown = (branch: ts.Expression): boolean =>
    calleeOf(branch) !== undefined || ["Ok", "Err"].includes(runtimeCall(branch, file)?.name ?? "");

  // 1. A function that mostly hands on other Results would only get slower. Dropping it can make
  //    the same true of those that return its result.
  let left = candidates;
  for (let count = -1; count !== left.length;) {
    count = left.length;
    left = left.filter(({ returned, calls }) => {
      const gains =
        returned.some(isKnown) && returned.every((it) => isKnown(it) || isRarelyTaken(it, tree));
      if (!gains) for (const call of calls) called.delete(call);
      return gains;
    });
  }

  // 2. Bare are the functions that a marker calls, and those whose result they return.
  const markers = stored.filter(({ operand }) => {
    const branches = branchesOf(ts, operand);
    return branches.some(calleeOf) && branches.every(isKnown);
  });
  const branches = markers.flatMap(({ operand }) => branchesOf(ts, operand));
  const bare = new Map<Candidate, Leaves>();
  const bareCalls = new Map<ts.Node, Candidate>();
  const constructors = new Map<string, RuntimeCall["callee"]>();
  // The list grows as we go.
  for (const branch of branches) {
    const callee = calleeOf(branch);
    const built = runtimeCall(branch, file);
    if (built) constructors.set(built.name, built.callee);
    if (!callee) continue;
    bareCalls.set(ts.getOriginalNode(branch), callee);
    if (!bare.has(callee)) for (const it of callee.returned) branches.push(it);
    bare.set(callee, Leaves.Error);
  }
  const Ok = constructors.get("Ok");
  if (!Ok) return undefined;

  // 3. What a function leaves depends on what its callees do, so go round until nothing changes.
  const leftBy = (branch: ts.Expression): Leaves => {
    const callee = calleeOf(branch);
    return callee ? bare.get(callee)! : isKnown(branch) ? Leaves.Error : Leaves.Anything;
  };
  const leftAt = ({ operand }: LoweredMarker): Leaves => most(branchesOf(ts, operand).map(leftBy));
  const byGuard = new Map<ts.Node, LoweredMarker>(markers.map((it) => [it.guard, it]));
  const handedOnBy = (guard: ts.Node): Leaves => {
    const marker = byGuard.get(guard);
    // Another library's failure is tested again by each marker that it reaches.
    if (guards.get(guard)?.isInterop && !(marker && leftAt(marker) === Leaves.Error))
      return Leaves.Anything;
    const staysBare = marker && leftAt(marker) === Leaves.Error && needsNoErr(marker, tree);
    return staysBare && !file.options.trace && constructors.has("Err")
      ? Leaves.Error
      : Leaves.Failure;
  };
  const guardsIn = new Map<ts.Node, ts.Node[]>();
  for (const guard of guards.keys()) append(guardsIn, tree.functionAround(guard), guard);
  for (const candidate of bare.keys()) {
    const givesUndefined =
      mayFallOff(ts, candidate.node) || candidate.exits.some((it) => it.branches.length === 0);
    if (givesUndefined) bare.set(candidate, Leaves.Anything);
  }
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const [candidate, before] of bare) {
      const fromMarkers = (guardsIn.get(candidate.node) ?? []).map(handedOnBy);
      const now = most([before, ...candidate.returned.map(leftBy), ...fromMarkers]);
      bare.set(candidate, now);
      hasChanged ||= now !== before;
    }
  }

  const sites = markers.map((marker) => ({ ...marker, leaves: leftAt(marker) }));
  return { bare, sites, bareCalls, constructors: { Ok, Err: constructors.get("Err") } };
}

function most(all: readonly Leaves[]): Leaves {
  return all.reduce((a, b) => (a > b ? a : b), Leaves.Error);
}

function asCandidate(
  callee: Callee,
  guards: LoweredMarkers["guards"],
  tree: LoweredTree,
): Candidate | undefined {
  const { file } = tree;
  const { ts } = file;
  const { body } = callee.node;
  const exits = exitsOf(callee.node, tree);
  const failing = exits.filter((it) => it.mayFail);
  // A failure that waits for cleanup is kept in one variable, which a second would overwrite.
  if (failing.some((it) => isInFinally(it, tree))) return undefined;
  // The body then moves into a block, where a function may not share its name with a variable.
  const sharesName = (it: ts.Statement): boolean =>
    ts.isFunctionDeclaration(it) && !!it.body && !!it.name && !isOnlyValue(it.name, file);
  if (ts.isBlock(body) && body.statements.some(sharesName)) {
    if (failing.some((it) => runsCleanup(it, tree))) return undefined;
  }
  const own = exits.filter(({ node }) => !tree.someAbove(node, (parent) => guards.has(parent)));
  return { ...callee, exits, returned: own.flatMap((it) => it.branches) };
}

/** Whether the branch for a failure just returns it, or just converts its error. */
export function needsNoErr({ marker, failureReads }: LoweredMarker, tree: LoweredTree): boolean {
  const { ts } = tree.file;
  return failureReads.every((read) => {
    const parent = tree.parentOf(read);
    if (!marker.converter) return ts.isReturnStatement(parent);
    if (marker.isInterop) return false;
    return ts.isPropertyAccessExpression(parent)
      ? ["error", "$fail", "$convert"].includes(parent.name.text)
      : ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InKeyword;
  });
}
