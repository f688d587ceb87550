// Says why a failure does not fit its function, and what to write.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import type { Marker } from "../syntax/markers.js";
import { unconvertible } from "./arguments.js";
import { nameErrors } from "./error-names.js";
import { genericOfError, hasUnknownError, type Failure } from "./failures.js";
import { acceptedError, isData } from "./fit.js";
import {
  advisedReturn,
  errorsOfFailures,
  fullReturnOf,
  printErrors,
  printReturn,
} from "./full-return.js";
import { catchKindAdvice } from "./handled-kinds.js";
import { admitsAnything, shortened } from "./members.js";
import { conversionAdvice, describeLibrary, otherLibrary } from "./other-library.js";
import type { TypeQueries } from "./queries.js";
import {
  isAsync,
  isFixed as hasFixedType,
  promisedBy,
  type Promised,
  type Returns,
} from "./returns.js";
import { isResultShape, shapeOf, TRYMARK } from "./shapes.js";
import { typeCodes, type Remedy, type TypeProblem } from "./type-problem.js";

/** Failures of one marker that do not fit one return type. */
export interface Mismatch<Type> {
  readonly marker: Marker;
  readonly misfits: readonly [Failure<Type>, ...Failure<Type>[]];
  readonly promised: Promised<Type>;
}

/** A mismatch, with all that its message may need. */
interface Situation<Type> extends Mismatch<Type> {
  readonly ts: Compiler;
  readonly types: TypeQueries<Type>;
  readonly returns: Returns<Type>;
  /** Those of all the function's markers, so that an annotation is right for each. */
  readonly failures: readonly Failure<Type>[];
  /** Whether the return type is written or expected, so that an annotation would not change it. */
  readonly isFixed: boolean;
  /** The start of the message: "try$ can return A here". */
  readonly what: string;
  /** "`load` returns Result<number, B>". */
  readonly promise: string;
  readonly returnsResult: boolean;
  readonly returnsOption: boolean;
}

type Explanation<Type> = [
  code: number,
  wrong: string,
  advice: string,
  remedy?: Remedy<Type> | undefined,
];

export function explain<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  returns: Returns<Type>,
  failures: readonly Failure<Type>[],
  mismatch: Mismatch<Type>,
): TypeProblem<Type> {
  const { marker, misfits, promised } = mismatch;
  const isFixed = hasFixedType(returns);
  const verb = returns.source === "context" && isFixed ? "is expected to return" : "returns";
  const shapes = promised.targets.flatMap((target) => shapeOf(types, target) ?? []);
  const situation: Situation<Type> = {
    ...mismatch,
    ...{ ts, types, returns, failures, isFixed },
    what: `try$ can return ${describeFailures(types, marker.owner, misfits)} here`,
    promise: `${describeFunction(ts, marker.owner)} ${verb} ${shortened(types.print(promised.type))}`,
    returnsResult: shapes.some(isResultShape),
    returnsOption: !shapes.every(isResultShape),
  };
  // The first that applies is the cause. Those after it would give advice that does not help.
  const [code, wrong, advice, remedy] =
    notInPromise(situation) ??
    lostInCallback(situation) ??
    wrongLibrary(situation) ??
    wrongFamily(situation) ??
    (isFixed ? (errorMissing(situation) ?? cannotFail(situation)) : annotationNeeded(situation));
  const problem = { code, node: marker.call, message: `${wrong}\n  ${advice}` };
  return remedy ? { ...problem, remedy } : problem;
}

/** A function that is not async, but returns a promise or a `ResultAsync`. */
function notInPromise<Type>(situation: Situation<Type>): Explanation<Type> | undefined {
  const { ts, types, marker, returns, promised, what, promise } = situation;
  if (isAsync(ts, marker.owner) || situation.returnsResult || situation.returnsOption)
    return undefined;
  const thenable = promised.targets.find((target) => types.property(target, "then") !== undefined);
  if (thenable === undefined || returns.isIgnored) return undefined;
  const awaited = types.members(types.awaited(thenable) ?? thenable);
  if (returns.isCallback && !awaited.some((type) => shapeOf(types, type))) return undefined;

  const wrapper = types.declaration(thenable);
  const advice = wrapper?.isClass
    ? "The failure would come back bare. Make the function async, and return a Promise of a Result. " +
      `Callers that need to can wrap that: new ${wrapper.name}(promise).`
    : "Make the function async, so that the failure is returned in a promise.";
  return [typeCodes.cannotFail, `${what}, but ${promise}.`, advice];
}

