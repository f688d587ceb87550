import type { TSESTree } from "@typescript-eslint/utils";
import { isShared, readsValue, variableAt } from "../queries/variables.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { Loss } from "./losses.js";

/** `await p;` loses nothing if the code goes on to read `p`; two such drops do not excuse each other. */
export function withoutExcused<D extends { loss: Loss }>(file: TypedFile, drops: D[]): D[] {
  const dropped = new Set<TSESTree.Node>(drops.flatMap(({ loss }) => loss.holders ?? []));
  function isUsedElsewhere(holder: TSESTree.Identifier): boolean {
    const variable = variableAt(file, holder, holder.name);
    return (
      !!variable &&
      (isShared(variable) ||
        variable.references.some((use) => readsValue(use) && !dropped.has(use.identifier)))
    );
  }
  return drops.filter(({ loss }) => !loss.holders?.every(isUsedElsewhere));
}
