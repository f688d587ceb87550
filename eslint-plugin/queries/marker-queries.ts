import type ts from "typescript";
import { analyse, type Marker } from "../../analysis/syntax/markers.js";
import { unwrapped } from "../../analysis/syntax/tree.js";
import { queriesOf, type TypeQueries } from "../../analysis/types/queries.js";
import type { TypedFile } from "../setup/typed-file.js";
import { declaredTypeOf } from "./declared-types.js";
import { signaturesOf } from "./result-types.js";
import { callBehind } from "./syntax.js";

/** The answers that the type check gets in a build, from a checker that has checked nothing yet. */
export function markerQueries(file: TypedFile): TypeQueries<ts.Type> {
  const { ts, checker, sourceFile } = file;
  const { markers } = analyse(ts, sourceFile);
  const byOperand = new Map<ts.Node, Marker>(markers.map((marker) => [marker.operand, marker]));
  const queries = queriesOf(ts, checker);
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
  const call = callBehind(file.esNode(unwrapped(file.ts, operand)));
  const callee = call && declaredTypeOf(file, call.callee);
  return !!callee && signaturesOf(file, callee).some((each) => each.typeParameters);
}
