import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import type { KindFlags } from "../compiler/native-api.js";
import { isErrorType } from "../compiler/program.js";
import { cached } from "../maps.js";
import { variantProperty } from "./variants.js";

/** The kinds of type that the check tells apart. `unresolved` is the `any` of a reported error. */
export type TypeKind =
  "any" | "unresolved" | "unknown" | "void" | "never" | "nullish" | "generic" | "other";

export interface CallSignature<Type> {
  readonly returnType: Type;
  readonly typeParameters: readonly Type[];
  readonly parameterCount: number;
  /** The type of the argument at `index`, which may go to a rest parameter. */
  parameterType(index: number): Type;
}

/** A call of a generic function. */
export interface GenericCall<Type> {
  /** The chosen overload as it is declared, in terms of its type parameters. */
  readonly signature: CallSignature<Type>;
  readonly typeArguments: readonly Type[];
}

export interface Property {
  readonly name: string;
  readonly isOptional: boolean;
  /** False for a method or an accessor. */
  readonly isField: boolean;
  isPublic(): boolean;
}

/** A class, an interface or a type literal. `Box<A>` and `Box<B>` share one object of this type. */
export interface Declaration {
  readonly name: string;
  readonly file: string | undefined;
  readonly isClass: boolean;
}

/** `checked extends pattern ? whenTrue : …`, where `checked` is generic. */
export interface Conditional<Type> {
  readonly checked: Type;
  readonly pattern: Type;
  readonly whenTrue: Type;
}

/**
 * All that the type check asks of a checker, so that TypeScript 5.9, 6 and 7 can each answer.
 * Nodes are always those of the 5.9 or 6 parser; types are the checker's own, and opaque.
 */
export interface TypeQueries<Type> {
  typeAt(node: ts.Node): Type;
  contextualType(node: ts.Expression): Type | undefined;
  /** The annotated or inferred return type. */
  returnType(owner: ts.SignatureDeclaration): Type | undefined;
  /** The chosen overload, with its type arguments filled in. */
  resolvedSignature(call: ts.CallExpression): CallSignature<Type> | undefined;
  genericCall(call: ts.CallLikeExpression): GenericCall<Type> | undefined;
  /** The type that `name` stands for at `place`, if there is one. */
  typeNamed(name: string, place: ts.Node): Type | undefined;

  kind(type: Type): TypeKind;
  /** The members of a union, or the type alone. */
  members(type: Type): readonly Type[];
  constraint(type: Type): Type | undefined;
  awaited(type: Type): Type | undefined;
  signatures(type: Type): readonly CallSignature<Type>[];
  property(type: Type, name: string): Type | undefined;
  properties(type: Type): readonly Property[];
  stringIndex(type: Type): Type | undefined;
  numberIndex(type: Type): Type | undefined;
  /** The value of a literal type. */
  literal(type: Type): string | number | boolean | undefined;
  /** What declares an object type. A mapped type, such as `Readonly<A>`, has nothing of its own. */
  declaration(type: Type): Declaration | undefined;
  /** `Box<A>` as `Box` and `A`. Arrays and tuples are such types too. */
  instantiation(type: Type): { generic: Type; typeArguments: readonly Type[] } | undefined;
  conditional(type: Type): Conditional<Type> | undefined;
  isAssignable(source: Type, target: Type): boolean;
  print(type: Type): string;
}

/** The kind of a type with `flags`, in a compiler that numbers its flags as `names` does. */
export function kindOf(flags: number, names: KindFlags, unresolved: boolean): TypeKind {
  if (flags & names.Any) return unresolved ? "unresolved" : "any";
  if (flags & names.Unknown) return "unknown";
  if (flags & names.Void) return "void";
  if (flags & names.Never) return "never";
  if (flags & (names.Undefined | names.Null)) return "nullish";
  return flags & names.Instantiable ? "generic" : "other";
}

/**
 * Whether the check wants no more of a property than the generic type can tell: `Ok<A>` and `Ok<B>`
 * are one variant, and `Promise<A>` and `Promise<B>` both have `then`.
 */
export function isSameForAllArguments(name: string): boolean {
  return name === variantProperty || name === "then";
}

const declarations = new WeakMap<ts.Symbol, Declaration>();

