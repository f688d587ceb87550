import type ts from "typescript";
import { isAssignment } from "../../syntax/tree.js";
import type { CheckedFile } from "../../types/checked-file.js";
import { codeOf, isMember } from "../queries/syntax.js";
import { isShared, readsOf, variableAt } from "../queries/variables.js";
import type { Holder, Loss } from "./losses.js";

/**
 * Leaves out the drops of a value that a variable or a property still holds, if other code reads it.
 * In `await p; return p;` the first statement loses nothing. A drop is not such a read, so both
 * statements of `await p; await p;` stay in the list.
 */
export function exceptReadElsewhere<D extends { loss: Loss }>(
  file: CheckedFile,
  drops: readonly D[],
): D[] {
  const { ts, sourceFile } = file;
  const dropped = new Set<ts.Node>(drops.flatMap(({ loss }) => loss.holders ?? []));
  let readMembers: Set<string> | undefined;

  function isUsedElsewhere(holder: Holder): boolean {
    if (isMember(ts, holder)) {
      readMembers ??= new Set(
        codeOf(ts, sourceFile)
          .filter((node) => isMember(ts, node) && !dropped.has(node) && !isAssignedTo(node))
          .map(nameOf),
      );
      return readMembers.has(nameOf(holder));
    }
    const variable = variableAt(ts, holder);
    return (
      !!variable &&
      (isShared(file, variable) || readsOf(ts, variable).some((it) => !dropped.has(it)))
    );
  }

  function nameOf(member: ts.Node): string {
    return member.getText(sourceFile).replaceAll(/[?!](?=\.)/g, "");
  }

  function isAssignedTo(node: ts.Node): boolean {
    const { parent } = node;
    return ts.isBinaryExpression(parent) && parent.left === node && isAssignment(ts, parent);
  }

  return drops.filter(({ loss }) => !loss.holders?.every(isUsedElsewhere));
}
