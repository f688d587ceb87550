import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import type { Marker } from "../markers.js";
import { nameErrors } from "./error-names.js";
import { acceptedError, type Failure } from "./failures.js";
import { familyOf, printUnion, variantOfMember } from "./members.js";
import type { TypeQueries } from "./queries.js";
import { isAsync, promisedBy, type Promised, type Returns } from "./returns.js";
import { typeCodes, type Remedy, type TypeProblem } from "./type-problem.js";

/** Failures of one marker that do not fit one return type. */
export interface Mismatch<Type> {
  readonly marker: Marker;
  readonly misfits: readonly Failure<Type>[];
  readonly promised: Promised<Type>;
}

type Explanation<Type> = [code: number, wrong: string, advice: string, remedy?: Remedy<Type>];

/**
 * Makes the diagnostics of one function. `failures` are those of all its markers, so that the
 * annotation that a message offers is right for each.
 */
export function explainer<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  owner: ts.SignatureDeclaration,
  returns: Returns<Type>,
  failures: readonly Failure<Type>[],
): (mismatch: Mismatch<Type>) => TypeProblem<Type> {
  const name = describeFunction(ts, owner);
  const async = isAsync(ts, owner);
  const ownType = types.returnType(owner);
  const own = ownType === undefined ? [] : promisedBy(types, ownType, async).targets;
  const wanted = annotationFor(types, owner, own, failures);
  const annotation = async ? `Promise<${wanted.text}>` : wanted.text;
  const isFixed =
    returns.source === "annotation" ||
    (returns.source === "context" && !returns.isInferredByCallee());

  function explain({ marker, misfits, promised }: Mismatch<Type>): Explanation<Type> {
    const what = `try$ can return ${describeFailures(types, misfits)} here`;
    const type = types.print(promised.type);
    const verb = returns.source === "context" && isFixed ? "is expected to return" : "returns";
    const wrong = `${what}, but ${name} ${verb} ${type}.`;
    const families = new Set(promised.targets.map((target) => familyOf(types, target)));
    const hasNone = misfits.some(({ kind }) => kind === "None");
    const errors = errorsOf(misfits);
    const isPlain = !families.has("Result") && !families.has("Option");

    if (returns.isIgnored || (returns.isCallback && isPlain)) {
      return [
        typeCodes.lostInCallback,
        `${what}, but it returns from the callback, where the failure is lost.`,
        "Write a loop in the outer function, or return a Result from the callback and use it there.",
      ];
    }
    if (hasNone && families.has("Result") && !families.has("Option")) {
      const advice = "Say which error None stands for: try$(option, () => error).";
      return [typeCodes.optionInResultFunction, wrong, advice];
    }
    if (!hasNone && families.has("Option") && !families.has("Result")) {
      const advice = marker.converter
        ? "A converter always gives an Err. Return a Result, or take the converter away."
        : "Return a Result, or drop the error: try$(result.toOption()).";
      return [typeCodes.resultInOptionFunction, wrong, advice];
    }
    if (!isFixed) return explainInferred(what, isPlain);

    if (!hasNone && promised.targets.some((target) => acceptedError(types, target).length > 0)) {
      const { text: error, types: spelled } = nameErrors(types, owner, errors);
      const otherwise = marker.converter
        ? "change what the converter returns"
        : "convert it: try$(result, (error) => …)";
      const advice = `Add ${error} to the error type, or ${otherwise}.`;
      const remedy = { kind: "widen", owner, error, types: spelled } as const;
      return [typeCodes.errorDoesNotFit, wrong, advice, owner.type && remedy];
    }
    return [typeCodes.cannotFail, wrong, adviceForOtherType(promised)];
  }

  function explainInferred(what: string, isPlain: boolean): Explanation<Type> {
    const inferred = `the return type of ${name} is inferred as ${ownType === undefined ? "any" : types.print(ownType)}`;
    const wrong = `${what}, but ${inferred}, which does not include it.`;
    const advice = `Write the return type: ${annotation}`;
    if (isPlain && own.some((type) => types.kind(type) !== "never")) {
      return [typeCodes.annotationNeeded, wrong, `${advice}, and return ${wanted.success}(…).`];
    }
    const remedy = { kind: "annotate", owner, annotation, types: wanted.types } as const;
    return [typeCodes.annotationNeeded, wrong, `${advice}.`, remedy];
  }

  function adviceForOtherType({ targets }: Promised<Type>): string {
    if (!async && targets.some((target) => types.property(target, "then") !== undefined)) {
      return "Make the function async, so that the failure is returned in a promise.";
    }
    if (targets.some((target) => types.kind(target) === "generic")) {
      return "The caller chooses that type, so it may not hold this failure. Return a Result or an Option.";
    }
    const offer = annotationFor(types, owner, targets, failures).text;
    return `Return ${async ? `Promise<${offer}>` : offer}, or handle the failure here with match or unwrapOr.`;
  }

  return (mismatch) => {
    const [code, wrong, advice, remedy] = explain(mismatch);
    const problem = { code, node: mismatch.marker.call, message: `${wrong}\n  ${advice}` };
    return remedy ? { ...problem, remedy } : problem;
  };
}

