// Keeps a walk over a graph of objects finite, whatever its cycles, sharing and getters.

export const CUT = "[Cut]";

/** The objects that the walk is inside of, outermost first. */
const open = new Set<object>();

/** How many more values the walk may take. */
let budget: number;

/** Takes `count` values from the walk's budget, and gives what is left. Below 0, it is used up. */
export const spend = (count: number): number => (budget -= count);

/**
 * Calls `visit`, or gives a mark that says why not. The outermost call starts a walk of `maxValues`.
 * The state is the module's, as a `toString` or a `toJSON` of the user's may lead back here.
 * The defaults are the limits of printing, which docs/reports.md states.
 */
export const enter = <T>(
  value: object,
  visit: () => T,
  maxDepth = 16,
  maxValues = 2000,
): T | string => {
  if (open.has(value)) return "[Circular]";
  if (!open.size) budget = maxValues;
  if (open.size >= maxDepth || spend(1) < 0) return CUT;
  try {
    open.add(value);
    return visit();
  } catch {
    return "[Unprintable]";
  } finally {
    open.delete(value);
  }
};
