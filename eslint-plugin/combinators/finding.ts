import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { losesComments } from "../edits/comments.js";
import type { MethodCall } from "../queries/syntax.js";
import type { TypedFile } from "../setup/typed-file.js";

/** A call that another method says better. */
export interface Finding {
  readonly problem: "mapFlatten" | "onlyWraps" | "plainMatch" | "eager";
  readonly better: string;
  readonly fix?: TSESLint.ReportFixFunction;
  /** Whether the program does the same after `fix`, and has the same types. */
  readonly isExact: boolean;
}

/** Rewrites `.name(…)` as `.better(text)`, unless a comment outside the `kept` nodes would go. */
export function replaceCall(
  file: TypedFile,
  { call, member }: MethodCall,
  better: string,
  text: string,
  kept: readonly TSESTree.Node[],
): TSESLint.ReportFixFunction | undefined {
  const range: TSESTree.Range = [member.property.range[0], call.range[1]];
  const isPlain =
    call.callee === member && !member.computed && !call.optional && !call.typeArguments;
  if (!isPlain || losesComments(file, range, kept)) return undefined;
  return (fixer) => fixer.replaceTextRange(range, `${better}(${text})`);
}
