import type { None, Some } from "./option-values.js";

/** Either a value, `Some`, or no value, `None`. */
export type Option<T> = Some<T> | None;
