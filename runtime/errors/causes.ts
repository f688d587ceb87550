import { read } from "../values/recognise.js";

/** A getter can make up a new cause each time that it is read. */
export const MOST_CAUSES = 1_000_000;

/**
 * An error, its `cause`, that one's `cause` and so on, to the root cause. A cycle is cut before it
 * repeats.
 *
 * ```ts
 * const error = new Error("saving", { cause: "disk full" });
 * causeChain(error); // => [error, "disk full"]
 * ```
 */
export function causeChain(error: unknown): unknown[] {
  return chainUpTo(error, MOST_CAUSES);
}

/** The first `length` links of the cause chain, and always `error` itself. */
export function chainUpTo(error: unknown, length: number): unknown[] {
  const chain = new Set([error]);
  // A Set's iterator reaches what is added on the way, and a repeat adds nothing.
  for (const link of chain) {
    const cause = read(link, "cause");
    if (cause !== undefined && cause !== null && chain.size < length) chain.add(cause);
  }
  return [...chain];
}
