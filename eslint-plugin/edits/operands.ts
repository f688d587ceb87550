// Source text of expressions, parenthesised for the place that they move to.
import type { TSESTree } from "@typescript-eslint/utils";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { Part } from "./edit.js";

/** As an argument, for an `Edit` that keeps `node`. */
export function keptArgument({ type, range }: TSESTree.Node): Part[] {
  return type === Syntax.SequenceExpression ? ["(", range, ")"] : [range];
}

/** As the body of an arrow function, for an `Edit` that keeps `node`. */
export function keptArrowBody({ sourceCode }: TypedFile, node: TSESTree.Node): Part[] {
  return sourceCode.text[node.range[0]] === "{" ? ["(", node.range, ")"] : keptArgument(node);
}
