// Which types must not be dropped.
import { memoize } from "../../maps.js";
import {
  isBuiltIn,
  oncePerProgram,
  type AnyType,
  type CheckedFile,
} from "../../types/checked-file.js";
import { possibleTypes } from "../../types/members.js";
import type { Named } from "../../types/named.js";
import {
  awaited,
  callSignaturesOf,
  canFail,
  isAsyncResult,
  valueTypesOf,
  variantTypesOf,
} from "../../types/results.js";
import { keyOfSpecifiers, matchesSpecifier, type TypeSpecifier } from "../../types/specifiers.js";
import { isTagged, MUST_USE_TAG } from "./must-use-tag.js";
import { isAnswered } from "./responses.js";

export interface MustUse {
  /** `Result`, `promise`, or the name of a tagged or listed type. */
  readonly name: string;
  /** Whether it is inside the value: in an array, a promise, an Ok, a Some or a field. */
  readonly nested: boolean;
  /** Set for a Result. */
  readonly library?: string | undefined;
  /** Set for a promise in an Ok or a Some, where no other rule would find it. */
  readonly isPromise?: boolean;
}

export const hiddenPromise: MustUse = { name: "promise", nested: true, isPromise: true };

/** A generic type can expand for ever without repeating itself. */
const maxDepth = 8;

/** How many objects deep `findInFields` looks. Each level makes the checker type every field. */
const maxFieldDepth = 2;

const collections = ["Set", "Map", "ReadonlySet", "ReadonlyMap"];

export class MustUseTypes {
  readonly #file: CheckedFile;
  readonly #listed: readonly TypeSpecifier[];
  readonly #countsAnswered: boolean;
  /** Whether any type but Result must be used. */
  readonly hasOthers: boolean;

  constructor(file: CheckedFile, listed: readonly TypeSpecifier[], countsAnswered = false) {
    this.#file = file;
    this.#countsAnswered = countsAnswered;
    this.#listed = listed;
    this.hasOthers = listed.length > 0 || file.sources.filesWith(MUST_USE_TAG).length > 0;
  }

  /** What would be lost with a value of this type. */
  readonly find: (type: AnyType) => MustUse | undefined = memoize((type) =>
    this.#search([type], (each) => this.#identify(each)),
  );

