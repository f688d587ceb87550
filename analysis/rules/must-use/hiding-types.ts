import type ts from "typescript";
import { walk, wrapped } from "../../syntax/tree.js";
import type { AnyType, CheckedFile } from "../../types/checked-file.js";
import { awaited, callSignaturesOf, isGeneric, valueTypesOf } from "../../types/results.js";
import { declaredContextsOf } from "../queries/declared-types.js";
import { expectedTypeOf } from "../queries/expressions.js";
import { returnerOf } from "../queries/syntax.js";

/**
 * Whether the receiver of the Result that `returned` returns can know nothing of its value.
 *
 *     function run(): Result<unknown, E>                      yes
 *     function answer<T>(run: () => Result<T, E>): Handler    yes: `T` stands nowhere else
 *     function retry<T>(run: () => Result<T, E>): T           no
 *     function log<R extends AnyResult>(run: () => R): R      no: only its constraint says `unknown`
 */
export function hidesValue(file: CheckedFile, returned: ts.Node): boolean {
  return hideValues(file, promisedTypes(file, returned));
}

/** As `hidesValue`, for a return type that is written. */
export function isHidingType(file: CheckedFile, type: AnyType): boolean {
  return hideValues(file, [type]);
}

function hideValues(file: CheckedFile, returnTypes: readonly AnyType[]): boolean {
  // A generic type stays one, and awaiting it costs the checker much.
  const promised = returnTypes.map((type) => (isGeneric(file, type) ? type : awaited(file, type)));
  if (promised.some((type) => isGeneric(file, type))) return false;
  const values = promised.flatMap((type) => valueTypesOf(file, type));
  const isOpaque = (value: AnyType) =>
    file.types.kind(value) === "unknown" || isUsedOnce(file, value);
  return values.length > 0 && values.every(isOpaque);
}

/** The written return type, or else what the callee declares, before its inference fills in `T`. */
function promisedTypes(file: CheckedFile, returned: ts.Node): AnyType[] {
  const { ts, types } = file;
  const owner = returnerOf(ts, returned);
  if (!owner) return [];
  if (owner.type) return [types.returnType(owner) ?? []].flat();
  const contexts =
    declaredContextsOf(file, wrapped(ts, owner)) ?? [expectedTypeOf(file, owner) ?? []].flat();
  return contexts
    .flatMap((context) => callSignaturesOf(file, context))
    .map((signature) => signature.returnType);
}

/** Whether `type` is a type parameter with no constraint, which its signature mentions only once. */
function isUsedOnce({ ts, types }: CheckedFile, type: AnyType): boolean {
  const declaration = types.is(type, "typeParameter") && types.named(type)?.places[0]?.node();
  if (!declaration || !ts.isTypeParameterDeclaration(declaration)) return false;
  const { parent, name, constraint } = declaration;
  if (constraint || !ts.isFunctionLike(parent) || !parent.type) return false;
  let mentions = 0;
  for (const part of [...(parent.typeParameters ?? []), ...parent.parameters, parent.type]) {
    walk(ts, part, (node) => {
      if (ts.isIdentifier(node) && node !== name && node.text === name.text) mentions++;
    });
  }
  return mentions === 1;
}
