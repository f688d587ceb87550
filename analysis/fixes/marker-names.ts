// How an edit writes `try$`.
import type ts from "typescript";
import { MARKER } from "../syntax/markers.js";
import { ownerOf } from "../syntax/placement.js";
import { canPropagate } from "../types/check.js";
import { isFromPackage, type AnyType, type CheckedFile } from "../types/checked-file.js";
import type { Named } from "../types/named.js";
import { familyAmong, familyOf, libraryOf, ours } from "../types/results.js";
import { returnsOf } from "../types/returns.js";
import {
  ifImportable,
  nameOfExport,
  ourExport,
  type Export,
  type ExportName,
} from "./export-names.js";

/** Whether a marker at `place` could hand on the failure of a value of `type`. */
function acceptsMarker(file: CheckedFile, place: ts.Node, type: AnyType): boolean {
  const { ts, types } = file;
  const owner = familyOf(file, type) && ownerOf(ts, place);
  if (!owner || !canPropagate(ts, types, owner, type)) return false;
  // `any` and `unknown` admit a failure too, but no caller looks for one in them.
  return returnsOf(ts, types, owner).promised.every(({ targets }) =>
    targets.some((target) => familyAmong(file, target)),
  );
}

/**
 * The marker of `trymark/interop` takes our Results too, so either serves for those. For others, it
 * takes the place of a plain `try$` that the file imports.
 */
export function markerExport(file: CheckedFile, needsInterop: boolean): Export {
  if (!needsInterop) return ourExport(file, MARKER);
  const isMarker = (named: Named<AnyType>): boolean =>
    named.name === MARKER && isFromPackage(named, ours);
  return {
    name: MARKER,
    kind: "value",
    is: (named) => isMarker(named) && /\/interop(\.d)?\.ts$/.test(named.file ?? ""),
    home: () => ifImportable(file, "trymark/interop"),
    supersedes: isMarker,
  };
}

/**
 * The marker for a suggestion of a recommended rule. A project on another library's Results may have
 * only the lint and no build step, so there it is offered only to a file that already has it.
 */
export function suggestedMarker(
  file: CheckedFile,
  place: ts.Node,
  type: AnyType,
): ExportName | undefined {
  const needsInterop = libraryOf(file, type) !== ours;
  if (needsInterop && !file.sourceFile.text.includes(MARKER)) return undefined;
  if (!acceptsMarker(file, place, type)) return undefined;
  return nameOfExport(file, place, markerExport(file, needsInterop));
}
