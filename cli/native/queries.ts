// The questions of the type check, put to TypeScript 7. Each is a round trip to another process.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { cached, memoize } from "../../analysis/maps.js";
import { analyse, type Marker } from "../../analysis/syntax/markers.js";
import {
  isSameForAllArguments,
  kindOf,
  type CallSignature,
  type TypeQueries,
} from "../../analysis/types/queries.js";
import { isAsync } from "../../analysis/types/returns.js";
import type {
  NativeSymbol,
  Node,
  Program,
  Request,
  Signature,
  Type,
} from "../../analysis/compiler/native-api.js";
import { nativeKinds, counterpartsIn } from "./counterparts.js";
import type { Session } from "./session.js";

/** How many markers are asked about in one request. */
const BATCH_SIZE = 2000;

/** The queries for `files` of `program`, as the 5.9 or 6 parser has read them. */
export function nativeQueries(
  ts: Compiler,
  session: Session,
  program: Program,
  files: readonly ts.SourceFile[],
): TypeQueries<Type> {
  const { native } = session;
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
  const awaitedTypes = new Map<Type, Type | undefined>();
  const propertiesByDeclaration = memoize((name: string) => {
    const answers = new Map<object, Type | undefined>();
    return (type: Type) =>
      cached(answers, (type.isTypeReference() && type.getSymbol()) || type, () =>
        properties(name)(type),
      );
  });
  const assignableTo = memoize((target: Type) =>
    memoize((source: Type) => source === target || checker.isTypeAssignableTo(source, target)),
  );
  const ofTypes = {
    kind: (type) => kindOf(type.flags, native.TypeFlags, type.isErrorType()),
    members: (type) => (type.isUnionType() ? type.getTypes() : [type]),
    constraint: memoize((type) =>
      type.isObjectType() ? undefined : checker.getBaseConstraintOfType(type),
    ),
    awaited: (type) => cached(awaitedTypes, type, () => checker.getAwaitedType(type)),
    signatures: memoize((type) => type.getCallSignatures().map(describe)),
    property: (type, name) =>
      (isSameForAllArguments(name) ? propertiesByDeclaration : properties)(name)(type),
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
  const counterparts = new Map(files.map((file) => [file, counterpartsIn(program, file, kinds)]));
  // The check asks only about nodes of the files that it is given.
  const counterpartOf = (node: ts.Node): Node => counterparts.get(node.getSourceFile())!(node);
  const nodeTypes = new Map<ts.Node, Type>();
  const fetch = (nodes: readonly ts.Node[]): Type[] => {
    const types = nodes.length > 0 ? checker.getTypeAtLocation(nodes.map(counterpartOf)) : [];
    types.forEach((type, at) => nodeTypes.set(nodes[at]!, type));
    return types;
  };
  const typeAt = (node: ts.Node): Type => nodeTypes.get(node) ?? fetch([node])[0]!;

  /** Asks in a few requests what the check of correct code would ask in a dozen for each file. */
  function prefetch(markers: readonly Marker[]): void {
    // The callee is an import, so within a file the same text means the same function.
    const callees = new Map<string, ts.Node>();
    const firstCallees = markers.map(({ call: { expression } }) => {
      const key = `${expression.getSourceFile().fileName} ${expression.getText()}`;
      return cached(callees, key, () => expression);
    });
    const annotated = [...new Set(markers.map(({ owner }) => owner))].flatMap((owner) =>
      owner.type && ts.isTypeReferenceNode(owner.type) ? [{ owner, type: owner.type }] : [],
    );
    const operands = markers.map(({ operand }) => operand);
    const converters = markers.flatMap(({ converter }) => converter ?? []);
    const annotations = annotated.map(({ type }) => type);
    fetch([...callees.values(), ...operands, ...converters, ...annotations]);
    markers.forEach(({ call }, at) => nodeTypes.set(call.expression, typeAt(firstCallees[at]!)));

    // The API keeps the members, signatures and return types that it has fetched.
    const askAll = <Key, Answer>(
      keys: readonly Key[],
      ask: (key: Key) => Request<Answer>,
    ): [Key, Answer][] => {
      const distinct = [...new Set(keys)];
      const answers = session.api.batch(...distinct.map(ask));
      return distinct.map((key, at) => [key, answers[at]!]);
    };
    const promises = annotated
      .filter(({ owner }) => isAsync(ts, owner))
      .map(({ type }) => typeAt(type));
    const awaited = askAll(promises, (type) => checker.getAwaitedType.gen(type));
    for (const [type, answer] of awaited) awaitedTypes.set(type, answer);
    const results = [
      ...[...operands, ...annotations].map(typeAt),
      ...awaited.flatMap(([, it]) => it ?? []),
    ];
    askAll(
      results.filter((type) => type.isUnionType()),
      (type) => type.getTypes.gen(),
    );
    const signatures = askAll(converters.map(typeAt), (type) => type.getCallSignatures.gen());
    askAll(
      signatures.flatMap(([, each]) => each),
      (signature) => signature.getReturnType.gen(),
    );
  }
  const markers = files.flatMap((file) => analyse(ts, file).markers);
  for (let at = 0; at < markers.length; at += BATCH_SIZE)
    prefetch(markers.slice(at, at + BATCH_SIZE));

  const resolved = (call: ts.Node): Signature => checker.getResolvedSignature(counterpartOf(call));
  return {
    ...ofTypes,
    typeAt,
    contextualType: (node) => checker.getContextualType(counterpartOf(node)),
    returnType: (owner) =>
      (owner.type && nodeTypes.get(owner.type)) ??
      checker.getSignatureFromDeclaration(counterpartOf(owner)).getReturnType(),
    resolvedSignature: (call) => describe(resolved(call)),
    typeNamed(name, place) {
      const symbol = checker.resolveName(name, SymbolFlags.Type, counterpartOf(place), true);
      return symbol && checker.getDeclaredTypeOfSymbol(symbol);
    },
    genericCall(call) {
      const signature = resolved(call);
      const typeArguments = signature.getTypeArguments();
      if (typeArguments.length === 0) return undefined;
      return { signature: describe(signature.getTarget() ?? signature), typeArguments };
    },
  };
}
