// The comments that an edit would delete, and those that tell a tool something.
import type { TSESTree } from "@typescript-eslint/utils";
import * as disabled from "../../analysis/rules/disabled.js";
import type { TypedFile } from "../setup/typed-file.js";
import { deletedBy, isWithin, type Edit } from "./edit.js";

export function commentsLostBy({ sourceCode }: TypedFile, edit: Edit): TSESTree.Comment[] {
  const deleted = deletedBy(edit);
  return sourceCode
    .getAllComments()
    .filter(({ range }) => deleted.some((each) => isWithin(range, each)));
}

const directive =
  /^[\s*/]*(eslint|oxlint|@ts-|(prettier|biome)-ignore|(istanbul|[cv]8|node:coverage) ignore)/;

/** Whether a comment such as `@ts-expect-error` ends on one of the lines, which count from 1. */
export function hasDirective({ sourceCode }: TypedFile, first: number, last: number): boolean {
  return sourceCode
    .getAllComments()
    .some(
      ({ loc, value }) => first <= loc.end.line && loc.end.line <= last && directive.test(value),
    );
}

/** Whether an `eslint-disable` comment hides the reports of a rule that start at `node`. */
export function isDisabledAt(file: TypedFile, rule: string, node: TSESTree.Node): boolean {
  return disabled.isDisabledAt(file.ts, rule, file.tsNode(node), { inLinter: true });
}
