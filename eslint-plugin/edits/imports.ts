// How an edit names an export of another module, and imports it if it must.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { nameOfExport, ourExport, type Export } from "../../analysis/fixes/export-names.js";
import type { TypedFile } from "../setup/typed-file.js";
import { editedText } from "./edit.js";
import { importChanges, type Import } from "./import-changes.js";

export interface Name {
  readonly text: string;
  /** Empty if the name is in scope. */
  readonly imports: readonly Import[];
  readonly addImport: (fixer: TSESLint.RuleFixer) => TSESLint.RuleFix[];
}

/** An export of trymark, as it can be written at `node`. */
export function nameOfOurs(
  file: TypedFile,
  node: TSESTree.Node,
  name: string,
  kind: Export["kind"] = "value",
): Name | undefined {
  return nameOf(file, node, ourExport(file, name, kind));
}

/** As `nameOfExport`, for ESLint's nodes and edits. */
export function nameOf(file: TypedFile, node: TSESTree.Node, wanted: Export): Name | undefined {
  const name = nameOfExport(file, file.tsNode(node), wanted);
  if (!name) return undefined;
  // The twin of an import specifier is one too.
  const replaces = name.replaced && (file.esNode(name.replaced) as TSESTree.ImportSpecifier);
  const imports = name.added ? [{ ...name.added, replaces }] : [];
  return {
    text: name.text,
    imports,
    addImport: (fixer) =>
      importChanges(file, imports).map((edit) =>
        fixer.replaceTextRange(edit.range, editedText(file.sourceCode.text, edit.range, [edit])),
      ),
  };
}
