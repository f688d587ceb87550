// The symbols and signatures of TypeScript 7, as `TypeQueries` gives them.
import type ts from "typescript";
import type {
  Handle,
  Native,
  NativeSymbol,
  Node,
  Project,
  Request,
  Signature,
  Type,
} from "../../analysis/compiler/native-api.js";
import { cached, memoize } from "../../analysis/maps.js";
import { Named, type Place } from "../../analysis/types/named.js";
import type { CallSignature } from "../../analysis/types/queries.js";
import type { Batching } from "./batching.js";

export interface NativeSymbols {
  readonly named: (symbol: NativeSymbol) => Named<Type>;
  /** As `named`, behind any imports and exports. */
  readonly target: (symbol: NativeSymbol | undefined) => Named<Type> | undefined;
  readonly describe: (signature: Signature) => CallSignature<Type>;
}

/** `parsedOf` gives the node of the 5.9 or 6 parser that stands for one of TypeScript 7. */
export function nativeSymbols(
  native: Native,
  project: Project,
  batching: Batching,
  parsedOf: (node: Node) => ts.Node,
): NativeSymbols {
  const { checker } = project;
  const { SymbolFlags, ModifierFlags, TypePredicateKind } = native;
  const ofSymbol = <Answer>(ask: (symbol: NativeSymbol) => Request<Answer>) =>
    batching.question(ask);
  const ofSignature = <Answer>(ask: (signature: Signature) => Request<Answer>) =>
    batching.question(ask);

  const places = new Map<string, Place>();
  const asPlace = (handle: Handle): Place =>
    cached(places, `${handle.index} ${handle.path}`, () => ({
      file: handle.path,
      // The compiler has just named this node.
      node: () => parsedOf(handle.resolve(project)!),
    }));

  const typeOf = batching.bulkQuestion((all: NativeSymbol[]) => checker.getTypeOfSymbol.gen(all));
  const declaredTypeOf = ofSymbol((symbol) => checker.getDeclaredTypeOfSymbol.gen(symbol));
  const aliased = ofSymbol((symbol) => checker.getAliasedSymbol.gen(symbol));
  const exportsNamed = memoize((name: string) =>
    ofSymbol((module) => checker.getMemberInModuleExports.gen(module, name)),
  );

  class NativeNamed extends Named<Type> {
    #places: readonly Place[] | undefined;

    constructor(private readonly symbol: NativeSymbol) {
      super(symbol, SymbolFlags);
    }

    get places(): readonly Place[] {
      return (this.#places ??= this.symbol.declarations.map(asPlace));
    }

    type(): Type {
      return typeOf(this.symbol);
    }

    declaredType(): Type {
      return declaredTypeOf(this.symbol);
    }

    exported(name: string): Named<Type> | undefined {
      return target(exportsNamed(name)(this.symbol));
    }

    isPublic(): boolean {
      const { modifierFlags = 0 } = this.symbol.valueDeclaration?.resolve(project) ?? {};
      return !(modifierFlags & ModifierFlags.NonPublicAccessibilityModifier);
    }
  }
  const named: NativeSymbols["named"] = memoize((symbol) => new NativeNamed(symbol));
  const target: NativeSymbols["target"] = (symbol) =>
    symbol && named(symbol.flags & SymbolFlags.Alias ? aliased(symbol) : symbol);

  const returnTypeOf = ofSignature((signature) => signature.getReturnType.gen());
  const typeParametersOf = ofSignature((signature) => signature.getTypeParameters.gen());
  const parametersOf = ofSignature((signature) => signature.getParameters.gen());
  const genericOf = ofSignature((signature) => signature.getTarget.gen());
  const predicateOf = ofSignature((it) => checker.getTypePredicateOfSignature.gen(it));
  const parameterTypesAt = memoize((index: number) =>
    ofSignature((signature) => signature.getTypeParameterAtPosition.gen(index)),
  );

  class NativeSignature implements CallSignature<Type> {
    constructor(private readonly signature: Signature) {}

    get returnType(): Type {
      return returnTypeOf(this.signature);
    }

    get isGeneric(): boolean {
      return !!this.signature.typeParameters?.length;
    }

    get typeParameters(): readonly Type[] {
      return this.isGeneric ? typeParametersOf(this.signature) : [];
    }

    get parameterCount(): number {
      return this.signature.parameters.length;
    }

    get parameters(): readonly Named<Type>[] {
      return this.parameterCount > 0 ? parametersOf(this.signature).map(named) : [];
    }

    parameterType(index: number): Type {
      return parameterTypesAt(index)(this.signature);
    }

    get assertedParameter(): number | undefined {
      const predicate = predicateOf(this.signature);
      const isPlain = predicate?.kind === TypePredicateKind.AssertsIdentifier && !predicate.type;
      return isPlain ? predicate.parameterIndex : undefined;
    }

    get place(): Place | undefined {
      return this.signature.declaration && asPlace(this.signature.declaration);
    }

    get declared(): CallSignature<Type> {
      const generic = genericOf(this.signature);
      return generic ? describe(generic).declared : this;
    }
  }
  const describe: NativeSymbols["describe"] = memoize((it) => new NativeSignature(it));
  return { named, target, describe };
}
