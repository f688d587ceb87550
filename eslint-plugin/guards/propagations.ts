// Which guards and `safeTry` calls of a file can become markers, and with which edits.
import type { TSESTree } from "@typescript-eslint/utils";
import { append } from "../../analysis/maps.js";
import { isUnsafePlace } from "../../analysis/rules/no-unsafe-early-return.js";
import { ownerOf, type Owner } from "../../analysis/syntax/placement.js";
import { canPropagate } from "../../analysis/types/check.js";
import type { Rewrite } from "../edits/batch.js";
import { commentsLostBy, hasDirective } from "../edits/comments.js";
import { markerAt, markerHome } from "../edits/marker.js";
import { awaited } from "../queries/result-types.js";
import { encloses, enclosingFunction, type FunctionNode } from "../queries/syntax.js";
import type { TypedFile } from "../setup/typed-file.js";
import { returnedIn } from "./function-body.js";
import type { Guard } from "./guard.js";
import { isReason, type Reason } from "./reasons.js";
import { isInferred, TypeWriter } from "./return-type.js";
import { rewriteGuard } from "./rewrite.js";
import { asReturned, inlineBody, rewriteStep, wrapBody } from "./safe-try-rewrite.js";
import type { SafeTry } from "./safe-try.js";
import { behaviourChange } from "./same-behaviour.js";
import { typeChange } from "./same-types.js";
import { ValueNames } from "./value-names.js";
import { valueUsesOf } from "./value-uses.js";

/** Code that hands a failure on as a marker would. */
export interface Propagation {
  readonly found: Guard | SafeTry;
  /** What to report. */
  readonly node: TSESTree.Node;
  /** Undefined where a comment stands in the way. */
  readonly rewrite: Rewrite | undefined;
  /** Whether the rewrite is longer than the code, and so is only offered. */
  readonly isSuggestion?: boolean;
}

/** A guard or a `safeTry` that stays. */
export interface Left {
  readonly node: TSESTree.Node;
  readonly reason: Reason;
}

/** One whose markers return from a function that is there already, in place of a `return` of it. */
interface Candidate extends Propagation {
  readonly outer: FunctionNode;
  readonly owner: Owner;
  /** What the function no longer returns, and what it returns instead. */
  readonly removed: TSESTree.Node;
  readonly added: readonly TSESTree.Node[];
}

export function propagationsIn(
  file: TypedFile,
  guards: readonly Guard[],
  safeTries: readonly SafeTry[],
  isDisabled: (node: TSESTree.Node) => boolean,
  knownLeft: readonly Left[] = [],
): { found: Propagation[]; left: Left[] } {
  const types = new TypeWriter(file);
  const names = new ValueNames(file);
  const found: Propagation[] = [];
  const left: Left[] = [];
  // What lies in code that moves, a `safeTry` or the other branch of a guard, waits for the next pass.
  const moving: TSESTree.Node[] = [];
  function accept<P extends Propagation>(node: TSESTree.Node, make: () => P | Reason): P[] {
    if (moving.some((each) => encloses(each, node))) return [];
    const made = knownLeft.find((each) => each.node === node)?.reason ?? make();
    if (isReason(made)) {
      left.push({ node, reason: made });
      return [];
    }
    if (isDisabled(node)) return [{ ...made, rewrite: undefined }];
    const moved = "call" in made.found ? made.found.generator : made.found.rest;
    if (moved && isFixed(made)) moving.push(moved);
    return [made];
  }

  for (const safeTry of safeTries) {
    found.push(...accept(safeTry.call.callee, () => safeTryPropagation(file, safeTry, types)));
  }
  const candidatesOf = (isForeign: boolean, needsInterop: boolean) =>
    guards
      .filter((guard) => guard.isForeign === isForeign)
      .flatMap((guard) =>
        accept(guard.statement, () => guardCandidate(file, guard, needsInterop, names, types)),
      );
  const foreign = candidatesOf(true, true);
  // A file has one `try$`, so ours follow the others to `trymark/interop`.
  const own = candidatesOf(false, [...found, ...foreign].some(isFixed));
  const byFunction = new Map<FunctionNode, Candidate[]>();
  for (const candidate of [...foreign, ...own]) append(byFunction, candidate.outer, candidate);
  for (const candidates of byFunction.values()) {
    for (const each of withReturnType(file, candidates, types)) {
      if ("reason" in each) left.push(each);
      else found.push(each);
    }
  }
  // A guard may turn out to stay, for its function's type. Then nothing need wait for it.
  const stuck = left.filter(({ node }) => moving.some((each) => each.parent === node));
  if (stuck.length > 0) {
    return propagationsIn(file, guards, safeTries, isDisabled, [...knownLeft, ...stuck]);
  }
  return { found: found.sort((a, b) => a.node.range[0] - b.node.range[0]), left };
}

export function isFixed({ rewrite, isSuggestion }: Propagation): boolean {
  return !!rewrite && !isSuggestion;
}

