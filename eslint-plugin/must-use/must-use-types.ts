// Which types must not be dropped.
import type ts from "typescript";
import { isBuiltIn, tagsOf } from "../queries/declarations.js";
import { textSearch, type FileSearch } from "../queries/reach.js";
import {
  canFail,
  membersOf,
  propertyType,
  signaturesOf,
  valueTypesOf,
} from "../queries/result-types.js";
import { matchesSpecifier, type TypeSpecifier } from "../setup/specifiers.js";
import type { TypedFile } from "../setup/typed-file.js";

export interface MustUse {
  /** `Result`, or the name of a tagged or listed type. */
  readonly name: string;
  /** Whether it is inside the value: in an array, a promise, an Ok or a Some. */
  readonly nested: boolean;
}

export const mustUseTag: FileSearch = textSearch("@mustUse");

/** A generic type can expand for ever without repeating itself. */
const maxDepth = 8;

export class MustUseTypes {
  readonly #file: TypedFile;
  readonly #listed: readonly TypeSpecifier[];
  /** Whether any type but Result must be used. */
  readonly hasOthers: boolean;
  readonly #answers = new Map<ts.Type, MustUse | undefined>();

  constructor(file: TypedFile, listed: readonly TypeSpecifier[]) {
    this.#file = file;
    this.#listed = listed;
    this.hasOthers = listed.length > 0 || mustUseTag.isInProgram(file);
  }

  /** What would be lost with a value of `type`. Searches breadth first, each type once. */
  find(type: ts.Type): MustUse | undefined {
    if (this.#answers.has(type)) return this.#answers.get(type);
    const seen = new Set<ts.Type>();
    let answer: MustUse | undefined;
    let level = [type];
    for (let depth = 0; depth <= maxDepth && level.length > 0 && !answer; depth++) {
      const name = level.map((each) => this.#nameOf(each)).find(Boolean);
      if (name) answer = { name, nested: depth > 0 };
      else level = level.flatMap((each) => this.#contentsOf(each));
      level = level.filter((each) => !seen.has(each) && seen.add(each));
    }
    this.#answers.set(type, answer);
    return answer;
  }

  #nameOf(type: ts.Type): string | undefined {
    const file = this.#file;
    if (canFail(file, type)) return "Result";
    if (!this.hasOthers) return undefined;
    const present = file.checker.getNonNullableType(type);
    const known = file.checker.getBaseConstraintOfType(present) ?? present;
    return this.#symbolsOf(known, new Set()).find((symbol) => this.#isMarked(symbol))?.name;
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
      const symbol = member.getSymbol();
      const builtIn = (name: string) => symbol?.name === name && isBuiltIn(file, symbol);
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

  #firstParameters(callable: ts.Type | undefined): ts.Type[] {
    return (callable ? signaturesOf(this.#file, callable) : []).flatMap(
      ({ parameters: [first] }) => (first ? this.#file.checker.getTypeOfSymbol(first) : []),
    );
  }
}
