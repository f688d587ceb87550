// The names by which `try$` reads a Result. The fix takes them only from here.
import type ts from "typescript";
import { queriesOf } from "../../analysis/types/queries.js";
import { resultParts } from "../../analysis/types/shapes.js";
import { libraryOf, ours } from "../queries/result-types.js";
import type { TypedFile } from "../setup/typed-file.js";

export interface Fields {
  /** The method that says whether it is a success. Where there is none, `flag` says so. */
  readonly test: string;
  readonly flag: string;
  readonly value: string;
  readonly error: string;
  /** Whether `try$` takes a plain success that leaves out an undefined value. */
  readonly mayLackValue: boolean;
}

const fields: Fields = {
  test: "isOk",
  flag: "ok",
  value: "value",
  error: "error",
  mayLackValue: false,
};

/** Undefined if no marker takes a value of `type`. */
export function fieldsOf(file: TypedFile, type: ts.Type): Fields | undefined {
  const isTaken =
    libraryOf(file, type) === ours || resultParts(queriesOf(file.ts, file.checker), type);
  return isTaken ? fields : undefined;
}
