import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { declaredContextsOf } from "../queries/declared-types.js";
import {
  awaited,
  expectedTypeOf,
  isGeneric,
  returnTypeOf,
  signaturesOf,
  valueTypesOf,
} from "../queries/result-types.js";
import { enclosingFunction, withWrappers } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";

/**
 * Whether the receiver of the Result that `returned` returns can know nothing of its value.
 *
 *     function run(): Result<unknown, E>                      yes
 *     function answer<T>(run: () => Result<T, E>): Handler    yes: `T` stands nowhere else
 *     function retry<T>(run: () => Result<T, E>): T           no
 *     function log<R extends AnyResult>(run: () => R): R      no: only its constraint says `unknown`
 */
export function hidesValue(file: TypedFile, returned: TSESTree.Node): boolean {
  const promised = promisedTypes(file, returned).map((type) => awaited(file, type));
  if (promised.some((type) => isGeneric(file, type))) return false;
  const values = promised.flatMap((type) => valueTypesOf(file, type));
  const isOpaque = (value: ts.Type) =>
    value.flags & file.ts.TypeFlags.Unknown || isUsedOnce(file, value);
  return values.length > 0 && values.every(isOpaque);
}

/** The written return type, or else what the callee declares, before its inference fills in `T`. */
function promisedTypes(file: TypedFile, returned: TSESTree.Node): ts.Type[] {
  const owner = enclosingFunction(returned);
  const isReturned = returned.parent === owner || returned.parent?.type === Syntax.ReturnStatement;
  if (!owner || !isReturned) return [];
  if (owner.returnType) return [returnTypeOf(file, owner) ?? []].flat();
  const contexts =
    declaredContextsOf(file, withWrappers(owner)) ?? [expectedTypeOf(file, owner) ?? []].flat();
  return contexts
    .flatMap((context) => signaturesOf(file, context))
    .map((signature) => signature.getReturnType());
}

/** Whether `type` is a type parameter with no constraint, which its signature mentions only once. */
function isUsedOnce({ ts }: TypedFile, type: ts.Type): boolean {
  const declaration = type.isTypeParameter() ? type.getSymbol()?.declarations?.[0] : undefined;
  if (!declaration || !ts.isTypeParameterDeclaration(declaration)) return false;
  const { parent, name, constraint } = declaration;
  if (constraint || !ts.isFunctionLike(parent) || !parent.type) return false;
  let mentions = 0;
  function count(node: ts.Node): void {
    if (ts.isIdentifier(node) && node !== name && node.text === name.text) mentions++;
    ts.forEachChild(node, count);
  }
  [...(parent.typeParameters ?? []), ...parent.parameters, parent.type].forEach(count);
  return mentions === 1;
}
