import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { MARKER } from "../../transformer/analysis/markers.js";
import { ownerOf } from "../../transformer/analysis/placement.js";
import { canPropagate } from "../../transformer/analysis/types/check.js";
import { familyAmong, familyOf, returnsOfOwner } from "../queries/result-types.js";
import type { TypedFile } from "../setup/typed-file.js";
import { nameOfOurs, type Name } from "./imports.js";

/** How to write the marker at `node`, if the compiler would accept it on a value of `type`. */
export function markerFor(file: TypedFile, node: TSESTree.Node, type: ts.Type): Name | undefined {
  const owner = familyOf(file, type) && ownerOf(file.ts, file.tsNode(node));
  if (!owner || !canPropagate(file.ts, file.checker, owner, type)) return undefined;
  // `any` and `unknown` admit a failure too, but no caller looks for one in them.
  const isExpected = returnsOfOwner(file, owner).promised.every(({ targets }) =>
    targets.some((target) => familyAmong(file, target)),
  );
  return isExpected ? nameOfOurs(file, node, MARKER) : undefined;
}
