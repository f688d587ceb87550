import type { Option } from "./option.js";
import type { Result } from "./result.js";

/**
 * Any Result, as the constraint of a wrapper that keeps its argument's type.
 *
 * ```ts
 * const timed = <R extends AnyResult>(step: () => R): [R, number] => [step(), Date.now()];
 * timed(() => Ok(1))[0].value; // => 1
 * ```
 */
export type AnyResult = Result<unknown, unknown>;

/**
 * Any Option.
 *
 * ```ts
 * const count = (options: AnyOption[]) => options.filter(({ ok }) => ok).length;
 * count([Some(1), Some("a"), None]); // => 2
 * ```
 */
export type AnyOption = Option<unknown>;

/**
 * The type of the value in a Result or an Option.
 *
 * ```ts
 * const port: ValueOf<Result<number, string>> = 80;
 * port; // => 80
 * ```
 */
export type ValueOf<R> = R extends { readonly value: infer T } ? T : never;

/**
 * The type of the error in a Result.
 *
 * ```ts
 * const reason: ErrorOf<Result<number, string>> = "closed";
 * reason; // => "closed"
 * ```
 */
export type ErrorOf<R> = R extends { readonly error: infer E } ? E : never;

/**
 * Anything. As the constraint of a `const` type parameter, it keeps the literal types in an error,
 * such as its `kind`, and yet leaves arrays mutable at any depth.
 *
 * ```ts
 * const failAll = <const E extends Literal>(error: E) => Err([error]);
 * const kind: "Timeout" = failAll({ kind: "Timeout" }).error[0].kind; // => "Timeout"
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export type Literal = Literal[] | { [key: string]: Literal } | {} | null | undefined | void;
