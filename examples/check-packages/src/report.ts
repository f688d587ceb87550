import { matchKind } from "trymark";
import type { Problem } from "./errors.js";

/** One line in the form that editors follow: `path:line:column: what is wrong`. */
export function describe(path: string, problem: Problem): string {
  const at = matchKind(
    problem,
    {
      Encoding: ({ at }) => at,
      Syntax: ({ at }) => at,
      Invalid: ({ field }) => field.at,
      NoSuchFile: ({ field }) => field.at,
    },
    () => undefined,
  );
  const line = `${at ? `${path}:${at.line}:${at.column}` : path}: ${problem.message}`;
  // A key or a file name could otherwise break the line, or send codes to the terminal.
  return line.replace(/\p{Cc}/gu, encodeURIComponent);
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
