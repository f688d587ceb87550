// Finds which types belong to the Results of the setting `resultTypes`.
//
// A value's type seldom has the listed name: it may be another alias of it, an inferred union, one
// narrowed variant, a subclass or a `Readonly<…>`. So each listed type is split into the members of
// its union, and a type is taken for a member if it has that member's properties from the same
// declarations.
import { dirname } from "node:path";
import { cached, memoizeWeakly } from "../maps.js";
import { installedPackageOf } from "../packages.js";
import { isBuiltIn, oncePerProgram, type AnyType, type CheckedFile } from "./checked-file.js";
import type { Named } from "./named.js";
import { listedShapeOf, type ListedShape } from "./shapes.js";
import { keyOfSpecifiers, typesNamedBy, type TypeSpecifier } from "./specifiers.js";

/** One member of the union that a listed type is, or the listed type itself if it is no union. */
export interface ListedMember extends ListedShape {
  /** The installed package that declares it, or else the folder. */
  readonly library: string;
  /** The class or interface, if it is one. */
  readonly named: Named<AnyType> | undefined;
  /** Its required properties, without those of a built-in base such as `Error`. */
  readonly properties: readonly Named<AnyType>[];
}

/** A type that `resultTypes` names cannot be a Result. */
export class NotAResultType extends Error {}

interface Listing {
  readonly members: readonly ListedMember[];
  /** The files that declare their properties. */
  readonly homes: readonly string[];
  readonly answers: Map<AnyType, ListedMember | undefined>;
}

/** The setting can differ between the files of one program. */
const listingFor = oncePerProgram<string, Listing>((file) => {
  const members = file.resultTypes.flatMap((specifier) => membersNamedBy(file, specifier));
  const places = members.flatMap(({ properties }) => properties).flatMap(({ places }) => places);
  return { members, homes: [...new Set(places.map((place) => place.file))], answers: new Map() };
});

const listingOf = memoizeWeakly((_: undefined, file: CheckedFile) =>
  listingFor(file, keyOfSpecifiers(file, file.resultTypes)),
);

/** False only if no listed type has a part in the types of `file`. */
export function seesListedTypes(file: CheckedFile): boolean {
  if (file.resultTypes.length === 0) return false;
  return file.sources.reachOf(listingOf(undefined, file).homes)(file.sourceFile);
}

/** The listed member that `type` is. Ask about each member of a union. */
export function listedMemberOf(file: CheckedFile, type: AnyType): ListedMember | undefined {
  if (file.resultTypes.length === 0 || !file.types.is(type, "object")) return undefined;
  const { members, answers } = listingOf(undefined, file);
  return cached(answers, type, () => members.find((member) => isMember(file, type, member)));
}

/** The library that declares `named`, if it is that of a listed type. */
export function listedLibraryOf(
  file: CheckedFile,
  { file: home }: Named<AnyType>,
): string | undefined {
  if (home === undefined || file.resultTypes.length === 0) return undefined;
  const { members, homes } = listingOf(undefined, file);
  // A home-made Result may share its folder with the rest of the project.
  if (!installedPackageOf(home) && !homes.includes(home)) return undefined;
  return members.find(({ library }) => library === libraryAt(home))?.library;
}

function libraryAt(home: string): string {
  return installedPackageOf(home)?.name ?? dirname(home);
}

function isMember(file: CheckedFile, type: AnyType, { properties, named }: ListedMember): boolean {
  const { types } = file;
  // The first rules out most types, with one question.
  if (!types.propertyNamed(type, properties[0]?.name ?? "")) return false;
  const own = types.each(properties, ({ name }) => types.propertyNamed(type, name));
  if (own.includes(undefined)) return false;
  const sharesDeclaration = properties.some(({ places }, at) =>
    places.some((place) => own[at]?.places.includes(place)),
  );
  // A subclass may override every member.
  return sharesDeclaration || (!!named && inheritsFrom(file, type, named));
}

function inheritsFrom(file: CheckedFile, type: AnyType, base: Named<AnyType>): boolean {
  const { types } = file;
  const named = types.named(type);
  const bases = named ? types.bases(named.declaredType()) : [];
  return bases.some((each) => types.named(each) === base || inheritsFrom(file, each, base));
}

/** A specifier may name nothing in one package of a monorepo. What it does name must be a Result. */
function membersNamedBy(file: CheckedFile, specifier: TypeSpecifier): ListedMember[] {
  const listed = typesNamedBy(file, specifier);
  const members = listed
    .flatMap((named) => file.types.members(named.declaredType()))
    .flatMap((type) => describe(file, type) ?? []);
  const variants = new Set(members.flatMap(({ variants }) => (variants[1] ? [] : variants)));
  // A lone class that shows only its `value`, or only its `error`, still stands for both variants.
  if (variants.size === 1) {
    return members.map((each) => (each.variants[0] ? { ...each, variants: ["Ok", "Err"] } : each));
  }
  const declaration = members.length === 0 && listed[0]?.places[0]?.node();
  if (!declaration) return members;
  const source = declaration.getSourceFile();
  const { line } = source.getLineAndCharacterOfPosition(declaration.getStart());
  throw new NotAResultType(
    `${source.fileName}:${line + 1}: ${file.resultTypesKey ?? "resultTypes"} names this type, ` +
      "but it is not a class, an object type or a union of those, so the rules cannot tell it from others.\n" +
      "  To report only its drops, list it in additionalTypes of trymark/must-use-result.",
  );
}

function describe(file: CheckedFile, type: AnyType): ListedMember | undefined {
  const { types } = file;
  const properties = types
    .properties(type)
    .filter((each) => each.hasPlainName && !each.isOptional && each.file && !isBuiltIn(file, each));
  const home = properties[0]?.file;
  if (home === undefined) return undefined;
  const named = types.declaration(type);
  const isDeclared = (named?.isClass || named?.is("Interface")) && named.declaredType() === type;
  return {
    ...listedShapeOf(types, type),
    library: libraryAt(home),
    named: isDeclared ? named : undefined,
    properties,
  };
}
