// Inlines a converter that is written in place as an arrow. Even unused, a function would make
// the engine move the variables that it captures to the heap.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { boundNames, isVar } from "../../analysis/scopes.js";
import { contains, hasModifier } from "../../analysis/tree.js";
import type { Block } from "../block.js";
import { dissolve } from "../comments.js";
import type { Copy } from "../file-state.js";
import { lowerReturn } from "../sinks.js";
import { appendBody } from "../statements/statements.js";

/** Not an arrow whose `var`s, functions, labels or directives would reach into the code around it. */
export function isInlinable(ts: Compiler, node: ts.Node): node is ts.ArrowFunction {
  if (!ts.isArrowFunction(node) || hasModifier(ts, node, ts.SyntaxKind.AsyncKeyword)) return false;
  const leaks = (it: ts.Node): boolean =>
    isVar(ts, it) ||
    ts.isFunctionDeclaration(it) ||
    ts.isLabeledStatement(it) ||
    (ts.isExpressionStatement(it) && ts.isStringLiteral(it.expression));
  return !contains(ts, node.body, leaks, (it) => !ts.isExpression(it));
}

/** `(e) => wrap(e)` → `const e = result.error; return result.$fail(wrap(e));` */
export function inlineConverter(
  arrow: ts.ArrowFunction,
  result: Copy,
  fail: (error: ts.Expression) => ts.Statement,
  block: Block,
): void {
  const { ts, f, file } = block;
  const { body, parameters } = arrow;
  dissolve(arrow, block);
  bindParameters(arrow, result, block);

  const statements = block.nested((inner) => {
    if (ts.isBlock(body)) appendBody(body, parameters, inner);
    else lowerReturn(body, inner);
    const last = inner.statements.at(-1);
    const hasLeft =
      !ts.isBlock(body) || (last && (ts.isReturnStatement(last) || ts.isThrowStatement(last)));
    if (!hasLeft) inner.push(f.createReturnStatement());
  });
  const redirect = (node: ts.Node): ts.Node => {
    if (ts.isExpression(node) || ts.isClassLike(node)) return node;
    if (!ts.isReturnStatement(node)) return ts.visitEachChild(node, redirect, file.context);
    const replacement = fail(node.expression ?? f.createVoidZero());
    return ts.setTextRange(ts.setOriginalNode(replacement, node), node);
  };
  for (const statement of statements) block.push(ts.visitNode(statement, redirect, ts.isStatement));
}

function bindParameters({ parameters }: ts.ArrowFunction, result: Copy, block: Block): void {
  const { ts, f, make, file } = block;
  const [first] = parameters;
  if (!first) return;
  const isWritten = parameters
    .flatMap(({ name }) => boundNames(ts, name))
    .some((name) => file.variables.writesTo(name.text, name));
  const flags = isWritten ? ts.NodeFlags.Let : ts.NodeFlags.Const;
  const error = make.dot(result(), "error");
  if (parameters.length === 1 && !first.dotDotDotToken && !first.initializer) {
    block.push(make.declare(flags, first.name, error, first.type), first);
    return;
  }
  // For None, the converter is called with no argument.
  const isErr = f.createBinaryExpression(
    f.createStringLiteral("error"),
    ts.SyntaxKind.InKeyword,
    result(),
  );
  const given = f.createArrayLiteralExpression([error]);
  const none = f.createArrayLiteralExpression();
  const elements = parameters.map(({ dotDotDotToken, name, initializer }) =>
    f.createBindingElement(dotDotDotToken, undefined, name, initializer),
  );
  const args = f.createConditionalExpression(isErr, undefined, given, undefined, none);
  block.push(make.declare(flags, f.createArrayBindingPattern(elements), args), first);
}
