// A jump out of a `finally` block takes the place of whatever the `try` block was returning.
import type { TSESTree } from "@typescript-eslint/utils";
import { evaluatedBy, isMarker } from "../queries/closures.js";
import { contains } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";

/** Each `return`, `break` and `continue` that leaves the `finally` block. */
export function jumpsOutOf(file: TypedFile, finalizer: TSESTree.Node): TSESTree.Node[] {
  return evaluatedBy(file, finalizer).filter((node) => {
    if (node.type !== Syntax.BreakStatement && node.type !== Syntax.ContinueStatement) {
      return node.type === Syntax.ReturnStatement;
    }
    const target = targetOf(node);
    return !target || !contains(finalizer, target);
  });
}

function targetOf(
  jump: TSESTree.BreakStatement | TSESTree.ContinueStatement,
): TSESTree.Node | undefined {
  const isTarget = (node: TSESTree.Node) =>
    jump.label
      ? node.type === Syntax.LabeledStatement && node.label.name === jump.label.name
      : /^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type) ||
        (node.type === Syntax.SwitchStatement && jump.type === Syntax.BreakStatement);
  let node: TSESTree.Node | undefined = jump.parent;
  while (node && !isTarget(node)) node = node.parent;
  return node;
}

/** What the `try` and `catch` blocks can return: the value of a `return`, or the operand of a marker. */
export function returnedBefore(
  file: TypedFile,
  { block, handler }: TSESTree.TryStatement,
): TSESTree.Node[] {
  return (handler ? [block, handler] : [block])
    .flatMap((part) => evaluatedBy(file, part))
    .flatMap((node) => {
      if (node.type === Syntax.ReturnStatement) return node.argument ?? [];
      return node.type === Syntax.CallExpression && isMarker(file, node)
        ? node.arguments.slice(0, 1)
        : [];
    });
}
