// How an edit writes `try$`.
import type { TSESTree } from "@typescript-eslint/utils";
import { markerExport } from "../../analysis/fixes/marker-names.js";
import type { TypedFile } from "../setup/typed-file.js";
import { nameOf, type Name } from "./imports.js";

export function markerAt(
  file: TypedFile,
  node: TSESTree.Node,
  needsInterop: boolean,
): Name | undefined {
  return nameOf(file, node, markerExport(file, needsInterop));
}

/** The module that has the marker, if the file can import it. */
export function markerHome(file: TypedFile, needsInterop: boolean): string | undefined {
  return markerExport(file, needsInterop).home();
}
