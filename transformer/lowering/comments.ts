// The printer finds comments by the positions of nodes, so moving or dropping a node would repeat
// or lose the comments beside it. These functions see that each comment is printed once.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { isWrapper, unwrapped } from "../../analysis/syntax/tree.js";
import type { Block } from "./block.js";
import type { FileState } from "./file-state.js";

export interface Comment {
  readonly kind: ts.CommentKind;
  /** Without its delimiters. */
  readonly text: string;
}

/** Stops a node that moves from taking along the comments around it. */
export function detachComments<T extends ts.Node>(node: T, { ts, file }: Block): T {
  if (node.pos < 0 || file.withoutComments.has(node)) return node;
  file.withoutComments.add(node);
  const { text } = file.source;
  const start = node.getStart(file.source);
  // Setting flags on a parsed node makes the compiler climb to the root, so skip the many nodes
  // that have no comment beside them.
  const isBare =
    !text.slice(node.pos, start).includes("/") && !ts.getTrailingCommentRanges(text, node.end);
  if (isBare) return node;
  ts.setEmitFlags(node, ts.EmitFlags.NoComments);
  // A list prints the comments before an item whatever its flags, so the range has to shrink too.
  let edge: ts.Node | undefined = node;
  while (edge && start > node.pos && ts.getCommentRange(edge).pos === node.pos) {
    ts.setCommentRange(edge, { pos: start, end: ts.getCommentRange(edge).end });
    edge = ts.forEachChild(edge, (child) => child);
  }
  return node;
}

/** Gives what `replace` builds the comments and the source position of `original`. */
export function replacing(
  original: ts.Node,
  { ts, file }: Block,
  replace: () => ts.Expression,
): ts.Expression {
  const comments = file.withoutComments.has(original) ? undefined : ts.getCommentRange(original);
  const node = replace();
  if (node === original || node.pos >= 0 || original.pos < 0) return node;
  if (comments) ts.setCommentRange(ts.setTextRange(node, original), comments);
  return ts.setSourceMapRange(node, original);
}

/** For a node that will not be printed, such as `try$(…)`: keeps the comments between its children. */
export function keepCommentsIn(node: ts.Node, block: Block): void {
  const { ts, file } = block;
  const written = ts.getParseTreeNode(node);
  if (node.pos < 0 || !written) return;
  // Another transformer may have replaced a child, so the gaps are those of the node as written.
  let from = written.getStart(file.source);
  ts.forEachChild(written, (child) => {
    keepCommentsBetween(from, child.getStart(file.source), block);
    from = child.end;
  });
  keepCommentsBetween(from, written.end, block);
  ts.forEachChild(node, (child) => void detachComments(child, block));
}

/** `(a as T)` → `a`, keeping the comments in the parentheses and the type syntax. */
export function dropWrappers(node: ts.Expression, block: Block): ts.Expression {
  for (; isWrapper(block.ts, node); node = node.expression) keepCommentsIn(node, block);
  return node;
}

/**
 * `value`, in parentheses if a comment with a line break could part it from its `return`. The compiler
 * drops the parentheses of `(a as T)`, but not a comment in them, and `Ok(// why` may have been
 * taken away. With `block`, the comments of the wrappers that go are kept there.
 */
export function safeAfterReturn(
  value: ts.Expression,
  file: FileState,
  block?: Block,
): ts.Expression {
  const { ts, source, context } = file;
  const comment = /\s*\/[/*]/y;
  let first: ts.Node | undefined = value;
  while (first) {
    comment.lastIndex = first.pos;
    // `block` has kept the comments before the value already.
    const isKept = block && (first.pos === value.pos || value.pos < 0);
    if (first.pos >= 0 && !isKept && comment.test(source.text)) {
      const inner = block ? dropWrappers(value, block) : unwrapped(ts, value);
      return context.factory.createParenthesizedExpression(inner);
    }
    first = isWrapper(ts, first) ? first.expression : ts.forEachChild(first, (child) => child);
  }
  return value;
}

/**
 * For a block whose statements join another block. Keeps the comments after its `{`, and gives a
 * function that keeps those before its `}`.
 */
export function dropBraces({ statements }: ts.Block, block: Block): () => void {
  const { ts, file } = block;
  if (statements.pos < 0) return () => {};
  const keepAll = (ranges: readonly ts.CommentRange[] = []): void => {
    for (const { pos, end } of ranges) keepCommentsBetween(pos, end, block);
  };
  keepAll(ts.getTrailingCommentRanges(file.source.text, statements.pos));
  return () => keepAll(ts.getLeadingCommentRanges(file.source.text, statements.end));
}

/** Keeps the comments in a stretch of source that has no literal in it. */
export function keepCommentsBetween(from: number, to: number, block: Block): void {
  const { ts, file } = block;
  const gap = file.source.text.slice(from, to);
  if (!gap.includes("/")) return;
  for (const [comment] of gap.matchAll(/\/\/.*|\/\*[^]*?\*\//g)) {
    // Above another statement, it would let a minifier remove the wrong call.
    if (/[#@]__(PURE|NO_SIDE_EFFECTS)__/.test(comment)) continue;
    block.comments.push(commentOf(ts, comment));
  }
}

/** From the whole text of a comment, delimiters included. */
export function commentOf(ts: Compiler, text: string): Comment {
  return text.startsWith("//")
    ? { kind: ts.SyntaxKind.SingleLineCommentTrivia, text: text.slice(2) }
    : { kind: ts.SyntaxKind.MultiLineCommentTrivia, text: text.slice(2, -2) };
}

/** Puts the comments above a statement on the first that it became, and those after on the last. */
export function placeCommentsAround(
  parts: readonly ts.Statement[],
  original: ts.Node,
  { ts }: Block,
  leadingArePlaced: boolean,
): void {
  const { NoLeadingComments, NoTrailingComments, SingleLine } = ts.EmitFlags;
  parts.forEach((part, index) => {
    const isGuard = ts.isIfStatement(part) && part.pos < 0 && !ts.isBlock(part.thenStatement);
    ts.setCommentRange(part, original);
    ts.setEmitFlags(
      part,
      (index > 0 || leadingArePlaced ? NoLeadingComments : 0) |
        (index < parts.length - 1 ? NoTrailingComments : 0) |
        (isGuard ? SingleLine : 0),
    );
  });
}
