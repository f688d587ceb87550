import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { MARKER } from "../../analysis/syntax/markers.js";
import { libraryOf, ours } from "../queries/result-types.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { Name } from "./imports.js";
import { markerFor } from "./marker.js";

/**
 * As `markerFor`, for a rule of `recommended`. A project on another library's Results may have only
 * the lint and no build step, so there the marker is offered only to a file that already has it.
 */
export function suggestedMarker(
  file: TypedFile,
  node: TSESTree.Node,
  type: ts.Type,
): Name | undefined {
  const isCompiled = libraryOf(file, type) === ours || file.sourceCode.text.includes(MARKER);
  return isCompiled ? markerFor(file, node, type) : undefined;
}
