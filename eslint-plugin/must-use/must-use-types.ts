// Which types must not be dropped.
import type ts from "typescript";
import { memoize } from "../../analysis/maps.js";
import { isBuiltIn, tagsOf } from "../queries/declarations.js";
import { textSearch, type FileSearch } from "../queries/reach.js";
import {
  awaited,
  canFail,
  isAsyncResult,
  membersOf,
  propertyType,
  signaturesOf,
  valueTypesOf,
  variantTypesOf,
} from "../queries/result-types.js";
import { matchesSpecifier, type TypeSpecifier } from "../setup/specifiers.js";
import type { TypedFile } from "../setup/typed-file.js";

export interface MustUse {
  /** `Result`, `promise`, or the name of a tagged or listed type. */
  readonly name: string;
  /** Whether it is inside the value: in an array, a promise, an Ok, a Some or a field. */
  readonly nested: boolean;
  /** Set for a Result. */
  readonly library?: string;
  /** Set for a promise in an Ok or a Some, where no other rule would find it. */
  readonly isPromise?: boolean;
}

export const hiddenPromise: MustUse = { name: "promise", nested: true, isPromise: true };

export const mustUseTag: FileSearch = textSearch("@mustUse");

/** A generic type can expand for ever without repeating itself. */
const maxDepth = 8;

/** How many objects deep `findInFields` looks. Each level makes the checker type every field. */
const maxFieldDepth = 2;

export class MustUseTypes {
  readonly #file: TypedFile;
  readonly #listed: readonly TypeSpecifier[];
  /** Whether any type but Result must be used. */
  readonly hasOthers: boolean;

  constructor(file: TypedFile, listed: readonly TypeSpecifier[]) {
    this.#file = file;
    this.#listed = listed;
    this.hasOthers = listed.length > 0 || mustUseTag.isInProgram(file);
  }

  /** What would be lost with a value of this type. */
  readonly find: (type: ts.Type) => MustUse | undefined = memoize((type) =>
    this.#search([type], (each) => this.#identify(each)),
  );

  /** What would be lost with the value of this Result or Option: another Result, or a promise. */
  readonly findInValue: (type: ts.Type) => MustUse | undefined = memoize((type) => {
    const values = valueTypesOf(this.#file, type);
    const found =
      values.map(this.find).find(Boolean) ??
      this.#search(values, (each) => (this.isPromise(each) ? hiddenPromise : undefined));
    return found && { ...found, nested: true };
  });

  /** What would be lost with the fields of plain data, such as `{ id: string; sent: Result<…> }`. */
  readonly findInFields: (type: ts.Type) => MustUse | undefined = memoize((type) => {
    const found = this.#searchFields([type], maxFieldDepth);
    return found && { ...found, nested: true };
  });

  /** Only the built-in kind: a query builder or an HTTP reply has a `then` too. */
  isPromise(type: ts.Type): boolean {
    return membersOf(this.#file, type).some((member) => this.#isBuiltInNamed(member, "Promise"));
  }

  /** Looks through arrays, promises, Oks and Somes, breadth first and at each type once. */
  #search(
    starts: readonly ts.Type[],
    identify: (type: ts.Type) => MustUse | undefined,
  ): MustUse | undefined {
    const seen = new Set<ts.Type>();
    let level = starts;
    for (let depth = 0; depth <= maxDepth && level.length > 0; depth++) {
      const found = level.map(identify).find(Boolean);
      if (found) return depth > 0 ? { ...found, nested: true } : found;
      level = level
        .flatMap((each) => this.#contentsOf(each))
        .filter((each) => !seen.has(each) && seen.add(each));
    }
    return undefined;
  }

  #searchFields(starts: readonly ts.Type[], depth: number): MustUse | undefined {
    if (depth === 0) return undefined;
    return this.#search(starts, (type) => {
      const fields = membersOf(this.#file, type).flatMap((member) => this.#dataFieldsOf(member));
      return fields.map(this.find).find(Boolean) ?? this.#searchFields(fields, depth - 1);
    });
  }

