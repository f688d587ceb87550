import type ts from "typescript";
import { declaredTypeOf } from "../../analysis/rules/queries/declared-types.js";
import { callBehind } from "../../analysis/rules/queries/syntax.js";
import { analyse, type Marker } from "../../analysis/syntax/markers.js";
import type { TypeQueries } from "../../analysis/types/queries.js";
import { callSignaturesOf } from "../../analysis/types/results.js";
import type { TypedFile } from "../setup/typed-file.js";

/** The answers that the type check gets in a build, from a checker that has checked nothing yet. */
export function markerQueries(file: TypedFile): TypeQueries<ts.Type> {
  const { ts, checker, sourceFile, types: queries } = file;
  const { markers } = analyse(ts, sourceFile);
  const byOperand = new Map<ts.Node, Marker>(markers.map((marker) => [marker.operand, marker]));
  return {
    ...queries,
    typeAt(node) {
      // A generic call asks the marker for its context, and the marker asks for its operand.
      // Starting from the inside would infer the call twice.
      const marker = byOperand.get(node);
      if (marker && isGenericCall(file, marker.operand)) checker.getResolvedSignature(marker.call);
      return queries.typeAt(node);
    },
  };
}

function isGenericCall(file: TypedFile, operand: ts.Expression): boolean {
  const call = callBehind(file.ts, operand);
  const callee = call && declaredTypeOf(file, call.expression);
  return !!callee && callSignaturesOf(file, callee).some((each) => each.isGeneric);
}
