// What the checker's types say about Results and Options.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { queriesOf } from "../../transformer/analysis/types/queries.js";
import { returnsOf, type Returns } from "../../transformer/analysis/types/returns.js";
import {
  variantOf,
  variantProperty,
  type Variant,
} from "../../transformer/analysis/types/variants.js";
import type { TypedFile } from "../setup/typed-file.js";
import { textSearch } from "./reach.js";
import { memoizeWeakly } from "../../transformer/analysis/maps.js";

export type Family = "Result" | "Option";

const families = { Ok: "Result", Err: "Result", Some: "Option", None: "Option" } as const;

/** Where this is false, no type can be ours, and no rule need ask the checker. */
export const seesVariants: (file: TypedFile) => boolean = textSearch(variantProperty).reaches;

/** The members of a union, or the type alone. A generic type stands for its constraint. */
export function membersOf({ checker }: TypedFile, type: ts.Type): readonly ts.Type[] {
  const known = checker.getBaseConstraintOfType(type) ?? type;
  return known.isUnion() ? known.types : [known];
}

/** Whether a caller chooses `type`, or one of its members. */
export function isGeneric({ ts }: TypedFile, type: ts.Type): boolean {
  const parts = (each: ts.Type): ts.Type[] =>
    each.isUnionOrIntersection() ? each.types.flatMap(parts) : [each];
  return parts(type).some(({ flags }) => flags & ts.TypeFlags.Instantiable);
}

export function variantsOf(file: TypedFile, type: ts.Type): (Variant | undefined)[] {
  return membersOf(file, type).map((member) => variantOf(file.checker, member));
}

/** Whether every value of `type` is a Result, or every value an Option. */
export function familyOf(file: TypedFile, type: ts.Type): Family | undefined {
  const [first, ...others] = variantsOf(file, type).map((variant) => variant && families[variant]);
  return others.every((family) => family === first) ? first : undefined;
}

/** Whether some value of `type` is a Result or an Option. */
export function familyAmong(file: TypedFile, type: ts.Type): Family | undefined {
  const variant = variantsOf(file, type).find((each) => each !== undefined);
  return variant && families[variant];
}

/** The family of the value before `.` or `?.`. */
export function familyOfReceiver(file: TypedFile, receiver: TSESTree.Node): Family | undefined {
  return familyOf(file, file.checker.getNonNullableType(file.typeOf(receiver)));
}

export function withoutNullish({ ts, checker }: TypedFile, type: ts.Type): ts.Type {
  return type.flags & ts.TypeFlags.Object ? type : checker.getNonNullableType(type);
}

export function propertyType(
  { checker }: TypedFile,
  type: ts.Type,
  name: string,
): ts.Type | undefined {
  const property = checker.getPropertyOfType(checker.getApparentType(type), name);
  return property && checker.getTypeOfSymbol(property);
}

/** The `E` of each `Err<E>` that a value of `type` can be. An `Err<never>` cannot exist. */
export function errorTypesOf(file: TypedFile, type: ts.Type): ts.Type[] {
  return membersOf(file, type)
    .filter((member) => variantOf(file.checker, member) === "Err")
    .flatMap((member) => propertyType(file, member, "error") ?? [])
    .filter((error) => !(error.flags & file.ts.TypeFlags.Never));
}

export function awaited({ checker }: TypedFile, type: ts.Type): ts.Type {
  return checker.getAwaitedType(type) ?? type;
}

export const signaturesOf: (file: TypedFile, type: ts.Type) => readonly ts.Signature[] =
  memoizeWeakly((file, type) =>
    membersOf(file, type).flatMap((member) => member.getCallSignatures()),
  );

/** The annotated or inferred return type of a function. */
export function returnTypeOf(file: TypedFile, node: TSESTree.Node): ts.Type | undefined {
  return file.checker
    .getSignatureFromDeclaration(file.tsNode<ts.SignatureDeclaration>(node))
    ?.getReturnType();
}

/** What the type check takes the callers of a function to be told. */
export function returnsOfOwner(
  { ts, checker }: TypedFile,
  owner: ts.SignatureDeclaration,
): Returns<ts.Type> {
  return returnsOf(ts, queriesOf(ts, checker), owner);
}

/** The type that the place where an expression or an object's method stands expects. */
export function expectedTypeOf(file: TypedFile, node: TSESTree.Node): ts.Type | undefined {
  const { ts, checker } = file;
  const tsNode = file.tsNode(node);
  if (ts.isExpression(tsNode)) return checker.getContextualType(tsNode);
  if (!ts.isMethodDeclaration(tsNode) || !ts.isObjectLiteralExpression(tsNode.parent)) {
    return undefined;
  }
  const object = checker.getContextualType(tsNode.parent);
  return object && propertyType(file, checker.getNonNullableType(object), tsNode.name.getText());
}
