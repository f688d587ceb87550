import type ts from "typescript";

/**
 * A compile error, before a host gives it its own form.
 * Codes are stable: 901xx for placement, 902xx for types, 903xx for hosts, 904xx for the rules.
 */
export interface Problem {
  readonly code: number;
  /** Where to point. */
  readonly node: ts.Node;
  /** What is wrong; then, on an indented second line, what to write. */
  readonly message: string;
  /** Only a rule can be set to warn. */
  readonly severity?: "warn" | "error";
}
