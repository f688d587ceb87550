// What an edit must know of the value inside an Ok.
import type ts from "typescript";
import { mustUseTypes } from "../../analysis/rules/must-use/must-use-types.js";
import { isGeneric, possibleTypesOf, valueTypesOf } from "../queries/result-types.js";
import type { TypedFile } from "../setup/typed-file.js";

/** Whether must-use-result could report a value of `type` that is lost: a Result, or a promise. */
export function mustBeUsed(file: TypedFile, type: ts.Type): boolean {
  const types = mustUseTypes(file);
  return isThenable(file, type) || !!(types.find(type) ?? types.findInFields(type));
}

/** Whether must-use-result would report `try$(result);`, for what is inside the Ok. */
export function valueMustBeUsed(file: TypedFile, result: ts.Type): boolean {
  const types = mustUseTypes(file);
  return !!types.findInValue(result) || valueTypesOf(file, result).some(types.findInFields);
}

export function isThenable(file: TypedFile, type: ts.Type): boolean {
  return possibleTypesOf(file, type).some((member) => member.getProperty("then"));
}

/** Whether a promise can hide behind `type`, as it can behind `unknown`, `object` or a `T`. */
export function mayBeThenable(file: TypedFile, type: ts.Type): boolean {
  const { ts, checker } = file;
  const symbol = checker.resolveName("Promise", undefined, ts.SymbolFlags.Type, false);
  const promise = symbol && checker.getDeclaredTypeOfSymbol(symbol);
  return (type.isUnion() ? type.types : [type]).some((member) => {
    const widest = isGeneric(file, member) ? checker.getBaseConstraintOfType(member) : member;
    if (!widest || !promise) return true;
    return isThenable(file, widest) || checker.isTypeAssignableTo(promise, widest);
  });
}
