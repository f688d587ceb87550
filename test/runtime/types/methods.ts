import { Err, None, Ok, Option, Result, Some, try$, type ContextError } from "trymark";

type A = { kind: "A" };
type B = { kind: "B" };
declare const a: A;
declare const b: B;
declare const result: Result<number, A>;
declare const option: Option<number>;

// Methods are callable on an inferred union.
const infer = (n: number) => (n > 1 ? Ok(n) : n > 0 ? Err(a) : Err(b));
const inferred = infer(1); // hover: Ok<number> | Err<A> | Err<B>
export const mapped = inferred.map(String); // hover: Result<string, A | B>
export const kinds = inferred.mapErr((error) => error.kind); // hover: Result<number, "A" | "B">
export const matched = inferred.match({ Ok: (n) => n, Err: (error) => error.kind }); // hover: number | "A" | "B"
export const inContext = inferred.context("a"); // hover: Result<number, ContextError>
export const asOption = inferred.errToOption(); // hover: Option<A | B>
export const someOf = (Math.random() ? Some(1) : Math.random() ? Some("a") : None).map((x) => [x]); // hover: Option<(string | number)[]>

// andThen unions the error types, and orElse replaces them.
export const chained = result.andThen((n) => (n ? Ok("a") : n > 0 ? Err(b) : Err("c"))); // hover: Result<string, A | B | "c">
export const recovered = result.orElse(() => (Math.random() ? Ok("a") : Err(b))); // hover: Result<string | number, B>
export const flat = Ok(result)
  .andThen((inner) => Ok(inner))
  .flatten(); // hover: Result<number, A>
export const turned = result.map(Some).transpose(); // hover: Option<Result<number, A>>
export const back = turned.transpose(); // hover: Result<Option<number>, A>
export const zipped = option.zip(Some("a")); // hover: Option<[number, string]>
export const inspected = result.inspect(() => {}); // hover: Result<number, A>
export const required = option.okOr({ kind: "A" }); // hover: Result<number, { readonly kind: "A"; }>
export const narrowed = Some<string | number>(1).filter((x) => typeof x === "string"); // hover: Option<string>

// Err and Some serve as callbacks.
export const somes = option.andThen(Some); // hover: Option<number>
export const errs = [a].map(Err); // hover: Err<A>[]
export const present = Option.filterMap([1, null], Option.fromNullable); // hover: number[]

// A fallback takes its type from the value, and may add to it.
declare const names: Result<string[], A>;
export const list = names.unwrapOr([]); // hover: string[]
export const lazyList = names.unwrapOrElse(() => []); // hover: string[]
export const count = result.unwrapOr(0); // hover: number
export const nullable = result.unwrapOr(null); // hover: number | null
export const either = option.unwrapOr("none"); // hover: number | "none"

// `ok` and the guards narrow both ways.
export function narrow(): unknown[] {
  const byField = result.ok ? result.value + 1 : result.error.kind;
  const byGuard = inferred.isErr() ? inferred.error.kind : inferred.value + 1;
  const byOk = result.isOk() ? result.value + 1 : result.error.kind;
  const bySome = option.isSome() ? option.value + 1 : (option satisfies None);
  const byNone = option.isNone() ? 0 : option.value + 1;
  return [byField, byGuard, byOk, bySome, byNone];
}

// All of it works inside generic functions.
export function chain<T, E, U, F>(
  r: Result<T, E>,
  f: (value: T) => Result<U, F>,
): Result<[T, U], E | F> {
  return r.andThen((t) => f(t).map((u): [T, U] => [t, u]));
}
export function retry<T, E>(r: Result<T, E>, again: (error: E) => Result<T, E>, or: T): T {
  return r.orElse(again).inspectErr(again).unwrapOr(or);
}
export function wrap<T, E>(r: Result<Result<Option<T>, E>, E>): Option<Result<T, { cause: E }>> {
  return r
    .flatten()
    .mapErr((cause) => ({ cause }))
    .transpose();
}
export function fail<E>(error: E): Result<never, E> {
  return Math.random() ? Err(error) : None.okOr(error);
}
export function first<T>(items: T[]): Result<NonNullable<T>, ContextError> {
  return Option.fromNullable(items[0]).context("empty");
}
export function both<T, E>(x: Result<T, E>, xs: Result<T, E>[]): Result<[T, T[]], E> {
  return Result.all([x, Result.all(xs)]);
}
export function passOn<T, E>(r: Result<T, E>): Result<T[], E> {
  return r.isErr() ? r : Ok([try$(r)]);
}
export function constrained<R extends Result<number, A>>(r: R): Result<string, A> {
  return r.map((n) => n.toFixed(r.unwrapOr(0)));
}

// An error literal keeps its kind, and its arrays stay mutable.
export const literal: Result<void, { kind: "A"; at: string[] }> = Err({ kind: "A", at: ["a"] });

// @ts-expect-error An Option is not a Result.
export const notResult: Result<number, unknown> = Some(1);
// @ts-expect-error A Result is not an Option.
export const notOption: Option<number> = Ok(1);
// @ts-expect-error A look-alike has no methods.
export const notOurs: Result<number, A> = { ok: true, value: 1 };
// @ts-expect-error Only an Ok<void> needs no value.
export const noValue: Result<number, A> = Ok();
// @ts-expect-error The value needs a check first.
void result.value;
// @ts-expect-error It is immutable.
Ok(1).value = 2;
// @ts-expect-error Both arms are required.
result.match({ Ok: (n) => n });
// @ts-expect-error The step must give a Result.
result.andThen(Some);
// @ts-expect-error An async step does not give a Result.
result.andThen(async (n) => Ok(n));
// @ts-expect-error There is nothing to flatten.
result.flatten();
// @ts-expect-error The methods for compiled code are hidden.
void Err(1).$trace;
