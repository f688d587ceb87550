// Finds the parts of one function's body, without those of the functions inside it.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { returnedExpressions } from "../../analysis/syntax/returned.js";
import { withoutParentheses } from "../../analysis/syntax/tree.js";
import { encloses, enclosingFunction, type FunctionNode } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";

/** What the `return` statements of a function give. */
export function returnedIn(file: TypedFile, node: FunctionNode): TSESTree.Expression[] {
  const returned = returnedExpressions(file.ts, file.tsNode<ts.FunctionLikeDeclaration>(node));
  // The twin of an expression is one too.
  return returned.map(
    (each) => file.esNode(withoutParentheses(file.ts, each)) as TSESTree.Expression,
  );
}

/** The nodes that hold `node`, inside its function, from the outermost in. */
export function statementsAround(file: TypedFile, node: TSESTree.Node): TSESTree.Node[] {
  const body = enclosingFunction(node)?.body;
  return file.sourceCode.getAncestors(node).filter((outer) => body && encloses(body, outer));
}

/** The statements of the block or the `case` that holds `statement`. */
export function siblingsOf({ parent }: TSESTree.Statement): readonly TSESTree.Node[] {
  if (parent.type === Syntax.SwitchCase) return parent.consequent;
  return parent.type === Syntax.BlockStatement ? parent.body : [];
}

export function isUsing(node: TSESTree.Node): boolean {
  return node.type === Syntax.VariableDeclaration && node.kind.endsWith("using");
}