  /** What would be lost with the value of this Result or Option: another Result, or a promise. */
  readonly findInValue: (type: AnyType) => MustUse | undefined = memoize((type) => {
    const values = valueTypesOf(this.#file, type);
    const found =
      values.map(this.find).find(Boolean) ??
      this.#search(values, (each) => (this.isPromise(each) ? hiddenPromise : undefined));
    return found && { ...found, nested: true };
  });

  /** What would be lost with the fields of plain data, such as `{ id: string; sent: Result<…> }`. */
  readonly findInFields: (type: AnyType) => MustUse | undefined = memoize((type) => {
    const found = this.#searchFields([type], maxFieldDepth);
    return found && { ...found, nested: true };
  });

  /**
   * What would be lost with a Set or a Map. `find` passes these over, as most are caches, which
   * `add` and `set` return.
   */
  readonly findInCollection: (type: AnyType) => MustUse | undefined = memoize((type) => {
    const { types } = this.#file;
    const found = possibleTypes(types, awaited(this.#file, type))
      .filter((member) => collections.some((name) => this.#isBuiltInNamed(member, name)))
      .flatMap((member) => types.instantiation(member)?.typeArguments.slice(0, 2) ?? [])
      .map(this.find)
      .find(Boolean);
    return found && { ...found, nested: true };
  });

  /** Whether a function of this type can give something that must be used. */
  readonly isReturnedBy = (file: CheckedFile, type: AnyType): boolean =>
    callSignaturesOf(file, type).some(({ returnType }) => this.find(returnType));

  /** Only the built-in kind: a query builder or an HTTP reply has a `then` too. */
  isPromise(type: AnyType): boolean {
    return possibleTypes(this.#file.types, type).some((member) =>
      this.#isBuiltInNamed(member, "Promise"),
    );
  }

  /** Looks through arrays, promises, Oks and Somes, breadth first and at each type once. */
  #search(
    starts: readonly AnyType[],
    identify: (type: AnyType) => MustUse | undefined,
  ): MustUse | undefined {
    const { types } = this.#file;
    const seen = new Set<AnyType>();
    let level = starts;
    for (let depth = 0; depth <= maxDepth && level.length > 0; depth++) {
      const found = types.each(level, identify).find(Boolean);
      if (found) return depth > 0 ? { ...found, nested: true } : found;
      level = types
        .each(level, (each) => this.#contentsOf(each))
        .flat()
        .filter((each) => !seen.has(each) && seen.add(each));
    }
    return undefined;
  }

  #searchFields(starts: readonly AnyType[], depth: number): MustUse | undefined {
    if (depth === 0) return undefined;
    return this.#search(starts, (type) => {
      const fields = possibleTypes(this.#file.types, type).flatMap((member) =>
        this.#dataFieldsOf(member),
      );
      return (
        this.#file.types.each(fields, this.find).find(Boolean) ??
        this.#searchFields(fields, depth - 1)
      );
    });
  }

  /** An object with functions, or of a class, has a life of its own, and is likely held elsewhere. */
  #dataFieldsOf(type: AnyType): AnyType[] {
    const { types } = this.#file;
    if (!types.is(type, "object") || types.isTuple(type)) return [];
    if (types.named(type)?.isClass || types.isArray(type)) return [];
    const properties = types.properties(type);
    if (properties.some((property) => property.is("Method"))) return [];
    const fields = types.each(properties, (property) => property.type());
    const areFunctions = types.each(fields, (it) => callSignaturesOf(this.#file, it).length > 0);
    return areFunctions.includes(true) ? [] : [...fields, types.stringIndex(type) ?? []].flat();
  }

  #identify(type: AnyType): MustUse | undefined {
    const file = this.#file;
    const result = isAsyncResult(file, type) ? awaited(file, type) : type;
    if (canFail(file, result) && (this.#countsAnswered || !isAnswered(file, result))) {
      const library = variantTypesOf(file, result).find(Boolean)?.library;
      return { name: "Result", nested: false, library };
    }
    if (!this.hasOthers) return undefined;
    const present = file.types.nonNullable(type);
    const known = file.types.constraint(present) ?? present;
    const marked = this.#namesOf(known, new Set()).find((named) => this.#isMarked(named));
    return marked && { name: marked.name, nested: false };
  }

  /** The names that a type goes by, and those of its members and of its bases. */
  #namesOf(type: AnyType, seen: Set<AnyType>): Named<AnyType>[] {
    if (seen.has(type)) return [];
    seen.add(type);
    const { types } = this.#file;
    const named = types.named(type);
    const isInstance = named && (named.isClass || named.is("Interface")) && type !== named.type();
    const related = isInstance
      ? types.bases(named.declaredType())
      : [...types.members(type), ...types.parts(type)];
    return [
      types.alias(type) ?? [],
      isInstance ? named : [],
      ...related.map((each) => this.#namesOf(each, seen)),
    ].flat();
  }

  #isMarked(named: Named<AnyType>): boolean {
    return (
      this.#listed.some((specifier) => matchesSpecifier(this.#file, named, specifier)) ||
      named.places.some((place) => isTagged(this.#file, place))
    );
  }

  #contentsOf(type: AnyType): readonly AnyType[] {
    const { types } = this.#file;
    return types.each(possibleTypes(types, type), this.#contentsOfMember).flat();
  }

  readonly #contentsOfMember = memoize((member: AnyType): readonly AnyType[] => {
    const file = this.#file;
    const { types } = file;
    if (!types.is(member, "object")) return [];
    const isNamed = (name: string): boolean => this.#isBuiltInNamed(member, name);
    if (types.isTuple(member) || isNamed("Promise") || types.isArray(member)) {
      return types.instantiation(member)?.typeArguments ?? [];
    }
    if (isNamed("PromiseFulfilledResult")) return [types.property(member, "value") ?? []].flat();
    const values = valueTypesOf(file, member);
    if (values.length > 0) return values;
    const element = types.numberIndex(member);
    if (element && types.isArrayLike(member)) return [element];
    const then = types.property(member, "then") && types.propertyNamed(member, "then")?.type();
    return this.#firstParameters(then).flatMap((onFulfilled) => this.#firstParameters(onFulfilled));
  });

  #isBuiltInNamed(type: AnyType, name: string): boolean {
    const named = this.#file.types.named(type);
    return named?.name === name && isBuiltIn(this.#file, named);
  }

  #firstParameters(callable: AnyType | undefined): AnyType[] {
    return (callable ? callSignaturesOf(this.#file, callable) : []).flatMap(
      ({ parameters: [first] }) => first?.type() ?? [],
    );
  }
}

const instances = oncePerProgram<string, { types?: MustUseTypes }>(() => ({}));

/** The files of a program that have the same settings share one, with its answers. */
export function mustUseTypes(
  file: CheckedFile,
  listed: readonly TypeSpecifier[] = [],
): MustUseTypes {
  const key = keyOfSpecifiers(file, file.resultTypes) + keyOfSpecifiers(file, listed);
  return (instances(file, key).types ??= new MustUseTypes(file, listed));
}

/** As `mustUseTypes`, but an Err counts even if the client has been told of it. */
export function uncommittableTypes(file: CheckedFile): MustUseTypes {
  const key = `answered ${keyOfSpecifiers(file, file.resultTypes)}`;
  return (instances(file, key).types ??= new MustUseTypes(file, [], true));
}
