import type ts from "typescript";
import { replacement } from "../fixes/edits.js";
import { functionAround, withParentheses } from "../syntax/tree.js";
import type { CheckedFile } from "../types/checked-file.js";
import { mustUseTypes } from "./must-use/must-use-types.js";
import { typeOf } from "./queries/expressions.js";
import { okTestOf, unwrappers } from "./queries/idioms.js";
import { followsOpenLine, isPrimary } from "./queries/operands.js";
import { isMember, isStoredValue, keyOf, nodesIn } from "./queries/syntax.js";
import type { Suggestion } from "./rule.js";

/** Writes a test such as `.ok` after the condition `node`, if the code would be sound with it. */
export function okTestSuggestion(file: CheckedFile, node: ts.Node): Suggestion[] {
  const { ts } = file;
  const test = okTestOf(file, typeOf(file, node));
  if (!test || (!isPrimary(ts, node) && followsOpenLine(ts, node))) return [];
  // `r.map(save).ok` would still lose the Result of `save`.
  if (mustUseTypes(file).findInValue(typeOf(file, node))) return [];
  if (isStoredValue(ts, node) && laterReads(file, node).some((it) => mindsNarrowing(file, it))) {
    return [];
  }
  const text = isPrimary(ts, node) ? node.getText() : `(${node.getText()})`;
  return [{ messageId: "testOk", data: { test }, edits: [replacement(node, text + test)] }];
}

function laterReads({ ts, sourceFile }: CheckedFile, node: ts.Node): ts.Node[] {
  const text = node.getText();
  return nodesIn(ts, functionAround(ts, node) ?? sourceFile).filter(
    (each) => each.kind === node.kind && each.pos > node.pos && each.getText() === text,
  );
}

/**
 * The test narrows a stored Result, which can break later code. In `if (r && !r.ok) log(r.error)`
 * there would be no `error`. In `if (!r) return r;`, `r` would be an Err and no longer `never`.
 */
function mindsNarrowing(file: CheckedFile, read: ts.Node): boolean {
  const { ts, types } = file;
  const object = withParentheses(ts, read);
  const { parent } = object;
  if (!isMember(ts, parent) || parent.expression !== object) {
    return types.kind(typeOf(file, read)) === "never";
  }
  const name = keyOf(ts, parent) ?? "";
  return name.endsWith("Err") || !(unwrappers.has(name) || name === "unwrapOr");
}
