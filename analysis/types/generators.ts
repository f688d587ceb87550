// In a generator, a marker yields its failure and then returns nothing. So the failure must fit
// what the generator yields, and `undefined` what it returns.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import type { Marker } from "../syntax/markers.js";
import { converterProblem, operandProblem } from "./arguments.js";
import { contextOf } from "./context.js";
import { describeFailures, describeFunction, unfitError } from "./explain.js";
import { failuresOf, type Failure } from "./failures.js";
import { acceptedError, misfit } from "./fit.js";
import { advisedReturn, errorsOfFailures, fullReturnOf, printReturn } from "./full-return.js";
import { admitsAnything, shortened } from "./members.js";
import type { TypeQueries } from "./queries.js";
import { isAnnotated, isAsync, overloadsOf, type Promised } from "./returns.js";
import { isResultShape, shapeOf } from "./shapes.js";
import { assignabilityIn } from "./type-parameters.js";
import { typeCodes, type Remedy, type TypeProblem } from "./type-problem.js";

/** What a generator's callers are told. `targets` are the members of the type that it yields. */
interface Stream<Type> extends Promised<Type> {
  readonly returned: readonly Type[];
  readonly source: "annotation" | "context" | "inference" | "overload";
}

export function checkGenerator<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: ts.SignatureDeclaration,
  markers: readonly Marker[],
): TypeProblem<Type>[] {
  const streams = streamsOf(ts, types, owner);
  const signatures = overloadsOf(ts, types, owner);
  // An overload's type parameters are unrelated to those of the implementation.
  const overloads = signatures.some(({ typeParameters }) => typeParameters.length > 0)
    ? []
    : signatures.map(({ returnType }) => streamOf(ts, types, owner, returnType, "overload"));

  const allFailures = (): Failure<Type>[] =>
    markers.flatMap((marker) => failuresOf(types, marker, types.typeAt(marker.operand)));

  return markers.flatMap((marker) => {
    const operand = types.typeAt(marker.operand);
    const unusable = operandProblem(ts, types, marker, operand) ?? converterProblem(types, marker);
    if (unusable) return [unusable];
    const failures = failuresOf(types, marker, operand);
    const problemIn = (stream: Stream<Type>, some = failures): TypeProblem<Type> | undefined => {
      const misfits = some.flatMap((failure) => misfit(types, failure, stream));
      if (misfits.length > 0) return cannotYield(ts, types, marker, stream, misfits, allFailures());
      return some.length === 0 || stream.returned.some((it) => admitsUndefined(types, it))
        ? undefined
        : cannotEnd(ts, types, marker, stream);
    };
    const fitsNoOverload = (failure: Failure<Type>): boolean =>
      overloads.every((overload) => problemIn(overload, [failure]));
    const problems = [
      ...streams.map((stream) => problemIn(stream)),
      overloads[0] && problemIn(overloads[0], failures.filter(fitsNoOverload)),
    ];
    return problems.find((it) => it !== undefined) ?? [];
  });
}

/** The annotation; or else the context, if callers see only that; or else the inferred type. */
function streamsOf<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: ts.SignatureDeclaration,
): Stream<Type>[] {
  const annotated = isAnnotated(ts, owner);
  const context = annotated ? undefined : contextOf(ts, types, owner);
  const argument = context?.argument;
  // A generic callee takes its type arguments from the generator, and so never hears of the failure.
  const isInferred = argument && !argument.hasTypeArguments && types.genericCall(argument.call);
  const expected = (context && !isInferred ? context.returnTypes : []).map((type) =>
    streamOf(ts, types, owner, type, "context"),
  );
  const saysSomething = ({ targets }: Stream<Type>): boolean =>
    targets.some((target) => !admitsAnything(types, target));
  if (expected.length > 0 && expected.every(saysSomething)) return expected;
  const own = types.returnType(owner);
  const source = annotated ? "annotation" : "inference";
  return own === undefined ? [] : [streamOf(ts, types, owner, own, source)];
}

function streamOf<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: ts.SignatureDeclaration,
  type: Type,
  source: Stream<Type>["source"],
): Stream<Type> {
  const members = types.members(type);
  // Of `Iterable<number> | Iterable<Item>`, a generator that yields numbers is only the first.
  const own = source === "context" && members.length > 1 ? types.returnType(owner) : undefined;
  const fitting = members.filter((it) => own !== undefined && types.isAssignable(own, it));
  const parts = (fitting.length > 0 ? fitting : members).flatMap((it) =>
    partsOf(types, it, isAsync(ts, owner)),
  );
  return {
    type,
    source,
    targets: parts.flatMap(({ isDone, value }) => (isDone ? [] : types.members(value))),
    returned: parts.flatMap(({ isDone, value }) => (isDone ? types.members(value) : [])),
    isWritten: source === "annotation" || source === "overload",
    isAssignable: assignabilityIn(ts, types, owner),
  };
}

