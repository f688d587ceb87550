// What a type says about Results and Options, for the rules: ours, and those of `resultTypes`.
import { oncePerProgram, type AnyType, type CheckedFile } from "./checked-file.js";
import { listedMemberOf, seesListedTypes, type ListedMember } from "./listed-results.js";
import { possibleTypes } from "./members.js";
import type { CallSignature } from "./queries.js";
import { commonFamily, variantOf, variantProperty, type Family, type Variant } from "./variants.js";

/** The library of our own Results and Options. Others go by their package's name, or their folder's. */
export const ours = "trymark";

/** One variant that a value may be. */
export interface VariantType<Type = AnyType> {
  readonly library: string;
  readonly variant: Variant;
  /** The property that holds the value or the error, if the type shows one. */
  readonly field: string | undefined;
  /** The type of the value or the error. Undefined for None, and where the type does not tell. */
  readonly payload: Type | undefined;
}

/** Where this is false, no type can be a Result or an Option, and no rule need ask the checker. */
export function seesVariants(file: CheckedFile): boolean {
  return seesListedTypes(file) || seesText(file, variantProperty);
}

/** False only if no file with `text` in it has a part in the types of `file`. */
export function seesText({ sources, sourceFile }: CheckedFile, text: string): boolean {
  return sources.reachOf(sources.filesWith(text))(sourceFile);
}

/** Whether a caller chooses `type`, or one of its members. */
export function isGeneric(file: CheckedFile, type: AnyType): boolean {
  const { types } = file;
  return types
    .members(type)
    .some((member) => types.parts(member).some((part) => types.kind(part) === "generic"));
}

/** What a value of `type` may be. Undefined stands for a member that is no Result or Option. */
export function variantTypesOf<Type extends AnyType>(
  file: CheckedFile<Type>,
  type: Type,
): (VariantType<Type> | undefined)[] {
  const { types } = file;
  return types.each(possibleTypes(types, type), (it) => variantTypesOfMember(file, it)).flat();
}

function variantTypesOfMember<Type extends AnyType>(
  file: CheckedFile<Type>,
  member: Type,
): (VariantType<Type> | undefined)[] {
  const own = variantOf(file.types, member);
  if (own) {
    const field = own === "None" ? undefined : own === "Err" ? "error" : "value";
    return [
      { library: ours, variant: own, field, payload: field && file.types.property(member, field) },
    ];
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
function listedPayload<Type extends AnyType>(
  { types }: CheckedFile<Type>,
  member: Type,
  { named, variants }: ListedMember,
  variant: "Ok" | "Err",
  field: string | undefined,
): Type | undefined {
  const isBoth = variants.length > 1;
  const instance = isBoth && named && types.named(member) === named && types.instantiation(member);
  if (instance) {
    const name = variant === "Ok" ? /^(A|T|T?V(alue)?)$/ : /^T?E(rr(or)?)?$/;
    const parameters = types.instantiation(instance.generic)?.typeArguments ?? [];
    const index = parameters.findIndex((each) => name.test(types.named(each)?.name ?? ""));
    if (index >= 0) return instance.typeArguments[index];
  }
  const type = field === undefined ? undefined : types.property(member, field);
  return type && isBoth ? types.nonNullable(type) : type;
}

export function variantsOf(file: CheckedFile, type: AnyType): (Variant | undefined)[] {
  return possibleTypes(file.types, type).flatMap((member) => {
    const own = variantOf(file.types, member);
    const listed = own ? undefined : listedMemberOf(file, member)?.variants;
    return listed?.length ? listed : own;
  });
}

/** The library of which every value of `type` is a Result, an Option or an async Result. */
export function libraryOf(file: CheckedFile, type: AnyType): string | undefined {
  const [first, ...others] = possibleTypes(file.types, type).map((member) =>
    variantOf(file.types, member) ? ours : listedMemberOf(file, member)?.library,
  );
  return others.every((library) => library === first) ? first : undefined;
}

/**
 * Whether every value of `type` is a listed thenable, such as neverthrow's `ResultAsync`. It has the
 * methods of a Result, but is no variant until it is awaited.
 */
export function isAsyncResult(file: CheckedFile, type: AnyType): boolean {
  if (file.resultTypes.length === 0) return false;
  return isAlways(file, type, (member) => listedMemberOf(file, member)?.variants.length === 0);
}

/** Whether `type` has values, and each of them passes `test`. */
function isAlways(file: CheckedFile, type: AnyType, test: (member: AnyType) => boolean): boolean {
  const members = possibleTypes(file.types, type);
  return members.length > 0 && members.every(test);
}

/** Whether every value of `type` is a Result, or every value an Option. */
export function familyOf(file: CheckedFile, type: AnyType): Family | undefined {
  return commonFamily(variantsOf(file, type));
}

/** Whether some value of `type` is a Result or an Option. */
export function familyAmong(file: CheckedFile, type: AnyType): Family | undefined {
  return commonFamily([variantsOf(file, type).find(Boolean)]);
}

/** What the methods of a value of `type` work on: behind `?.`, and inside an async Result. */
export function asReceiver<Type extends AnyType>(file: CheckedFile<Type>, type: Type): Type {
  const present = file.types.nonNullable(type);
  const hasAsync = possibleTypes(file.types, present).some((each) => isAsyncResult(file, each));
  return hasAsync ? awaited(file, present) : present;
}

/** The variants of `type` that can exist: not an `Err<never>`, nor an `Ok<never>`. */
function possibleVariants<Type extends AnyType>(
  file: CheckedFile<Type>,
  type: Type,
): VariantType<Type>[] {
  return variantTypesOf(file, type)
    .filter((each) => each !== undefined)
    .filter(({ payload }) => !payload || file.types.kind(payload) !== "never");
}

/** Whether a value of `type` can be an Err. */
export function canFail(file: CheckedFile, type: AnyType): boolean {
  return possibleVariants(file, type).some(({ variant }) => variant === "Err");
}

/** The `E` of each `Err<E>` that a value of `type` can be. */
export function errorTypesOf<Type extends AnyType>(file: CheckedFile<Type>, type: Type): Type[] {
  return possibleVariants(file, type).flatMap(({ variant, payload }) =>
    variant === "Err" && payload ? [payload] : [],
  );
}

/** The `T` of each `Ok<T>` or `Some<T>` that a value of `type` can be. */
export function valueTypesOf<Type extends AnyType>(file: CheckedFile<Type>, type: Type): Type[] {
  return possibleVariants(file, type).flatMap(({ variant, payload }) =>
    variant !== "Err" && payload ? [payload] : [],
  );
}

export function awaited<Type extends AnyType>({ types }: CheckedFile<Type>, type: Type): Type {
  return types.awaited(type) ?? type;
}

/** Whether `type` is `void` or `undefined`, or a promise of those. */
export function isVoid(file: CheckedFile, type: AnyType): boolean {
  return isAlways(file, awaited(file, type), (member) => file.types.is(member, "empty"));
}

/** The signatures by which a value of `type` may be called. */
export const callSignaturesOf: (
  file: CheckedFile,
  type: AnyType,
) => readonly CallSignature<AnyType>[] = oncePerProgram(({ types }, type) =>
  possibleTypes(types, type).flatMap((member) => types.signatures(member)),
);
