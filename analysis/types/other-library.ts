// One library's failure in a function that returns another library's Result.
import type { Failure } from "./failures.js";
import { acceptedError, isSameContainer } from "./fit.js";
import { goTogether } from "./full-return.js";
import type { TypeQueries } from "./queries.js";
import { isFailureShape, isResultShape, shapeOf, TRYMARK, type Library } from "./shapes.js";

/** The library of the Results among `targets`, if `failure` is not of that library. */
export function otherLibrary<Type>(
  types: TypeQueries<Type>,
  failure: Failure<Type>,
  targets: readonly Type[],
): Library | undefined {
  const own = failure.library;
  const results = targets.flatMap((target) => {
    const shape = shapeOf(types, target);
    return isResultShape(shape) ? [{ target, shape }] : [];
  });
  const failing = results.filter(({ shape }) => isFailureShape(shape));
  if (!own || targets.some((target) => acceptedError(types, failure, target).length > 0)) {
    return undefined;
  }
  // An inferred type may have only the successes, which are told by where they are declared.
  const isAtHome =
    own === TRYMARK || failing.length === 0
      ? results.some(({ shape }) => goTogether(own, shape.library))
      : failing.some(({ target }) => isSameContainer(types, failure, target));
  return isAtHome ? undefined : (failing[0] ?? results[0])?.shape.library;
}

export function describeLibrary({ name, file }: Library): string {
  return name ?? file?.replace(/.*\//, "") ?? "your own code";
}

/** How each library's success and failure are made. */
const constructors: Record<string, [ok: string, err: string]> = {
  neverthrow: ["ok(value)", "err(error)"],
  "ts-results-es": ["Ok(value)", "Err(error)"],
  "better-result": ["Result.ok(value)", "Result.err(error)"],
};

/** How to turn the operand into a Result of the library `to`. */
export function conversionAdvice<Type>({ kind, library }: Failure<Type>, to: Library): string {
  const isOurs = library === TRYMARK;
  const ours = kind === "None" ? "option.okOr(error)" : isOurs ? "result" : "toResult(result)";
  const [ok, err] = constructors[to.name ?? ""] ?? ["…", "…"];
  const converted =
    to === TRYMARK ? ours : `${ours}.match({ Ok: (value) => ${ok}, Err: (error) => ${err} })`;
  const needed = isOurs ? "try$" : "toResult";
  return `Convert it first, with ${needed} from "trymark/interop": try$(${converted}).`;
}
