// Which variables a file names, and where each is written.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { isVar, resolve } from "../../analysis/syntax/scopes.js";
import { append } from "../../analysis/maps.js";
import { someWithin, spellingsOf } from "../../analysis/syntax/spellings.js";
import { isAssigned, isVariableName } from "../../analysis/syntax/tree.js";
import type { ForeignNames } from "./input.js";

/** The identifier that declares a variable; none for a global. */
type Declared = ts.Identifier | undefined;

export class Variables {
  readonly #ts: Compiler;
  readonly #file: ts.SourceFile;
  readonly #foreign: ForeignNames;
  readonly #uses = new Map<string, readonly ts.Identifier[]>();
  readonly #writes = new Map<string, Map<Declared, ts.Identifier[]>>();
  readonly #declared = new Map<string, boolean>();

  constructor(ts: Compiler, file: ts.SourceFile, foreign: ForeignNames) {
    this.#ts = ts;
    this.#foreign = foreign;
    this.#file = file;
  }

  /** Whether the file has a variable of this name, or refers to one. */
  has(name: string): boolean {
    return this.#usesOf(name).length > 0 || this.isForeign(name);
  }

  /** Whether another transformer's code has this name, and so may declare it or assign to it. */
  isForeign(name: string): boolean {
    return this.#foreign.used.has(name);
  }

  /** Whether `name` is in scope around a function's body, or appears anywhere in it. */
  isTaken(name: string, body: ts.Node): boolean {
    if (this.isForeign(name)) return true;
    const uses = this.#usesOf(name);
    return (
      uses.length > 0 && (someWithin(uses, body) || resolve(this.#ts, name, body) !== undefined)
    );
  }

  /** Whether some scope of the file declares `name`, and so hides the global. */
  declares(name: string): boolean {
    if (this.#foreign.declared.has(name)) return true;
    let verdict = this.#declared.get(name);
    if (verdict === undefined) {
      verdict = this.#usesOf(name).some((use) => resolve(this.#ts, name, use));
      this.#declared.set(name, verdict);
    }
    return verdict;
  }

  /** Whether the variable that `name` declares may be given a new value. */
  mayBeWritten(name: ts.Identifier): boolean {
    return this.isForeign(name.text) || this.writesTo(name.text, name) !== undefined;
  }

  /** Where a variable is given a new value, if anywhere. */
  writesTo(name: string, declared: Declared): readonly ts.Identifier[] | undefined {
    let writes = this.#writes.get(name);
    if (!writes) {
      this.#writes.set(name, (writes = new Map<Declared, ts.Identifier[]>()));
      for (const use of this.#usesOf(name)) {
        if (this.#isWrite(use)) append(writes, resolve(this.#ts, name, use), use);
      }
    }
    return writes.get(declared);
  }

  #usesOf(name: string): readonly ts.Identifier[] {
    let uses = this.#uses.get(name);
    if (!uses) {
      const all = spellingsOf(this.#ts, this.#file).identifiers.get(name) ?? [];
      this.#uses.set(name, (uses = all.filter((it) => isVariableName(this.#ts, it))));
    }
    return uses;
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
