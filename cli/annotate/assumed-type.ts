import type ts from "typescript";
import type { EditedFile } from "../../analysis/fixes/edits.js";
import {
  errorOfGeneric,
  optionGenerics,
  resultGenerics,
  type Generic,
} from "../../analysis/fixes/generics.js";
import { isSameType, distinctMembers } from "../../analysis/fixes/union-text.js";
import type { FullReturn } from "../../analysis/types/full-return.js";
import { isAsync } from "../../analysis/types/returns.js";
import { instantiate, promiseOf, unionOf } from "../../analysis/compiler/inference.js";

/** The type that the annotation for `returns` will have. Undefined for a Result with no name. */
export function assumedType(
  file: EditedFile,
  owner: ts.SignatureDeclaration,
  { result, option, others }: FullReturn<ts.Type>,
): ts.Type | undefined {
  const { checker } = file;
  const apply = (generic: Generic, values: readonly ts.Type[], errors: ts.Type[] = []): ts.Type => {
    const typeArguments = generic.parameters.map((parameter) =>
      unionOf(checker, withoutCopies(file, generic.errors.includes(parameter) ? errors : values)),
    );
    return instantiate(checker, generic.type, generic.parameters, typeArguments);
  };

  const members = [...others];
  if (result) {
    const [generic] = resultGenerics(file, result.members);
    if (!generic) return undefined;
    const errorOf = result.errorsOf.length > 0 && errorOfGeneric(file, generic);
    const ofGenerics = errorOf ? result.errorsOf.map((each) => apply(errorOf, [each])) : [];
    members.push(apply(generic, result.values, [...result.errors, ...ofGenerics]));
  }
  if (option) {
    const [generic] = optionGenerics(file);
    if (!generic) return undefined;
    members.push(apply(generic, option.values));
  }
  const type = unionOf(checker, members);
  return isAsync(file.ts, owner) ? promiseOf(checker, type) : type;
}

/**
 * Each object literal has a type of its own. Without this, a chain of functions that all return
 * `Err({ kind: "busy" })` would gather one member at each level.
 */
function withoutCopies(file: EditedFile, types: readonly ts.Type[]): ts.Type[] {
  const { ts } = file;
  const isLiteral = (type: ts.Type): boolean =>
    !!((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral);
  const kept = types.filter((type) => !isLiteral(type));
  const literals = distinctMembers(file, kept).filter(isLiteral);
  for (const type of types.filter(isLiteral)) {
    if (!literals.some((other) => isSameType(file, type, other))) literals.push(type);
  }
  return types.filter((type) => !isLiteral(type) || literals.includes(type));
}
