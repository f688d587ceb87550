// Our own Results and Options, which are known by a property. shapes.ts has those of others.
import type { TypeQueries } from "./queries.js";

export type Variant = "Ok" | "Err" | "Some" | "None";

/** The property by which each of our values declares its variant. */
export const variantProperty = "~trymark";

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
export function variantOf<Type>(types: TypeQueries<Type>, type: Type): Variant | undefined {
  const tag = types.property(type, variantProperty);
  const name = tag === undefined ? undefined : types.literal(tag);
  return name === "Ok" || name === "Err" || name === "Some" || name === "None" ? name : undefined;
}
