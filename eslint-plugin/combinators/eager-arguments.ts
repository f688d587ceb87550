// Arguments that are worked out also when they are not needed.
import type { TSESTree } from "@typescript-eslint/utils";
import { errorMakerAt } from "../../analysis/rules/queries/defined-errors.js";
import { keptArgument, keptArrowBody } from "../edits/operands.js";
import { canDefer, evaluatedBy } from "../queries/closures.js";
import { exportNamedBy } from "../queries/declarations.js";
import { hasErrorToLose } from "../queries/lost-errors.js";
import { canFail, variantsOf } from "../queries/result-types.js";
import type { MethodCall } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { isKnownToThrow } from "../throws/throwers.js";
import { replaceCall, type Finding } from "./finding.js";

export const lazyForms: ReadonlyMap<string, string> = new Map([
  ["and", "andThen"],
  ["context", "withContext"],
  ["mapOr", "mapOrElse"],
  ["okOr", "okOrElse"],
  ["or", "orElse"],
  ["unwrapOr", "unwrapOrElse"],
]);

/** `r.unwrapOr(compute())` → `r.unwrapOrElse(() => compute())` */
export function eagerArgument(file: TypedFile, method: MethodCall): Finding | undefined {
  const better = lazyForms.get(method.name);
  const [eager, ...others] = method.call.arguments;
  if (!better || !eager || eager.type === Syntax.SpreadElement) return undefined;
  if (!evaluatedBy(file, eager).some((node) => isCostly(file, node))) return undefined;
  if (!canDefer(file, eager) || isReportedWhenLazy(file, method, eager)) return undefined;
  const edits = replaceCall(method, better, [
    "() => ",
    ...keptArrowBody(file, eager),
    ...others.flatMap((each) => [", ", ...keptArgument(each)]),
  ]);
  return { problem: "eager", better, edits, isExact: false };
}

/** Whether another rule would report `() => eager`. */
function isReportedWhenLazy(file: TypedFile, method: MethodCall, eager: TSESTree.Node): boolean {
  const type = file.typeOf(eager);
  const variants = variantsOf(file, type);
  // no-lost-error: `r.orElse(() => Err(…))` ignores the error.
  const onlyFails = method.name === "or" && variants.every((variant) => variant === "Err");
  if (onlyFails && hasErrorToLose(file, method.receiver)) return true;
  // no-throw-in-result-function: the callback returns a Result.
  const throws = (node: TSESTree.Node) =>
    (node.type === Syntax.CallExpression || node.type === Syntax.NewExpression) &&
    isKnownToThrow(file, node);
  return (variants.includes("Ok") || canFail(file, type)) && evaluatedBy(file, eager).some(throws);
}

function isCostly(file: TypedFile, node: TSESTree.Node): boolean {
  if (node.type === Syntax.CallExpression) {
    // `okOr(UserError.Missing())` is how an Option gets its error.
    if (errorMakerAt(file, file.tsNode(node.callee))) return false;
    return !/^(Ok|Err|Some)$/.test(exportNamedBy(file, node.callee) ?? "");
  }
  return node.type === Syntax.NewExpression || node.type === Syntax.TaggedTemplateExpression;
}
