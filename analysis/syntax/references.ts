// Where a piece of code uses a given variable when it runs.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { resolve } from "./scopes.js";
import { isType, isVariableName, mentions, walk, wrapped } from "./tree.js";

/**
 * The identifiers in `root` that refer to one of `declarations`. A direct `eval` counts, as it may
 * name any of them. A type does not, nor does a variable that only has the same name.
 */
export function referencesTo(
  ts: Compiler,
  root: ts.Node,
  declarations: readonly ts.Identifier[],
): ts.Identifier[] {
  const found: ts.Identifier[] = [];
  if (declarations.length === 0) return found;
  const refers = (node: ts.Identifier): boolean => {
    const namesakes = declarations.filter(({ text }) => text === node.text);
    if (namesakes.length === 0 || !isVariableName(ts, node)) return false;
    // A node that a transformer made has no parent, so its name is all that there is to go by.
    if (!node.parent || namesakes.some((it) => !it.parent)) return true;
    return !isHtmlTag(ts, node) && namesakes.includes(resolve(ts, node.text, node)!);
  };
  walk(ts, root, (node) => {
    if (ts.isIdentifier(node) && (isDirectEval(ts, node) || refers(node))) found.push(node);
    const isImplements =
      ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ImplementsKeyword;
    return !isType(ts, node) && !isImplements;
  });
  return found;
}

/** Whether `root` could come to mean a variable called one of `names`, if it moved into its scope. */
export function mayName(ts: Compiler, root: ts.Node, names: readonly string[]): boolean {
  return names.length > 0 && mentions(ts, root, [...names, "eval"]);
}

function isDirectEval(ts: Compiler, node: ts.Identifier): boolean {
  if (node.text !== "eval") return false;
  if (!node.parent) return true;
  const callee = wrapped(ts, node);
  return ts.isCallExpression(callee.parent) && callee.parent.expression === callee;
}

/** The `div` of `<div>` is a string, not a variable. */
function isHtmlTag(ts: Compiler, { parent, text }: ts.Identifier): boolean {
  const isTag = ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent);
  return isTag && /^[a-z]/.test(text);
}
