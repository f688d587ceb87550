import { Err, Ok, try$, type Result } from "trymark";
import type { Descent, Refusal } from "./task.js";

function descend(depth: number, code: number): Result<number, Refusal> {
  if (depth > 0) return Ok(try$(descend(depth - 1, code)) + 1);
  return code < 0 ? Err({ kind: "Refusal", code }) : Ok(code);
}

export function run({ depth, code }: Descent): { total: number } | Refusal {
  const result = descend(depth, code);
  return result.ok ? { total: result.value } : result.error;
}
