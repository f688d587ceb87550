// The compiler lets a method that returns a Result stand for one that is declared `void`.
// Callers that know only that declaration then drop the Result, and nothing tells them.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { memoizeWeakly } from "../../analysis/maps.js";
import { isBuiltIn } from "../queries/declarations.js";
import { declaredContextsOf, declaredTypeOf } from "../queries/declared-types.js";
import { expectedTypeOf, isVoid, membersOf, signaturesOf } from "../queries/result-types.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { MustUse, MustUseTypes } from "./must-use-types.js";

export interface VoidMember {
  /** The declaration that says `void`, such as `Port.flush`. */
  readonly member: string;
  readonly loss: MustUse;
}

/** `class Disk implements Port { flush() { return save(); } }`, and the same with `extends`. */
export function voidMembersOfClass(
  file: TypedFile,
  types: MustUseTypes,
  body: TSESTree.ClassBody,
): (VoidMember & { key: TSESTree.Node })[] {
  const bases = basesOf(file, file.tsNode<ts.ClassLikeDeclaration>(body.parent));
  if (bases.length === 0) return [];
  return body.body.flatMap((element) => {
    if (!("key" in element) || element.static) return [];
    const declaration = file.tsNode<ts.ClassElement>(element);
    const symbol = declaration.name && file.checker.getSymbolAtLocation(declaration.name);
    // Of several overloads, only the first is reported.
    if (symbol?.declarations?.[0] !== declaration) return [];
    const found = hiddenByVoid(file, types, symbol, bases);
    return found ? { ...found, key: element.key } : [];
  });
}

/** `connect(disk)`, where `connect` takes a `Port` that the type of `disk` does not mention. */
export function voidMemberOfValue(
  file: TypedFile,
  types: MustUseTypes,
  node: TSESTree.Node,
): VoidMember | undefined {
  const type = node.type === Syntax.NewExpression ? file.typeOf(node) : declaredTypeOf(file, node);
  if (!type || !mayHaveMethods(file, type)) return undefined;
  // Inferring a generic call for each of its arguments would cost too much.
  const contexts =
    declaredContextsOf(file, node) ??
    (node.parent?.type === Syntax.CallExpression ? undefined : expectedTypeOf(file, node));
  const targets = [contexts ?? []].flat().flatMap((each) => membersOf(file, each));
  if (targets.includes(type)) return undefined;
  const expected = targets.filter((target) => mayHaveMethods(file, target));
  for (const declared of expected.flatMap((target) => target.getProperties())) {
    const symbol = counterpartIn(type, declared);
    const found = symbol && hiddenByVoid(file, types, symbol, expected);
    if (found && !isReportedInClass(file, types, symbol)) return found;
  }
  return undefined;
}

/** `getProperty` would miss a key such as `[Symbol.dispose]`. */
function counterpartIn(type: ts.Type, { escapedName }: ts.Symbol): ts.Symbol | undefined {
  return type.getProperties().find((each) => each.escapedName === escapedName);
}

function mayHaveMethods(file: TypedFile, type: ts.Type): boolean {
  const { Intersection, Object } = file.ts.TypeFlags;
  return !!(type.flags & (Intersection | Object)) && !isBuiltInType(file, type);
}

const isBuiltInType = memoizeWeakly((file: TypedFile, type: ts.Type) => {
  // A mapped type such as `Pick<Port, "flush">` is declared in the library, but its members are not.
  return type.symbol?.name !== "__type" && isBuiltIn(file, type.symbol);
});

function isReportedInClass(file: TypedFile, types: MustUseTypes, symbol: ts.Symbol): boolean {
  const owner = symbol.valueDeclaration?.parent;
  if (!owner || !file.ts.isClassLike(owner) || owner.getSourceFile().isDeclarationFile)
    return false;
  return !!hiddenByVoid(file, types, symbol, basesOf(file, owner));
}

function basesOf({ checker }: TypedFile, { heritageClauses }: ts.ClassLikeDeclaration): ts.Type[] {
  return (heritageClauses ?? []).flatMap(({ types }) =>
    types.map((base) => checker.getTypeAtLocation(base)),
  );
}

/** What must be used of the value of `method`, if one of `declarers` says that it returns `void`. */
function hiddenByVoid(
  file: TypedFile,
  types: MustUseTypes,
  method: ts.Symbol,
  declarers: readonly ts.Type[],
): VoidMember | undefined {
  const { checker } = file;
  const returnTypesOf = (symbol: ts.Symbol | undefined) =>
    (symbol ? signaturesOf(file, checker.getTypeOfSymbol(symbol)) : []).map((signature) =>
      signature.getReturnType(),
    );
  const declarer = declarers.find((type) => {
    const declared = returnTypesOf(counterpartIn(type, method));
    return declared.length > 0 && declared.every((each) => isVoid(file, each));
  });
  const loss =
    declarer &&
    returnTypesOf(method)
      .map((each) => types.find(each))
      .find(Boolean);
  if (!loss) return undefined;
  const owner = (declarer.aliasSymbol ?? declarer.getSymbol())?.name ?? "__type";
  const name = checker.symbolToString(method);
  const isPlain = !owner.startsWith("__") && !name.startsWith("[");
  return { member: isPlain ? `${owner}.${name}` : name, loss };
}