export function explainOverloads<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  { call, owner }: Marker,
  misfits: readonly Failure<Type>[],
): TypeProblem<Type> {
  const failure = describeFailures(types, misfits);
  return {
    code: typeCodes.noOverloadFits,
    node: call,
    message:
      `try$ can return ${failure} here, but no overload of ${describeFunction(ts, owner)} returns it.\n` +
      `  Callers see only the overloads: add ${failure} to those that can fail this way.`,
  };
}

function errorsOf<Type>(failures: readonly Failure<Type>[]): Type[] {
  return failures.flatMap((failure) => (failure.kind === "None" ? [] : [failure.error]));
}

function describeFailures<Type>(
  types: TypeQueries<Type>,
  failures: readonly Failure<Type>[],
): string {
  const errors = errorsOf(failures);
  const error = errors.every((each) => types.kind(each) === "any")
    ? "an error"
    : printUnion(types, errors);
  if (errors.length === failures.length) return error;
  return errors.length === 0 ? "None" : `${error} or None`;
}

/** The type of a function that returns `own` and `failures`. Plain values count as successes. */
function annotationFor<Type>(
  types: TypeQueries<Type>,
  owner: ts.Node,
  own: readonly Type[],
  failures: readonly Failure<Type>[],
): { text: string; types: Type[]; success: "Ok" | "Some" } {
  const inside = (variant: string, property: string): Type[] =>
    own
      .filter((type) => variantOfMember(types, type) === variant)
      .map((type) => types.property(type, property))
      .filter((type) => type !== undefined);
  const families = new Set(own.map((type) => familyOf(types, type)));
  const others = own.filter((type) => !familyOf(types, type) && types.kind(type) !== "never");
  const isPlain = !families.has("Result") && !families.has("Option");
  const errors = [...inside("Err", "error"), ...errorsOf(failures)];
  const isResult = errors.length > 0 || families.has("Result");
  const isOption = failures.some(({ kind }) => kind === "None") || families.has("Option");
  const ok = isPlain ? others : inside("Ok", "value");
  const some = isPlain ? others : inside("Some", "value");
  const named = nameErrors(types, owner, errors);

  const parts = [
    isResult && `Result<${printUnion(types, ok)}, ${named.text}>`,
    isOption && `Option<${printUnion(types, some)}>`,
    !isPlain && others.length > 0 && printUnion(types, others),
  ];
  return {
    text: parts.filter(Boolean).join(" | "),
    types: [...new Set([...ok, ...some, ...named.types, ...others])],
    success: isResult ? "Ok" : "Some",
  };
}

function describeFunction(ts: Compiler, owner: ts.SignatureDeclaration): string {
  const name = ts.isPropertyDeclaration(owner.parent)
    ? owner.parent.name
    : ts.getNameOfDeclaration(owner);
  return name ? `\`${name.getText()}\`` : "this function";
}
