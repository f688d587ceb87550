import type { Err, Ok } from "./result-values.js";

/** Either a success, `Ok`, or a failure, `Err`. */
export type Result<T, E> = Ok<T> | Err<E>;
