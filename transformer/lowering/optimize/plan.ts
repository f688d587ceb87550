// Decides which functions become bare, and what each can leave in the slot.
import type ts from "typescript";
import { append } from "../../../analysis/maps.js";
import { branchesOf } from "../../../analysis/syntax/returned.js";
import { runtimeCall, type RuntimeCall } from "./branches.js";
import { Candidates, type Candidate } from "./candidates.js";
import { mayFallOff } from "./exits.js";
import { findLoweredMarkers, type LoweredMarker } from "./lowered-markers.js";
import type { LoweredTree } from "./lowered-tree.js";
import { reactMayCompile } from "./react-compiler.js";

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
  const lowered = findLoweredMarkers(tree);
  const candidates = new Candidates(tree, lowered);
  const markers = lowered.stored.filter(
    ({ operand, marker }) => candidates.takesBare(operand) && !reactMayCompile(ts, marker.owner),
  );

  // 1. Bare are the functions that those markers call, and those whose result a bare one returns.
  const bare = new Map<Candidate, Leaves>();
  const bareCalls = new Map<ts.Node, Candidate>();
  const constructors = new Map<string, RuntimeCall["callee"]>();
  const branches = markers.flatMap(({ operand }) => branchesOf(ts, operand));
  for (const branch of branches) {
    const built = runtimeCall(branch, file);
    if (built) constructors.set(built.name, built.callee);
    const callee = candidates.calledBy(branch);
    if (callee) bareCalls.set(ts.getOriginalNode(branch), callee);
    if (!callee || bare.has(callee)) continue;
    const givesUndefined =
      mayFallOff(ts, callee.node) || callee.exits.some((it) => it.branches.length === 0);
    bare.set(callee, givesUndefined ? Leaves.Anything : Leaves.Error);
    // This loop goes on to reach them.
    for (const it of callee.returned) branches.push(it);
  }
  const [Ok, Err] = [constructors.get("Ok"), constructors.get("Err")];
  if (!Ok) return undefined;

  // 2. A function leaves what its returns do, and what its markers hand on.
  const leftBy = (branch: ts.Expression): Leaves => {
    const callee = candidates.calledBy(branch);
    if (callee) return bare.get(callee)!;
    return candidates.isKnown(branch) ? Leaves.Error : Leaves.Anything;
  };
  const leftAt = ({ operand }: LoweredMarker): Leaves => most(branchesOf(ts, operand).map(leftBy));
  const byGuard = new Map<ts.Node, LoweredMarker>(markers.map((it) => [it.guard, it]));
  const handedOnBy = (guard: ts.Node): Leaves => {
    const marker = byGuard.get(guard);
    if (!marker || leftAt(marker) !== Leaves.Error) {
      // Another library's Result may change, so each marker that it reaches tests it again.
      return lowered.guards.get(guard)?.isInterop ? Leaves.Anything : Leaves.Failure;
    }
    return Err && !file.options.trace && needsNoErr(marker, tree) ? Leaves.Error : Leaves.Failure;
  };
  const guardsIn = new Map<ts.Node | undefined, ts.Node[]>();
  for (const guard of lowered.guards.keys()) append(guardsIn, tree.functionAround(guard), guard);
  candidates.propagate(bare.keys(), (candidate) => {
    const before = bare.get(candidate);
    if (before === undefined) return false;
    const fromMarkers = (guardsIn.get(candidate.node) ?? []).map(handedOnBy);
    const now = most([before, ...candidate.returned.map(leftBy), ...fromMarkers]);
    bare.set(candidate, now);
    return now !== before;
  });

  const sites = markers.map((marker) => ({ ...marker, leaves: leftAt(marker) }));
  return { bare, sites, bareCalls, constructors: { Ok, Err } };
}

function most(all: readonly Leaves[]): Leaves {
  return all.reduce((a, b) => (a > b ? a : b), Leaves.Error);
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
