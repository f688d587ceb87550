// The JSDoc tag `@mustUse`, on a type or on a function.
import type ts from "typescript";
import { withJsDoc } from "../../syntax/js-doc.js";
import { oncePerProgram, type CheckedFile } from "../../types/checked-file.js";
import type { Place } from "../../types/named.js";
import { namedBy } from "../queries/expressions.js";

export const MUST_USE_TAG = "@mustUse";

/** In lower case, as TypeScript 7 may give the path of a declaration. */
const taggedFiles = oncePerProgram(
  ({ sources }, tag: string) => new Set(sources.filesWith(tag).map((name) => name.toLowerCase())),
);

function isInTaggedFile(file: CheckedFile, place: Place | undefined): place is Place {
  return !!place && taggedFiles(file, MUST_USE_TAG).has(place.file.toLowerCase());
}

export function isTagged(file: CheckedFile, place: Place | undefined): boolean {
  if (!isInTaggedFile(file, place)) return false;
  const { ts } = file;
  const same = withJsDoc(ts, place.node());
  return ts.getJSDocTags(same).some(({ tagName }) => `@${tagName.text}` === MUST_USE_TAG);
}

/** Whether the function, or the one of its overloads, that `call` calls has the tag. */
export function callsTagged(file: CheckedFile, call: ts.CallExpression): boolean {
  if (taggedFiles(file, MUST_USE_TAG).size === 0) return false;
  if (isTagged(file, file.types.resolvedSignature(call)?.place)) return true;
  // `const f: Parser = …` and `{ f: () => T }` carry the tag apart from the signature.
  const holder = namedBy(file, call.expression)?.places[0];
  return isTagged(file, holder) && !file.ts.isFunctionLike(holder?.node());
}
