// Optional chains, where a marker behind `?.` runs only if the chain goes on.
import type ts from "typescript";
import { unwrapped } from "../../analysis/tree.js";
import type { Block } from "../block.js";
import { finishCall, isAccess, readCallee, type Access } from "./calls.js";
import { dissolve, dissolveWrappers } from "../comments.js";
import { lower } from "./expressions.js";
import { lowerInOrder, share } from "../operands.js";
import { lowerEffects } from "../sinks.js";

type Link = Access | ts.CallExpression | ts.NonNullExpression;

/** Whether `node` is an optional chain that has to become an `if`. */
export function isBranchingChain(node: ts.Expression, block: Block): boolean {
  const { ts } = block;
  for (let link = node; ts.isOptionalChain(link) && block.holds(link); link = link.expression) {
    if (ts.isElementAccessExpression(link) && block.holds(link.argumentExpression)) return true;
    if (!ts.isCallExpression(link)) continue;
    if (link.arguments.some((argument) => block.holds(argument))) return true;
    // `(a?.[try$(k)])?.()` takes its `this` from within the parentheses.
    const callee = unwrapped(ts, link.expression);
    if (callee !== link.expression && isBranchingChain(callee, block)) return true;
  }
  return false;
}

/** `a?.f(try$(b))` → `let value; if (a !== null && a !== void 0) { …; value = a.f(…); }` */
export function lowerChain(node: ts.Expression, block: Block): ts.Expression {
  const value = block.variable("value");
  openChain(node, block, (plain, inner) => inner.assign(value, lower(plain, inner)));
  return value();
}

/**
 * Evaluates a chain up to its last `?.`, and hands `inside` the rest as a plain expression. An
 * earlier `?.` that stops gives undefined, which stops the last one too.
 */
export function openChain(
  chain: ts.Expression,
  block: Block,
  inside: (plain: ts.Expression, inner: Block) => void,
): void {
  const { ts, make } = block;
  const rest: Link[] = [];
  // Each node of a chain, down to its last `?.`, is a link.
  let first = chain as Link;
  for (
    ;
    ts.isNonNullExpression(first) || !first.questionDotToken;
    first = first.expression as Link
  ) {
    dissolve(first, block);
    rest.unshift(first);
  }
  const follow = (start: ts.Expression, inner: Block): void =>
    inside(
      rest.reduce((object, link) => relink(link, object, inner), start),
      inner,
    );

  const link = first;
  if (ts.isCallExpression(link)) {
    const callee = readCallee(link.expression, block);
    block.when(
      make.isPresent(callee.value),
      (inner) => follow(finishCall(link, callee, inner), inner),
      chain,
    );
  } else {
    dissolve(link, block);
    const object = share(lower(link.expression, block), block);
    block.when(
      make.isPresent(object),
      (inner) => follow(relink(link, object(), inner), inner),
      chain,
    );
  }
}

/** The same link on another object, without `?.`, and still to be lowered. */
export function relink(
  link: Link,
  object: ts.Expression,
  { ts, f, make, file }: Block,
): ts.Expression {
  if (ts.isNonNullExpression(link)) return object;
  const plain = ts.isPropertyAccessExpression(link)
    ? f.createPropertyAccessExpression(object, link.name)
    : ts.isElementAccessExpression(link)
      ? f.createElementAccessExpression(object, link.argumentExpression)
      : f.createCallExpression(object, link.typeArguments, link.arguments);
  return file.derived(make.standingFor(plain, link));
}

/** Gives true, and deletes nothing, for a chain that stops or a value that is not a property. */
export function lowerDelete(node: ts.DeleteExpression, block: Block): ts.Expression {
  const { ts, f } = block;
  const operand = unwrapped(ts, node.expression);
  if (!isAccess(ts, operand)) {
    lowerEffects(operand, block);
    return f.createTrue();
  }
  if (!isBranchingChain(operand, block))
    return lowerInOrder(node, [{ node: node.expression }], block);
  dissolve(node, block);
  dissolveWrappers(node.expression, block);
  const deleted = block.variable("deleted", f.createTrue());
  openChain(operand, block, (plain, inner) =>
    inner.assign(deleted, f.createDeleteExpression(lower(plain, inner))),
  );
  return deleted();
}
