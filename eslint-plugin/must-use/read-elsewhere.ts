import type { TSESTree } from "@typescript-eslint/utils";
import { nodesIn } from "../queries/syntax.js";
import { isShared, readsValue, variableAt } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { Holder, Loss } from "./losses.js";

/**
 * Leaves out the drops of a value that a variable or a property still holds, if other code reads it.
 * In `await p; return p;` the first statement loses nothing. A drop is not such a read, so both
 * statements of `await p; await p;` stay in the list.
 */
export function exceptReadElsewhere<D extends { loss: Loss }>(file: TypedFile, drops: D[]): D[] {
  const { sourceCode } = file;
  const dropped = new Set<TSESTree.Node>(drops.flatMap(({ loss }) => loss.holders ?? []));
  let readMembers: Set<string> | undefined;

  function isUsedElsewhere(holder: Holder): boolean {
    if (holder.type === Syntax.MemberExpression) {
      readMembers ??= new Set(
        nodesIn(file, sourceCode.ast)
          .filter((node) => node.type === Syntax.MemberExpression)
          .filter((node) => !dropped.has(node) && !isAssignedTo(node))
          .map(nameOf),
      );
      return readMembers.has(nameOf(holder));
    }
    const variable = variableAt(file, holder, holder.name);
    return (
      !!variable &&
      (isShared(variable) ||
        variable.references.some((use) => readsValue(use) && !dropped.has(use.identifier)))
    );
  }

  function nameOf(member: TSESTree.MemberExpression): string {
    return sourceCode.getText(member).replaceAll(/[?!](?=\.)/g, "");
  }

  return drops.filter(({ loss }) => !loss.holders?.every(isUsedElsewhere));
}

function isAssignedTo(node: TSESTree.MemberExpression): boolean {
  return node.parent.type === Syntax.AssignmentExpression && node.parent.left === node;
}
