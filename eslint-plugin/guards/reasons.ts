// Why a guard or a `safeTry` stays. Each text ends the sentence "This guard stays, as …".
import { neededFields } from "../../analysis/types/result-fields.js";

export const reasons = {
  // What the guard is.
  doesMore: "it does more than return",
  notVariable: "it tests something other than a variable",
  reassigned: "its variable is reassigned",
  otherReturn: "it returns something other than the failure, or a failure made from the error",
  elseNeedsBlock: "its other branch has no block to move into",
  // What the Result is.
  shape: `try$ does not take a Result of this shape: it needs ${neededFields}`,
  otherTest: "its test may not be the opposite of the one that try$ makes, isOk() or else ok",
  otherFailure: "what it returns may differ from the failure that try$ would return",
  computedField: "reading the value or the error may do more than read a field",
  mutable: "the project changes such Results in place, and try$ reads this one only once",
  missingValue:
    "a success may lack its undefined value, as after JSON, and try$ would read its data",
  genericResult: "the type of the Result is a type parameter",
  // What the code around it needs.
  usedLater: "later code needs more of the Result than its value",
  valueType: "the value would get another type",
  droppedValue: "try$ would drop a Result or a promise that is inside the success",
  noMapper: "a converter needs mapErr or mapError, which this Result lacks",
  ignoresError: "its new error ignores the old one, which no-lost-error would report",
  converter: "its new error would not mean the same, or have the same type, in a callback",
  asyncFailure: "it returns an async Result from a function that is not async",
  misfit: "the failure does not fit the function's return type",
  place: "try$ cannot stand here, or would yield the failure",
  unsafePlace:
    "it returns past a React hook, or past the clean-up in a catch, which no-unsafe-early-return would report",
  inferred: "the function has no return type",
  unwritable: "the function has no return type, and the inferred one cannot be written there",
  onlyReturn: "it has the only return of a function whose end can be reached",
  markerName: "try$ cannot be imported here: the name is taken, or the file is no module",
  unresolved: "trymark cannot be imported from this file",
  // What a `safeTry` is.
  ownFunction: "its generator needs its own name, parameters, this or arguments",
  otherYield: "it yields something other than a Result of neverthrow, or nothing",
  awaitsValue: "its async generator awaits a value that may be a promise, and try$ does not",
  cleansUp: "on a failure it skips a clean-up that try$ would run",
  awaitsReturn: "its async generator awaits a promise that it returns inside try",
  notReturned: "no function returns it directly",
  cannotJoin: "its body cannot join the function around it",
};

/** A function that may refuse gives one of these in place of its answer. */
export type Reason = keyof typeof reasons;

export function isReason(answer: unknown): answer is Reason {
  return typeof answer === "string";
}
