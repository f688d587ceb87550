// What one function returns, given what the checker believes of the others.
import type ts from "typescript";
import { CannotWrite, type EditedFile } from "../../analysis/fixes/edits.js";
import { vagueError } from "../../analysis/fixes/return-type.js";
import type { Marker } from "../../analysis/syntax/markers.js";
import { withoutParentheses } from "../../analysis/syntax/tree.js";
import {
  failuresOf,
  genericOfError,
  hasUnknownError,
  type Failure,
} from "../../analysis/types/failures.js";
import { fullReturnOf, type FullReturn } from "../../analysis/types/full-return.js";
import { admitsAnything } from "../../analysis/types/members.js";
import { queriesOf } from "../../analysis/types/queries.js";
import { isAsync, promisedBy } from "../../analysis/types/returns.js";
import { inferReturnType } from "../../analysis/compiler/inference.js";
import { branchesOf, returnedExpressions } from "../../analysis/syntax/returned.js";

/** The type to write for a function, or why there is none. */
export type Outcome = FullReturn<ts.Type> | CannotWrite;

export function outcomeOf(
  file: EditedFile,
  owner: ts.SignatureDeclaration,
  markers: readonly Marker[],
): Outcome {
  const { ts, checker } = file;
  const types = queriesOf(ts, checker);
  const inferred = inferReturnType(checker, checker.getSignatureFromDeclaration(owner)!);
  const own = promisedBy(types, inferred, isAsync(ts, owner)).targets;
  const vague = own.find((type) => admitsAnything(types, type));
  if (vague) {
    return new CannotWrite(
      `It returns a value of the type ${types.print(vague)}. Give that a type, or wrap it: Ok(…).`,
    );
  }
  const operands = markers.map(({ operand }) => types.typeAt(operand));
  if (operands.some((operand) => admitsAnything(types, operand))) {
    return new CannotWrite(
      "It gives try$ a value whose type is not known. Give that a type first.",
    );
  }
  const failures = failuresIn(file, markers);
  if (failures.some((each) => hasUnknownError(types, each) && !genericOfError(types, each))) {
    return vagueError("unknown");
  }
  return (
    fullReturnOf(types, own, failures) ??
    new CannotWrite(
      "It returns no Result, or one of another library than its try$ does. Return Ok(…), or convert it.",
    )
  );
}

/**
 * A start for a recursive function, whose calls of itself have the type `any` at first. Whatever
 * holds an `any` is left out, which leaves what the base cases return.
 */
export function firstGuessOf(
  file: EditedFile,
  owner: ts.SignatureDeclaration,
  markers: readonly Marker[],
): FullReturn<ts.Type> | undefined {
  const { ts, checker } = file;
  const types = queriesOf(ts, checker);
  const known = (all: readonly ts.Type[]): ts.Type[] =>
    all.filter((type) => !/\b(any|unknown)\b/.test(types.print(type)));
  const own = returnedTypes(file, owner)
    .flatMap((type) => types.members(type))
    .filter((type) => !admitsAnything(types, type));
  const failures = failuresIn(file, markers).filter(({ kind }) => kind !== "either");
  const { result, option, others = [] } = fullReturnOf(types, own, failures) ?? {};
  if (!result && !option) return undefined;
  return {
    result: result && { ...result, values: known(result.values), errors: known(result.errors) },
    option: option && { values: known(option.values) },
    others: known(others),
  };
}

function failuresIn({ ts, checker }: EditedFile, markers: readonly Marker[]): Failure<ts.Type>[] {
  const types = queriesOf(ts, checker);
  return markers.flatMap((marker) => failuresOf(types, marker, types.typeAt(marker.operand)));
}

/** The type of each expression that `owner` returns, awaited if it is async. */
export function returnedTypes(
  { ts, checker }: EditedFile,
  owner: ts.SignatureDeclaration,
): ts.Type[] {
  return ("body" in owner ? returnedExpressions(ts, owner) : [])
    .flatMap((expression) => branchesOf(ts, expression, withoutParentheses))
    .map((expression) => checker.getTypeAtLocation(expression))
    .map((type) => (isAsync(ts, owner) && checker.getAwaitedType(type)) || type);
}
