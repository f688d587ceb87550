// What the analysis says about Results and Options, for ESLint's nodes and a 5.9 or 6 checker.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import * as expressions from "../../analysis/rules/queries/expressions.js";
import { possibleTypes } from "../../analysis/types/members.js";
import { asReceiver, familyOf } from "../../analysis/types/results.js";
import { returnsOf, type Returns } from "../../analysis/types/returns.js";
import type { Family } from "../../analysis/types/variants.js";
import type { TypedFile } from "../setup/typed-file.js";

export * from "../../analysis/types/results.js";
export type { Family };

/** As `possibleTypes`, where `never` stands for itself. */
export function possibleTypesOf({ types }: TypedFile, type: ts.Type): readonly ts.Type[] {
  const members = possibleTypes(types, type);
  return members.length > 0 ? members : [type];
}

/** The Result or Option that the methods of the value before `.` or `?.` work on, if it is one. */
export function receiverType(file: TypedFile, receiver: TSESTree.Node): ts.Type {
  return asReceiver(file, file.typeOf(receiver));
}

/** The family of the value before `.` or `?.`. An async Result counts as a Result. */
export function familyOfReceiver(file: TypedFile, receiver: TSESTree.Node): Family | undefined {
  return familyOf(file, receiverType(file, receiver));
}

export function signaturesOf(file: TypedFile, type: ts.Type): readonly ts.Signature[] {
  return possibleTypesOf(file, type).flatMap((member) => member.getCallSignatures());
}

/** The annotated or inferred return type of a function. */
export function returnTypeOf(file: TypedFile, node: TSESTree.Node): ts.Type | undefined {
  return file.types.returnType(file.tsNode<ts.SignatureDeclaration>(node));
}

/** What the type check takes the callers of a function to be told. */
export function returnsOfOwner(
  { ts, types }: TypedFile,
  owner: ts.SignatureDeclaration,
): Returns<ts.Type> {
  return returnsOf(ts, types, owner);
}

/** The type that the place where an expression or an object's method stands expects. */
export function expectedTypeOf(file: TypedFile, node: TSESTree.Node): ts.Type | undefined {
  return expressions.expectedTypeOf(file, file.tsNode(node));
}
