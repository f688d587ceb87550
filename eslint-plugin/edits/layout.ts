// Line breaks and indentation, so that edited code reads well before a formatter has run.
import type { TSESTree } from "@typescript-eslint/utils";
import type { TypedFile } from "../setup/typed-file.js";
import { replace, type Edit } from "./edit.js";

/** The white space at the start of a line, which counts from 1. */
function indentOf({ sourceCode }: TypedFile, line: number): string {
  return /^[ \t]*/.exec(sourceCode.lines[line - 1] ?? "")?.[0] ?? "";
}

/** What starts a new line that is indented as `line` is. */
export function lineBreakAt(file: TypedFile, line: number): string {
  return (file.sourceCode.text.includes("\r\n") ? "\r\n" : "\n") + indentOf(file, line);
}

/** Deletes a statement, and its line if nothing else is on it. */
export function removeStatement({ sourceCode }: TypedFile, { range, loc }: TSESTree.Node): Edit {
  const lineStart = range[0] - loc.start.column;
  const startsLine = sourceCode.text.slice(lineStart, range[0]).trim() === "";
  const spaceAfter = /[ \t]*(\r?\n)?/y;
  spaceAfter.lastIndex = range[1];
  const [space = "", lineEnd] = spaceAfter.exec(sourceCode.text) ?? [];
  if (lineEnd && !startsLine) return replace(range);
  return replace([lineEnd ? lineStart : range[0], range[1] + space.length]);
}

/** Moves the lines of `node`, after its first, as far left as it is from line `from` to line `to`. */
export function outdent(file: TypedFile, node: TSESTree.Node, from: number, to: number): Edit[] {
  const { sourceCode } = file;
  const [old, wanted] = [indentOf(file, from), indentOf(file, to)];
  if (old.length <= wanted.length) return [];
  // White space in a template, or in any other token, is part of its value.
  const longTokens = sourceCode.getTokens(node).filter(({ loc }) => loc.start.line < loc.end.line);
  const edits: Edit[] = [];
  for (let line = node.loc.start.line + 1; line <= node.loc.end.line; line++) {
    if (longTokens.some(({ loc }) => loc.start.line < line && line <= loc.end.line)) continue;
    if (!indentOf(file, line).startsWith(old)) continue;
    const start = sourceCode.getIndexFromLoc({ line, column: 0 });
    edits.push(replace([start, start + old.length], wanted));
  }
  return edits;
}
