// Fails at the bottom of a chain of one to ten calls and does no other work, which gives the cost
// of one failure.
import type { Random } from "../random.js";

export interface Refusal {
  kind: "Refusal";
  code: number;
}

export interface Descent {
  /** How many callers the outcome goes up through. */
  depth: number;
  code: number;
}

export const isAsync = false;

/** A faulty descent has a negative code. */
export function makeInput(random: Random, faulty: boolean): Descent {
  return { depth: random.integer(1, 10), code: random.integer(1, 999) * (faulty ? -1 : 1) };
}
