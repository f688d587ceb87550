import type { AnyResult, ErrorOf, ValueOf } from "./extract.js";
import type { Result } from "./result.js";

export interface ResultMethods {
  map<R extends AnyResult, U>(this: R, f: (value: ValueOf<R>) => U): Result<U, ErrorOf<R>>;
  mapErr<R extends AnyResult, F>(this: R, f: (error: ErrorOf<R>) => F): Result<ValueOf<R>, F>;
  andThen<R extends AnyResult, S extends AnyResult>(
    this: R,
    f: (value: ValueOf<R>) => S,
  ): Result<ValueOf<S>, ErrorOf<R> | ErrorOf<S>>;
  match<R extends AnyResult, A, B>(
    this: R,
    arms: { Ok: (value: ValueOf<R>) => A; Err: (error: ErrorOf<R>) => B },
  ): A | B;
  unwrap<R extends AnyResult>(this: R): ValueOf<R>;
  expect<R extends AnyResult>(this: R, message: string): ValueOf<R>;
  unwrapErr<R extends AnyResult>(this: R): ErrorOf<R>;
  expectErr<R extends AnyResult>(this: R, message: string): ErrorOf<R>;
  unwrapOr<R extends AnyResult, U>(this: R, fallback: U): ValueOf<R> | U;
}
