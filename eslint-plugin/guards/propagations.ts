// Which guards and `safeTry` calls of a file can become markers, and with which edits.
import type { TSESTree } from "@typescript-eslint/utils";
import { append } from "../../analysis/maps.js";
import { ownerOf, type Owner } from "../../analysis/syntax/placement.js";
import { canPropagate } from "../../analysis/types/check.js";
import type { Rewrite } from "../edits/batch.js";
import { commentsLostBy, hasDirective } from "../edits/comments.js";
import { markerAt } from "../edits/marker.js";
import { awaited } from "../queries/result-types.js";
import { contains, enclosingFunction, type FunctionNode } from "../queries/syntax.js";
import type { TypedFile } from "../setup/typed-file.js";
import { returnedIn } from "./function-body.js";
import type { Guard } from "./guard.js";
import { isInferred, TypeWriter } from "./return-type.js";
import { rewriteGuard } from "./rewrite.js";
import { asReturned, inlineBody, rewriteStep, wrapBody } from "./safe-try-rewrite.js";
import type { SafeTry } from "./safe-try.js";
import { keepsTypes } from "./same-types.js";
import { ValueNames, valueUsesOf } from "./value-uses.js";

/** Code that hands a failure on as a marker would. */
export interface Propagation {
  readonly found: Guard | SafeTry;
  /** What to report. */
  readonly node: TSESTree.Node;
  /** Undefined where a comment stands in the way. */
  readonly rewrite: Rewrite | undefined;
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
): Propagation[] {
  const types = new TypeWriter(file);
  const names = new ValueNames(file);
  const found: Propagation[] = [];
  // What lies in a `safeTry` that is being rewritten waits for ESLint's next pass.
  const mustWait = (node: TSESTree.Node) =>
    found.some(({ found, rewrite }) => rewrite && "call" in found && contains(found.call, node));
  const unlessDisabled = <P extends Propagation>(each: P): P =>
    isDisabled(each.node) ? { ...each, rewrite: undefined } : each;

  for (const safeTry of safeTries) {
    const propagation = !mustWait(safeTry.call) && safeTryPropagation(file, safeTry, types);
    if (propagation) found.push(unlessDisabled(propagation));
  }

  const candidatesOf = (isForeign: boolean, needsInterop: boolean) =>
    guards
      .filter((guard) => guard.isForeign === isForeign && !mustWait(guard.statement))
      .flatMap((guard) => guardCandidate(file, guard, needsInterop, names) ?? [])
      .map(unlessDisabled);
  const foreign = candidatesOf(true, true);
  // A file has one `try$`, so ours follow the others to `trymark/interop`.
  const own = candidatesOf(
    false,
    [...found, ...foreign].some(({ rewrite }) => rewrite),
  );
  const byFunction = new Map<FunctionNode, Candidate[]>();
  for (const candidate of [...foreign, ...own]) append(byFunction, candidate.outer, candidate);
  for (const candidates of byFunction.values()) {
    found.push(...withReturnType(file, candidates, types));
  }
  return found.sort((a, b) => a.node.range[0] - b.node.range[0]);
}

function guardCandidate(
  file: TypedFile,
  guard: Guard,
  needsInterop: boolean,
  names: ValueNames,
): Candidate | undefined {
  const { statement, returned, isForeign } = guard;
  const outer = enclosingFunction(statement);
  const owner = ownerOf(file.ts, file.tsNode(statement.test));
  if (!outer || !owner || (!isForeign && isInferred(file, owner))) return undefined;
  const uses = valueUsesOf(file, guard);
  const marker =
    uses && keepsTypes(file, guard, uses, owner) && markerAt(file, statement, needsInterop);
  if (!marker) return undefined;
  const edits = rewriteGuard(file, guard, uses, marker.text, names);
  const rewrite = edits && { edits, imports: marker.imports };
  return { found: guard, node: statement, rewrite, outer, owner, removed: returned, added: [] };
}

function safeTryPropagation(
  file: TypedFile,
  safeTry: SafeTry,
  types: TypeWriter,
): Propagation | undefined {
  const { ts, checker } = file;
  const { call, generator, steps } = safeTry;
  const outer = enclosingFunction(call);
  const removed = outer && asReturned(safeTry, outer);
  const markers = steps.flatMap(({ node }) => markerAt(file, node, true) ?? []);
  const [marker] = markers;
  if (!removed || !marker || markers.length < steps.length) return undefined;
  if (markers.some(({ text }) => text !== marker.text)) return undefined;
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
  const fits = owner && canPropagate(ts, checker, owner, awaited(file, file.typeOf(call)));
  const edits = fits && inlineBody(file, safeTry, removed, outer);
  if (edits) {
    // `yield* err(e)` may become `return err(e)`.
    const added = [...returnedIn(file, generator), ...steps.map(({ result }) => result)];
    const candidate = { ...propagation({ edits, imports: [] }), outer, owner, removed, added };
    const [inlined] = withReturnType(file, [candidate], types);
    if (inlined) return inlined;
  }
  const wrapped = wrapBody(file, safeTry, outer, types);
  return wrapped && propagation(wrapped);
}

/** Those of one function's candidates that can go with its type kept, which may have to be written. */
function withReturnType(
  file: TypedFile,
  all: readonly Candidate[],
  types: TypeWriter,
): Candidate[] {
  const [first] = all;
  if (!first) return [];
  const { outer, owner } = first;
  const remainingAfter = (some: readonly Candidate[]) => [
    ...returnedIn(file, outer).filter((node) => !some.some(({ removed }) => removed === node)),
    ...some.flatMap(({ added }) => added),
  ];
  // TypeScript wants a `return` with a value in a function whose end can be reached (TS2355).
  const reachesEnd = owner.flags & file.ts.NodeFlags.HasImplicitReturn;
  const candidates = reachesEnd && remainingAfter(all).length === 0 ? all.slice(0, -1) : [...all];
  if (!isInferred(file, owner)) return candidates;

  const remaining = remainingAfter(candidates.filter(({ rewrite }) => rewrite));
  const annotation = candidates.length > 0 && types.annotate(outer, owner, remaining);
  if (!annotation) return [];
  return candidates.map(({ rewrite, ...candidate }) => ({
    ...candidate,
    rewrite: rewrite && {
      edits: [...annotation.edits, ...rewrite.edits],
      imports: [...annotation.imports, ...rewrite.imports],
    },
  }));
}
