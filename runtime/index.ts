export type { ErrorOf, ValueOf } from "./extract.js";
export { try$ } from "./marker.js";
export type { Option } from "./option.js";
export { None, Some } from "./option-values.js";
export type { Result } from "./result.js";
export { Err, Ok } from "./result-values.js";
