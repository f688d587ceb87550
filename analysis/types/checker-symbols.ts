// The symbols and signatures of a TypeScript 5.9 or 6 checker, as `TypeQueries` gives them.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { cached } from "../maps.js";
import { Named, type Place } from "./named.js";
import type { CallSignature } from "./queries.js";

const places = new WeakMap<ts.Node, Place>();

function asPlace(node: ts.Node): Place {
  return cached(places, node, () => ({ file: node.getSourceFile().fileName, node: () => node }));
}

interface Naming {
  readonly named: (symbol: ts.Symbol) => Named<ts.Type>;
  /** As `named`, behind any imports and exports. */
  readonly target: (symbol: ts.Symbol | undefined) => Named<ts.Type> | undefined;
}

export function namedBy(ts: Compiler, checker: ts.TypeChecker): Naming {
  class CheckerNamed extends Named<ts.Type> {
    #places: readonly Place[] | undefined;

    constructor(private readonly symbol: ts.Symbol) {
      super(symbol, ts.SymbolFlags);
    }

    get places(): readonly Place[] {
      return (this.#places ??= this.symbol.declarations?.map(asPlace) ?? []);
    }

    type(): ts.Type {
      return checker.getTypeOfSymbol(this.symbol);
    }

    declaredType(): ts.Type {
      return checker.getDeclaredTypeOfSymbol(this.symbol);
    }

    exported(name: string): Named<ts.Type> | undefined {
      return target(checker.tryGetMemberInModuleExports(name, this.symbol));
    }

    isPublic(): boolean {
      const { valueDeclaration } = this.symbol;
      const flags = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
      return !(flags & ts.ModifierFlags.NonPublicAccessibilityModifier);
    }
  }

  const all = new WeakMap<ts.Symbol, Named<ts.Type>>();
  const named: Naming["named"] = (symbol) => cached(all, symbol, () => new CheckerNamed(symbol));
  const target: Naming["target"] = (symbol) =>
    symbol &&
    named(symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  return { named, target };
}

export function signaturesBy(
  ts: Compiler,
  checker: ts.TypeChecker,
  named: Naming["named"],
): (signature: ts.Signature) => CallSignature<ts.Type> {
  class CheckerSignature implements CallSignature<ts.Type> {
    constructor(private readonly signature: ts.Signature) {}

    get returnType(): ts.Type {
      return this.signature.getReturnType();
    }

    get isGeneric(): boolean {
      return this.typeParameters.length > 0;
    }

    get typeParameters(): readonly ts.Type[] {
      return this.signature.typeParameters ?? [];
    }

    get parameterCount(): number {
      return this.signature.parameters.length;
    }

    get parameters(): readonly Named<ts.Type>[] {
      return this.signature.parameters.map(named);
    }

    parameterType(index: number): ts.Type {
      return this.signature.getTypeParameterAtPosition(index);
    }

    get assertedParameter(): number | undefined {
      const predicate = checker.getTypePredicateOfSignature(this.signature);
      const isPlain = predicate?.kind === ts.TypePredicateKind.AssertsIdentifier && !predicate.type;
      return isPlain ? predicate.parameterIndex : undefined;
    }

    get place(): Place | undefined {
      return this.signature.declaration && asPlace(this.signature.declaration);
    }

    get declared(): CallSignature<ts.Type> {
      const { declaration } = this.signature;
      const isWritten = declaration && !ts.isJSDocSignature(declaration);
      const declared = isWritten && checker.getSignatureFromDeclaration(declaration);
      return declared ? new CheckerSignature(declared) : this;
    }
  }
  return (signature) => new CheckerSignature(signature);
}
