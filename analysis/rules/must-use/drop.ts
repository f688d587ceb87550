import type ts from "typescript";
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
  readonly node: ts.Node;
  readonly reason: Reason;
  readonly loss: Loss;
  readonly rewrite?: Rewrite | undefined;
  /** What to do, where the usual advice for the reason would not fit. */
  readonly advice?: string | undefined;
  /** The `void` declaration, for `voidMember`. */
  readonly member?: string;
}

/** The options of the rule that say what is a drop. */
export interface DropOptions {
  readonly allowVoid: boolean;
  readonly trustUnknown: boolean;
}
