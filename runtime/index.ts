export { addSecrets } from "./wire/add-secrets.js";
export { setBacktraces } from "./errors/backtrace.js";
export { catchPanic, catchPanicAsync } from "./values/catching.js";
export { causeChain } from "./errors/causes.js";
export { context, ContextError } from "./errors/context.js";
export {
  defineErrors,
  type DefinedError,
  type ErrorFamily,
  type ErrorsOf,
} from "./errors/define-errors.js";
export type { ErrorBase, ErrorClass } from "./errors/error-value.js";
export type { AnyOption, AnyResult, ErrorOf, Literal, ValueOf } from "./values/extract.js";
export { findCause } from "./errors/find-cause.js";
export { runMain } from "./errors/main.js";
export { try$ } from "./values/marker.js";
export { catchKind, matchKind } from "./errors/kinds.js";
export { Option } from "./values/option.js";
export { None, Some } from "./values/option-values.js";
export { panic, Panic, todo, unreachable } from "./errors/panic.js";
export { traceOf } from "./errors/failure.js";
export { formatReport, printReport } from "./errors/report.js";
export { toError } from "./errors/to-error.js";
export { toPublic } from "./wire/to-public.js";
export { Result } from "./values/result.js";
export { Err, Ok } from "./values/result-values.js";
export { WireError } from "./wire/revive.js";
export type { AfterJson, OptionData, Public, ResultData, Sent } from "./wire/sent.js";
export type { TraceEntry } from "./errors/trace.js";
export { ensure, validate, validateAsync, ValidationError } from "./values/validate.js";
export { viaThrow, viaThrowAsync } from "./values/via-throw.js";