/** What an iterator or an iterable yields, and what it returns when it is done. */
function partsOf<Type>(
  types: TypeQueries<Type>,
  type: Type,
  async: boolean,
): { isDone: boolean; value: Type }[] {
  if (admitsAnything(types, type) || types.kind(type) === "unresolved") {
    return [false, true].map((isDone) => ({ isDone, value: type }));
  }
  const next = types.property(type, "next") ?? nextOfIterable(types, type, async);
  const step = next === undefined ? undefined : types.signatures(next)[0]?.returnType;
  // Of `Generator<A> | AsyncGenerator<B>`, a generator is only the one of its own kind.
  if (step === undefined || (types.property(step, "then") !== undefined) !== async) return [];
  return types.members(types.awaited(step) ?? step).flatMap((member) => {
    const [done, value] = [types.property(member, "done"), types.property(member, "value")];
    const isDone = done !== undefined && types.literal(done) === true;
    return value === undefined ? [] : [{ isDone, value }];
  });
}

/** The `next` of what `[Symbol.iterator]()` or `[Symbol.asyncIterator]()` gives. */
function nextOfIterable<Type>(
  types: TypeQueries<Type>,
  type: Type,
  async: boolean,
): Type | undefined {
  const key = async ? "__@asyncIterator@" : "__@iterator@";
  const method = types.properties(type).find(({ name }) => name.startsWith(key));
  const iterator = method && types.signatures(method.type())[0]?.returnType;
  return iterator === undefined ? undefined : types.property(iterator, "next");
}

function admitsUndefined<Type>(types: TypeQueries<Type>, type: Type): boolean {
  const kind = types.kind(type);
  return kind === "nullish"
    ? types.print(type) === "undefined"
    : ["any", "unresolved", "unknown", "void"].includes(kind);
}

/** `failures` are those of all the generator's markers, so that an annotation is right for each. */
function cannotYield<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  marker: Marker,
  stream: Stream<Type>,
  misfits: readonly Failure<Type>[],
  failures: readonly Failure<Type>[],
): TypeProblem<Type> {
  const { call, owner } = marker;
  const what = describeFailures(types, owner, misfits);
  const unfit = unfitError(types, marker, misfits);
  const problem = (code: number, advice: string, remedy?: Remedy<Type>): TypeProblem<Type> => ({
    ...(remedy && !unfit && { remedy }),
    code,
    node: call,
    message: `try$ can yield ${what} here, but ${describeStream(ts, types, owner, stream)}.\n  ${advice}`,
  });
  if (stream.source === "overload") {
    return problem(
      typeCodes.noOverloadFits,
      `Add ${what} to the overloads that can fail this way.`,
    );
  }
  const item = printReturn(types, owner, advisedReturn(types, stream.targets, failures));
  const offer = `${isAsync(ts, owner) ? "AsyncGenerator" : "Generator"}<${item ?? "Result<…>"}>`;
  if (stream.source === "inference") {
    // The offer would hide a value that the generator returns, as it leaves that type `any`.
    const returnsNothing = stream.returned.every((it) => types.is(it, "empty"));
    const returns = returnsNothing ? fullReturnOf(types, stream.targets, failures) : undefined;
    const advice = `${unfit ? `${unfit} ` : ""}Write the return type: ${offer}.`;
    return problem(
      typeCodes.annotationNeeded,
      advice,
      returns && { kind: "annotate", owner, returns },
    );
  }
  const yieldsResults = stream.targets.some((target) => isResultShape(shapeOf(types, target)));
  if (yieldsResults && misfits.some(({ kind }) => kind === "None")) {
    const advice = "Say which error None stands for: try$(option, () => error).";
    return problem(typeCodes.optionInResultFunction, advice);
  }
  const holdsOtherErrors = (failure: Failure<Type>): boolean =>
    stream.targets.some((target) => acceptedError(types, failure, target).length > 0);
  if (misfits.every(holdsOtherErrors)) {
    const advice = `Add ${what} to the error type, or convert it: try$(result, (error) => …).`;
    const remedy = owner.type && {
      kind: "widen" as const,
      owner,
      inPromise: false,
      ...errorsOfFailures(types, misfits),
    };
    return problem(typeCodes.errorDoesNotFit, unfit ?? advice, remedy);
  }
  const advice = `Yield Results, as in ${offer}, or handle the failure here with match or unwrapOr.`;
  return problem(typeCodes.cannotFail, advice);
}

function cannotEnd<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  { call, owner }: Marker,
  stream: Stream<Type>,
): TypeProblem<Type> {
  return {
    code: typeCodes.generatorMustReturn,
    node: call,
    message:
      `try$ ends the generator here with no value, but ${describeStream(ts, types, owner, stream)}.\n` +
      "  Write a return type whose second type argument admits undefined: Generator<Item, Total | undefined>.",
  };
}

function describeStream<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: ts.SignatureDeclaration,
  { source, type }: Stream<Type>,
): string {
  const name = describeFunction(ts, owner);
  const subject = {
    annotation: `${name} returns`,
    context: `${name} is expected to return`,
    inference: `the return type of ${name} is inferred as`,
    overload: `no overload of ${name} allows that: the first returns`,
  }[source];
  return `${subject} ${shortened(types.print(type))}`;
}
