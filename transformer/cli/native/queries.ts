// The questions of the type check, put to TypeScript 7. Each is a round trip to another process.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { memoize } from "../../analysis/maps.js";
import { analyse } from "../../analysis/markers.js";
import { kindOf, type CallSignature, type TypeQueries } from "../../analysis/types/queries.js";
import { variantProperty } from "../../analysis/types/variants.js";
import type { Native, NativeSymbol, Program, Signature, Type } from "../../compiler/native-api.js";
import { nativeKinds, counterpartsIn } from "./counterparts.js";

/** Gives the queries for each file of `program`, as the 5.9 or 6 parser has read it. */
export function nativeQueries(
  ts: Compiler,
  native: Native,
  program: Program,
): (file: ts.SourceFile) => TypeQueries<Type> {
  const project = program.getProject();
  const { checker } = project;
  const { NoTruncation, UseAliasDefinedOutsideCurrentScope } = native.TypeFormatFlags;
  const describe = (signature: Signature): CallSignature<Type> => ({
    get returnType() {
      return signature.getReturnType();
    },
    get typeParameters() {
      return signature.getTypeParameters();
    },
    parameterCount: signature.parameters.length,
    parameterType: memoize((index: number) => checker.getParameterType(signature, index)),
  });
  const { SymbolFlags, ModifierFlags } = native;
  const declarationOf = memoize(({ name, flags, declarations }: NativeSymbol) => ({
    name,
    file: declarations[0]?.path,
    isClass: (flags & SymbolFlags.Class) !== 0,
  }));
  const properties = memoize((name: string) =>
    memoize((type: Type) => checker.getTypeOfPropertyOfType(type, name)),
  );
  // `Ok<A>` and `Ok<B>` are one variant, so ask once for each declaration.
  const tags = new Map<object, Type | undefined>();
  const tagOf = (type: Type): Type | undefined => {
    const declaration = (type.isTypeReference() && type.getSymbol()) || type;
    if (!tags.has(declaration)) tags.set(declaration, properties(variantProperty)(type));
    return tags.get(declaration);
  };
  const assignableTo = memoize((target: Type) =>
    memoize((source: Type) => source === target || checker.isTypeAssignableTo(source, target)),
  );
  const ofTypes = {
    kind: (type) => kindOf(type.flags, native.TypeFlags, type.isErrorType()),
    members: (type) => (type.isUnionType() ? type.getTypes() : [type]),
    constraint: memoize((type) =>
      type.isObjectType() ? undefined : checker.getBaseConstraintOfType(type),
    ),
    awaited: memoize((type) => checker.getAwaitedType(type)),
    signatures: memoize((type) => type.getCallSignatures().map(describe)),
    property: (type, name) => (name === variantProperty ? tagOf(type) : properties(name)(type)),
    properties: memoize((type) =>
      type.getProperties().map((symbol) => ({
        name: symbol.name,
        isOptional: (symbol.flags & SymbolFlags.Optional) !== 0,
        isField: (symbol.flags & SymbolFlags.Property) !== 0,
        isPublic() {
          const { modifierFlags = 0 } = symbol.valueDeclaration?.resolve(project) ?? {};
          return !(modifierFlags & ModifierFlags.NonPublicAccessibilityModifier);
        },
      })),
    ),
    stringIndex: (type) => type.getStringIndexType(),
    numberIndex: (type) => type.getNumberIndexType(),
    literal: (type) =>
      type.isStringLiteralType() || type.isNumberLiteralType() || type.isBooleanLiteralType()
        ? type.value
        : undefined,
    declaration(type) {
      const isMapped = (type.objectFlags ?? 0) & native.ObjectFlags.Mapped;
      const symbol = type.isObjectType() && !isMapped ? type.getSymbol() : undefined;
      return symbol && declarationOf(symbol);
    },
    instantiation: memoize((type) =>
      type.isTypeReference()
        ? { generic: type.getTarget(), typeArguments: checker.getTypeArguments(type) }
        : undefined,
    ),
    conditional: (type) =>
      type.isConditionalType()
        ? {
            checked: type.getCheckType(),
            pattern: type.getExtendsType(),
            whenTrue: type.getTrueType(),
          }
        : undefined,
    isAssignable: (source, target) => assignableTo(target)(source),
    print: (type) =>
      checker.typeToString(type, undefined, NoTruncation | UseAliasDefinedOutsideCurrentScope),
  } satisfies Partial<TypeQueries<Type>>;

  const kinds = nativeKinds(ts, native);
  return (file) => {
    const counterpartOf = counterpartsIn(program, file, kinds);
    const types = new Map<ts.Node, Type>();
    const fetch = (nodes: readonly ts.Node[]): void =>
      checker
        .getTypeAtLocation(nodes.map(counterpartOf))
        .forEach((type, at) => types.set(nodes[at]!, type));
    // The check asks for all of these, and one request is far cheaper than many.
    const { markers } = analyse(ts, file);
    fetch([
      ...markers.flatMap(({ call }) => [call.expression, ...call.arguments]),
      ...new Set(
        markers.flatMap(({ owner }) =>
          owner.type && ts.isTypeReferenceNode(owner.type) ? [owner.type] : [],
        ),
      ),
    ]);
    const resolved = (call: ts.Node): Signature =>
      checker.getResolvedSignature(counterpartOf(call));
    return {
      ...ofTypes,
      typeAt(node) {
        if (!types.has(node)) fetch([node]);
        return types.get(node)!;
      },
      contextualType: (node) => checker.getContextualType(counterpartOf(node)),
      returnType: (owner) =>
        (owner.type && types.get(owner.type)) ??
        checker.getSignatureFromDeclaration(counterpartOf(owner)).getReturnType(),
      resolvedSignature: (call) => describe(resolved(call)),
      typeNamed(name, place) {
        const symbol = checker.resolveName(
          name,
          native.SymbolFlags.Type,
          counterpartOf(place),
          true,
        );
        return symbol && checker.getDeclaredTypeOfSymbol(symbol);
      },
      genericCall(call) {
        const signature = resolved(call);
        const typeArguments = signature.getTypeArguments();
        if (typeArguments.length === 0) return undefined;
        return { signature: describe(signature.getTarget() ?? signature), typeArguments };
      },
    };
  };
}
