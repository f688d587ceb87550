// The border with Hono, which knows nothing of Results: it would answer 200 for an Err.
import type { Context, Handler } from "hono";
import {
  formatReport,
  matchKind,
  Result,
  toPublic,
  try$,
  validate,
  type ValidationError,
} from "trymark";
import type { GenericSchema } from "valibot";
import { BankError, type DbError } from "./errors.js";

type Failure = BankError | DbError | ValidationError;
export type Reply<T> = Promise<Result<T, Failure>>;

export async function bodyOf<T>(c: Context, schema: GenericSchema<unknown, T>): Reply<T> {
  const json = try$(await Result.tryAsync(() => c.req.json<unknown>(), BankError.NotJson));
  return validate(schema, json);
}

/** Makes a handler out of a function that returns a Result. Our own failures go to `log`. */
export function answer<T>(
  log: (report: string) => void,
  handle: (c: Context) => Reply<T>,
): Handler {
  return async (c) => {
    const result = await handle(c);
    if (result.ok) return Response.json(result.value);
    const status = statusOf(result.error);
    if (status === 500) log(formatReport(result));
    return Response.json(toPublic(result), { status });
  };
}

function statusOf(failure: Failure): number {
  return matchKind(failure, {
    NotJson: () => 400,
    Validation: () => 400,
    UnknownAccount: () => 404,
    NameTaken: () => 409,
    Overdrawn: () => 422,
    Database: () => 500,
  });
}
