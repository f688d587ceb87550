import type { AnyOption, AnyResult, ValueOf } from "./extract.js";

/** What a converter is given: the error of an Err, and nothing for None. */
type Failure<R> = R extends { readonly error: infer E }
  ? E
  : R extends { readonly ok: false }
    ? undefined
    : never;

export function try$<R extends AnyResult | AnyOption>(
  result: R,
  convert?: (error: Failure<R>) => unknown,
): ValueOf<R>;
export function try$(): never {
  throw new Error(
    "try$ was not compiled. Add trymark to your build: see node_modules/trymark/docs/setup.md",
  );
}
