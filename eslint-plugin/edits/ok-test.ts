import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { MustUseTypes } from "../must-use/must-use-types.js";
import { unwrappers } from "../queries/idioms.js";
import { enclosingFunction, isStoredValue, keyOf, nodesIn } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { followsOpenLine, isPrimary } from "./operands.js";

/** Writes `test`, such as `.ok`, after the condition `node`, if the code would be sound with it. */
export function okTestFix(
  file: TypedFile,
  node: TSESTree.Node,
  test: string,
): TSESLint.ReportFixFunction | undefined {
  if (!isPrimary(node) && followsOpenLine(file, node)) return undefined;
  // `r.map(save).ok` would still lose the Result of `save`.
  if (new MustUseTypes(file, []).findInValue(file.typeOf(node))) return undefined;
  if (isStoredValue(node) && laterReads(file, node).some((read) => mindsNarrowing(file, read))) {
    return undefined;
  }
  const text = file.sourceCode.getText(node);
  return (fixer) => fixer.replaceText(node, (isPrimary(node) ? text : `(${text})`) + test);
}

function laterReads(file: TypedFile, node: TSESTree.Node): TSESTree.Node[] {
  const { sourceCode } = file;
  const text = sourceCode.getText(node);
  return nodesIn(file, enclosingFunction(node) ?? sourceCode.ast).filter(
    (each) =>
      each.type === node.type && each.range[0] > node.range[0] && sourceCode.getText(each) === text,
  );
}

/**
 * The test narrows a stored Result, which can break later code. In `if (r && !r.ok) log(r.error)`
 * there would be no `error`. In `if (!r) return r;`, `r` would be an Err and no longer `never`.
 */
function mindsNarrowing(file: TypedFile, read: TSESTree.Node): boolean {
  const { parent } = read;
  if (parent?.type !== Syntax.MemberExpression || parent.object !== read) {
    return !!(file.typeOf(read).flags & file.ts.TypeFlags.Never);
  }
  const name = keyOf(parent) ?? "";
  return name.endsWith("Err") || !(unwrappers.has(name) || name === "unwrapOr");
}
