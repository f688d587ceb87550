import type ts from "typescript";
import type { Problem } from "../problem.js";
import type { Errors, FullReturn } from "./full-return.js";

export const typeCodes = {
  errorDoesNotFit: 90201,
  annotationNeeded: 90202,
  lostInCallback: 90203,
  optionInResultFunction: 90204,
  resultInOptionFunction: 90205,
  cannotFail: 90206,
  noOverloadFits: 90207,
  missingAwait: 90208,
  notAMarker: 90209,
  foreignMarker: 90210,
  absentConverter: 90211,
  otherLibrary: 90212,
  needsInterop: 90213,
  unconvertible: 90214,
  generatorMustReturn: 90215,
  refusedShape: 90216,
} as const;

/** An edit that answers a problem. analysis/fixes turns it into text. */
export type Remedy<Type = ts.Type> =
  | {
      /** Write the return type. It covers every marker of the function. */
      readonly kind: "annotate";
      readonly owner: ts.SignatureDeclaration;
      readonly returns: FullReturn<Type>;
    }
  | ({
      /** Add these errors to the error union of the function's annotation. */
      readonly kind: "widen";
      readonly owner: ts.SignatureDeclaration;
      /** A callback's failure can come in a promise from a function that is not async. */
      readonly inPromise: boolean;
    } & Errors<Type>)
  | { readonly kind: "await"; readonly operand: ts.Expression };

export interface TypeProblem<Type = ts.Type> extends Problem {
  readonly remedy?: Remedy<Type>;
}