function lostInCallback<Type>(situation: Situation<Type>): Explanation<Type> | undefined {
  const { returns, what, returnsResult, returnsOption } = situation;
  if (!returns.isIgnored && (!returns.isCallback || returnsResult || returnsOption))
    return undefined;
  return [
    typeCodes.lostInCallback,
    `${what}, but it returns from the callback, where the failure is lost.`,
    returns.isIgnored
      ? "Nothing reads what this callback returns. Write a loop in the outer function, or handle the failure here with match."
      : "Move the try$ out of the callback, into a loop if need be, or return a Result from the callback and use it there.",
  ];
}

function wrongLibrary<Type>(situation: Situation<Type>): Explanation<Type> | undefined {
  const { types, marker, misfits, promised, promise } = situation;
  for (const failure of misfits) {
    const { library, container, isCopy } = failure;
    const other = otherLibrary(types, failure, promised.targets);
    // None in a function that returns our Result, or a look-alike, has a message of its own.
    if (!other || !library || (failure.kind === "None" && (other === TRYMARK || other.isPlain)))
      continue;
    const losesMembers =
      isCopy &&
      container !== undefined &&
      (!library.isPlain ||
        !types.properties(container).every((it) => isData(types, container, it)));
    if (losesMembers && other.file === library.file) return unconvertible(types, container);

    const [from, to] = [describeLibrary(library), describeLibrary(other)];
    const whose = from === to ? `, another Result of ${to}` : ` of ${to}`;
    const converted = marker.converter ? " Keep the converter." : "";
    return [
      typeCodes.otherLibrary,
      `try$ can return a failure of ${from} here, but ${promise}${whose}.`,
      conversionAdvice(failure, other) + converted,
    ];
  }
  return undefined;
}

function wrongFamily<Type>(situation: Situation<Type>): Explanation<Type> | undefined {
  const { marker, misfits, returnsResult, returnsOption } = situation;
  const wrong = `${situation.what}, but ${situation.promise}.`;
  const hasNone = misfits.some(({ kind }) => kind === "None");
  if (hasNone && returnsResult && !returnsOption) {
    const advice = "Say which error None stands for: try$(option, () => error).";
    return [typeCodes.optionInResultFunction, wrong, advice];
  }
  if (hasNone || returnsResult || !returnsOption) return undefined;
  const result = misfits[0].library === TRYMARK ? "result" : "toResult(result)";
  const advice = marker.converter
    ? "A converter always gives an Err. Return a Result, or take the converter away."
    : `Return a Result, or drop the error: try$(${result}.toOption()).`;
  return [typeCodes.resultInOptionFunction, wrong, advice];
}

/** The function returns the right kind of Result, but with other errors. */
function errorMissing<Type>(situation: Situation<Type>): Explanation<Type> | undefined {
  const { ts, types, marker, misfits, promised } = situation;
  const accepted = promised.targets.flatMap((target) => acceptedError(types, misfits[0], target));
  if (accepted.length === 0 || misfits.some(({ kind }) => kind === "None")) return undefined;
  const code = typeCodes.errorDoesNotFit;
  const wrong = `${situation.what}, but ${situation.promise}.`;
  const instead = unfitError(types, marker, misfits) ?? catchKindAdvice(ts, types, marker, misfits);
  if (instead) return [code, wrong, instead];

  const { owner } = marker;
  const missing = errorsOfFailures(types, misfits);
  const otherwise = marker.converter
    ? "change what the converter returns"
    : "convert it: try$(result, (error) => …)";
  const names = new Set(accepted.flatMap((it) => types.members(it)).map((it) => types.print(it)));
  const namesake = missing.errors.find((error) => names.has(types.print(error)));
  const advice =
    namesake === undefined
      ? `Add ${printErrors(types, owner, missing)} to the error type, or ${otherwise}.`
      : `These are two different types named ${shortened(types.print(namesake))}. Use the same one in both places, or ${otherwise}.`;
  const { inPromise } = situation.returns;
  return [code, wrong, advice, owner.type && { kind: "widen", owner, inPromise, ...missing }];
}

/** Advice for an error that no return type should be widened to. */
export function unfitError<Type>(
  types: TypeQueries<Type>,
  marker: Marker,
  misfits: readonly Failure<Type>[],
): string | undefined {
  const isUnknown = misfits.some(
    (failure) => hasUnknownError(types, failure) && genericOfError(types, failure) === undefined,
  );
  if (!marker.converter) {
    return isUnknown
      ? "Convert it to an error that callers can handle: try$(result, (error) => …)."
      : undefined;
  }
  const errors = misfits.flatMap(({ error }) => (error === undefined ? [] : [error]));
  if (isUnknown) return "Give the converter a return type that says what the error is.";
  if (errors.some((error) => types.kind(error) === "void"))
    return "Return the new error from the converter.";
  return errors.some((error) => types.declaration(error)?.name === "Promise")
    ? "A converter is not awaited. Return the new error itself."
    : undefined;
}

