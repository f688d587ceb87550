// The variables that a mock's factory may read though the imports have not run yet.
import type ts from "typescript";
import { walk } from "../../../analysis/syntax/tree.js";
import type { Compiler } from "../../../analysis/compiler/compiler.js";

/** The declarations of `statements` that `mocks` mention, and whose values can be made at any time. */
export function constantsOf(
  ts: Compiler,
  statements: readonly ts.Statement[],
  mocks: readonly ts.Statement[],
): Set<ts.VariableDeclaration> {
  const mentioned = new Set<string>();
  for (const mock of mocks) {
    walk(ts, mock, (node) => {
      if (ts.isIdentifier(node)) mentioned.add(node.text);
    });
  }
  const functions = statements.filter(ts.isFunctionDeclaration).map(({ name }) => name?.text);
  const declarations = statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations);
  return new Set(
    declarations.filter(
      ({ name, initializer }) =>
        ts.isIdentifier(name) && mentioned.has(name.text) && initializer && isPure(initializer),
    ),
  );

  /** Whether evaluating `node` runs none of the user's code, and reads no variable that may change. */
  function isPure(node: ts.Node): boolean {
    if (ts.isIdentifier(node))
      return ["undefined", "NaN", "Infinity", ...functions].includes(node.text);
    if (ts.isToken(node)) return node.kind !== ts.SyntaxKind.ThisKeyword;
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return true;
    if (
      ts.isParenthesizedExpression(node) ||
      ts.isAssertionExpression(node) ||
      ts.isSatisfiesExpression(node)
    ) {
      return isPure(node.expression);
    }
    if (ts.isPrefixUnaryExpression(node)) return isPure(node.operand);
    if (ts.isBinaryExpression(node)) return isPure(node.left) && isPure(node.right);
    if (ts.isTemplateExpression(node))
      return node.templateSpans.every((it) => isPure(it.expression));
    if (ts.isArrayLiteralExpression(node)) return node.elements.every(isPure);
    if (ts.isObjectLiteralExpression(node)) return node.properties.every(isPureMember);
    return ts.isClassExpression(node) && !node.heritageClauses && node.members.every(isPureMember);
  }

  function isPureMember(member: ts.ObjectLiteralElementLike | ts.ClassElement): boolean {
    if (member.name && ts.isComputedPropertyName(member.name)) return false;
    if (ts.isShorthandPropertyAssignment(member)) return isPure(member.name);
    if (ts.isPropertyAssignment(member) || ts.isPropertyDeclaration(member)) {
      return !member.initializer || isPure(member.initializer);
    }
    return ts.isFunctionLike(member);
  }
}
