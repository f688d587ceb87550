import type { TSESTree } from "@typescript-eslint/utils";
import type { TextEdit } from "../../transformer/analysis/fixes/edits.js";
import type { TypedFile } from "../setup/typed-file.js";

/**
 * An edit by the compiler's positions, as ESLint takes it. In a Vue file the compiler sees only the
 * scripts, so each statement may stand elsewhere for ESLint.
 */
export function placed(
  file: TypedFile,
  { start, end, text }: TextEdit,
): { range: TSESTree.Range; text: string } {
  const statement = file.sourceFile.statements.findLast((each) => each.getStart() <= start);
  const shift = statement ? file.esNode(statement).range[1] - statement.end : 0;
  return { range: [start + shift, end + shift], text };
}
