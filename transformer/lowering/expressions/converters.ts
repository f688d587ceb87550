// Inlines a converter that is written in place as an arrow. Even unused, a function would make
// the engine move the variables that it captures to the heap.
import type ts from "typescript";
import type { Marker } from "../../../analysis/syntax/markers.js";
import { boundNames, isVar } from "../../../analysis/syntax/scopes.js";
import { contains, hasModifier } from "../../../analysis/syntax/tree.js";
import type { Block } from "../block.js";
import { keepCommentsIn } from "../comments.js";
import type { Reference } from "../file-state.js";
import { lowerReturn } from "../sinks.js";
import { appendBody } from "../statements/statements.js";

/** Whether `node` is a sync arrow with no `var`, function, label or directive, which would escape. */
export function isInlinable(
  node: ts.Node,
  { owner }: Marker,
  block: Block,
): node is ts.ArrowFunction {
  const { ts } = block;
  if (!ts.isArrowFunction(node) || hasModifier(ts, node, ts.SyntaxKind.AsyncKeyword)) return false;
  // A generator would pause at its `yield` inside the arrow's own `try` or loop, before their cleanup.
  if (owner.asteriskToken && (ts.isBlock(node.body) || block.hasMarker(node.body))) return false;
  const escapesWhenInlined = (it: ts.Node): boolean =>
    isVar(ts, it) ||
    ts.isFunctionDeclaration(it) ||
    ts.isLabeledStatement(it) ||
    (ts.isExpressionStatement(it) && ts.isStringLiteral(it.expression));
  return !contains(ts, node.body, escapesWhenInlined, (it) => !ts.isExpression(it));
}

/** `(e) => wrap(e)` → `const e = result.error; return result.$fail(wrap(e));` */
export function inlineConverter(
  arrow: ts.ArrowFunction,
  result: Reference,
  fail: (error: ts.Expression) => ts.Statement[],
  block: Block,
): void {
  const { ts, factory, file } = block;
  const { body, parameters } = arrow;
  keepCommentsIn(arrow, block);
  bindParameters(arrow, result, block);

  const statements = block.nested((inner) => {
    if (ts.isBlock(body)) appendBody(body, parameters, inner);
    else lowerReturn(body, inner);
    const last = inner.statements.at(-1);
    const hasLeft =
      !ts.isBlock(body) || (last && (ts.isReturnStatement(last) || ts.isThrowStatement(last)));
    if (!hasLeft) inner.push(factory.createReturnStatement());
  });
  const redirect = (node: ts.Node): ts.VisitResult<ts.Node> => {
    if (ts.isExpression(node) || ts.isClassLike(node)) return node;
    if (!ts.isReturnStatement(node)) return ts.visitEachChild(node, redirect, file.context);
    const [first, ...rest] = fail(node.expression ?? factory.createVoidZero());
    return [ts.setTextRange(ts.setOriginalNode(first!, node), node), ...rest];
  };
  block.pushAll(ts.visitNodes(factory.createNodeArray(statements), redirect, ts.isStatement));
}

function bindParameters({ parameters }: ts.ArrowFunction, result: Reference, block: Block): void {
  const { ts, factory, syntax, file } = block;
  const [first] = parameters;
  if (!first) return;
  const isWritten = parameters
    .flatMap(({ name }) => boundNames(ts, name))
    .some((name) => file.variables.mayBeWritten(name));
  const flags = isWritten ? ts.NodeFlags.Let : ts.NodeFlags.Const;
  const error = syntax.dot(result(), "error");
  if (parameters.length === 1 && !first.dotDotDotToken && !first.initializer) {
    block.push(syntax.declare(flags, first.name, error, first.type), first);
    return;
  }
  // For None, the converter is called with no argument.
  const isErr = factory.createBinaryExpression(
    factory.createStringLiteral("error"),
    ts.SyntaxKind.InKeyword,
    result(),
  );
  const given = factory.createArrayLiteralExpression([error]);
  const none = factory.createArrayLiteralExpression();
  const elements = parameters.map(({ dotDotDotToken, name, initializer }) =>
    factory.createBindingElement(dotDotDotToken, undefined, name, initializer),
  );
  const args = factory.createConditionalExpression(isErr, undefined, given, undefined, none);
  block.push(syntax.declare(flags, factory.createArrayBindingPattern(elements), args), first);
}
