import type ts from "typescript";
import { printUnion } from "./members.js";
import type { TypeQueries } from "./queries.js";

/**
 * `errors` as a union to write in the return type of `owner`.
 * The variants that `defineErrors` makes have long types, and the name of their family in
 * `name`. Where a type of that name is in scope and holds the error, it stands in: with
 * `exact`, only if it holds nothing else.
 */
export function nameErrors<Type>(
  types: TypeQueries<Type>,
  owner: ts.Node,
  errors: readonly Type[],
  fit: "wider" | "exact" = "wider",
): string {
  const names = new Map<Type, string>();
  const familyInScope = (error: Type): Type | undefined => {
    const property = types.property(error, "name");
    const name = property === undefined ? undefined : types.literal(property);
    if (typeof name !== "string") return undefined;
    const family = types.typeNamed(name, owner.parent);
    if (family === undefined || types.kind(family) !== "other") return undefined;
    if (!types.isAssignable(error, family)) return undefined;
    const isListed = (member: Type): boolean => errors.some((it) => types.isAssignable(member, it));
    if (fit === "exact" && !types.members(family).every(isListed)) return undefined;
    names.set(family, name);
    return family;
  };
  const named = errors.flatMap((error) => {
    const members = types.members(error);
    const families = members.map(familyInScope);
    return families.some(Boolean) ? members.map((member, at) => families[at] ?? member) : [error];
  });
  const print = (type: Type): string => names.get(type) ?? types.print(type);
  return printUnion({ ...types, print }, named);
}
