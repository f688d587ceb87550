import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { packageNameOf } from "../setup/packages.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { declaredTypeOf } from "./declared-types.js";
import { ours } from "./result-types.js";
import { keyOf } from "./syntax.js";

/** The signature of `node`, if it is a variant that `defineErrors` made, such as `UserError.Banned`. */
export function errorMakerAt(file: TypedFile, node: TSESTree.Node): ts.Signature | undefined {
  // Where only inference gives the type, it is worth its cost for a name such as `Banned`.
  const isNamedSo = node.type === Syntax.MemberExpression && /^[A-Z]/.test(keyOf(node) ?? "");
  const type = declaredTypeOf(file, node) ?? (isNamedSo ? file.typeOf(node) : undefined);
  // A variant is a function and a class at once.
  const [signature] = type?.isIntersection() ? type.getCallSignatures() : [];
  const home = signature?.declaration?.getSourceFile();
  return home && packageNameOf(home.fileName) === ours ? signature : undefined;
}
