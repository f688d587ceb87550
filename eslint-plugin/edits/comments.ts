import type { TSESTree } from "@typescript-eslint/utils";
import { contains } from "../queries/syntax.js";
import type { TypedFile } from "../setup/typed-file.js";

/** Whether writing `range` anew, from the text of the `kept` nodes, would delete a comment. */
export function losesComments(
  { sourceCode }: TypedFile,
  [start, end]: TSESTree.Range,
  kept: readonly (TSESTree.Node | undefined)[],
): boolean {
  return sourceCode
    .getAllComments()
    .filter(({ range }) => start <= range[0] && range[1] <= end)
    .some((comment) => !kept.some((node) => node && contains(node, comment)));
}
