// Writes a set of types as a union, by the names that the program has for its parts.
import type ts from "typescript";
import { writtenMembers } from "../compiler/built-types.js";
import { append } from "../maps.js";
import { joinUnion } from "../types/union-syntax.js";
import { quoteOf, type EditedFile } from "./edits.js";
import type { Names } from "./names.js";
import { aliasesInScope, aliasesOfProgram, targetOf } from "./symbols.js";
import { typeText } from "./type-text.js";

/** Members of a union that have one name together. */
interface Group {
  readonly members: readonly ts.Type[];
  readonly write: () => string;
}

/** The union of `types`, as it can be written at `place`. Throws CannotWrite. */
export function unionText(names: Names, types: readonly ts.Type[], place: ts.Node): string {
  return writeUnion(names, types, place, aliasGroups(names, types, place));
}

/**
 * As `unionText`, and an alias stands in wherever all its members are among `errors`: one in scope,
 * or one in the unions that the errors were taken from, their `sources`.
 */
export function errorsText(
  names: Names,
  errors: readonly ts.Type[],
  sources: readonly ts.Type[],
  place: ts.Node,
): string {
  const { checker } = names.file;
  const inScope = aliasesInScope(names.file, place).flatMap((symbol) => {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (!type.isUnion() || type.aliasTypeArguments) return [];
    return [{ members: type.types, write: () => names.nameOf(symbol, place) }];
  });
  return writeUnion(names, errors, place, [
    ...inScope,
    ...definedErrors(names, errors, place),
    ...aliasGroups(names, [...errors, ...sources], place),
  ]);
}

/** The members of the union of `types`, each once. */
export function distinctMembers({ ts, checker }: EditedFile, types: readonly ts.Type[]): ts.Type[] {
  const all = new Set(
    types
      .flatMap((type) => (type.isUnion() ? type.types : [type]))
      // A literal has two types, and only the regular one is a member of unions.
      .map((type) =>
        type.flags & ts.TypeFlags.Freshable ? (type as ts.FreshableType).regularType : type,
      ),
  );
  const top = [...all].find(({ flags }) => flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
  if (top) return [top];
  return [...all].filter((type) => {
    const base = checker.getBaseTypeOfLiteralType(type);
    return !(type.flags & ts.TypeFlags.Never) && (base === type || !all.has(base));
  });
}

function writeUnion(
  names: Names,
  types: readonly ts.Type[],
  place: ts.Node,
  groups: readonly Group[],
): string {
  const members = distinctMembers(names.file, types);
  const wanted = new Set(members);
  const texts = new Map<ts.Type, string>();
  const largestFirst = [...computedAliases(names, members, place), ...groups]
    .filter((group) => group.members.every((member) => wanted.has(member)))
    .sort((a, b) => b.members.length - a.members.length);
  for (const group of largestFirst) {
    const unwritten = group.members.filter((member) => !texts.has(member));
    const text = unwritten.length > 0 && names.attempt(group.write);
    if (typeof text === "string") for (const member of unwritten) texts.set(member, text);
  }
  const parts = members.map((each) => texts.get(each) ?? typeText(names, each, place));
  return joinUnion(parts.sort(inWritingOrder));
}

/** The checker's own order is that in which it met the types, which any edit can change. */
function inWritingOrder(a: string, b: string): number {
  const isEmpty = (text: string): number => Number(text === "null" || text === "undefined");
  return isEmpty(a) - isEmpty(b) || (a < b ? -1 : 1);
}

/**
 * The checker does not keep the name of an alias that is computed, such as `type Row = Rows[number]`
 * or `type Gone = Extract<…>`. Where one is in scope, it names a member that is just the same type.
 */
function computedAliases(names: Names, members: readonly ts.Type[], place: ts.Node): Group[] {
  const { ts, checker } = names.file;
  const isNameless = (type: ts.Type): boolean =>
    !!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) &&
    !type.isClassOrInterface() &&
    (!type.aliasSymbol || !!type.aliasTypeArguments);
  const nameless = members.filter(isNameless);
  if (nameless.length === 0) return [];
  return aliasesInScope(names.file, place).flatMap((symbol) => {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const isGeneric = symbol.declarations?.find(ts.isTypeAliasDeclaration)?.typeParameters;
    if (isGeneric || type.aliasSymbol === symbol || !isNameless(type)) return [];
    const same = nameless.filter((member) => isSameType(names.file, member, type));
    return same.length > 0 ? [{ members: same, write: () => names.nameOf(symbol, place) }] : [];
  });
}

