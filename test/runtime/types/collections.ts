import * as v from "valibot";
import { z } from "zod";
import {
  ensure,
  Err,
  Ok,
  Option,
  Result,
  Some,
  validate,
  validateAsync,
  type ResultData,
} from "trymark";

declare function step<const N>(n: N): Result<N, N extends 1 ? "one" : "other">;
declare const results: Result<number, "a">[];
declare const frozen: readonly [Result<1, "a">, Result<2, "b">];
interface Form {
  name: Result<string, "a">;
  age: Ok<number> | Err<"b"> | Err<"c">;
}
declare const form: Form;

export const twelve = Result.all([
  step(1),
  step(2),
  step(3),
  step(4),
  step(5),
  step(6),
  step(7),
  step(8),
  step(9),
  step(10),
  step(11),
  step(12),
]); // hover: Result<[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], "one" | "other">
export const array = Result.all(results); // hover: Result<number[], "a">
export const lazy = Result.all(results.values()); // hover: Result<number[], "a">
export const tuple = Result.all(frozen); // hover: Result<[1, 2], "a" | "b">
export const record = Result.all(form); // hover: Result<{ name: string; age: number; }, "a" | "b" | "c">
export const every = Result.allErrors(frozen); // hover: Result<[1, 2], ("a" | "b")[]>
export const mixed = Result.any([Ok(1), Ok("a"), Err("b")]); // hover: Result<string | number, "b"[]>
export const split = Result.partition(results); // hover: [values: number[], errors: "a"[]]
export const options = Option.all({ a: Some(1), b: Some("a") }); // hover: Option<{ a: number; b: string; }>
export const concurrent = Result.all(await Promise.all([Promise.resolve(step(1)), step(2)])); // hover: Result<[1, 2], "one" | "other">

export const caught = Result.try(() => 1); // hover: Result<number, unknown>
export const converted = Result.tryAsync(async () => 1, String); // hover: Promise<Result<number, string>>
export const ensured = ensure(true, "no"); // hover: Result<void, "no">
export const byZod = validate(z.string().transform(Number), ""); // hover: Result<number, ValidationError>
export const byValibot = validateAsync(v.array(v.string()), []); // hover: Promise<Result<string[], ValidationError>>

class Custom extends Error {
  retry(): void {}
}
declare const sent: ResultData<number, "a">;
declare const nested: Result<Option<number>, Custom>;
export const typed = Result.fromJSON(sent); // hover: Result<Result<number, "a">, WireError>
export const untyped = Result.fromJSON(JSON.parse("")); // hover: Result<Result<unknown, unknown>, WireError>
export const plain = nested.toJSON(); // hover: ResultData<{ readonly ok: true; readonly value: number; } | { readonly ok: false; }, Error>

// @ts-expect-error A promise must be awaited first.
Result.all([Promise.resolve(Ok(1))]);
// @ts-expect-error So must a promise of the whole.
Result.all(Promise.resolve([Ok(1)]));
// @ts-expect-error Options are not Results.
Result.all({ a: Some(1) });
// @ts-expect-error A Result is always true.
ensure(Ok(1), "no");

declare const slowCount: Promise<Result<number, "a">>;
declare const slowName: Promise<Result<string, "b">>;
declare const stream: AsyncGenerator<Result<number, "c">>;
export const asyncTuple = await Result.allAsync([slowCount, slowName, Ok(true)]); // hover: Result<[number, string, boolean], "a" | "b">
export const asyncRecord = await Result.allAsync({ slowCount, slowName }); // hover: Result<{ slowCount: number; slowName: string; }, "a" | "b">
export const asyncList = await Result.allAsync([1, 2].map(() => slowCount)); // hover: Result<number[], "a">
export const asyncSet = await Result.allAsync(new Set([slowName])); // hover: Result<string[], "b">
export const asyncStream = await Result.allAsync(stream); // hover: Result<number[], "c">
// @ts-expect-error A promise of a plain value.
void Result.allAsync([Promise.resolve(1)]);
// @ts-expect-error A promise of the whole list.
void Result.allAsync(Promise.all([slowCount]));

// A union of records fails in the ways of each.
declare const oneOf: { count: Result<number, "a"> } | { name: Result<string, "b"> };
export const unionError = Result.all(oneOf).unwrapErr(); // hover: "a" | "b"
export const unionErrors = Result.allErrors(oneOf).unwrapErr(); // hover: ("a" | "b")[]
export const unionAsync = (await Result.allAsync(oneOf)).unwrapErr(); // hover: "a" | "b"
