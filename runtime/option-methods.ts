import type { AnyOption, ValueOf } from "./extract.js";
import type { Option } from "./option.js";
import type { Result } from "./result.js";

export interface OptionMethods {
  map<O extends AnyOption, U>(this: O, f: (value: ValueOf<O>) => U): Option<U>;
  andThen<O extends AnyOption, S extends AnyOption>(
    this: O,
    f: (value: ValueOf<O>) => S,
  ): Option<ValueOf<S>>;
  match<O extends AnyOption, A, B>(
    this: O,
    arms: { Some: (value: ValueOf<O>) => A; None: () => B },
  ): A | B;
  unwrap<O extends AnyOption>(this: O): ValueOf<O>;
  expect<O extends AnyOption>(this: O, message: string): ValueOf<O>;
  unwrapOr<O extends AnyOption, U>(this: O, fallback: U): ValueOf<O> | U;
  okOr<O extends AnyOption, E>(this: O, error: E): Result<ValueOf<O>, E>;
}