/** Whether two types are one, or are copies of each other, as those of two object literals are. */
export function isSameType({ checker }: EditedFile, a: ts.Type, b: ts.Type): boolean {
  return (
    a === b ||
    (checker.isTypeAssignableTo(a, b) &&
      checker.isTypeAssignableTo(b, a) &&
      checker.typeToString(a) === checker.typeToString(b))
  );
}

/** The aliases that `types` were written with, and `boolean` or an enum for its literals. */
function aliasGroups(names: Names, types: readonly ts.Type[], place: ts.Node): Group[] {
  const { checker } = names.file;
  const unions = [
    ...types.flatMap((type) => (type.aliasSymbol ? [type] : writtenMembers(type))),
    ...distinctMembers(names.file, types).map((member) => checker.getBaseTypeOfLiteralType(member)),
  ].filter((type) => type.isUnion());
  return [...new Set(unions)].map((union) => ({
    members: union.types,
    write: () => typeText(names, union, place),
  }));
}

/**
 * The variants that `defineErrors` makes have long types, and the name of their family in `name`.
 * Where the program has a union of that name, they are written as that union, or as a part of it:
 * `ErrorsOf<typeof ConfigError, "Io" | "Missing">`, or with `Extract` where the family is out of reach.
 */
function definedErrors(names: Names, errors: readonly ts.Type[], place: ts.Node): Group[] {
  const { file } = names;
  const { checker } = file;
  const literalIn = (type: ts.Type, key: string): string | undefined => {
    const property = checker.getPropertyOfType(type, key);
    const value = property && checker.getTypeOfSymbol(property);
    return value?.isStringLiteral() ? value.value : undefined;
  };
  const variantsOf = (family: ts.Symbol): ts.Type[] =>
    distinctMembers(file, [checker.getDeclaredTypeOfSymbol(family)]);

  const families = new Map<ts.Symbol, ts.Type[]>();
  for (const error of distinctMembers(file, errors)) {
    const name = error.isIntersection() || error.aliasSymbol ? literalIn(error, "name") : undefined;
    const family = (aliasesOfProgram(file).get(name ?? "") ?? [])
      .map((alias) => checker.getSymbolAtLocation(alias.name))
      .find((symbol) => symbol && variantsOf(symbol).includes(error));
    if (family) append(families, family, error);
  }
  return [...families].flatMap(([family, members]): Group[] => {
    const variants = variantsOf(family);
    const whole = (): string => names.nameOf(family, place);
    if (members.length === variants.length) return [{ members, write: whole }];
    const kinds = variants.map((variant) => literalIn(variant, "kind"));
    if (kinds.includes(undefined) || new Set(kinds).size < kinds.length) return [];
    const union = members
      .map((member) => JSON.stringify(literalIn(member, "kind")))
      .map((kind) => (quoteOf(file) === "'" ? kind.replace(/^"(\w*)"$/, "'$1'") : kind))
      .sort()
      .join(" | ");
    const written = errorsOfReference(file, family);
    const picked = written && {
      members,
      write: () =>
        `${names.nameOf(written.errorsOf, place)}<typeof ${names.nameOf(written.value, place, "typeof")}, ${union}>`,
    };
    const extract = (): string =>
      `${names.nameOfGlobal("Extract", place)}<${whole()}, { kind: ${union} }>`;
    return [...(picked ? [picked] : []), { members, write: extract }];
  });
}

/** The two names in `type ConfigError = ErrorsOf<typeof ConfigError>`, if `alias` is written so. */
function errorsOfReference(
  file: EditedFile,
  alias: ts.Symbol,
): { errorsOf: ts.Symbol; value: ts.Symbol } | undefined {
  const { ts, checker } = file;
  const type = alias.declarations?.find(ts.isTypeAliasDeclaration)?.type;
  if (!type || !ts.isTypeReferenceNode(type)) return undefined;
  const [query] = type.typeArguments ?? [];
  if (!query || !ts.isTypeQueryNode(query)) return undefined;
  const [errorsOf, value] = [type.typeName, query.exprName]
    .map((name) => checker.getSymbolAtLocation(name))
    .map((symbol) => symbol && targetOf(file, symbol));
  // The `ErrorsOf` of 0.2.0 cannot pick variants.
  const parameters = errorsOf?.declarations?.find(ts.isTypeAliasDeclaration)?.typeParameters;
  const canPick = errorsOf?.name === "ErrorsOf" && parameters?.length === 2;
  return canPick && value ? { errorsOf, value } : undefined;
}
