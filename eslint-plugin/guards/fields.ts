// The names by which `try$` reads a Result. The fix takes them only from here.
import type ts from "typescript";
import { possibleTypes } from "../../analysis/types/members.js";
import { queriesOf, type TypeQueries } from "../../analysis/types/queries.js";
import { isReadable } from "../../analysis/types/refused-shapes.js";
import { resultFields } from "../../analysis/types/result-fields.js";
import {
  answersOf,
  flagOf,
  resultParts,
  shapeOf,
  valueFieldOf,
} from "../../analysis/types/shapes.js";
import { libraryOf, ours } from "../queries/result-types.js";
import type { TypedFile } from "../setup/typed-file.js";

export interface Fields {
  /** The method that says whether it is a success. Where there is none, `flag` says so. */
  readonly test: string;
  readonly flag: string;
  readonly value: string;
  readonly error: string;
  /** Whether a plain success may lose an undefined value, as in JSON, with no other field to stand in. */
  readonly mayLackValue: boolean;
}

/** Undefined if no marker takes a value of `type`, or its members differ in their names. */
export function fieldsOf(file: TypedFile, type: ts.Type): Fields | undefined {
  const { test, flags, values, error } = resultFields;
  const usual = { test, flag: flags[0], value: values[0], error, mayLackValue: true };
  if (libraryOf(file, type) === ours) return usual;
  const types = queriesOf(file.ts, file.checker);
  const members = possibleTypes(types, type);
  if (!resultParts(types, type) || !members.every((it) => isReadable(types, it))) return undefined;

  const successes = members.filter((it) => shapeOf(types, it)?.side !== "Err");
  const [flag = usual.flag, otherFlag] = new Set(members.flatMap((it) => flagOf(types, it) ?? []));
  const [value = usual.value, otherValue] = new Set(
    successes.flatMap((it) => valueFieldOf(types, it) ?? []),
  );
  if (otherFlag ?? otherValue) return undefined;
  if (!members.every((it) => hasSureFlag(types, it, flag))) return undefined;
  // An index signature admits an `ok` or a `value`, which a marker would read first.
  const isUsual = flag === usual.flag && value === usual.value;
  if (!isUsual && members.some((it) => it.getStringIndexType())) return undefined;
  const hasBoth = successes.some((it) => values.every((name) => it.getProperty(name)));
  return { ...usual, flag, value, mayLackValue: !hasBoth };
}

/** Not in `{ success?: false }`, nor in `{ ok: 1; success: true }`, where a marker reads `ok`. */
function hasSureFlag(types: TypeQueries<ts.Type>, member: ts.Type, flag: string): boolean {
  const test = types.property(member, resultFields.test);
  if (test && types.signatures(test).length > 0) return true;
  const first = resultFields.flags
    .flatMap((name) => types.property(member, name) ?? [])
    .find((type) => !["never", "nullish"].includes(types.kind(type)));
  return (
    !!first &&
    first === types.property(member, flag) &&
    answersOf(types, first).length === types.members(first).length
  );
}
