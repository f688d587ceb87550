import type { TypeQueries } from "./queries.js";
import { joinUnion } from "./union-syntax.js";
import { variantOf } from "./variants.js";

/** What a value of `type` may be: its union members, with type parameters as their constraints. */
export function possibleTypes<Type>(types: TypeQueries<Type>, type: Type): readonly Type[] {
  const members = types.members(type);
  if (!members.some((member) => types.is(member, "indefinite"))) return members;
  return members.flatMap((member) => {
    if (types.kind(member) === "never") return [];
    const constraint = types.constraint(member);
    // An intersection with a type parameter has a constraint too.
    if (constraint === undefined || variantOf(types, member)) return [member];
    return types.members(constraint);
  });
}

/** Whether `type` is `any` or `unknown`, which promise nothing. */
export function admitsAnything<Type>(types: TypeQueries<Type>, type: Type): boolean {
  const kind = types.kind(type);
  return kind === "any" || kind === "unknown" || kind === "unresolved";
}

/** The text of a union of `members`, each once. */
export function printUnion<Type>(types: TypeQueries<Type>, members: readonly Type[]): string {
  const widest: Type[] = [];
  for (const member of new Set(members)) {
    if (types.kind(member) === "any" || types.kind(member) === "unknown") {
      return types.print(member);
    }
    if (types.kind(member) !== "never") widest.push(member);
  }
  const covers = (whole: Type, part: Type): boolean =>
    whole !== part && types.members(part).every((each) => types.members(whole).includes(each));
  const texts = widest
    .filter((part) => !widest.some((whole) => covers(whole, part) && !covers(part, whole)))
    .map((member) => types.print(member));
  const isBoolean = texts.includes("true") && texts.includes("false");
  return joinUnion(
    texts.map((text) => (isBoolean && /^(true|false)$/.test(text) ? "boolean" : text)),
  );
}

/** The names in the text of `type`. It depends on no type parameter whose name is not among them. */
export function wordsOf<Type>(types: TypeQueries<Type>, type: Type): string[] {
  return types.print(type).split(/[^\p{ID_Continue}$]+/u);
}

/** A type as a message shows it. The middle of a long one goes, as the error type comes last. */
export function shortened(text: string): string {
  return text.length > 240 ? `${text.slice(0, 140)} … ${text.slice(-60)}` : text;
}
