import type { Option } from "./option.js";
import type { Result } from "./result.js";

export type AnyResult = Result<unknown, unknown>;
export type AnyOption = Option<unknown>;

/** The type of the value in a Result or an Option. */
export type ValueOf<R> = R extends { readonly value: infer T } ? T : never;

/** The type of the error in a Result. */
export type ErrorOf<R> = R extends { readonly error: infer E } ? E : never;