  /** An object with functions, or of a class, has a life of its own, and is likely held elsewhere. */
  #dataFieldsOf(type: ts.Type): ts.Type[] {
    const { ts, checker } = this.#file;
    const { Class, Method } = ts.SymbolFlags;
    const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
    if (!isObject || (type.getSymbol()?.flags ?? 0) & Class) return [];
    if (checker.isArrayType(type) || checker.isTupleType(type)) return [];
    const properties = type.getProperties();
    if (properties.some(({ flags }) => flags & Method)) return [];
    const fields = properties.map((property) => checker.getTypeOfSymbol(property));
    if (fields.some((field) => signaturesOf(this.#file, field).length > 0)) return [];
    return [...fields, type.getStringIndexType() ?? []].flat();
  }

  #identify(type: ts.Type): MustUse | undefined {
    const file = this.#file;
    const result = isAsyncResult(file, type) ? awaited(file, type) : type;
    if (canFail(file, result)) {
      const library = variantTypesOf(file, result).find(Boolean)?.library;
      return { name: "Result", nested: false, library };
    }
    if (!this.hasOthers) return undefined;
    const present = file.checker.getNonNullableType(type);
    const known = file.checker.getBaseConstraintOfType(present) ?? present;
    const marked = this.#symbolsOf(known, new Set()).find((symbol) => this.#isMarked(symbol));
    return marked && { name: marked.name, nested: false };
  }

  /** The names that a type goes by, and those of its members and of its bases. */
  #symbolsOf(type: ts.Type, seen: Set<ts.Type>): ts.Symbol[] {
    if (seen.has(type)) return [];
    seen.add(type);
    const { ts, checker } = this.#file;
    const symbol = type.getSymbol();
    const isInstance =
      symbol &&
      symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) &&
      type !== checker.getTypeOfSymbol(symbol);
    const bases = isInstance ? checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() : [];
    const related = type.isUnionOrIntersection() ? type.types : (bases ?? []);
    return [
      ...(type.aliasSymbol ? [type.aliasSymbol] : []),
      ...(isInstance ? [symbol] : []),
      ...related.flatMap((each) => this.#symbolsOf(each, seen)),
    ];
  }

  #isMarked(symbol: ts.Symbol): boolean {
    return (
      this.#listed.some((specifier) => matchesSpecifier(this.#file.program, symbol, specifier)) ||
      !!symbol.declarations?.some((each) => tagsOf(this.#file, each, "mustUse").length > 0)
    );
  }

  #contentsOf(type: ts.Type): readonly ts.Type[] {
    const file = this.#file;
    const { ts, checker } = file;
    return membersOf(file, type).flatMap((member) => {
      if (!(member.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return [];
      const builtIn = (name: string) => this.#isBuiltInNamed(member, name);
      if (checker.isArrayType(member) || checker.isTupleType(member) || builtIn("Promise")) {
        // All three are instances of a generic type.
        return checker.getTypeArguments(member as ts.TypeReference);
      }
      if (builtIn("PromiseFulfilledResult")) return propertyType(file, member, "value") ?? [];
      const values = valueTypesOf(file, member);
      if (values.length > 0) return values;
      const element = member.getNumberIndexType();
      if (element && checker.isArrayLikeType(member)) return element;
      return this.#firstParameters(propertyType(file, member, "then")).flatMap((onFulfilled) =>
        this.#firstParameters(onFulfilled),
      );
    });
  }

  #isBuiltInNamed(type: ts.Type, name: string): boolean {
    const symbol = type.getSymbol();
    return symbol?.name === name && isBuiltIn(this.#file, symbol);
  }

  #firstParameters(callable: ts.Type | undefined): ts.Type[] {
    return (callable ? signaturesOf(this.#file, callable) : []).flatMap(
      ({ parameters: [first] }) => (first ? this.#file.checker.getTypeOfSymbol(first) : []),
    );
  }
}
