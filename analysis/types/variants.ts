import type ts from "typescript";

export type Variant = "Ok" | "Err" | "Some" | "None";

/** The property by which each of our values declares its variant. */
export const variantProperty = "~trymark";

/** The variant that the literal type of `variantProperty` names. */
export function variantNamed(name: unknown): Variant | undefined {
  return name === "Ok" || name === "Err" || name === "Some" || name === "None" ? name : undefined;
}

export type Family = "Result" | "Option";

/** The family that all of `variants` belong to. Undefined stands for what is no variant. */
export function commonFamily(variants: readonly (Variant | undefined)[]): Family | undefined {
  const [first, ...others] = variants.map(
    (variant) => variant && (variant === "Ok" || variant === "Err" ? "Result" : "Option"),
  );
  return others.every((family) => family === first) ? first : undefined;
}

/**
 * Which one of our four variants `type` is, also through an intersection or a constraint.
 * A union of different variants is none of them: ask about each member.
 */
export function variantOf(checker: ts.TypeChecker, type: ts.Type): Variant | undefined {
  const property = checker.getPropertyOfType(checker.getApparentType(type), variantProperty);
  const tag = property && checker.getTypeOfSymbol(property);
  return tag?.isStringLiteral() ? variantNamed(tag.value) : undefined;
}
