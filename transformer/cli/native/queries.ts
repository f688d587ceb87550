// The questions of the type check, put to TypeScript 7. Each is a round trip to another process.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { memoize } from "../../analysis/maps.js";
import { analyse } from "../../analysis/markers.js";
import { kindOf, type CallSignature, type TypeQueries } from "../../analysis/types/queries.js";
import { variantProperty } from "../../analysis/types/variants.js";
import type { Native, Program, Signature, Type } from "../../compiler/native-api.js";
import { nativeKinds, twinsIn } from "./twins.js";

/** Gives the queries for each file of `program`, as the 5.9 or 6 parser has read it. */
export function nativeQueries(
  ts: Compiler,
  native: Native,
  program: Program,
): (file: ts.SourceFile) => TypeQueries<Type> {
  const { checker } = program.getProject();
  const { NoTruncation, UseAliasDefinedOutsideCurrentScope } = native.TypeFormatFlags;
  const describe = (signature: Signature): CallSignature<Type> => ({
    get returnType() {
      return signature.getReturnType();
    },
    get typeParameters() {
      return signature.getTypeParameters();
    },
    parameterType: memoize((index: number) =>
      index < signature.parameters.length ? checker.getParameterType(signature, index) : undefined,
    ),
  });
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
    propertyNames: (type) => type.getProperties().map(({ name }) => name),
    stringIndex: (type) => type.getStringIndexType(),
    literal: (type) =>
      type.isStringLiteralType() || type.isNumberLiteralType() ? type.value : undefined,
    declaredName: (type) => type.getSymbol()?.name,
    isAssignable: (source, target) => assignableTo(target)(source),
    print: (type) =>
      checker.typeToString(type, undefined, NoTruncation | UseAliasDefinedOutsideCurrentScope),
  } satisfies Partial<TypeQueries<Type>>;

  const kinds = nativeKinds(ts, native);
  return (file) => {
    const twinOf = twinsIn(program, file, kinds);
    const types = new Map<ts.Node, Type>();
    const fetch = (nodes: readonly ts.Node[]): void =>
      checker
        .getTypeAtLocation(nodes.map(twinOf))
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
    const resolved = (call: ts.Node): Signature => checker.getResolvedSignature(twinOf(call));
    return {
      ...ofTypes,
      typeAt(node) {
        if (!types.has(node)) fetch([node]);
        return types.get(node)!;
      },
      contextualType: (node) => checker.getContextualType(twinOf(node)),
      returnType: (owner) =>
        (owner.type && types.get(owner.type)) ??
        checker.getSignatureFromDeclaration(twinOf(owner)).getReturnType(),
      resolvedSignature: (call) => describe(resolved(call)),
      typeNamed(name, place) {
        const symbol = checker.resolveName(name, native.SymbolFlags.Type, twinOf(place), true);
        return symbol && checker.getDeclaredTypeOfSymbol(symbol);
      },
      isGenericCall: (call) => resolved(call).getTypeArguments().length > 0,
    };
  };
}
