// The shapes of callback that make a method another one in disguise.
import type { TSESTree } from "@typescript-eslint/utils";
import { replace, type Edit } from "../edits/edit.js";
import { keptArgument, keptArrowBody } from "../edits/operands.js";
import { evaluatedBy, isMarker } from "../queries/closures.js";
import { exportNamedBy, isFromPackage, symbolOf } from "../queries/declarations.js";
import { mustBeUsed } from "../edits/contents.js";
import { isCallback, soleReturn, type Callback } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";

export function isSyncCallback(node: TSESTree.Node | undefined): node is Callback {
  return isCallback(node) && !node.async && !node.generator;
}

export interface Wrapping {
  readonly callback: Callback;
  /** The `Ok(x)` that it returns. */
  readonly wrapper: TSESTree.CallExpression;
  readonly content: TSESTree.Expression;
}

/** `(…) => { …; return Ok(x); }`, where nothing else leaves the function with a value. */
export function asWrapping(
  file: TypedFile,
  callback: TSESTree.Node | undefined,
  variant: string,
): Wrapping | undefined {
  // A function with a name may call itself, and expect the wrapper.
  if (!isSyncCallback(callback) || callback.id) return undefined;
  const { body } = callback;
  const last = body.type === Syntax.BlockStatement ? body.body.at(-1) : undefined;
  const wrapper = last?.type === Syntax.ReturnStatement ? last.argument : body;
  if (wrapper?.type !== Syntax.CallExpression) return undefined;
  const [content] = wrapper.arguments;
  if (!content || content.type === Syntax.SpreadElement) return undefined;
  if (variantMadeBy(file, wrapper.callee) !== variant) return undefined;
  // Here the wrapper says that the nesting is meant. `map` would look like a slip for `andThen`.
  if (mustBeUsed(file, file.typeOf(content))) return undefined;
  const leavesEarly = evaluatedBy(file, body).some(
    (node) => (node.type === Syntax.ReturnStatement && node !== last) || isMarker(file, node),
  );
  return leavesEarly ? undefined : { callback, wrapper, content };
}

function variantMadeBy(file: TypedFile, callee: TSESTree.Node): string | undefined {
  const symbol = symbolOf(file, callee);
  const isNeverthrowOk =
    /^ok(Async)?$/.test(symbol?.name ?? "") && isFromPackage(symbol, "neverthrow");
  return isNeverthrowOk ? "Ok" : exportNamedBy(file, callee);
}

/** `Ok(x)` → `x`, unless a written type is about the wrapper. */
export function removeWrapper(
  file: TypedFile,
  { callback, wrapper, content }: Wrapping,
): Edit | undefined {
  if (callback.returnType || wrapper.typeArguments) return undefined;
  const parts = wrapper === callback.body ? keptArrowBody(file, content) : keptArgument(content);
  return replace(wrapper.range, ...parts);
}

/** Whether `node` is the parameter of `callback`, and all that it has. */
export function isParameterOf(callback: Callback, node: TSESTree.Node | undefined): boolean {
  const [parameter, other] = callback.params;
  return (
    !other &&
    parameter?.type === Syntax.Identifier &&
    node?.type === Syntax.Identifier &&
    node.name === parameter.name
  );
}

/** `Err`, or `(error) => Err(error)`; for None, `() => None`. */
export function returnsSameFailure(file: TypedFile, arm: TSESTree.Node, variant: string): boolean {
  if (!isSyncCallback(arm)) return exportNamedBy(file, arm) === variant;
  const returned = soleReturn(arm);
  if (returned?.type !== Syntax.CallExpression) {
    return !!returned && variant === "None" && exportNamedBy(file, returned) === variant;
  }
  return (
    exportNamedBy(file, returned.callee) === variant && isParameterOf(arm, returned.arguments[0])
  );
}
