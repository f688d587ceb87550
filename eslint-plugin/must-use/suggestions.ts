import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { markerFor } from "../edits/marker.js";
import { asArgument, asOperand } from "../edits/operands.js";
import { awaited, familyOf } from "../queries/result-types.js";
import { enclosingFunction } from "../queries/syntax.js";
import type { TypedFile } from "../setup/typed-file.js";

/** A place where the dropped `value` can be written anew, in place of `range`. */
export interface Rewrite {
  readonly value: TSESTree.Node;
  readonly range: TSESTree.Range;
  /** False in a callback whose caller would ignore the returned failure too. */
  readonly mayPropagate: boolean;
}

export function suggestionsFor(
  file: TypedFile,
  { value, range, mayPropagate }: Rewrite,
  allowVoid: boolean,
): TSESLint.SuggestionReportDescriptor<"propagate" | "discard">[] {
  const type = file.typeOf(value);
  const needsAwait = !familyOf(file, type) && !!enclosingFunction(value)?.async;
  const marker = mayPropagate && markerFor(file, value, needsAwait ? awaited(file, type) : type);
  const operand = needsAwait ? `await ${asOperand(file, value)}` : asArgument(file, value);
  const suggestions: ReturnType<typeof suggestionsFor> = [];
  if (marker) {
    suggestions.push({
      messageId: "propagate",
      fix: (fixer) => [
        ...marker.addImport(fixer),
        fixer.replaceTextRange(range, `${marker.text}(${operand})`),
      ],
    });
  }
  if (allowVoid) {
    suggestions.push({
      messageId: "discard",
      fix: (fixer) => fixer.replaceTextRange(range, `void ${asOperand(file, value)}`),
    });
  }
  return suggestions;
}
