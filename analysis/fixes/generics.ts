// Finds the generic type, such as a library's `Result<T, E>`, that some Oks and Errs belong to.
import { posix } from "node:path";
import type ts from "typescript";
import { memoizeWeakly } from "../maps.js";
import { queriesOf } from "../types/queries.js";
import { heldBy } from "../types/shapes.js";
import { variantOf } from "../types/variants.js";
import type { EditedFile } from "./edits.js";
import { aliasesOfProgram } from "./symbols.js";
import { distinctMembers } from "./union-text.js";

/** A type that is declared as a Result or an Option, in terms of its own parameters. */
export interface Generic {
  readonly symbol: ts.Symbol;
  readonly type: ts.Type;
  readonly parameters: readonly ts.Type[];
  /** The two sides of the union, or the one class that is both. */
  readonly sides: readonly ts.Type[];
  /** What the sides hold. For `Result<T, E | "busy">`, these are `[T]` and `[E, "busy"]`. */
  readonly values: readonly ts.Type[];
  readonly errors: readonly ts.Type[];
}

/** Describes `symbol`, or with `unwrap` what it resolves to when awaited. */
export function genericOf(file: EditedFile, symbol: ts.Symbol, unwrap = false): Generic {
  const { ts, checker } = file;
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const declaration = symbol.declarations?.find(
    (each) =>
      ts.isTypeAliasDeclaration(each) ||
      ts.isInterfaceDeclaration(each) ||
      ts.isClassDeclaration(each),
  );
  const parameters = declaration?.typeParameters?.map((each) => checker.getTypeAtLocation(each));
  const sides = distinctMembers(file, [(unwrap && checker.getAwaitedType(type)) || type]);
  const types = queriesOf(ts, checker);
  const held = (field: "value" | "error"): ts.Type[] =>
    distinctMembers(
      file,
      sides.flatMap((side) => heldBy(types, side, field)),
    );
  return {
    symbol,
    type,
    parameters: parameters ?? [],
    sides,
    values: held("value"),
    errors: held("error"),
  };
}

/** Whether `types` is just one parameter of `generic`. */
export function isParameter(generic: Generic, types: readonly ts.Type[]): boolean {
  return types.length === 1 && generic.parameters.includes(types[0]!);
}

/** Whether `parameter` may be given `types`. */
export function admits(
  { checker }: EditedFile,
  parameter: ts.Type,
  types: readonly ts.Type[],
): boolean {
  const constraint = parameter.getConstraint();
  return !constraint || types.every((type) => checker.isTypeAssignableTo(type, constraint));
}

/**
 * The `Result<T, E>` of the library that `members` come from, or ours if they name no other.
 * There can be several, from copies of a package; the likeliest is first.
 */
export function resultGenerics(file: EditedFile, members: readonly ts.Type[]): Generic[] {
  const all = declaredUnions(file, file.checker).filter(isResult);
  for (const member of members) {
    const symbol = member.getSymbol();
    if (!symbol) continue;
    const found = all.filter(({ sides }) => sides.some((side) => side.getSymbol() === symbol));
    if (found.length > 0) return found;
    const oneClass = genericOf(file, symbol);
    if (isResult(oneClass)) return [oneClass];
  }
  const isOurs = (type: ts.Type): boolean =>
    variantOf(queriesOf(file.ts, file.checker), type) !== undefined;
  return members.every(isOurs) ? all.filter(({ sides }) => sides.every(isOurs)) : [];
}

/** Our `Option<T>`, from each copy of the package. */
export function optionGenerics(file: EditedFile): Generic[] {
  return declaredUnions(file, file.checker).filter(
    (generic) =>
      generic.parameters.length === 1 &&
      isParameter(generic, generic.values) &&
      generic.sides.every((side) =>
        /Some|None/.test(variantOf(queriesOf(file.ts, file.checker), side) ?? ""),
      ),
  );
}

function isResult(generic: Generic): boolean {
  const { parameters, values, errors } = generic;
  return (
    parameters.length === 2 &&
    isParameter(generic, values) &&
    isParameter(generic, errors) &&
    values[0] !== errors[0]
  );
}

/** The generic aliases of the program that are written as `A | B`, the usual names first. */
const declaredUnions = memoizeWeakly((file: EditedFile, checker: ts.TypeChecker): Generic[] => {
  const { ts } = file;
  const isUsual = ({ name }: ts.TypeAliasDeclaration): number =>
    Number(name.text === "Result" || name.text === "Option");
  return [...aliasesOfProgram(file).values()]
    .flat()
    .filter(({ type }) => ts.isUnionTypeNode(type) && type.types.length === 2)
    .filter(({ typeParameters }) => typeParameters && typeParameters.length <= 2)
    .sort((a, b) => isUsual(b) - isUsual(a))
    .flatMap(({ name }) => checker.getSymbolAtLocation(name) ?? [])
    .map((symbol) => genericOf(file, symbol))
    .filter(({ sides }) => sides.length === 2);
});

/** Our `ErrorOf<R>`, which is declared beside our `Result`. */
export function errorOfGeneric(file: EditedFile, result: Generic): Generic | undefined {
  const folderOf = (node: ts.Node | undefined): string =>
    posix.dirname(node?.getSourceFile().fileName ?? "");
  const alias = aliasesOfProgram(file)
    .get("ErrorOf")
    ?.find((each) => folderOf(each) === folderOf(result.symbol.declarations?.[0]));
  const symbol = alias && file.checker.getSymbolAtLocation(alias.name);
  return symbol && genericOf(file, symbol);
}
