// What can be wrong with the arguments of a marker, whatever its function returns.
import type { Compiler } from "../compiler/compiler.js";
import type { Marker } from "../syntax/markers.js";
import { errorMapper, operandFailures } from "./failures.js";
import { isInteropMarker } from "./identity.js";
import { possibleTypes, shortened } from "./members.js";
import { describeLibrary } from "./other-library.js";
import type { TypeQueries } from "./queries.js";
import { shapeProblem } from "./refused-shapes.js";
import { isAsync } from "./returns.js";
import { flagOf, shapeOf, TRYMARK, type Shape } from "./shapes.js";
import { typeCodes, type TypeProblem } from "./type-problem.js";

/** What makes it pointless to ask which failures the marker returns, if anything does. */
export function operandProblem<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  marker: Marker,
  operand: Type,
): TypeProblem<Type> | undefined {
  const refused = shapeProblem(types, marker, operand);
  if (refused) return refused;
  const members = possibleTypes(types, operand);
  const promised = members.flatMap((member) => promisedShapes(types, member));
  const foreign = [...members.flatMap((member) => shapeOf(types, member) ?? []), ...promised].find(
    ({ library }) => library !== TRYMARK,
  );
  if (foreign && !isInteropMarker(types, types.typeAt(marker.call.expression))) {
    const awaiting = promised.length > 0 ? ", and await the operand: try$(await …)" : "";
    return {
      code: typeCodes.needsInterop,
      node: marker.call,
      message:
        `This try$ takes only trymark's Results and Options, but is given a Result of ${describeLibrary(foreign.library)}.\n` +
        `  Use the one that takes both: import { try$ } from "trymark/interop"${awaiting}.`,
    };
  }
  if (promised.length > 0) return missingAwait(ts, marker);
  if (!foreign || !marker.converter) return undefined;

  // With a flag, the converter can fall back on a plain object.
  const stuck = operandFailures(types, operand).find(
    ({ container }) =>
      container !== undefined && !errorMapper(types, container) && !flagOf(types, container),
  );
  if (stuck?.container === undefined) return undefined;
  const [code, wrong, advice] = unconvertible(types, stuck.container);
  return { code, node: marker.call, message: `${wrong}\n  ${advice}` };
}

function promisedShapes<Type>(types: TypeQueries<Type>, member: Type): Shape[] {
  const awaited = shapeOf(types, member) ? undefined : types.awaited(member);
  if (awaited === undefined) return [];
  return possibleTypes(types, awaited).flatMap((each) => shapeOf(types, each) ?? []);
}

function missingAwait<Type>(ts: Compiler, { call, operand, owner }: Marker): TypeProblem<Type> {
  const async = isAsync(ts, owner);
  const problem = {
    code: typeCodes.missingAwait,
    node: call,
    message:
      "try$ needs a Result or an Option, but this is a promise of one.\n" +
      `  ${async ? "Await" : "Make the function async, and await"} it first: try$(await …).`,
  };
  return async ? { ...problem, remedy: { kind: "await", operand } } : problem;
}

export function unconvertible<Type>(
  types: TypeQueries<Type>,
  container: Type,
): [code: number, wrong: string, advice: string] {
  return [
    typeCodes.unconvertible,
    `A converter has to make a new ${shortened(types.print(container))}, which has neither mapErr nor mapError.`,
    "Give it one of those methods, or take the converter away.",
  ];
}

/** TypeScript lets `undefined` stand for an optional argument. */
export function converterProblem<Type>(
  types: TypeQueries<Type>,
  { call, converter }: Marker,
): TypeProblem<Type> | undefined {
  const members = converter ? possibleTypes(types, types.typeAt(converter)) : [];
  if (!members.some((member) => types.kind(member) === "nullish")) return undefined;
  return {
    code: typeCodes.absentConverter,
    node: call,
    message:
      "The converter may be undefined, but try$ calls it on every failure.\n" +
      "  Leave it out, or give it a fallback: try$(result, convert ?? ((error) => error)).",
  };
}
