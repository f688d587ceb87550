import type ts from "typescript";
import type { Compiler, KindFlags } from "../../compiler/compiler.js";
import { isErrorType } from "../../compiler/program.js";

/** The kinds of type that the check tells apart. `unresolved` is the `any` of a reported error. */
export type TypeKind = "any" | "unresolved" | "unknown" | "void" | "never" | "generic" | "other";

export interface CallSignature<Type> {
  readonly returnType: Type;
  readonly typeParameters: readonly Type[];
  parameterType(index: number): Type | undefined;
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
  isGenericCall(call: ts.CallExpression | ts.NewExpression): boolean;
  /** The type that `name` stands for at `place`, if there is one. */
  typeNamed(name: string, place: ts.Node): Type | undefined;

  kind(type: Type): TypeKind;
  /** The members of a union, or the type alone. */
  members(type: Type): readonly Type[];
  constraint(type: Type): Type | undefined;
  awaited(type: Type): Type | undefined;
  signatures(type: Type): readonly CallSignature<Type>[];
  property(type: Type, name: string): Type | undefined;
  propertyNames(type: Type): readonly string[];
  stringIndex(type: Type): Type | undefined;
  /** The value of a string or number literal type. */
  literal(type: Type): string | number | undefined;
  /** The name of the interface, class or function that declares the type. */
  declaredName(type: Type): string | undefined;
  isAssignable(source: Type, target: Type): boolean;
  print(type: Type): string;
}

/** The kind of a type with `flags`, in a compiler that numbers its flags as `names` does. */
export function kindOf(flags: number, names: KindFlags, unresolved: boolean): TypeKind {
  if (flags & names.Any) return unresolved ? "unresolved" : "any";
  if (flags & names.Unknown) return "unknown";
  if (flags & names.Void) return "void";
  if (flags & names.Never) return "never";
  return flags & names.Instantiable ? "generic" : "other";
}

/** The answers of a TypeScript 5.9 or 6 checker. */
export function queriesOf(ts: Compiler, checker: ts.TypeChecker): TypeQueries<ts.Type> {
  const describe = (signature: ts.Signature): CallSignature<ts.Type> => ({
    get returnType() {
      return signature.getReturnType();
    },
    typeParameters: signature.typeParameters ?? [],
    parameterType(index) {
      const parameter = signature.parameters[index];
      return parameter && checker.getTypeOfSymbol(parameter);
    },
  });
  const { NoTruncation, UseAliasDefinedOutsideCurrentScope } = ts.TypeFormatFlags;

  return {
    // The checker keeps the signature of a call, but would work out the callee's type again.
    typeAt: (node) =>
      (isPlainCall(ts, node) && checker.getResolvedSignature(node)?.getReturnType()) ||
      checker.getTypeAtLocation(node),
    contextualType: (node) => checker.getContextualType(node),
    returnType: (owner) => checker.getSignatureFromDeclaration(owner)?.getReturnType(),
    resolvedSignature(call) {
      const signature = checker.getResolvedSignature(call);
      return signature && describe(signature);
    },
    isGenericCall(call) {
      const signature = checker.getResolvedSignature(call);
      return Boolean(signature && checker.getTypeArgumentsForResolvedSignature(signature)?.length);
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
      const property = checker.getPropertyOfType(type, name);
      return property && checker.getTypeOfSymbol(property);
    },
    propertyNames: (type) => type.getProperties().map(({ name }) => name),
    stringIndex: (type) => type.getStringIndexType(),
    literal: (type) => (type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined),
    declaredName: (type) => type.getSymbol()?.name,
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
