// Comments that tell a tool something about the statement below them. When that statement becomes
// several, they have to stay with the part that they mean.
import type ts from "typescript";
import type { Block } from "./block.js";
import { commentOf, type Comment } from "./comments.js";

const coverage = /(?:istanbul|[cv]8|node:coverage)\s+ignore\s+/.source;

/** These exempt all of the statement. With a count of lines, a tool reads them in the source. */
const aboutAll = new RegExp(`^\\W*(?:${coverage}next\\b(?!\\s+\\d)|ts-ignore\\b)`);

/** These are about the user's own `if`, call or declaration, which is the last part. */
const aboutLast = new RegExp(
  `^\\W*(?:${coverage}(?:if|else)\\b|\\w+[-: ]disable[- ]next-line\\b|ts-expect-error\\b|[\\w-]+-ignore(?![\\w-]))`,
);

/**
 * If there is a pragma above `original`, puts each comment above it on the parts that it is about,
 * and gives true: the printer must then not find them by position as well.
 */
export function placePragmas(
  parts: readonly ts.Statement[],
  original: ts.Node,
  { ts, file }: Block,
): boolean {
  if (original.pos < 0) return false;
  const { text } = file.source;
  const read = (ranges: readonly ts.CommentRange[] = []): Comment[] =>
    ranges.map(({ pos, end }) => commentOf(ts, text.slice(pos, end)));
  const isPragma = (it: Comment): boolean => aboutAll.test(it.text) || aboutLast.test(it.text);
  // One on the line before, as in `{ /* istanbul ignore if */ if (…)`, is also printed there.
  const onLineBefore = read(ts.getTrailingCommentRanges(text, original.pos)).filter(isPragma);
  const comments = [...onLineBefore, ...read(ts.getLeadingCommentRanges(text, original.pos))];
  if (!comments.some(isPragma)) return false;

  parts.forEach((part, index) => {
    const belongs = ({ text }: Comment): boolean =>
      aboutAll.test(text) || index === (aboutLast.test(text) ? parts.length - 1 : 0);
    const added = comments
      .filter(belongs)
      .map((it) => ({ ...it, pos: -1, end: -1, hasTrailingNewLine: true }) as const);
    const own = ts.getSyntheticLeadingComments(part) ?? [];
    // Where a part has comments from inside the statement, a pragma still has to come last.
    ts.setSyntheticLeadingComments(part, [
      ...added.filter((it) => !isPragma(it)),
      ...own,
      ...added.filter(isPragma),
    ]);
  });
  return true;
}
