import type { Result } from "../plain-result.js";
import type { Descent, Refusal } from "./task.js";

function descend(depth: number, code: number): Result<number, Refusal> {
  if (depth > 0) {
    const below = descend(depth - 1, code);
    if (!below.ok) return below;
    return { ok: true, value: below.value + 1 };
  }
  return code < 0 ? { ok: false, error: { kind: "Refusal", code } } : { ok: true, value: code };
}

export function run({ depth, code }: Descent): { total: number } | Refusal {
  const result = descend(depth, code);
  return result.ok ? { total: result.value } : result.error;
}
