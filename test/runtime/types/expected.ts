// The type that a call is expected to have reaches the Result that it is given.
import {
  Err,
  None,
  Ok,
  Some,
  try$,
  type ErrorOf,
  type Option,
  type Result,
  type ValueOf,
} from "trymark";

type Door = { state: "open" | "shut" };
declare const count: Result<number, "bad">;
declare const doors: Result<Door, "bad">;
declare function decode<T>(): Result<T, "bad">;
declare function fetched<T>(): Promise<Result<T, "bad">>;
declare function cached<T>(): Option<T>;

export const decoded: Door = try$(decode());
export const awaited: Door = try$(await fetched(), String);
export const found: Door = try$(cached());
export const literal: Door = try$(Ok({ state: "open" }));
export const generic = <T>(): Result<T, "bad"> => Ok(try$(decode()));

export const next: Result<Door, "bad"> = count.andThen(() => Ok({ state: "open" }));
export const pair: Result<[number, string], "bad"> = count.andThen((n) => Ok([n, "x"]));
export const nested: Result<Door, "bad" | "zero"> = count.andThen((n) =>
  n ? count.andThen(() => Ok({ state: "open" })) : Err("zero"),
);
export const inferred: Result<Door, "bad"> = count.andThen(() => decode());
export const recovered: Result<Door, never> = doors.orElse(() => Ok({ state: "shut" }));
export const both: Result<Door, "bad"> = count.and(Ok({ state: "open" }));
export const either: Result<Door, never> = doors.or(Ok({ state: "shut" }));
export const options: Option<Door>[] = [
  Some(1).andThen(() => Some({ state: "open" })),
  Some(1).and(Some({ state: "open" })),
  None.orElse(() => Some({ state: "shut" })),
  None.or(Some({ state: "shut" })),
];

// It is only a hint: the call keeps its own type.
export const unhinted = try$(decode()); // hover: unknown
export const unhintedStep = count.andThen(() => decode()); // hover: Result<unknown, "bad">
export const mixed = try$(Math.random() ? Ok(1) : Math.random() ? Ok("a") : None); // hover: string | number
export function narrowed(): number {
  const wide: number | string = try$(count);
  return wide;
}
// @ts-expect-error A number is no string.
export const wrong: string = try$(count);
// @ts-expect-error There is no such state.
export const ajar: Result<Door, "bad"> = count.andThen(() => Ok({ state: "ajar" }));
// @ts-expect-error The hint itself is no Result.
try$({ "~trymark": "Expected", value: 1 } as const);

// Wrappers over any Result.
type Same<R> = Result<ValueOf<R>, ErrorOf<R>>;
export const passed = <R extends Result<unknown, unknown>>(r: R): Same<R> => Ok(try$(r));
export const chained = <R extends Result<unknown, unknown>>(r: R): Same<R> => Ok().andThen(() => r);
