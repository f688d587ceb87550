// What can be wrong with the arguments of a marker, whatever its function returns.
import type { Compiler } from "../../compiler/compiler.js";
import type { Marker } from "../markers.js";
import { possibleTypes, variantOfMember } from "./members.js";
import type { TypeQueries } from "./queries.js";
import { isAsync } from "./returns.js";
import { typeCodes, type TypeProblem } from "./type-problem.js";

export function isPromiseOfVariant<Type>(types: TypeQueries<Type>, operand: Type): boolean {
  return possibleTypes(types, operand).some((member) => {
    if (variantOfMember(types, member)) return false;
    const awaited = types.awaited(member);
    return (
      awaited !== undefined &&
      possibleTypes(types, awaited).some((each) => variantOfMember(types, each))
    );
  });
}

export function missingAwait<Type>(
  ts: Compiler,
  { call, operand, owner }: Marker,
): TypeProblem<Type> {
  const async = isAsync(ts, owner);
  const problem = {
    code: typeCodes.missingAwait,
    node: call,
    message:
      "try$ needs a Result or an Option, but this is a promise of one.\n" +
      `  ${async ? "Await" : "Make the function async, and await"} it first: try$(await …).`,
  };
  return async ? { ...problem, remedy: { kind: "await", operand } } : problem;
}

/** TypeScript lets `undefined` stand for an optional argument. */
export function mayBeUndefined<Type>(types: TypeQueries<Type>, converter: Type): boolean {
  return possibleTypes(types, converter).some(
    (member) => types.signatures(member).length === 0 && types.print(member) === "undefined",
  );
}

export function absentConverter<Type>({ call }: Marker): TypeProblem<Type> {
  return {
    code: typeCodes.absentConverter,
    node: call,
    message:
      "The converter may be undefined, but try$ calls it on every failure.\n" +
      "  Leave it out, or give it a fallback: try$(result, convert ?? ((error) => error)).",
  };
}
