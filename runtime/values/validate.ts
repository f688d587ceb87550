import { errorClass, ErrorValue, type ErrorBase, type ErrorClass } from "../errors/error-value.js";
import type { Callee } from "../errors/backtrace.js";
import type { Literal } from "./extract.js";
import { panicAt } from "../errors/panic.js";
import type { Result } from "./result.js";
import { Err, Ok } from "./result-values.js";

/** What we need of a Standard Schema (https://standardschema.dev), version 1. */
type Schema<T> = {
  readonly "~standard": {
    readonly validate: (input: unknown) => SchemaOutput<T> | Promise<SchemaOutput<T>>;
  };
};

type SchemaOutput<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

type SchemaIssue = {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
};

/**
 * What a schema found wrong. An issue holds its message and its path, and none of the input.
 *
 * ```ts
 * import { z } from "zod";
 *
 * const error: ValidationError = validate(z.object({ id: z.int() }), {}).unwrapErr();
 * error instanceof ValidationError; // => true
 * error.issues.map(({ path }) => path); // => [["id"]]
 * ```
 */
export interface ValidationError extends ErrorBase<"ValidationError", "Validation"> {
  readonly issues: readonly {
    readonly message: string;
    readonly path: readonly (string | number)[];
  }[];
}

export const ValidationError: ErrorClass<ValidationError> = /* @__PURE__ */ errorClass(
  "ValidationError",
  ["Validation"],
);

/**
 * Ok if a condition holds, and otherwise an Err of `error`. With `try$` it is anyhow's `ensure!`.
 *
 * ```ts
 * ensure(2 > 1, "too small"); // => Ok()
 * ensure(0 > 1, "too small"); // => Err("too small")
 * ```
 */
export function ensure<const E extends Literal>(condition: boolean, error: E): Result<void, E> {
  return condition ? Ok() : Err(error);
}

/**
 * Checks a value with any Standard Schema, such as one of zod or valibot, and gives its output.
 * It panics if the schema turns out to be asynchronous.
 *
 * ```ts
 * import { z } from "zod";
 *
 * validate(z.string().trim(), " a "); // => Ok("a")
 * validate(z.string(), 1).isErr(); // => true
 * ```
 */
export function validate<T>(schema: Schema<T>, input: unknown): Result<T, ValidationError> {
  const output = schema["~standard"].validate(input);
  if ("then" in output) {
    // The Panic reports the fault; a rejection on top of it would end the process.
    output.then(undefined, () => undefined);
    throw panicAt(
      validate,
      "This schema is asynchronous, or one of its checks threw: use validateAsync.",
    );
  }
  return output.issues ? Err(errorOf(output.issues, validate)) : Ok(output.value);
}

/**
 * Checks a value with a Standard Schema that may be asynchronous, and gives its output.
 *
 * ```ts
 * import { z } from "zod";
 *
 * const free = z.string().refine(async (name) => name !== "root", "is taken");
 * await validateAsync(free, "ada"); // => Ok("ada")
 * (await validateAsync(free, "root")).unwrapErr().message; // => "is taken"
 * ```
 */
export async function validateAsync<T>(
  schema: Schema<T>,
  input: unknown,
): Promise<Result<T, ValidationError>> {
  const output = await schema["~standard"].validate(input);
  return output.issues ? Err(errorOf(output.issues, validateAsync)) : Ok(output.value);
}

/** How many issues the message names. */
const NAMED = 5;

function errorOf(found: readonly SchemaIssue[], callee: Callee): ValidationError {
  const issues = Array.from(found, ({ message, path = [] }) => ({
    message,
    path: Array.from(path, (step) => {
      const key = typeof step === "object" && step !== null ? step.key : step;
      return typeof key === "number" ? key : String(key);
    }),
  }));
  const named = issues
    .slice(0, NAMED)
    .map(({ message, path }) => (path.length > 0 ? `${path.join(".")}: ${message}` : message));
  if (issues.length > NAMED) named.push(`and ${issues.length - NAMED} more`);
  const error = new ErrorValue(
    "ValidationError",
    named.join("; "),
    "Validation",
    undefined,
    callee,
  );
  // The name and the kind given here are those of the type.
  return Object.assign(error, { issues }) as Error as ValidationError;
}
