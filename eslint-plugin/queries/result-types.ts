// What the checker's types say about Results and Options: ours, and those of `resultTypes`.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { queriesOf } from "../../analysis/types/queries.js";
import { returnsOf, type Returns } from "../../analysis/types/returns.js";
import {
  commonFamily,
  variantOf,
  variantProperty,
  type Family,
  type Variant,
} from "../../analysis/types/variants.js";
import type { TypedFile } from "../setup/typed-file.js";
import { listedMemberOf, seesListedTypes, type ListedMember } from "./other-results.js";
import { textSearch } from "./reach.js";
import { memoizeWeakly } from "../../analysis/maps.js";

export type { Family };

/** The library of our own Results and Options. Others go by their package's name, or their folder's. */
export const ours = "trymark";

/** One variant that a value may be. */
export interface VariantType {
  readonly library: string;
  readonly variant: Variant;
  /** The property that holds the value or the error, if the type shows one. */
  readonly field: string | undefined;
  /** The type of the value or the error. Undefined for None, and where the type does not tell. */
  readonly payload: ts.Type | undefined;
}

const ourDeclarations = textSearch(variantProperty);

/** Where this is false, no type can be a Result or an Option, and no rule need ask the checker. */
export function seesVariants(file: TypedFile): boolean {
  return ourDeclarations.reaches(file) || seesListedTypes(file);
}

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

/** What a value of `type` may be. Undefined stands for a member that is no Result or Option. */
export function variantTypesOf(file: TypedFile, type: ts.Type): (VariantType | undefined)[] {
  return membersOf(file, type).flatMap((member) => variantTypesOfMember(file, member));
}

function variantTypesOfMember(file: TypedFile, member: ts.Type): (VariantType | undefined)[] {
  const own = variantOf(file.checker, member);
  if (own) {
    const field = own === "None" ? undefined : own === "Err" ? "error" : "value";
    const payload = field && propertyType(file, member, field);
    return [{ library: ours, variant: own, field, payload }];
  }
  const listed = listedMemberOf(file, member);
  if (!listed?.variants.length) return [undefined];
  return listed.variants.map((variant) => {
    const field = variant === "Ok" ? listed.valueField : listed.errorField;
    const payload = listedPayload(file, member, listed, variant, field);
    return { library: listed.library, variant, field, payload };
  });
}

/** A class that stands for both variants may hide its fields, or have them as `E | undefined`. */
function listedPayload(
  file: TypedFile,
  member: ts.Type,
  { symbol, variants }: ListedMember,
  variant: "Ok" | "Err",
  field: string | undefined,
): ts.Type | undefined {
  const { checker } = file;
  if (variants.length > 1 && symbol && member.getSymbol() === symbol) {
    // It is a class or an interface, and `member` is an instance of it.
    const { typeParameters = [] } = checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType;
    const name = variant === "Ok" ? /^(A|T|T?V(alue)?)$/ : /^T?E(rr(or)?)?$/;
    const index = typeParameters.findIndex((parameter) => name.test(parameter.symbol.name));
    if (index >= 0) return checker.getTypeArguments(member as ts.TypeReference)[index];
  }
  const type = field === undefined ? undefined : propertyType(file, member, field);
  return type && variants.length > 1 ? checker.getNonNullableType(type) : type;
}

export function variantsOf(file: TypedFile, type: ts.Type): (Variant | undefined)[] {
  return variantTypesOf(file, type).map((each) => each?.variant);
}

/** The library of which every value of `type` is a Result, an Option or an async Result. */
export function libraryOf(file: TypedFile, type: ts.Type): string | undefined {
  const [first, ...others] = membersOf(file, type).map((member) =>
    variantOf(file.checker, member) ? ours : listedMemberOf(file, member)?.library,
  );
  return others.every((library) => library === first) ? first : undefined;
}

/**
 * Whether every value of `type` is a listed thenable, such as neverthrow's `ResultAsync`. It has the
 * methods of a Result, but is no variant until it is awaited.
 */
export function isAsyncResult(file: TypedFile, type: ts.Type): boolean {
  return membersOf(file, type).every((each) => listedMemberOf(file, each)?.variants.length === 0);
}

/** Whether every value of `type` is a Result, or every value an Option. */
export function familyOf(file: TypedFile, type: ts.Type): Family | undefined {
  return commonFamily(variantsOf(file, type));
}

/** Whether some value of `type` is a Result or an Option. */
export function familyAmong(file: TypedFile, type: ts.Type): Family | undefined {
  return commonFamily([variantsOf(file, type).find(Boolean)]);
}

/** The Result or Option that the methods of the value before `.` or `?.` work on, if it is one. */
export function receiverType(file: TypedFile, receiver: TSESTree.Node): ts.Type {
  const type = file.checker.getNonNullableType(file.typeOf(receiver));
  const hasAsync = membersOf(file, type).some((member) => isAsyncResult(file, member));
  return hasAsync ? awaited(file, type) : type;
}

/** The family of the value before `.` or `?.`. An async Result counts as a Result. */
export function familyOfReceiver(file: TypedFile, receiver: TSESTree.Node): Family | undefined {
  return familyOf(file, receiverType(file, receiver));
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

/** The variants of `type` that can exist: not an `Err<never>`, nor an `Ok<never>`. */
function possibleVariants(file: TypedFile, type: ts.Type): VariantType[] {
  return variantTypesOf(file, type)
    .filter((each) => each !== undefined)
    .filter(({ payload }) => !payload || !(payload.flags & file.ts.TypeFlags.Never));
}

/** Whether a value of `type` can be an Err. */
export function canFail(file: TypedFile, type: ts.Type): boolean {
  return possibleVariants(file, type).some(({ variant }) => variant === "Err");
}

/** The `E` of each `Err<E>` that a value of `type` can be. */
export function errorTypesOf(file: TypedFile, type: ts.Type): ts.Type[] {
  return possibleVariants(file, type).flatMap(({ variant, payload }) =>
    variant === "Err" && payload ? payload : [],
  );
}

/** The `T` of each `Ok<T>` or `Some<T>` that a value of `type` can be. */
export function valueTypesOf(file: TypedFile, type: ts.Type): ts.Type[] {
  return possibleVariants(file, type).flatMap(({ variant, payload }) =>
    variant !== "Err" && payload ? payload : [],
  );
}

export function awaited({ checker }: TypedFile, type: ts.Type): ts.Type {
  return checker.getAwaitedType(type) ?? type;
}

/** Whether `type` is `void` or `undefined`, or a promise of those. */
export function isVoid(file: TypedFile, type: ts.Type): boolean {
  const { VoidLike } = file.ts.TypeFlags;
  return membersOf(file, awaited(file, type)).every(({ flags }) => flags & VoidLike);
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
  const present = object && checker.getNonNullableType(object);
  return (
    present && (propertyType(file, present, tsNode.name.getText()) ?? present.getStringIndexType())
  );
}
