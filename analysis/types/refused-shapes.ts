// An operand that may be meant as a Result, but has a shape that no marker takes.
import type { Marker } from "../syntax/markers.js";
import { operandTypes } from "./identity.js";
import { possibleTypes, shortened } from "./members.js";
import type { TypeQueries } from "./queries.js";
import { neededFields, resultFields } from "./result-fields.js";
import { answersOf, flagOf, shapeOf, valueFieldOf } from "./shapes.js";
import { typeCodes, type TypeProblem } from "./type-problem.js";

export function shapeProblem<Type>(
  types: TypeQueries<Type>,
  { call }: Marker,
  operand: Type,
): TypeProblem<Type> | undefined {
  const members = possibleTypes(types, operand);
  const isRefused = (member: Type): boolean => {
    if (!types.is(member, "object") || types.property(member, "then") !== undefined) return false;
    if (shapeOf(types, member)) return !isReadable(types, member);
    const taken = operandTypes(types, types.typeAt(call.expression));
    // A flag of type `any` has no shape, and is taken all the same.
    return isValueless(types, member) || !taken.some((it) => types.isAssignable(member, it));
  };
  if (!members.some(isRefused)) return undefined;
  return {
    code: typeCodes.refusedShape,
    node: call,
    message: `try$ cannot read ${shortened(types.print(operand))} as a Result.\n  ${adviceFor(types, members)}`,
  };
}

/** Whether the type of a member that has a shape says what a marker will find in it. */
export function isReadable<Type>(types: TypeQueries<Type>, member: Type): boolean {
  const shape = shapeOf(types, member);
  if (shape?.side === "either" && !hasTest(types, member)) return false;
  if (shape?.side !== "Ok" || !shape.library.isPlain) return true;
  // Where `value` is left out, the marker would read `data`.
  const [first, second] = resultFields.values.flatMap(
    (it) => types.propertyNamed(member, it) ?? [],
  );
  return !(first?.isOptional && second);
}

function hasTest<Type>(types: TypeQueries<Type>, member: Type): boolean {
  const test = types.property(member, resultFields.test);
  return test !== undefined && types.signatures(test).length > 0;
}

/** Only a plain success may leave its value out, but the marker's signature cannot say so. */
function isValueless<Type>(types: TypeQueries<Type>, member: Type): boolean {
  const flag = flagOf(types, member);
  const type = flag && types.property(member, flag);
  return !!type && types.literal(type) === true && !valueFieldOf(types, member);
}

function adviceFor<Type>(types: TypeQueries<Type>, members: readonly Type[]): string {
  const has = (...names: string[]): boolean =>
    members.some((member) => names.every((name) => types.property(member, name) !== undefined));
  const flag = members.map((member) => flagOf(types, member)).find(Boolean);
  if (has("ok", "status", "headers")) {
    return "A Response has no error to return. Test it: try$(ensure(response.ok, error)).";
  }
  const isConvertible =
    has("_tag", "left") ||
    has("_tag", "failure") ||
    has("success", "typed", "issues") ||
    (!flag && (has("data", "error") || has("isOk", "variant", "error")));
  if (isConvertible) {
    return 'Convert it first, with toResult from "trymark/interop": try$(toResult(result)).';
  }
  const isUndecided = (member: Type): boolean => {
    const type = flag && types.property(member, flag);
    return !!type && answersOf(types, type).length > 1;
  };
  if (members.some(isUndecided)) {
    const value = members.map((member) => valueFieldOf(types, member)).find(Boolean) ?? "value";
    return `Declare it as a union: { ${flag}: true; ${value}: T } | { ${flag}: false; error: E }.`;
  }
  if (members.some((member) => !shapeOf(types, member) && isValueless(types, member))) {
    return "Only a plain object may leave its value out. Give the class a field: value = undefined.";
  }
  if (
    members.some((member) => shapeOf(types, member)?.side === "Ok" && !isReadable(types, member))
  ) {
    return "Where value is left out, data would be read in its place. Rename one of the two.";
  }
  return `It needs ${neededFields}. Give it those, or convert it: try$(… ? Ok(…) : Err(…)).`;
}
