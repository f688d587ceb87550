// Which variables a file names, and where each is written.
import type ts from "typescript";
import type { Compiler } from "../analysis/compiler.js";
import { isVar, resolve } from "../analysis/scopes.js";
import { isAssigned, isVariableName, walk } from "../analysis/tree.js";

/** The identifier that declares a variable; none for a global. */
type Declared = ts.Identifier | undefined;

export class Variables {
  readonly #ts: Compiler;
  readonly #uses = new Map<string, ts.Identifier[]>();
  readonly #writes = new Map<string, Map<Declared, ts.Identifier[]>>();
  readonly #declared = new Map<string, boolean>();

  constructor(ts: Compiler, file: ts.SourceFile) {
    this.#ts = ts;
    walk(ts, file, (node) => {
      if (ts.isIdentifier(node) && isVariableName(ts, node)) append(this.#uses, node.text, node);
    });
  }

  /** Whether the file has a variable of this name, or refers to one. */
  has(name: string): boolean {
    return this.#uses.has(name);
  }

  /** Whether `name` is in scope around a function's body, or appears anywhere in it. */
  isTaken(name: string, body: ts.Node): boolean {
    const uses = this.#uses.get(name);
    if (!uses) return false;
    // The uses are in source order.
    let low = 0;
    for (let high = uses.length; low < high;) {
      const middle = (low + high) >> 1;
      if (uses[middle]!.pos < body.pos) low = middle + 1;
      else high = middle;
    }
    return (uses[low]?.pos ?? Infinity) < body.end || resolve(this.#ts, name, body) !== undefined;
  }

  /** Whether some scope of the file declares `name`, and so hides the global. */
  declares(name: string): boolean {
    let verdict = this.#declared.get(name);
    if (verdict === undefined) {
      verdict = this.#uses.get(name)?.some((use) => resolve(this.#ts, name, use)) ?? false;
      this.#declared.set(name, verdict);
    }
    return verdict;
  }

  /** Where a variable is given a new value, if anywhere. */
  writesTo(name: string, declared: Declared): readonly ts.Identifier[] | undefined {
    let writes = this.#writes.get(name);
    if (!writes) {
      this.#writes.set(name, (writes = new Map<Declared, ts.Identifier[]>()));
      for (const use of this.#uses.get(name) ?? []) {
        if (this.#isWrite(use)) append(writes, resolve(this.#ts, name, use), use);
      }
    }
    return writes.get(declared);
  }

  /** A `var` exists before its declaration runs, which makes that a write. */
  #isWrite(use: ts.Identifier): boolean {
    const ts = this.#ts;
    const { parent } = use;
    if (!ts.isVariableDeclaration(parent) && !ts.isBindingElement(parent))
      return isAssigned(ts, use);
    const declaration = ts.isBindingElement(parent)
      ? ts.walkUpBindingElementsAndPatterns(parent)
      : parent;
    return parent.name === use && isVar(ts, declaration.parent);
  }
}

export function append<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}