function guardCandidate(
  file: TypedFile,
  guard: Guard,
  needsInterop: boolean,
  names: ValueNames,
  types: TypeWriter,
): Candidate | Reason {
  const { statement, returned, isForeign } = guard;
  const outer = enclosingFunction(statement);
  const owner = ownerOf(file.ts, file.tsNode(statement.test));
  if (!outer || !owner) return "place";
  if (isUnsafePlace(file, file.tsNode(statement.test), owner)) return "unsafePlace";
  if (isInferred(file, owner)) {
    if (!isForeign) return "inferred";
    if (!types.annotate(outer, owner, [])) return "unwritable";
  }
  const uses = valueUsesOf(file, guard);
  if (!uses) return "usedLater";
  const change = typeChange(file, guard, uses, owner) ?? behaviourChange(file, guard, uses);
  if (change) return change;
  const marker = markerAt(file, statement, needsInterop);
  if (!marker) return whyNoMarker(file, needsInterop);
  const edits = rewriteGuard(file, guard, uses, marker.text, names);
  const rewrite = edits && { edits, imports: marker.imports };
  return { found: guard, node: statement, rewrite, outer, owner, removed: returned, added: [] };
}

function whyNoMarker(file: TypedFile, needsInterop: boolean): Reason {
  return markerHome(file, needsInterop) ? "markerName" : "unresolved";
}

function safeTryPropagation(
  file: TypedFile,
  safeTry: SafeTry,
  types: TypeWriter,
): Propagation | Reason {
  const { ts } = file;
  const { call, generator, steps } = safeTry;
  const outer = enclosingFunction(call);
  const removed = outer && asReturned(safeTry, outer);
  if (!removed) return "notReturned";
  const markers = steps.map(({ node }) => markerAt(file, node, true));
  const [marker] = markers;
  if (!marker || markers.some((each) => each?.text !== marker.text)) return whyNoMarker(file, true);
  const stepEdits = steps.map((step) => rewriteStep(file, step, marker.text));

  function propagation({ edits, imports }: Rewrite): Propagation {
    const all = [...edits, ...stepEdits];
    const isBlocked =
      all.some((edit) => commentsLostBy(file, edit).length > 0) ||
      hasDirective(file, call.loc.start.line - 1, generator.body.loc.start.line);
    const rewrite = { edits: all, imports: [...imports, ...(marker?.imports ?? [])] };
    return { found: safeTry, node: call.callee, rewrite: isBlocked ? undefined : rewrite };
  }

  const owner = ownerOf(ts, file.tsNode(call));
  if (owner && steps.some(({ node }) => isUnsafePlace(file, file.tsNode(node), owner))) {
    return "unsafePlace";
  }
  const fits = owner && canPropagate(ts, file.types, owner, awaited(file, file.typeOf(call)));
  const edits = fits && inlineBody(file, safeTry, removed, outer);
  let reason: Reason = "cannotJoin";
  if (edits) {
    // `yield* err(e)` may become `return err(e)`.
    const added = [...returnedIn(file, generator), ...steps.map(({ result }) => result)];
    const candidate = { ...propagation({ edits, imports: [] }), outer, owner, removed, added };
    for (const inlined of withReturnType(file, [candidate], types)) {
      if (!("reason" in inlined)) return inlined;
      reason = inlined.reason;
    }
  }
  const wrapped = wrapBody(file, safeTry, outer, types);
  return wrapped ? { ...propagation(wrapped), isSuggestion: true } : reason;
}

/** One function's candidates can go only with its type kept, which may have to be written. */
function withReturnType(
  file: TypedFile,
  all: readonly Candidate[],
  types: TypeWriter,
): (Candidate | Left)[] {
  const [first] = all;
  if (!first) return [];
  const { outer, owner } = first;
  const remainingAfter = (some: readonly Candidate[]) => [
    ...returnedIn(file, outer).filter((node) => !some.some(({ removed }) => removed === node)),
    ...some.flatMap(({ added }) => added),
  ];
  const leave = (some: readonly Candidate[], reason: Reason) =>
    some.map(({ node }) => ({ node, reason }));
  // TypeScript wants a `return` with a value in a function whose end can be reached (TS2355).
  const reachesEnd = owner.flags & file.ts.NodeFlags.HasImplicitReturn;
  const candidates = reachesEnd && remainingAfter(all).length === 0 ? all.slice(0, -1) : all;
  const last = leave(all.slice(candidates.length), "onlyReturn");
  if (!isInferred(file, owner)) return [...candidates, ...last];

  const remaining = remainingAfter(candidates.filter(({ rewrite }) => rewrite));
  const annotation = types.annotate(outer, owner, remaining);
  if (!annotation) return leave(all, "unwritable");
  const annotated = candidates.map(({ rewrite, ...candidate }) => ({
    ...candidate,
    rewrite: rewrite && {
      edits: [...annotation.edits, ...rewrite.edits],
      imports: [...annotation.imports, ...rewrite.imports],
    },
  }));
  return [...annotated, ...last];
}
