// Recognises the Results of the setting `resultTypes`.
//
// A value's type seldom has the listed name: it may be another alias of it, an inferred union, one
// narrowed variant, a subclass or a `Readonly<…>`. So each listed type is split into the members of
// its union, and a type is taken for a member if it has that member's properties from the same
// declarations.
import { dirname } from "node:path";
import type ts from "typescript";
import { cached, memoizeWeakly } from "../../analysis/maps.js";
import { queriesOf } from "../../analysis/types/queries.js";
import { shapeOf } from "../../analysis/types/shapes.js";
import { packageNameOf } from "../setup/packages.js";
import type { TypeSpecifier } from "../setup/specifiers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { isBuiltIn } from "./declarations.js";
import { typesNamedBy } from "./listed-types.js";
import { fileSearch, type FileSearch } from "./reach.js";

/** One member of the union that a listed type is, or the listed type itself if it is no union. */
export interface ListedMember {
  /** The installed package that declares it, or else the folder. */
  readonly library: string;
  /** Both, for a class that stands for either. None, for a thenable such as `ResultAsync`. */
  readonly variants: readonly ("Ok" | "Err")[];
  readonly valueField: string | undefined;
  readonly errorField: string | undefined;
  /** The class or interface, if it is one. */
  readonly symbol: ts.Symbol | undefined;
  /** Its required properties, without those of a built-in base such as `Error`. */
  readonly properties: readonly ts.Symbol[];
}

const valueFields = ["value", "data", "right", "success", "val"];
const errorFields = ["error", "left", "failure", "val"];
/** Properties that are `true` on an Ok and `false` on an Err. */
export const okFlags: readonly string[] = ["ok", "success", "isOk"];

interface Listing {
  readonly members: readonly ListedMember[];
  /** The files that declare their properties. */
  readonly homes: ReadonlySet<ts.SourceFile>;
  readonly search: FileSearch;
  readonly answers: Map<ts.Type, ListedMember | undefined>;
}

/** By the text of the setting, which can differ between the files of one program. */
const listings = memoizeWeakly<undefined, ts.Program, Map<string, Listing>>(() => new Map());

const listingOf = memoizeWeakly((_: undefined, file: TypedFile): Listing => {
  const { resultTypes } = file.settings;
  return cached(listings(undefined, file.program), JSON.stringify(resultTypes), () => {
    const members = resultTypes.flatMap((specifier) => membersNamedBy(file, specifier));
    const homes = new Set(
      members
        .flatMap(({ properties }) => properties)
        .flatMap(({ declarations = [] }) => declarations.map((each) => each.getSourceFile())),
    );
    return {
      members,
      homes,
      search: fileSearch((source) => homes.has(source)),
      answers: new Map(),
    };
  });
});

/** False only if no listed type has a part in the types of `file`. */
export function seesListedTypes(file: TypedFile): boolean {
  return file.settings.resultTypes.length > 0 && listingOf(undefined, file).search.reaches(file);
}

/** The listed member that `type` is. Ask about each member of a union. */
export function listedMemberOf(file: TypedFile, type: ts.Type): ListedMember | undefined {
  const { Intersection, Object } = file.ts.TypeFlags;
  if (file.settings.resultTypes.length === 0 || !(type.flags & (Object | Intersection))) {
    return undefined;
  }
  const { members, answers } = listingOf(undefined, file);
  return cached(answers, type, () => members.find((member) => isMember(file, type, member)));
}

/** The library that declares `symbol`, if it is that of a listed type. */
export function listedLibraryOf(file: TypedFile, symbol: ts.Symbol): string | undefined {
  const home = symbol.declarations?.[0]?.getSourceFile();
  if (!home || file.settings.resultTypes.length === 0) return undefined;
  const { members, homes } = listingOf(undefined, file);
  // A home-made Result may share its folder with the rest of the project.
  if (!isInstalled(home) && !homes.has(home)) return undefined;
  return members.find(({ library }) => library === libraryAt(home))?.library;
}

function isInstalled({ fileName }: ts.SourceFile): boolean {
  return fileName.includes("/node_modules/");
}

