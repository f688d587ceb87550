import * as better from "better-result";
import * as neverthrow from "neverthrow";
import * as tsResults from "ts-results-es";
import { Some, type Option, type Result } from "trymark";
import { toResult, try$ } from "../../../runtime/interop.js";

type A = { kind: "A" };
declare const ours: Result<number, A>;
declare const option: Option<number>;
declare const never: neverthrow.Result<number, A>;
declare const neverAsync: neverthrow.ResultAsync<number, A>;
declare const es: tsResults.Result<number, A>;
declare const esAsync: tsResults.AsyncResult<number, A>;
declare const bet: better.Result<number, A>;
declare const union: { ok: true; value: number } | { ok: false; error: A };
declare const padded:
  { ok: true; value: number; error: null } | { ok: false; value: null; error: A };
declare const bare: { isOk(): boolean; value: number } | { isOk(): boolean; error: A };

// The value, for every shape.
export const values = [try$(ours), try$(option), try$(never), try$(es), try$(bet)]; // hover: number[]
export const homeMade = [try$(union), try$(padded), try$(bare)]; // hover: number[]
export const awaited = async () => [try$(await neverAsync), try$(await esAsync)]; // hover: () => Promise<number[]>
export const ofFailure = () => try$(neverthrow.err<number, string>("no")); // hover: () => never

// A converter is given the error.
const fromA = (error: A) => error.kind;
export const converted = [try$(ours, fromA), try$(never, fromA), try$(es, fromA), try$(bet, fromA)]; // hover: number[]
try$(union, (error) => error.kind satisfies "A");
try$(padded, (error) => error.kind satisfies "A");
try$(option, (nothing) => nothing satisfies undefined);
// @ts-expect-error It takes another error.
try$(never, (error: string) => error);
// @ts-expect-error The class has neither mapErr nor mapError.
try$(bare, fromA);

export function generic<T, E>(a: neverthrow.Result<T, E>, b: better.Result<T, E>, c: Result<T, E>) {
  const all: T[] = [try$(a), try$(b), try$(c), try$(a, (e) => e satisfies E), try$(b, () => 1)];
  const decoded: T = try$(decode());
  const results: Result<T, E>[] = [toResult(a), toResult(b), toResult(c)];
  return [all, decoded, results];
}

// The expected type reaches the operand.
type Door = { state: "open" | "shut" };
declare function decode<T>(): neverthrow.Result<T, A>;
declare function fetched<T>(): neverthrow.ResultAsync<T, A>;
declare function decodeOurs<T>(): Result<T, A>;
export const doors: Door[] = [try$(decode()), try$(decode(), fromA), try$(decodeOurs())];
export const door = async (): Promise<Door> => try$(await fetched());
export const literal: Door = try$(neverthrow.ok({ state: "open" }));
// @ts-expect-error It promises nothing.
export const wrong: string = try$(never);

export const fromNeverthrow = toResult(never); // hover: Result<number, A>
export const fromOthers = [toResult(es), toResult(bet), toResult(padded), toResult(ours)]; // hover: Result<number, A>[]
export const fromAsync = [toResult(neverAsync), toResult(esAsync), toResult(Promise.resolve(bet))]; // hover: Promise<Result<number, A>>[]
export const fromEither = toResult(Math.random() ? never : neverAsync); // hover: Result<number, A> | Promise<Result<number, A>>

// Other shapes.
declare const response: { ok: boolean; status: number };
// @ts-expect-error It is not awaited.
try$(neverAsync);
// @ts-expect-error It has no value.
try$(response);
// @ts-expect-error `ok` is not a boolean.
try$({ ok: "yes", value: 1 });
// @ts-expect-error It does not say whether it is a success.
try$({ value: 1 });
// @ts-expect-error It may be null.
try$(Math.random() ? never : null);
// @ts-expect-error It has no value.
toResult(Promise.resolve(response));
// @ts-expect-error An Option has no error.
toResult(option);
// @ts-expect-error Nor is a Some a Result.
toResult(Some(1));

// @ts-expect-error The value of an operand of type `any` is unknown.
export const unchecked: string = try$(JSON.parse("{}"));

// Where an optional `value` is absent, the marker reads `data`.
declare const either: { ok: true; value?: string; data: number } | { ok: false; error: A };
export const valueOrData = try$(either); // hover: string | number | undefined

// The names of fp-ts and Effect count only where there is no `ok`, as at run time.
declare const tagged:
  | { _tag: "Right"; ok: true; value: 1; right: 3 }
  | { _tag: "Failure"; ok: false; error: 2; failure: 4 };
export const okFirst = toResult(tagged); // hover: Result<1, 2>
