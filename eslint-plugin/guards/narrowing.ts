// A generator sees the declared type of whatever can change. Without it, the body sees what the code
// around has narrowed that to, and may no longer compile:
//
//   state = "open";
//   return safeTry(function* () { close(); if (state === "shut") … });   // TS2367 once it is joined
import type { TSESTree } from "@typescript-eslint/utils";
import { evaluatedBy } from "../queries/closures.js";
import { keyOf, withoutWrappers, type FunctionNode } from "../queries/syntax.js";
import { isNeverReassigned } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { SafeTry } from "./safe-try.js";

/** Whether `outer` may have narrowed a variable of the body, or know it to be unassigned. */
export function narrowsVariable(
  file: TypedFile,
  { generator }: SafeTry,
  outer: FunctionNode,
): boolean {
  const named = pathsIn(file, outer);
  return file.sourceCode.getScope(generator.body).through.some(({ identifier, resolved }) => {
    if (!resolved || isNeverReassigned(resolved) || !named.has(identifier.name)) return false;
    const node = resolved.defs[0]?.node;
    return (node?.type === Syntax.VariableDeclarator && !node.init) || canNarrow(file, identifier);
  });
}

/** Whether `outer` may have narrowed a field that the body reads, such as `this.state`. */
export function narrowsField(
  file: TypedFile,
  { generator }: SafeTry,
  outer: FunctionNode,
): boolean {
  const named = pathsIn(file, outer);
  return evaluatedBy(file, generator.body).some(
    (node) =>
      node.type === Syntax.MemberExpression &&
      named.has(pathOf(file, node)) &&
      canNarrow(file, node),
  );
}

function canNarrow(file: TypedFile, node: TSESTree.Node): boolean {
  const { Any, Union, Unknown } = file.ts.TypeFlags;
  return (file.typeOf(node).flags & (Any | Union | Unknown)) !== 0;
}

/** Each variable and field that a function names in its own body. */
function pathsIn(file: TypedFile, { body }: FunctionNode): Set<string> {
  return new Set(
    evaluatedBy(file, body)
      .filter(({ type }) => type === Syntax.Identifier || type === Syntax.MemberExpression)
      .map((node) => pathOf(file, node)),
  );
}

/** `a!["b"]?.c` → `a.b.c` */
function pathOf(file: TypedFile, written: TSESTree.Node): string {
  const node = withoutWrappers(written);
  if (node.type === Syntax.Identifier) return node.name;
  if (node.type !== Syntax.MemberExpression) return file.sourceCode.getText(node);
  return `${pathOf(file, node.object)}.${keyOf(node) ?? file.sourceCode.getText(node.property)}`;
}
