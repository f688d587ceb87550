import { Failure } from "../failure.js";
import type { Descent, Refusal } from "./task.js";

function descend(depth: number, code: number): number {
  if (depth > 0) return descend(depth - 1, code) + 1;
  if (code < 0) throw new Failure({ kind: "Refusal", code });
  return code;
}

export function run({ depth, code }: Descent): { total: number } | Refusal {
  try {
    return { total: descend(depth, code) };
  } catch (error) {
    if (error instanceof Failure) return error.detail;
    throw error;
  }
}