/** The answers of a TypeScript 5.9 or 6 checker. */
export function queriesOf(ts: Compiler, checker: ts.TypeChecker): TypeQueries<ts.Type> {
  const describe = (signature: ts.Signature): CallSignature<ts.Type> => ({
    get returnType() {
      return signature.getReturnType();
    },
    typeParameters: signature.typeParameters ?? [],
    parameterCount: signature.parameters.length,
    parameterType: (index) => signature.getTypeParameterAtPosition(index),
  });
  // These casts follow the flag that says which kind of type it is.
  const objectFlags = (type: ts.Type): number =>
    type.flags & ts.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
  const asReference = (type: ts.Type): ts.TypeReference | undefined =>
    objectFlags(type) & ts.ObjectFlags.Reference ? (type as ts.TypeReference) : undefined;
  const asConditional = (type: ts.Type): ts.ConditionalType | undefined =>
    type.flags & ts.TypeFlags.Conditional ? (type as ts.ConditionalType) : undefined;
  // The checker keeps the signature of a call, but would work out the callee's type again.
  const typeAt = (node: ts.Node): ts.Type => {
    const call = ts.isAwaitExpression(node) ? node.expression : node;
    const returned = isPlainCall(ts, call) && checker.getResolvedSignature(call)?.getReturnType();
    const known = returned && (call === node ? returned : checker.getAwaitedType(returned));
    return known || checker.getTypeAtLocation(node);
  };
  const { NoTruncation, UseAliasDefinedOutsideCurrentScope } = ts.TypeFormatFlags;

  return {
    typeAt,
    contextualType: (node) => checker.getContextualType(node),
    returnType: (owner) => checker.getSignatureFromDeclaration(owner)?.getReturnType(),
    resolvedSignature(call) {
      const signature = checker.getResolvedSignature(call);
      return signature && describe(signature);
    },
    genericCall(call) {
      const resolved = checker.getResolvedSignature(call);
      const typeArguments = resolved && checker.getTypeArgumentsForResolvedSignature(resolved);
      if (!resolved || !typeArguments?.length) return undefined;
      const declaration = resolved.declaration;
      const declared =
        (declaration &&
          !ts.isJSDocSignature(declaration) &&
          checker.getSignatureFromDeclaration(declaration)) ||
        resolved;
      return { signature: describe(declared), typeArguments };
    },
    typeNamed(name, place) {
      const symbol = checker.resolveName(name, place, ts.SymbolFlags.Type, true);
      return symbol && checker.getDeclaredTypeOfSymbol(symbol);
    },

    kind: (type) => kindOf(type.flags, ts.TypeFlags, isErrorType(type)),
    members: (type) => (type.isUnion() ? type.types : [type]),
    constraint: (type) => checker.getBaseConstraintOfType(type),
    awaited: (type) => checker.getAwaitedType(type),
    signatures: (type) => type.getCallSignatures().map(describe),
    property(type, name) {
      // Asked of `Ok<A>`, the checker would first work out all of its members.
      const owner = (isSameForAllArguments(name) && asReference(type)?.target) || type;
      const property = checker.getPropertyOfType(owner, name);
      return property && checker.getTypeOfSymbol(property);
    },
    properties: (type) =>
      type.getProperties().map(({ name, flags, valueDeclaration }) => ({
        name,
        isOptional: (flags & ts.SymbolFlags.Optional) !== 0,
        isField: (flags & ts.SymbolFlags.Property) !== 0,
        isPublic: () =>
          !valueDeclaration ||
          !(
            ts.getCombinedModifierFlags(valueDeclaration) &
            ts.ModifierFlags.NonPublicAccessibilityModifier
          ),
      })),
    stringIndex: (type) => type.getStringIndexType(),
    numberIndex: (type) => type.getNumberIndexType(),
    literal(type) {
      if (type.flags & ts.TypeFlags.BooleanLiteral) {
        return checker.isTypeAssignableTo(type, checker.getTrueType());
      }
      return type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined;
    },
    declaration(type) {
      const flags = objectFlags(type);
      const symbol = flags === 0 || flags & ts.ObjectFlags.Mapped ? undefined : type.getSymbol();
      if (!symbol) return undefined;
      return cached(declarations, symbol, () => ({
        name: symbol.name,
        file: symbol.declarations?.[0]?.getSourceFile().fileName,
        isClass: (symbol.flags & ts.SymbolFlags.Class) !== 0,
      }));
    },
    instantiation(type) {
      const reference = asReference(type);
      return (
        reference && {
          generic: reference.target,
          typeArguments: checker.getTypeArguments(reference),
        }
      );
    },
    conditional(type) {
      const conditional = asConditional(type);
      if (!conditional) return undefined;
      const whenTrue = checker.getTypeFromTypeNode(conditional.root.node.trueType);
      return { checked: conditional.checkType, pattern: conditional.extendsType, whenTrue };
    },
    isAssignable: (source, target) => checker.isTypeAssignableTo(source, target),
    print: (type) =>
      checker.typeToString(type, undefined, NoTruncation | UseAliasDefinedOutsideCurrentScope),
  };
}

/** Whether the type of `node` is that which a signature returns. */
function isPlainCall(ts: Compiler, node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node) || ts.isOptionalChain(node)) return false;
  const callee = node.expression;
  return ts.isIdentifier(callee)
    ? callee.text !== "require"
    : ts.isPropertyAccessExpression(callee);
}
