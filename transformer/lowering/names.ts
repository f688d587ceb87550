// The names of temporaries.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { freshNames } from "../../analysis/fresh-names.js";
import { cached } from "../../analysis/maps.js";
import { unwrapped } from "../../analysis/syntax/tree.js";
import type { Variables } from "./variables.js";

/** The temporaries of one function. No inner function refers to them, so it may reuse a name. */
export class Names {
  readonly #variables: Variables;
  readonly #body: ts.Node;
  readonly #taken = new Set<string>();
  readonly #byHint = new Map<string, () => string>();

  constructor(variables: Variables, body: ts.Node) {
    this.#body = body;
    this.#variables = variables;
  }

  /** `result`, `result2`, and so on. The compiler's own temporaries are like `result_1`. */
  fresh(hint: string): string {
    const isFree = (name: string): boolean =>
      !this.#taken.has(name) && !this.#variables.isTaken(name, this.#body);
    const name = cached(this.#byHint, hint, () => freshNames(hint, isFree))();
    this.#taken.add(name);
    return name;
  }
}

/** The last name in `a`, `a.b` or `a.#b`. */
export function lastName(ts: Compiler, expression: ts.Expression): string | undefined {
  const node = unwrapped(ts, expression);
  const name = ts.isPropertyAccessExpression(node) ? node.name : node;
  return ts.isMemberName(name) ? name.text.replace("#", "") : undefined;
}

/** What to call a temporary that captures `expression`: `savedCount` for `this.count`. */
export function savedName(ts: Compiler, expression: ts.Expression): string {
  const name = lastName(ts, expression);
  return name ? `saved${name.replace(/^[a-z]/, (first) => first.toUpperCase())}` : "operand";
}
