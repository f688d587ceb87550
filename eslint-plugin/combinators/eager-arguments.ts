// Arguments that are worked out also when they are not needed.
import type { TSESTree } from "@typescript-eslint/utils";
import { asArgument, asArrowBody } from "../edits/operands.js";
import { canDefer, evaluatedBy } from "../queries/closures.js";
import { exportNamedBy } from "../queries/declarations.js";
import type { MethodCall } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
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
  if (!canDefer(file, eager)) return undefined;
  const text = [
    `() => ${asArrowBody(file, eager)}`,
    ...others.map((each) => asArgument(file, each)),
  ];
  const fix = replaceCall(file, method, better, text.join(", "), method.call.arguments);
  return { problem: "eager", better, fix, isExact: false };
}

function isCostly(file: TypedFile, node: TSESTree.Node): boolean {
  if (node.type === Syntax.CallExpression) {
    return !/^(Ok|Err|Some)$/.test(exportNamedBy(file, node.callee) ?? "");
  }
  return node.type === Syntax.NewExpression || node.type === Syntax.TaggedTemplateExpression;
}
