import { dirname } from "node:path";
import { Ok, try$, type Result } from "trymark";
import type { Problem } from "./errors.js";
import { asObject, parseJson, type Fields } from "./json.js";
import { readText } from "./text.js";

/** A package.json that is a JSON object. Its fields are not checked yet. */
export interface Manifest {
  folder: string;
  fields: Fields;
}

/**
 * Each `try$` gives the value of an Ok, or returns the Err from this function. The build fails if
 * such an Err does not fit the return type: try it with `FileError` in place of `Problem`.
 */
export async function readManifest(path: string): Promise<Result<Manifest, Problem>> {
  const text = try$(await readText(path));
  const json = try$(parseJson(text));
  const fields = try$(asObject(json));
  return Ok({ folder: dirname(path), fields });
}
