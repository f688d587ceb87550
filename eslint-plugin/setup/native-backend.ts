// typescript-eslint's backend "tsgo" shows the nodes and types of TypeScript 7 as if they were those
// of the 5.9 or 6 that it has loaded. This file makes up for the parts that it leaves out.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { memoizeWeakly } from "../../analysis/maps.js";
import { programQueriesOf } from "../../analysis/types/program-queries.js";

/** Its checker has a getter that throws in place of each method that it lacks. */
export function isNativeBackend(program: ts.Program): boolean {
  const method = Object.getOwnPropertyDescriptor(program.getTypeChecker(), "symbolToString");
  return !!method && "get" in method;
}

/** `program`, with stand-ins for the two missing methods that the recommended rules call. */
export const completed: (ts: Compiler, program: ts.Program) => ts.Program = memoizeWeakly(
  (ts, program) => {
    const checker = program.getTypeChecker();
    const withStandIns = overriding(checker, {
      getTypeOfAssignmentPattern: (pattern) =>
        checker.getTypeAtLocation(
          ts.isBinaryExpression(pattern.parent) ? pattern.parent.right : pattern,
        ),
      // The type check asks only whether a call is generic, and which of its arguments may be unknown.
      getTypeArgumentsForResolvedSignature({ declaration }) {
        const length = declaration?.typeParameters?.length ?? 0;
        return Array.from({ length }, () => checker.getUnknownType());
      },
    });
    return overriding(program, { getTypeChecker: () => withStandIns });
  },
);

/** Its files do not list their imports in a form that its checker takes. */
export const nativeSources: typeof programQueriesOf = memoizeWeakly((ts, program) => ({
  ...programQueriesOf(ts, program),
  reachOf: (sought) => () => sought.length > 0,
}));

function overriding<Base extends object>(base: Base, own: Partial<Base>): Base {
  return Object.create(base, Object.getOwnPropertyDescriptors(own)) as Base;
}
