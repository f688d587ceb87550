/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

/** Gives the position of an offset in a text. */
export type Locate = (offset: number) => Position;

export function locator(text: string): Locate {
  const breaks = [...text.matchAll(/\r\n?|\n/g)];
  const starts = [0, ...breaks.map((match) => match.index + match[0].length)];
  return (offset) => {
    const line = starts.findLastIndex((start) => start <= offset);
    return { line: line + 1, column: offset - starts[line] + 1 };
  };
}
