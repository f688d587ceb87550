// The compiler lets a method that returns a Result stand for one that is declared `void`.
// Callers that know only that declaration then drop the Result, and nothing tells them.
import type ts from "typescript";
import { hasModifier, withParentheses } from "../../syntax/tree.js";
import {
  isBuiltIn,
  oncePerProgram,
  type AnyType,
  type CheckedFile,
} from "../../types/checked-file.js";
import { possibleTypes } from "../../types/members.js";
import type { Named } from "../../types/named.js";
import { callSignaturesOf, isVoid } from "../../types/results.js";
import { declaredContextsOf, declaredTypeOf } from "../queries/declared-types.js";
import { expectedTypeOf, typeOf } from "../queries/expressions.js";
import { variantOf } from "../../types/variants.js";
import type { Need, TypeTest } from "../needs.js";
import { asCall, isStoredValue } from "../queries/syntax.js";
import type { Drop } from "./drop.js";
import type { MustUse, MustUseTypes } from "./must-use-types.js";

export interface VoidMember {
  /** The declaration that says `void`, such as `Port.flush`. */
  readonly member: string;
  readonly loss: MustUse;
}

/** `class Disk implements Port { flush() { return save(); } }`, and the same with `extends`. */
export function voidMemberOfElement(
  file: CheckedFile,
  types: MustUseTypes,
  owner: ts.ClassLikeDeclaration,
  element: ts.ClassElement,
): Drop | undefined {
  const { ts } = file;
  const { name } = element;
  if (!name || hasModifier(ts, element, ts.SyntaxKind.StaticKeyword)) return undefined;
  const method = file.types.namedAt(name);
  const found = method && hiddenByVoid(file, types, method, basesOf(file, owner));
  // Of several overloads, only the first is reported.
  if (!found || method.places[0]?.node() !== element) return undefined;
  const node = ts.isComputedPropertyName(name) ? name.expression : name;
  return { node, reason: "voidMember", ...found };
}

/** `connect(disk)`, where `connect` takes a `Port` that the type of `disk` does not mention. */
export function voidMemberOfValue(
  file: CheckedFile,
  types: MustUseTypes,
  node: ts.Node,
): VoidMember | undefined {
  const { ts } = file;
  const type = ts.isNewExpression(node) ? typeOf(file, node) : declaredTypeOf(file, node);
  if (!type || !mayHaveMethods(file, type)) return undefined;
  // Inferring a generic call for each of its arguments would cost too much.
  const contexts =
    declaredContextsOf(file, node) ??
    (ts.isCallExpression(withParentheses(ts, node).parent)
      ? undefined
      : expectedTypeOf(file, node));
  const targets = [contexts ?? []].flat().flatMap((each) => possibleTypes(file.types, each));
  if (targets.includes(type)) return undefined;
  const expected = targets.filter((target) => mayHaveMethods(file, target));
  for (const key of expected.flatMap((target) => voidKeysOf(file, target))) {
    const method = propertiesByKey(file, type).get(key);
    const found = method && hiddenByVoid(file, types, method, expected);
    if (found && !isReportedInClass(file, types, method)) return found;
  }
  return undefined;
}

/** What `voidMemberOfValue` needs. */
export function needsOfValue({ ts }: CheckedFile, node: ts.Node): Need[] {
  const call = asCall(ts, node.parent);
  const isDeclared = call && !call.typeArguments && isStoredValue(ts, call.expression);
  const inner = asCall(ts, node);
  return [
    // The type of a generic call would have to be inferred, only to learn that it is not declared.
    ...(inner ? [[[inner.expression], hasPlainSignature] as const] : []),
    [[node], mayHaveMethods],
    ...(isDeclared ? [[[call.expression], takesVoidMethods] as const] : []),
  ];
}

const hasPlainSignature: TypeTest = (file, callee) =>
  callSignaturesOf(file, callee).some(({ isGeneric }) => !isGeneric);

const takesVoidMethods: TypeTest = (file, callee) => {
  const { types } = file;
  const parameters = callSignaturesOf(file, callee).flatMap((signature) =>
    Array.from({ length: signature.parameterCount }, (_, index) => ({ signature, index })),
  );
  const takes = types.each(parameters, ({ signature, index }) =>
    types
      .members(signature.parameterType(index))
      .some((type) => mayHaveMethods(file, type) && voidKeysOf(file, type).length > 0),
  );
  return takes.includes(true);
};

/** `propertyNamed` would miss a key such as `[Symbol.dispose]`. */
const propertiesByKey = oncePerProgram(
  ({ types }, type: AnyType) => new Map(types.properties(type).map((each) => [each.name, each])),
);

/** The names of the methods of `type` that are declared `void`. */
const voidKeysOf = oncePerProgram((file, type: AnyType) =>
  file.types
    .each(file.types.properties(type), (each) => (returnsVoid(file, each) ? each.name : []))
    .flat(),
);

const returnsVoid = oncePerProgram((file, method: Named<AnyType>) => {
  const signatures = callSignaturesOf(file, method.type());
  return signatures.length > 0 && signatures.every(({ returnType }) => isVoid(file, returnType));
});

function mayHaveMethods(file: CheckedFile, type: AnyType): boolean {
  // A Result has dozens of methods, and none that stands for one declared `void`.
  if (!file.types.is(type, "object") || variantOf(file.types, type)) return false;
  const named = file.types.named(type);
  // A mapped type such as `Pick<Port, "flush">` is declared in the library, but its members are not.
  return named?.name === "__type" || !isBuiltIn(file, named);
}

function isReportedInClass(
  file: CheckedFile,
  types: MustUseTypes,
  method: Named<AnyType>,
): boolean {
  const owner = method.places[0]?.node().parent;
  if (!owner || !file.ts.isClassLike(owner) || owner.getSourceFile().isDeclarationFile)
    return false;
  return !!hiddenByVoid(file, types, method, basesOf(file, owner));
}

function basesOf({ types }: CheckedFile, { heritageClauses }: ts.ClassLikeDeclaration): AnyType[] {
  const bases = (heritageClauses ?? []).flatMap((clause) => clause.types);
  return types.each(bases, (base) => types.typeAt(base));
}

/** What must be used of the value of `method`, if one of `declarers` says that it returns `void`. */
function hiddenByVoid(
  file: CheckedFile,
  types: MustUseTypes,
  method: Named<AnyType>,
  declarers: readonly AnyType[],
): VoidMember | undefined {
  const declarer = declarers.find((type) => {
    const declared = propertiesByKey(file, type).get(method.name);
    return declared && returnsVoid(file, declared);
  });
  const signatures = declarer ? callSignaturesOf(file, method.type()) : [];
  const loss = signatures.map(({ returnType }) => types.find(returnType)).find(Boolean);
  if (!declarer || !loss) return undefined;
  const owner = (file.types.alias(declarer) ?? file.types.named(declarer))?.name ?? "__type";
  if (method.hasPlainName) {
    return { member: owner.startsWith("__") ? method.name : `${owner}.${method.name}`, loss };
  }
  // Only a declaration has a key that is not plain.
  const key = file.ts.getNameOfDeclaration(method.places[0]?.node() as ts.Declaration);
  return { member: key?.getText() ?? method.name, loss };
}
