import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { suggestedMarker } from "../edits/suggested-marker.js";
import { asArgument, asOperand } from "../edits/operands.js";
import { awaited, familyOf, valueTypesOf } from "../queries/result-types.js";
import { enclosingFunction } from "../queries/syntax.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { MustUseTypes } from "./must-use-types.js";

/** A place where the dropped `value` can be written anew, in place of `range`. */
export interface Rewrite {
  readonly value: TSESTree.Node;
  readonly range: TSESTree.Range;
  /** False in a callback whose caller would ignore the returned failure too. */
  readonly mayPropagate: boolean;
}

export function suggestionsFor(
  file: TypedFile,
  types: MustUseTypes,
  { value, range, mayPropagate }: Rewrite,
  allowVoid: boolean,
): TSESLint.SuggestionReportDescriptor<"propagate" | "discard">[] {
  const type = file.typeOf(value);
  const needsAwait = !familyOf(file, type) && !!enclosingFunction(value)?.async;
  const result = needsAwait ? awaited(file, type) : type;
  // The marker's own value would be dropped next.
  const losesValue =
    valueTypesOf(file, result).some(types.findInFields) || types.findInValue(result);
  const marker = mayPropagate && !losesValue && suggestedMarker(file, value, result);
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
