import type ts from "typescript";
import { packageNameOf } from "../../packages.js";
import type { AnyType, CheckedFile } from "../../types/checked-file.js";
import type { CallSignature } from "../../types/queries.js";
import { ours } from "../../types/results.js";
import { declaredTypeOf } from "./declared-types.js";
import { typeOf } from "./expressions.js";
import { isMember, keyOf } from "./syntax.js";

/** A variant is a function and a class at once. */
export function mayMakeErrors({ types }: CheckedFile, type: AnyType): boolean {
  return types.is(type, "intersection");
}

/** The signature of `node`, if it is a variant that `defineErrors` made, such as `UserError.Banned`. */
export function errorMakerAt(file: CheckedFile, node: ts.Node): CallSignature<AnyType> | undefined {
  const { ts, types } = file;
  // Where only inference gives the type, it is worth its cost for a name such as `Banned`.
  const isNamedSo = isMember(ts, node) && /^[A-Z]/.test(keyOf(ts, node) ?? "");
  const type = declaredTypeOf(file, node) ?? (isNamedSo ? typeOf(file, node) : undefined);
  const [signature] = type && mayMakeErrors(file, type) ? types.signatures(type) : [];
  const home = signature?.place?.file;
  return home !== undefined && packageNameOf(home) === ours ? signature : undefined;
}
