import { getSystemErrorMap } from "node:util";
import { defineErrors, type ErrorsOf } from "trymark";
import type { Field } from "./json.js";
import type { Position } from "./position.js";

/** The file is not JSON that npm can read, so nothing in it can be checked. */
export const FileError = defineErrors("FileError", {
  Unreadable: { fromCause: (cause: unknown) => `cannot read the file: ${systemReason(cause)}` },
  NotAFile: "this is not a regular file",
  TooLarge: ({ limit }: { limit: number }) => `the file is larger than ${limit} bytes`,
  Encoding: ({ found }: { found: string; at: Position }) =>
    `found ${found}: save the file as UTF-8`,
  Empty: "the file is empty",
  Syntax: ({ reason }: { reason: string; at: Position }) => `not valid JSON: ${reason}`,
  TooDeep: "the JSON is nested too deeply",
});
export type FileError = ErrorsOf<typeof FileError>;

/** One field is wrong. The others can still be checked. */
export const FieldError = defineErrors("FieldError", {
  Missing: ({ key }: { key: string }) => `${key} is missing: add it, or set "private": true`,
  Invalid: ({ field, expected }: { field: Field; expected: string }) =>
    `${field.label} must be ${expected}, but is ${field.shown}`,
  NoSuchFile: ({ field }: { field: Field }) =>
    `${field.label} is ${field.shown}, but there is no such file`,
});
export type FieldError = ErrorsOf<typeof FieldError>;

export type Problem = FileError | FieldError;

/** Such as "permission denied", without the code and the path that Node's message has. */
function systemReason(thrown: unknown): string {
  const known = thrown instanceof Error && "errno" in thrown;
  return (known && getSystemErrorMap().get(Number(thrown.errno))?.[1]) || String(thrown);
}
