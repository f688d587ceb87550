// How an edit writes `try$`.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { MARKER } from "../../analysis/syntax/markers.js";
import { ownerOf } from "../../analysis/syntax/placement.js";
import { canPropagate } from "../../analysis/types/check.js";
import { isFromPackage } from "../queries/declarations.js";
import { familyAmong, familyOf, libraryOf, ours, returnsOfOwner } from "../queries/result-types.js";
import type { TypedFile } from "../setup/typed-file.js";
import { ifResolved, nameOf, nameOfOurs, type Name } from "./imports.js";

/** How to write the marker at `node`, if the compiler would accept it on a value of `type`. */
export function markerFor(file: TypedFile, node: TSESTree.Node, type: ts.Type): Name | undefined {
  const owner = familyOf(file, type) && ownerOf(file.ts, file.tsNode(node));
  if (!owner || !canPropagate(file.ts, file.checker, owner, type)) return undefined;
  // `any` and `unknown` admit a failure too, but no caller looks for one in them.
  const isExpected = returnsOfOwner(file, owner).promised.every(({ targets }) =>
    targets.some((target) => familyAmong(file, target)),
  );
  return isExpected ? markerAt(file, node, libraryOf(file, type) !== ours) : undefined;
}

/**
 * The marker of `trymark/interop` takes our Results too, so either serves for those. For others, it
 * takes the place of a plain `try$` that the file imports.
 */
export function markerAt(
  file: TypedFile,
  node: TSESTree.Node,
  needsInterop: boolean,
): Name | undefined {
  if (!needsInterop) return nameOfOurs(file, node, MARKER);
  const isMarker = (symbol: ts.Symbol) => symbol.name === MARKER && isFromPackage(symbol, ours);
  const isInInterop = (declaration: ts.Node) =>
    /\/interop(\.d)?\.ts$/.test(declaration.getSourceFile().fileName);
  return nameOf(file, node, {
    name: MARKER,
    kind: "value",
    is: (symbol) => isMarker(symbol) && !!symbol.declarations?.some(isInInterop),
    home: () => markerHome(file, true),
    supersedes: isMarker,
  });
}

/** The module that has the marker, if the file can import it. */
export function markerHome(file: TypedFile, needsInterop: boolean): string | undefined {
  return ifResolved(file, needsInterop ? "trymark/interop" : "trymark");
}
