import type ts from "typescript";
import { replacement } from "../../fixes/edits.js";
import { editsToImport } from "../../fixes/export-names.js";
import { suggestedMarker } from "../../fixes/marker-names.js";
import { functionAround } from "../../syntax/tree.js";
import type { CheckedFile } from "../../types/checked-file.js";
import { awaited, familyOf, valueTypesOf } from "../../types/results.js";
import { isAsync } from "../../types/returns.js";
import { isUnsafePlace } from "../no-unsafe-early-return.js";
import { typeOf } from "../queries/expressions.js";
import { asArgument, asOperand } from "../queries/operands.js";
import type { Suggestion } from "../rule.js";
import { mayBeNone } from "./losses.js";
import type { MustUseTypes } from "./must-use-types.js";

/** A place where the dropped `value` can be written anew, in place of `whole`. */
export interface Rewrite {
  readonly whole: ts.Node;
  readonly value: ts.Node;
  /** False in a callback whose caller would ignore the returned failure too. */
  readonly mayPropagate: boolean;
}

export function rewriteOf(whole: ts.Node, value: ts.Node, mayPropagate: boolean): Rewrite {
  return { whole, value, mayPropagate };
}

export function suggestionsFor(
  file: CheckedFile,
  types: MustUseTypes,
  { whole, value, mayPropagate }: Rewrite,
  allowVoid: boolean,
): Suggestion[] {
  const { ts } = file;
  const type = typeOf(file, value);
  const owner = functionAround(ts, value);
  const needsAwait = !familyOf(file, type) && ts.isFunctionLike(owner) && isAsync(ts, owner);
  const result = needsAwait ? awaited(file, type) : type;
  // The marker's own value would be dropped next.
  const losesValue =
    valueTypesOf(file, result).some(
      (it) => types.findInFields(it) ?? types.findInCollection(it) ?? mayBeNone(file, it),
    ) || types.findInValue(result);
  const marker =
    mayPropagate &&
    !losesValue &&
    !isUnsafePlace(file, value) &&
    suggestedMarker(file, value, result);
  const suggestions: Suggestion[] = [];
  if (marker) {
    const operand = needsAwait ? `await ${asOperand(ts, value)}` : asArgument(ts, value);
    const edits = [
      ...editsToImport(file, marker),
      replacement(whole, `${marker.text}(${operand})`),
    ];
    suggestions.push({ messageId: "propagate", edits });
  }
  if (allowVoid) {
    const edits = [replacement(whole, `void ${asOperand(ts, value)}`)];
    suggestions.push({ messageId: "discard", edits });
  }
  return suggestions;
}
