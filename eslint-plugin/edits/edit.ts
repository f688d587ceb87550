// Edits that keep parts of the source, so that one edit can lie inside another.
import type { TSESTree } from "@typescript-eslint/utils";

/** New text, or a range of the source, in which other edits are still made. */
export type Part = string | TSESTree.Range;

export interface Edit {
  readonly range: TSESTree.Range;
  readonly parts: readonly Part[];
}

export function replace(range: TSESTree.Range, ...parts: Part[]): Edit {
  return { range, parts };
}

export function isWithin([start, end]: TSESTree.Range, outer: TSESTree.Range): boolean {
  return outer[0] <= start && end <= outer[1];
}

/** The smallest range that holds all of `edits`. */
export function spanOf(edits: readonly Edit[]): TSESTree.Range {
  return edits.reduce<TSESTree.Range>(
    ([start, end], { range }) => [Math.min(start, range[0]), Math.max(end, range[1])],
    [Infinity, 0],
  );
}

/** The ranges of the source that `edit` replaces and does not keep. */
export function deletedBy({ range, parts }: Edit): TSESTree.Range[] {
  const kept = parts.filter((part) => typeof part !== "string").sort((a, b) => a[0] - b[0]);
  const ends = [...kept.map(([start]) => start), range[1]];
  return ends.map((end, index) => [kept[index - 1]?.[1] ?? range[0], end]);
}

/** The text of `range` after `edits`. Of any two, one must hold the other, or they must lie apart. */
export function editedText(source: string, range: TSESTree.Range, edits: readonly Edit[]): string {
  const isInsertion = ({ range: [start, end] }: Edit) => Number(start === end);
  const outermostFirst = edits
    .filter((edit) => isWithin(edit.range, range))
    .sort(
      (a, b) =>
        a.range[0] - b.range[0] || isInsertion(b) - isInsertion(a) || b.range[1] - a.range[1],
    );
  let text = "";
  let copied = range[0];
  for (const [index, edit] of outermostFirst.entries()) {
    if (edit.range[0] < copied) continue;
    text += source.slice(copied, edit.range[0]);
    for (const part of edit.parts) {
      text +=
        typeof part === "string" ? part : editedText(source, part, outermostFirst.slice(index + 1));
    }
    copied = edit.range[1];
  }
  return text + source.slice(copied, range[1]);
}
