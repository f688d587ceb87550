// The questions of the type check and the rules, put to TypeScript 7 in another process.
// What the flags of a type settle is answered here.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import type { Program, Request, Signature, Type } from "../../analysis/compiler/native-api.js";
import { whileWaiting } from "../../analysis/compiler/native-waiting.js";
import { cached, memoize } from "../../analysis/maps.js";
import {
  isSameForAllArguments,
  kindOf,
  traitFlags,
  type TypeQueries,
} from "../../analysis/types/queries.js";
import { variantProperty } from "../../analysis/types/variants.js";
import { Batching } from "./batching.js";
import { Counterparts } from "./counterparts.js";
import type { Session } from "./session.js";
import { nativeSymbols } from "./symbols.js";

/**
 * The queries for `program`. `parse` gives a file of it as the 5.9 or 6 parser reads it, with
 * parents set, and always the same tree for the same file.
 */
export function nativeQueries(
  ts: Compiler,
  { native, api }: Pick<Session, "native" | "api">,
  program: Program,
  parse: (fileName: string) => ts.SourceFile,
): TypeQueries<Type> {
  const project = program.getProject();
  const { checker } = project;
  const { SymbolFlags, TypeFlags } = native;
  const batching = new Batching(native, api);
  const counterparts = new Counterparts(ts, native, program);
  const { nativeOf } = counterparts;
  const { named, target, describe } = nativeSymbols(native, project, batching, (node) =>
    counterparts.parsedOf(parse(node.getSourceFile().fileName), node),
  );
  const ofNode = <Answer>(ask: (node: ts.Node) => Request<Answer>) => batching.question(ask);
  const ofType = <Answer>(ask: (type: Type) => Request<Answer>) => batching.question(ask);

  const traits = traitFlags(TypeFlags);
  const isPlain = (type: Type): boolean =>
    (type.flags & (traits.primitive | traits.open | TypeFlags.Never)) !== 0;

  const typeAt = batching.bulkQuestion((nodes: ts.Node[]) =>
    checker.getTypeAtLocation.gen(nodes.map(nativeOf)),
  );
  const symbolAt = batching.bulkQuestion((nodes: ts.Node[]) =>
    checker.getSymbolAtLocation.gen(nodes.map(nativeOf)),
  );
  const variableOf = ofNode((it) => checker.getShorthandAssignmentValueSymbol.gen(nativeOf(it)));
  const resolved = ofNode((call) => checker.getResolvedSignature.gen(nativeOf(call)));
  const signatureOf = ofNode((owner) => checker.getSignatureFromDeclaration.gen(nativeOf(owner)));
  const typeArgumentsOf = batching.question((it: Signature) => it.getTypeArguments.gen());
  const typesNamed = memoize((name: string) =>
    ofNode((place) => checker.resolveName.gen(name, SymbolFlags.Type, nativeOf(place), true)),
  );
  const moduleNamed = batching.question((name: string) =>
    checker.resolveName.gen(`"${name}"`, SymbolFlags.ValueModule, undefined, false),
  );

  const typesOf = ofType((type) => type.getTypes.gen());
  const constraintOf = ofType((type) => checker.getBaseConstraintOfType.gen(type));
  const nonNullableOf = ofType((type) => type.getNonNullableType.gen());
  const awaitedOf = ofType((type) => checker.getAwaitedType.gen(type));
  const signaturesOf = ofType((type) => type.getCallSignatures.gen());
  const propertiesOf = ofType((type) => type.getProperties.gen());
  const indexesOf = ofType((type) => type.getIndexInfos.gen());
  const symbolOf = ofType((type) => type.getSymbol.gen());
  const aliasOf = ofType((type) => type.getAliasSymbol.gen());
  const basesOf = ofType((type) => type.getBaseTypes.gen());
  const isArray = ofType((type) => checker.isArrayType.gen(type));
  const instantiationOf = ofType(function* (type) {
    const generic = yield* type.getTarget.gen();
    return { generic, typeArguments: yield* checker.getTypeArguments.gen(type) };
  });
  const conditionalOf = ofType(function* (type) {
    const checked = yield* type.getCheckType.gen();
    const pattern = yield* type.getExtendsType.gen();
    return { checked, pattern, whenTrue: yield* type.getTrueType.gen() };
  });
  const propertiesNamed = memoize((name: string) =>
    ofType((type) => checker.getPropertyOfType.gen(type, name)),
  );
  const propertyTypesNamed = memoize((name: string) =>
    ofType((type) => checker.getTypeOfPropertyOfType.gen(type, name)),
  );
  const assignableTo = memoize((target: Type) =>
    ofType((source) => checker.isTypeAssignableTo.gen(source, target)),
  );

  /** The first instance of each generic type that was met, which answers for the others. */
  const firstInstances = new Map<number | undefined, Type>();
  const firstInstance = (type: Type): Type =>
    type.isTypeReference() ? cached(firstInstances, type.target, () => type) : type;
  const indexType = (type: Type, key: number): Type | undefined =>
    indexesOf(type).find(({ keyType }) => keyType.flags & key)?.valueType;
  const { NoTruncation, UseAliasDefinedOutsideCurrentScope } = native.TypeFormatFlags;

  return {
    each: (items, work) => batching.each(items, work),
    isRemote: true,
    askAbout(nodes, meanwhile = () => undefined) {
      // This fetches their files, whose short wait is not the one to use.
      nodes.forEach(nativeOf);
      whileWaiting(api, () => typeAt.askAhead(nodes), meanwhile);
    },
    typeAt,
    assignedType: ofNode((pattern) => checker.getTypeOfAssignmentPattern.gen(nativeOf(pattern))),
    namedAt: (node) =>
      target(
        ts.isShorthandPropertyAssignment(node.parent) ? variableOf(node.parent) : symbolAt(node),
      ),
    ambientModule: (name) => target(moduleNamed(name)),
    contextualType: ofNode((node) => checker.getContextualType.gen(nativeOf(node))),
    returnType: (owner) =>
      owner.type && ts.isTypeReferenceNode(owner.type)
        ? typeAt(owner.type)
        : describe(signatureOf(owner)).returnType,
    resolvedSignature: (call) => describe(resolved(call)),
    genericCall(call) {
      const typeArguments = typeArgumentsOf(resolved(call));
      if (typeArguments.length === 0) return undefined;
      return { signature: describe(resolved(call)).declared, typeArguments };
    },
    typeNamed: (name, place) => target(typesNamed(name)(place))?.declaredType(),

    kind: (type) => kindOf(type.flags, TypeFlags, type.isErrorType()),
    is: (type, trait) => (type.flags & traits[trait]) !== 0,
    members: (type) => (type.isUnionType() ? typesOf(type) : [type]),
    parts: (type) => (type.isIntersectionType() ? typesOf(type) : [type]),
    constraint: (type) => (type.isObjectType() || isPlain(type) ? undefined : constraintOf(type)),
    nonNullable: (type) => (type.isObjectType() ? type : nonNullableOf(type)),
    awaited: (type) => (isPlain(type) ? type : awaitedOf(type)),
    signatures: memoize((type) => (isPlain(type) ? [] : signaturesOf(type).map(describe))),
    property(type, name) {
      if (name === variantProperty && isPlain(type)) return undefined;
      return propertyTypesNamed(name)(isSameForAllArguments(name) ? firstInstance(type) : type);
    },
    propertyNamed: (type, name) => target(propertiesNamed(name)(type)),
    properties: memoize((type) => propertiesOf(type).map(named)),
    indexTypes: (type) => indexesOf(type).map(({ valueType }) => valueType),
    stringIndex: (type) => indexType(type, TypeFlags.String),
    numberIndex: (type) => indexType(type, TypeFlags.Number),
    literal: (type) =>
      type.isStringLiteralType() || type.isNumberLiteralType() || type.isBooleanLiteralType()
        ? type.value
        : undefined,
    declaration(type) {
      const isMapped = (type.objectFlags ?? 0) & native.ObjectFlags.Mapped;
      return type.isObjectType() && !isMapped ? target(symbolOf(firstInstance(type))) : undefined;
    },
    named: (type) => (type.symbol ? target(symbolOf(firstInstance(type))) : undefined),
    alias: (type) => (type.aliasSymbol ? target(aliasOf(type)) : undefined),
    bases: (type) => (type.isClassOrInterface() && basesOf(type)) || [],
    isArray: (type) => type.isTypeReference() && isArray(firstInstance(type)),
    isTuple: (type) => type.isTupleType(),
    isArrayLike: ofType((type) => checker.isArrayLikeType.gen(type)),
    instantiation: (type) => (type.isTypeReference() ? instantiationOf(type) : undefined),
    conditional: (type) => (type.isConditionalType() ? conditionalOf(type) : undefined),
    isAssignable: (source, target) => source === target || assignableTo(target)(source),
    print: ofType((type) =>
      checker.typeToString.gen(type, undefined, NoTruncation | UseAliasDefinedOutsideCurrentScope),
    ),
  };
}
