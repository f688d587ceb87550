import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import type { TypeFlagNames } from "../compiler/native-api.js";
import { isErrorType } from "../compiler/program.js";
import { memoizeWeakly } from "../maps.js";
import { namedBy, signaturesBy } from "./checker-symbols.js";
import type { Named, Place } from "./named.js";
import { variantProperty } from "./variants.js";

/** The kinds of type that the check tells apart. `unresolved` is the `any` of a reported error. */
export type TypeKind =
  "any" | "unresolved" | "unknown" | "void" | "never" | "nullish" | "generic" | "other";

/** What the flags of a type can tell beside its kind. `traitFlags` says what each one covers. */
export type Trait = keyof ReturnType<typeof traitFlags>;

export interface CallSignature<Type> {
  readonly returnType: Type;
  readonly isGeneric: boolean;
  readonly typeParameters: readonly Type[];
  readonly parameterCount: number;
  readonly parameters: readonly Named<Type>[];
  /** The type of the argument at `index`, which may go to a rest parameter. */
  parameterType(index: number): Type;
  /** The position of the `x` of `asserts x`. */
  readonly assertedParameter: number | undefined;
  readonly place: Place | undefined;
  /** As it is written, in terms of its type parameters. */
  readonly declared: CallSignature<Type>;
}

/** A call of a generic function. */
export interface GenericCall<Type> {
  /** The chosen overload as it is declared, in terms of its type parameters. */
  readonly signature: CallSignature<Type>;
  readonly typeArguments: readonly Type[];
}

/** `checked extends pattern ? whenTrue : …`, where `checked` is generic. */
export interface Conditional<Type> {
  readonly checked: Type;
  readonly pattern: Type;
  readonly whenTrue: Type;
}

/**
 * All that the type check and the rules ask of a checker, so that TypeScript 5.9, 6 and 7 can each
 * answer. Nodes are always those of the 5.9 or 6 parser; types are the checker's own, and opaque.
 */
export interface TypeQueries<Type> {
  /**
   * `items.map(work)`. TypeScript 7 sends the questions of all items together: it stops `work` by
   * an exception at a question that has no answer yet, and runs it again later. So `work` must
   * catch no exception, and change nothing but caches.
   */
  each<Item, Answer>(items: readonly Item[], work: (item: Item) => Answer): Answer[];

  /** Whether the checker is in another process, where few large requests beat many small ones. */
  readonly isRemote: boolean;
  /**
   * Says that `typeAt` will be asked about these. Call it outside `each`.
   * `meanwhile` may be run while the checker works: see `whileWaiting`.
   */
  askAbout(nodes: readonly ts.Node[], meanwhile?: () => unknown): void;

  typeAt(node: ts.Node): Type;
  /** The type of what `pattern` takes apart in `({ a } = value)`. */
  assignedType(pattern: ts.ObjectLiteralExpression): Type | undefined;
  /** What a name, a member or a module's specifier stands for. In `{ a }`, that is the variable. */
  namedAt(node: ts.Node): Named<Type> | undefined;
  /** The module of `declare module "name"`. */
  ambientModule(name: string): Named<Type> | undefined;
  contextualType(node: ts.Expression): Type | undefined;
  /** The annotated or inferred return type. */
  returnType(owner: ts.SignatureDeclaration): Type | undefined;
  /** The chosen overload, with its type arguments filled in. */
  resolvedSignature(call: ts.CallExpression): CallSignature<Type> | undefined;
  genericCall(call: ts.CallLikeExpression): GenericCall<Type> | undefined;
  /** The type that `name` stands for at `place`, if there is one. */
  typeNamed(name: string, place: ts.Node): Type | undefined;

  kind(type: Type): TypeKind;
  is(type: Type, trait: Trait): boolean;
  /** The members of a union, or the type alone. */
  members(type: Type): readonly Type[];
  /** The parts of an intersection, or the type alone. */
  parts(type: Type): readonly Type[];
  constraint(type: Type): Type | undefined;
  nonNullable(type: Type): Type;
  awaited(type: Type): Type | undefined;
  signatures(type: Type): readonly CallSignature<Type>[];
  property(type: Type, name: string): Type | undefined;
  /** As `property`, for its declarations. */
  propertyNamed(type: Type, name: string): Named<Type> | undefined;
  properties(type: Type): readonly Named<Type>[];
  /** What each of its index signatures gives. */
  indexTypes(type: Type): readonly Type[];
  stringIndex(type: Type): Type | undefined;
  numberIndex(type: Type): Type | undefined;
  /** The value of a literal type. */
  literal(type: Type): string | number | boolean | undefined;
  /** What declares an object type. A mapped type, such as `Readonly<A>`, has nothing of its own. */
  declaration(type: Type): Named<Type> | undefined;
  /** What declares any type: also a mapped type, an enum or a type parameter. */
  named(type: Type): Named<Type> | undefined;
  /** The type alias that it was written with. */
  alias(type: Type): Named<Type> | undefined;
  /** What the declared type of a class or an interface extends. */
  bases(type: Type): readonly Type[];
  /** Whether it is `T[]` or its `readonly` form. */
  isArray(type: Type): boolean;
  isTuple(type: Type): boolean;
  /** Whether it is assignable to `readonly any[]`. */
  isArrayLike(type: Type): boolean;
  /** `Box<A>` as `Box` and `A`. Arrays and tuples are such types too. */
  instantiation(type: Type): { generic: Type; typeArguments: readonly Type[] } | undefined;
  conditional(type: Type): Conditional<Type> | undefined;
  isAssignable(source: Type, target: Type): boolean;
  print(type: Type): string;
}

