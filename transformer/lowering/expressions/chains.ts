// Optional chains, where a marker behind `?.` runs only if the chain goes on.
import type ts from "typescript";
import { unwrapped } from "../../../analysis/syntax/tree.js";
import type { Block } from "../block.js";
import { finishCall, isAccess, readCallee, type Access } from "./calls.js";
import { keepCommentsIn, dropWrappers } from "../comments.js";
import { lower } from "./expressions.js";
import { lowerInOrder, captureForReuse } from "../operands.js";
import { lowerEffects } from "../sinks.js";

type Link = Access | ts.CallExpression | ts.NonNullExpression;

/** Whether `node` is an optional chain that has to become an `if`. */
export function isBranchingChain(node: ts.Expression, block: Block): boolean {
  const { ts } = block;
  for (let link = node; ts.isOptionalChain(link) && block.hasMarker(link); link = link.expression) {
    if (ts.isElementAccessExpression(link) && block.hasMarker(link.argumentExpression)) return true;
    if (!ts.isCallExpression(link)) continue;
    if (link.arguments.some((argument) => block.hasMarker(argument))) return true;
    // `(a?.[try$(k)])?.()` takes its `this` from within the parentheses.
    const callee = unwrapped(ts, link.expression);
    if (callee !== link.expression && isBranchingChain(callee, block)) return true;
  }
  return false;
}

/** `a?.f(try$(b))` → `let value; if (a !== null && a !== void 0) { …; value = a.f(…); }` */
export function lowerChain(node: ts.Expression, block: Block): ts.Expression {
  const value = block.variable("value");
  branchOnChain(node, block, (plain, inner) => inner.assign(value, lower(plain, inner)));
  return value();
}

/**
 * Evaluates a chain up to its last `?.`, and hands `inside` the rest as a plain expression. An
 * earlier `?.` that stops gives undefined, which stops the last one too.
 */
export function branchOnChain(
  chain: ts.Expression,
  block: Block,
  inside: (plain: ts.Expression, inner: Block) => void,
): void {
  const { ts, syntax } = block;
  const rest: Link[] = [];
  // Each node of a chain, down to its last `?.`, is a link.
  let first = chain as Link;
  for (
    ;
    ts.isNonNullExpression(first) || !first.questionDotToken;
    first = first.expression as Link
  ) {
    keepCommentsIn(first, block);
    rest.unshift(first);
  }
  const follow = (start: ts.Expression, inner: Block): void =>
    inside(
      rest.reduce((object, link) => plainLink(link, object, inner), start),
      inner,
    );

  const link = first;
  if (ts.isCallExpression(link)) {
    const callee = readCallee(link.expression, block);
    block.when(
      syntax.isPresent(callee.value),
      (inner) => follow(finishCall(link, callee, inner), inner),
      chain,
    );
  } else {
    keepCommentsIn(link, block);
    const object = captureForReuse(lower(link.expression, block), block);
    block.when(
      syntax.isPresent(object),
      (inner) => follow(plainLink(link, object(), inner), inner),
      chain,
    );
  }
}

/** The same link on another object, without `?.`, and still to be lowered. */
export function plainLink(
  link: Link,
  object: ts.Expression,
  { ts, factory, syntax, file }: Block,
): ts.Expression {
  if (ts.isNonNullExpression(link)) return object;
  const plain = ts.isPropertyAccessExpression(link)
    ? factory.createPropertyAccessExpression(object, link.name)
    : ts.isElementAccessExpression(link)
      ? factory.createElementAccessExpression(object, link.argumentExpression)
      : factory.createCallExpression(object, link.typeArguments, link.arguments);
  return file.trackMarkers(syntax.standingFor(plain, link));
}

/** Gives true, and deletes nothing, for a chain that stops or a value that is not a property. */
export function lowerDelete(node: ts.DeleteExpression, block: Block): ts.Expression {
  const { ts, factory } = block;
  const operand = unwrapped(ts, node.expression);
  if (!isAccess(ts, operand)) {
    lowerEffects(operand, block);
    return factory.createTrue();
  }
  if (!isBranchingChain(operand, block))
    return lowerInOrder(node, [{ node: node.expression }], block);
  keepCommentsIn(node, block);
  dropWrappers(node.expression, block);
  const deleted = block.variable("deleted", factory.createTrue());
  branchOnChain(operand, block, (plain, inner) =>
    inner.assign(deleted, factory.createDeleteExpression(lower(plain, inner))),
  );
  return deleted();
}
