import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { TextEdit } from "../../analysis/fixes/edits.js";
import type { TypedFile } from "../setup/typed-file.js";

/**
 * An edit by the compiler's positions, as ESLint takes it. In a Vue file the compiler sees only the
 * scripts, so each statement may stand elsewhere for ESLint.
 */
export function placed(
  file: TypedFile,
  { start, end, text }: TextEdit,
): { range: TSESTree.Range; text: string } {
  const lastIn = ({ statements }: ts.SourceFile | ts.Block): ts.Statement | undefined =>
    statements.findLast((each) => each.getStart() <= start);
  const outer = lastIn(file.sourceFile);
  // Beside a plain script, the Vue parser puts `<script setup>` in a block of its own making.
  const statement = outer && file.ts.isBlock(outer) ? lastIn(outer) : outer;
  const shift = statement ? file.esNode(statement).range[1] - statement.end : 0;
  return { range: [start + shift, end + shift], text };
}
