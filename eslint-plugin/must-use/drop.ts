import type { TSESTree } from "@typescript-eslint/utils";
import type { Loss } from "./losses.js";
import type { Rewrite } from "./suggestions.js";

/** The id of the message that says where the value goes. */
export type Reason =
  | "dropped"
  | "voided"
  | "ignoredByCaller"
  | "neverRead"
  | "overwritten"
  | "leftOut"
  | "lostInside"
  | "voidMember"
  | "overridden"
  | "unusedError";

/** One report of must-use-result. */
export interface Drop {
  readonly node: TSESTree.Node;
  readonly reason: Reason;
  readonly loss: Loss;
  readonly rewrite?: Rewrite;
  /** What to do, where the usual advice for the reason would not fit. */
  advice?: string;
  /** The `void` declaration, for `voidMember`. */
  readonly member?: string;
}

/** The options of the rule that say what is a drop. */
export interface Policy {
  readonly allowVoid: boolean;
  readonly trustUnknown: boolean;
}
