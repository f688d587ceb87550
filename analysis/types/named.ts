import type ts from "typescript";
import type { SymbolFlagNames } from "../compiler/native-api.js";

/** One declaration. Compare with `===`. */
export interface Place {
  readonly file: string;
  /** On TypeScript 7 this parses the file, so ask for it last. */
  node(): ts.Node;
}

/**
 * What a compiler calls a symbol: a variable, a property, a type or a module, behind any imports.
 * Compare with `===`. `Box<A>` and `Box<B>` share one.
 */
export abstract class Named<Type> {
  readonly name: string;
  readonly #flags: number;
  readonly #names: SymbolFlagNames;

  /** `names` says how the compiler numbers its flags. */
  constructor({ name, flags }: { name: string; flags: number }, names: SymbolFlagNames) {
    this.name = name;
    this.#flags = flags;
    this.#names = names;
  }

  abstract get places(): readonly Place[];
  /** The type of its value. */
  abstract type(): Type;
  /** The type that it declares. */
  abstract declaredType(): Type;
  /** What a module exports as `name`. */
  abstract exported(name: string): Named<Type> | undefined;
  abstract isPublic(): boolean;

  get file(): string | undefined {
    return this.places[0]?.file;
  }

  /** False for a `#private` name and for a key such as `[Symbol.dispose]`. */
  get hasPlainName(): boolean {
    return !/^(__@|#)/.test(this.name);
  }

  is(flag: keyof SymbolFlagNames): boolean {
    return (this.#flags & this.#names[flag]) !== 0;
  }

  get isClass(): boolean {
    return this.is("Class");
  }

  get isOptional(): boolean {
    return this.is("Optional");
  }

  /** False for a method or an accessor. */
  get isField(): boolean {
    return this.is("Property");
  }
}
