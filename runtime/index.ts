export { setBacktraces } from "./backtrace.js";
export { catchPanic, catchPanicAsync } from "./catching.js";
export { causeChain } from "./causes.js";
export { context, ContextError } from "./context.js";
export {
  defineErrors,
  type DefinedError,
  type ErrorFamily,
  type ErrorsOf,
} from "./define-errors.js";
export type { ErrorClass } from "./error-value.js";
export type { ErrorOf, Literal, ValueOf } from "./extract.js";
export { findCause } from "./find-cause.js";
export { runMain } from "./main.js";
export { try$ } from "./marker.js";
export { matchKind } from "./match-kind.js";
export { Option } from "./option.js";
export { None, Some } from "./option-values.js";
export { panic, Panic, todo, unreachable } from "./panic.js";
export { formatReport, printReport, traceOf } from "./report.js";
export { Result } from "./result.js";
export { Err, Ok } from "./result-values.js";
export { WireError } from "./revive.js";
export type { OptionData, ResultData, Sent } from "./serialise.js";
export type { TraceEntry } from "./trace.js";
export { ensure, validate, validateAsync, ValidationError } from "./validate.js";