function libraryAt(home: ts.SourceFile): string {
  return (isInstalled(home) && packageNameOf(home.fileName)) || dirname(home.fileName);
}

function isMember(file: TypedFile, type: ts.Type, { properties, symbol }: ListedMember): boolean {
  let sharesDeclaration = false;
  for (const { name, declarations = [] } of properties) {
    const own = file.checker.getPropertyOfType(type, name);
    if (!own) return false;
    sharesDeclaration ||= declarations.some((each) => own.declarations?.includes(each));
  }
  // A subclass may override every member.
  return sharesDeclaration || (!!symbol && inheritsFrom(file, type, symbol));
}

function inheritsFrom(file: TypedFile, type: ts.Type, base: ts.Symbol): boolean {
  const symbol = type.getSymbol();
  const bases = symbol && file.checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes();
  return !!bases?.some((each) => each.getSymbol() === base || inheritsFrom(file, each, base));
}

/** A specifier may name nothing in one package of a monorepo. What it does name must be a Result. */
function membersNamedBy(file: TypedFile, specifier: TypeSpecifier): ListedMember[] {
  const symbols = typesNamedBy(file, specifier);
  const members = symbols
    .map((symbol) => file.checker.getDeclaredTypeOfSymbol(symbol))
    .flatMap((type) => (type.isUnion() ? type.types : type))
    .flatMap((type) => describe(file, type) ?? []);
  const variants = new Set(members.flatMap(({ variants }) => (variants[1] ? [] : variants)));
  // A lone class that shows only its `value`, or only its `error`, still stands for both variants.
  if (variants.size === 1) {
    return members.map((each) => (each.variants[0] ? { ...each, variants: ["Ok", "Err"] } : each));
  }
  const declaration = symbols[0]?.declarations?.[0];
  if (members.length > 0 || !declaration) return members;
  const source = declaration.getSourceFile();
  const { line } = source.getLineAndCharacterOfPosition(declaration.getStart());
  throw new Error(
    `${source.fileName}:${line + 1}: settings.trymark.resultTypes names this type, but it is not ` +
      "a class, an object type or a union of those, so the rules cannot tell it from others.\n" +
      "  To report only its drops, list it in additionalTypes of trymark/must-use-result.",
  );
}

function describe(file: TypedFile, type: ts.Type): ListedMember | undefined {
  const { ts, checker } = file;
  const properties = type
    .getProperties()
    // `getPropertyOfType` cannot look up a symbol key or a `#private` name.
    .filter(({ name, flags }) => !/^(__@|#)/.test(name) && !(flags & ts.SymbolFlags.Optional))
    .filter((property) => property.declarations?.length && !isBuiltIn(file, property));
  const home = properties[0]?.declarations?.[0]?.getSourceFile();
  if (!home) return undefined;
  const library = libraryAt(home);

  const typeOf = (name: string) => {
    const property = checker.getPropertyOfType(type, name);
    return property && checker.getTypeOfSymbol(property);
  };
  // Not `success: true`, and not the `error?: never` that some unions put on the other variant.
  const { BooleanLiteral, Never, Null, Undefined } = ts.TypeFlags;
  const holdsData = (name: string) =>
    !((typeOf(name)?.flags ?? Never) & (BooleanLiteral | Never | Null | Undefined));
  const [valueField, errorField] = [valueFields.find(holdsData), errorFields.find(holdsData)];
  const flags = okFlags.map(typeOf).flatMap((flag) => (flag ? checker.typeToString(flag) : []));

  // Where the shape is none that `trymark/interop` takes, a flag or the fields may still tell.
  const side = shapeOf(queriesOf(ts, checker), type)?.side;
  let variants: ListedMember["variants"] = ["Ok", "Err"];
  if (typeOf("then")) variants = [];
  else if (side) variants = side === "Ok" || side === "Err" ? [side] : variants;
  else if (flags.includes("false") || (errorField && !valueField)) variants = ["Err"];
  else if (flags.includes("true") || (valueField && !errorField)) variants = ["Ok"];

  const symbol = type.isClassOrInterface() ? type.symbol : undefined;
  return {
    library,
    variants,
    valueField,
    errorField,
    symbol,
    properties,
  };
}
