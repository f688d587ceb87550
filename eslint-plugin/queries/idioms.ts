// The idioms of each library, for ESLint's nodes.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import * as idioms from "../../analysis/rules/queries/idioms.js";
import { ours } from "../../analysis/types/results.js";
import type { TypedFile } from "../setup/typed-file.js";

export { errorMappers, errorObservers } from "../../analysis/rules/queries/idioms.js";

/** The Result library that declares what `node` names: ours, or one of `resultTypes`. */
export function libraryDeclaring(file: TypedFile, node: TSESTree.Node): string | undefined {
  return idioms.libraryDeclaring(file, file.tsNode(node));
}

/** Whether `call` is `Result.try(…)`, its async form, or the like of another library. */
export function isCatcher(file: TypedFile, call: TSESTree.CallExpression): boolean {
  return idioms.isCatcher(file, file.tsNode<ts.CallExpression>(call));
}

/** What to wrap code in that can throw, or can reject, to get a Result of `library`. */
export function catcherOf(library: string | undefined, isAsync: boolean): string {
  if (library === ours) return isAsync ? "Result.tryAsync" : "Result.try";
  if (library !== "neverthrow") return "try…catch";
  return isAsync ? "ResultAsync.fromPromise" : "Result.fromThrowable";
}