/** The kind of a type with `flags`, in a compiler that numbers its flags as `names` does. */
export function kindOf(flags: number, names: TypeFlagNames, unresolved: boolean): TypeKind {
  if (flags & names.Any) return unresolved ? "unresolved" : "any";
  if (flags & names.Unknown) return "unknown";
  if (flags & names.Void) return "void";
  if (flags & names.Never) return "never";
  if (flags & (names.Undefined | names.Null)) return "nullish";
  return flags & names.Instantiable ? "generic" : "other";
}

/** The flags of each trait, in a compiler that numbers its flags as `names` does. */
// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- `Trait` is made of it.
export function traitFlags(names: TypeFlagNames) {
  const { BigIntLike, BooleanLike, Null, NumberLike, StringLike, VoidLike } = names;
  return {
    object: names.Object | names.Intersection,
    intersection: names.Intersection,
    typeParameter: names.TypeParameter,
    /** It has no values, or may have a constraint. */
    indefinite: names.Never | names.Instantiable | names.Intersection,
    /** A guard can narrow these to anything. */
    open: names.Any | names.Unknown | names.NonPrimitive,
    primitive: BigIntLike | BooleanLike | Null | NumberLike | StringLike | VoidLike,
    boolean: BooleanLike,
    /** `void` or `undefined`. */
    empty: VoidLike,
  };
}

/**
 * Whether the check wants no more of a property than the generic type can tell: `Ok<A>` and `Ok<B>`
 * are one variant, and `Promise<A>` and `Promise<B>` both have `then`.
 */
export function isSameForAllArguments(name: string): boolean {
  return name === variantProperty || name === "then";
}

/** The answers of a TypeScript 5.9 or 6 checker. */
export const queriesOf: (ts: Compiler, checker: ts.TypeChecker) => TypeQueries<ts.Type> =
  memoizeWeakly(createQueries);

/** It keeps no type, as `trymark annotate` makes the checker change its answers. */
function createQueries(ts: Compiler, checker: ts.TypeChecker): TypeQueries<ts.Type> {
  const { named, target } = namedBy(ts, checker);
  const describe = signaturesBy(ts, checker, named);
  const traits = traitFlags(ts.TypeFlags);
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
    each: (items, work) => items.map((item) => work(item)),
    isRemote: false,
    askAbout() {},
    typeAt,
    assignedType: (pattern) => checker.getTypeOfAssignmentPattern(pattern),
    namedAt: (node) =>
      target(
        ts.isShorthandPropertyAssignment(node.parent)
          ? checker.getShorthandAssignmentValueSymbol(node.parent)
          : checker.getSymbolAtLocation(node),
      ),
    ambientModule: (name) =>
      target(checker.resolveName(`"${name}"`, undefined, ts.SymbolFlags.ValueModule, false)),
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
      return { signature: describe(resolved).declared, typeArguments };
    },
    typeNamed(name, place) {
      const symbol = checker.resolveName(name, place, ts.SymbolFlags.Type, true);
      return symbol && checker.getDeclaredTypeOfSymbol(symbol);
    },

    kind: (type) => kindOf(type.flags, ts.TypeFlags, isErrorType(type)),
    members: (type) => (type.isUnion() ? type.types : [type]),
    is: (type, trait) => (type.flags & traits[trait]) !== 0,
    parts: (type) => (type.isIntersection() ? type.types : [type]),
    constraint: (type) => checker.getBaseConstraintOfType(type),
    nonNullable: (type) =>
      type.flags & ts.TypeFlags.Object ? type : checker.getNonNullableType(type),
    awaited: (type) => checker.getAwaitedType(type),
    signatures: (type) => type.getCallSignatures().map(describe),
    property(type, name) {
      // Asked of `Ok<A>`, the checker would first work out all of its members.
      const owner = (isSameForAllArguments(name) && asReference(type)?.target) || type;
      const property = checker.getPropertyOfType(owner, name);
      return property && checker.getTypeOfSymbol(property);
    },
    propertyNamed: (type, name) => target(checker.getPropertyOfType(type, name)),
    properties: (type) => type.getProperties().map(named),
    indexTypes: (type) => checker.getIndexInfosOfType(type).map((index) => index.type),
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
      return flags === 0 || flags & ts.ObjectFlags.Mapped ? undefined : target(type.getSymbol());
    },
    named: (type) => target(type.getSymbol()),
    alias: (type) => target(type.aliasSymbol),
    bases: (type) => type.getBaseTypes() ?? [],
    isArray: (type) => checker.isArrayType(type),
    isTuple: (type) => checker.isTupleType(type),
    isArrayLike: (type) => checker.isArrayLikeType(type),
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
