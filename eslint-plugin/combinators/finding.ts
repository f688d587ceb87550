import { replace, type Edit, type Part } from "../edits/edit.js";
import type { MethodCall } from "../queries/syntax.js";

/** A call that another method says better. */
export interface Finding {
  readonly problem: "mapFlatten" | "onlyWraps" | "plainMatch" | "eager";
  readonly better: string;
  readonly edits: readonly Edit[] | undefined;
  /** Whether the program does the same after the edits, and has the same types. */
  readonly isExact: boolean;
}

/** Rewrites `.name(…)` as `.better(parts)`. The `inner` edits lie in what the parts keep. */
export function replaceCall(
  { call, member }: MethodCall,
  better: string,
  parts: readonly Part[],
  inner: readonly Edit[] = [],
): Edit[] | undefined {
  const isPlain =
    call.callee === member && !member.computed && !call.optional && !call.typeArguments;
  if (!isPlain) return undefined;
  return [
    replace([member.property.range[0], call.range[1]], `${better}(`, ...parts, ")"),
    ...inner,
  ];
}
