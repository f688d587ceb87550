// Finds the functions that have markers, outermost first, and lowers their bodies.
import type ts from "typescript";
import { hasModifier } from "../../analysis/syntax/tree.js";
import { Block } from "./block.js";
import { keepCommentsBetween, detachComments } from "./comments.js";
import type { FileState } from "./file-state.js";
import type { PlacedMarker } from "./input.js";
import { Names } from "./names.js";
import { ResultSlots } from "./result-slots.js";
import { lowerReturn } from "./sinks.js";
import { lowerBlock } from "./statements/statements.js";

export function lowerFunctions(source: ts.SourceFile, file: FileState): ts.SourceFile {
  const { ts, context, parentOf } = file;
  /** A marker of each function, by the function's body. */
  const bodies = new Map<ts.Node, PlacedMarker>();
  /** The nodes that have such a function somewhere below them. */
  const ancestors = new Set<ts.Node>();
  for (const marker of file.markers.values()) {
    bodies.set(marker.owner.body!, marker);
    for (let node = parentOf(marker.owner); node && !ancestors.has(node); node = parentOf(node))
      ancestors.add(node);
  }

  const visit = (node: ts.Node): ts.Node => {
    const body = ts.isFunctionLike(node) && "body" in node ? node.body : undefined;
    const marker = body && bodies.get(body);
    if (marker) {
      const lowered = lowerBody(body, marker, file);
      const finished = ancestors.has(body) ? visit(lowered) : lowered;
      return ts.visitEachChild(
        node,
        (child) => (child === body ? finished : visit(child)),
        context,
      );
    }
    // What the lowering has built may have moved such a function anywhere.
    if (ts.isParseTreeNode(node) && !ancestors.has(node)) return node;
    return ts.isBinaryExpression(node) ? visitChain(node) : ts.visitEachChild(node, visit, context);
  };

  /** In a loop: `a + b + …` can be too long for recursion. */
  const visitChain = (top: ts.BinaryExpression): ts.Expression => {
    const links: ts.BinaryExpression[] = [];
    let first: ts.Expression = top;
    for (; ts.isBinaryExpression(first); first = first.left) links.push(first);
    const operand = (node: ts.Expression): ts.Expression =>
      ts.visitNode(node, visit, ts.isExpression);
    return links.reduceRight(
      (left, link) =>
        context.factory.updateBinaryExpression(link, left, link.operatorToken, operand(link.right)),
      operand(first),
    );
  };
  return file.helpers.appendTo(ts.visitEachChild(source, visit, context));
}

function lowerBody(
  body: ts.ConciseBody,
  { owner, written }: PlacedMarker,
  file: FileState,
): ts.Block {
  const { ts, syntax, source } = file;
  const results = new ResultSlots(hasModifier(ts, owner, ts.SyntaxKind.AsyncKeyword));
  const block = new Block(file, new Names(file.variables, written.owner.body!), results);
  if (ts.isBlock(body)) return lowerBlock(body, block);
  const statements = block.nested((inner) => {
    if (body.pos >= 0) keepCommentsBetween(body.pos, body.getStart(source), inner);
    inner.stoppingFirst(body, () => lowerReturn(detachComments(body, inner), inner));
  });
  return ts.setSourceMapRange(syntax.braces(statements), body);
}
