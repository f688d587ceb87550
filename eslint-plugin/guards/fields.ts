// The names by which `try$` reads a Result. The fix takes them only from here.
import type ts from "typescript";
import { possibleTypes } from "../../analysis/types/members.js";
import { queriesOf } from "../../analysis/types/queries.js";
import { isReadable } from "../../analysis/types/refused-shapes.js";
import { resultFields } from "../../analysis/types/result-fields.js";
import { flagOf, resultParts, shapeOf, valueFieldOf } from "../../analysis/types/shapes.js";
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
  const hasBoth = successes.some((it) => values.every((name) => it.getProperty(name)));
  return { ...usual, flag, value, mayLackValue: !hasBoth };
}
