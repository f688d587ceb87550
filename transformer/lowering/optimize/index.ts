// The option `optimize`: builds no Result where a marker calls a function of the same module.
//
// Such a function becomes *bare*. It returns the value of its Ok as it is. To fail, it leaves the
// error in a variable of the module, the *slot*, and returns `failed$`:
//
//   return Ok(5);                     →  return 5;
//   return Err("no");                 →  return (failure$ = "no", failed$);
//   const result = digit(text);       →  const result = digit$bare(text);
//   if (!result.ok) return result;    →  if (result === failed$) return failed$;
//   use(result.value);                →  use(result);
//
// Every other caller gets a Result, built at the last moment. One rule keeps this exact: none of the
// program's own code runs while the slot is full.
import type ts from "typescript";
import { rewriteBody } from "./bare-body.js";
import { rewriteCallSite } from "./call-sites.js";
import { FailureSlot } from "./failure-slot.js";
import type { FileState } from "../file-state.js";
import { LoweredTree } from "./lowered-tree.js";
import { makePlan } from "./plan.js";
import { Unboxer } from "./unboxer.js";
import { keepResultForOthers } from "./wrappers.js";

/** Runs on what the lowering has made of `file`. */
export function optimize(lowered: ts.SourceFile, file: FileState): ts.SourceFile {
  const tree = new LoweredTree(file, lowered);
  const plan = makePlan(tree);
  if (!plan) return lowered;
  const slot = new FailureSlot(tree, plan);
  const unboxer = new Unboxer(tree, plan, slot);
  for (const site of plan.sites) rewriteCallSite(site, unboxer);
  for (const candidate of plan.bare.keys()) {
    rewriteBody(candidate, unboxer);
    keepResultForOthers(candidate, unboxer);
  }
  return slot.declareIn(tree.applyEdits());
}
