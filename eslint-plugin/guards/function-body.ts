// Finds the parts of one function's body, without those of the functions inside it.
import type { TSESTree } from "@typescript-eslint/utils";
import { evaluatedBy } from "../queries/closures.js";
import { contains, enclosingFunction, type FunctionNode } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";

/** What the `return` statements of a function give. */
export function returnedIn(file: TypedFile, { body }: FunctionNode): TSESTree.Expression[] {
  if (body.type !== Syntax.BlockStatement) return [body];
  return evaluatedBy(file, body)
    .flatMap((node) => (node.type === Syntax.ReturnStatement && node.argument) || [])
    .sort((a, b) => a.range[0] - b.range[0]);
}

/** The nodes that hold `node`, inside its function, from the outermost in. */
export function statementsAround(file: TypedFile, node: TSESTree.Node): TSESTree.Node[] {
  const body = enclosingFunction(node)?.body;
  return file.sourceCode.getAncestors(node).filter((outer) => body && contains(body, outer));
}

/** The statements of the block or the `case` that holds `statement`. */
export function siblingsOf({ parent }: TSESTree.Statement): readonly TSESTree.Node[] {
  if (parent.type === Syntax.SwitchCase) return parent.consequent;
  return parent.type === Syntax.BlockStatement ? parent.body : [];
}

export function isUsing(node: TSESTree.Node): boolean {
  return node.type === Syntax.VariableDeclaration && node.kind.endsWith("using");
}