function cannotFail<Type>(situation: Situation<Type>): Explanation<Type> {
  const { types, promised, returnsResult } = situation;
  const wrong = `${situation.what}, but ${situation.promise}.`;
  if (promised.targets.some((target) => types.kind(target) === "generic")) {
    const advice =
      "The caller chooses that type, so it may not hold this failure. Return a Result or an Option.";
    return [typeCodes.cannotFail, wrong, advice];
  }
  const hasFailure =
    returnsResult && promised.targets.some((it) => types.property(it, "error") !== undefined);
  const reason = hasFailure ? "That type asks more of a failure than this one has. " : "";
  const offer = advisedText(situation, promised.targets);
  const advice = `${reason}Return ${offer}, or handle the failure here with match or unwrapOr.`;
  return [typeCodes.cannotFail, wrong, advice];
}

function annotationNeeded<Type>(situation: Situation<Type>): Explanation<Type> {
  const { ts, types, marker, failures, misfits } = situation;
  const { owner } = marker;
  const ownType = types.returnType(owner);
  const own = ownType === undefined ? [] : promisedBy(types, ownType, isAsync(ts, owner)).targets;
  const inferred = ownType === undefined ? "any" : shortened(types.print(ownType));
  const effect = own.every((type) => shapeOf(types, type) || !admitsAnything(types, type))
    ? "does not include it"
    : "hides it from callers";
  const code = typeCodes.annotationNeeded;
  const wrong = `${situation.what}, but the return type of ${describeFunction(ts, owner)} is inferred as ${inferred}, which ${effect}.`;
  const advice = `Write the return type: ${advisedText(situation, own)}`;
  const unfit = unfitError(types, marker, misfits);
  if (unfit) return [code, wrong, `${unfit} ${advice}.`];

  const returns = fullReturnOf(types, own, failures);
  const command = "`npx trymark annotate`";
  if (returns) {
    const remedy = { kind: "annotate", owner, returns } as const;
    return [code, wrong, `${advice}. ${command} writes all that are missing.`, remedy];
  }
  if (own.some((type) => shapeOf(types, type))) return [code, wrong, `${advice}.`];
  const { kind, library } = misfits[0];
  const success = kind === "None" ? "Some(…)" : library === TRYMARK ? "Ok(…)" : "a success";
  return [
    code,
    wrong,
    `${advice}, and return ${success}. With that return in place, ${command} can write the type.`,
  ];
}

/** The type to write for a function that returns `own` beside its failures. */
function advisedText<Type>(
  { ts, types, marker, failures }: Situation<Type>,
  own: readonly Type[],
): string {
  const { owner } = marker;
  const async = isAsync(ts, owner);
  const advised = advisedReturn(types, own, failures);
  const text = printReturn(types, owner, advised);
  if (text !== undefined) return async ? `Promise<${text}>` : text;
  const error = advised.result ? printErrors(types, owner, advised.result) : "…";
  return `${async ? "a Promise of " : ""}the operand's own Result type, with ${error} as its error`;
}

export function explainOverloads<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  { call, owner }: Marker,
  misfits: readonly Failure<Type>[],
): TypeProblem<Type> {
  const failure = describeFailures(types, owner, misfits);
  const advice = misfits.some((each) => hasUnknownError(types, each) && !each.generic)
    ? "convert it to an error that one of them returns"
    : `add ${failure} to those that can fail this way`;
  return {
    code: typeCodes.noOverloadFits,
    node: call,
    message:
      `try$ can return ${failure} here, but no overload of ${describeFunction(ts, owner)} returns it.\n` +
      `  Callers see only the overloads: ${advice}.`,
  };
}

export function describeFailures<Type>(
  types: TypeQueries<Type>,
  owner: ts.Node,
  failures: readonly Failure<Type>[],
): string {
  const { errors, errorsOf } = errorsOfFailures(types, failures);
  const known = errors.filter((error) => types.kind(error) !== "any");
  const union = [
    ...(known.length > 0 ? [nameErrors(types, owner, known, "exact")] : []),
    ...errorsOf.map((result) => `ErrorOf<${types.print(result)}>`),
  ].join(" | ");
  const isUnknown = (failure: Failure<Type>): boolean =>
    hasUnknownError(types, failure) && genericOfError(types, failure) === undefined;
  return [
    shortened(union) || (errors.length > 0 && "an error"),
    failures.some(isUnknown) && "an error of no known type",
    failures.some(({ kind }) => kind === "None") && "None",
  ]
    .filter(Boolean)
    .join(" or ");
}

export function describeFunction(ts: Compiler, owner: ts.SignatureDeclaration): string {
  const name = ts.isPropertyDeclaration(owner.parent)
    ? owner.parent.name
    : ts.getNameOfDeclaration(owner);
  return name ? `\`${name.getText()}\`` : "this function";
}
