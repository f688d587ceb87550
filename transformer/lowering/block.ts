import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { unnamed } from "./expressions/anonymous.js";
import { detachComments, type Comment } from "./comments.js";
import type { Reference, FileState } from "./file-state.js";
import type { Names } from "./names.js";
import type { ResultSlots } from "./result-slots.js";
import type { Syntax } from "./syntax.js";

/** A list of statements in the making. Lowering an expression adds what must run before it. */
export class Block {
  readonly file: FileState;
  readonly ts: Compiler;
  readonly factory: ts.NodeFactory;
  /** Short forms of common factory calls. */
  readonly syntax: Syntax;
  readonly names: Names;
  readonly results: ResultSlots;
  /** The block that this one is nested in, within its function. */
  readonly parent: Block | undefined;
  readonly statements: ts.Statement[] = [];
  /** Comments from code that is not printed. They go above the next statement that is added. */
  readonly comments: Comment[] = [];

  constructor(file: FileState, names: Names, results: ResultSlots, parent?: Block) {
    this.file = file;
    this.ts = file.ts;
    this.factory = file.context.factory;
    this.syntax = file.syntax;
    this.names = names;
    this.results = results;
    this.parent = parent;
  }

  /** Whether a marker in `node` returns from the function that `node` stands in. */
  hasMarker(node: ts.Node | undefined): boolean {
    return node !== undefined && this.file.nodesWithMarker.has(node);
  }

  /** Adds a statement, which source maps lead back to `source`. */
  push(statement: ts.Statement, source?: ts.Node): void {
    const { ts } = this;
    if (source) ts.setSourceMapRange(statement, ts.getSourceMapRange(source));
    for (const { kind, text } of this.comments.splice(0)) {
      ts.addSyntheticLeadingComment(statement, kind, text, true);
    }
    this.statements.push(statement);
  }

  pushAll(statements: readonly ts.Statement[]): void {
    for (const statement of statements) this.push(statement);
  }

  /** The statements that `build` adds to a new block of the same function. */
  nested(build: (inner: Block) => void): ts.Statement[] {
    const inner = new Block(this.file, this.names, this.results, this);
    build(inner);
    if (inner.comments.length > 0)
      inner.push(this.factory.createNotEmittedStatement(this.factory.createEmptyStatement()));
    return inner.statements;
  }

  /** Runs `lower` on `node`, and has a breakpoint on its line stop at the first statement added. */
  stoppingFirst<T>(node: ts.Node, lower: () => T): T {
    return this.file.breakpoints.bind(node, this.statements, lower);
  }

  /** Adds `if (condition) { … }`. */
  when(condition: ts.Expression, build: (inner: Block) => void, source?: ts.Node): void {
    this.push(
      this.factory.createIfStatement(condition, this.syntax.braces(this.nested(build))),
      source,
    );
  }

  /** Adds `const name = value`. */
  constant(hint: string, value: ts.Expression): Reference {
    return this.#temporary(this.ts.NodeFlags.Const, hint, value);
  }

  /** Adds `let name = value`. References count as unchanging, so hand one on only after the last assignment. */
  variable(hint: string, value?: ts.Expression): Reference {
    return this.#temporary(this.ts.NodeFlags.Let, hint, value);
  }

  /** Adds `temporary = value`. */
  assign(temporary: Reference, value: ts.Expression): void {
    this.run(this.factory.createAssignment(temporary(), unnamed(value, this)), value);
  }

  /** Adds an expression as a statement. */
  run(expression: ts.Expression, source: ts.Node = expression): void {
    this.push(this.syntax.statement(expression), source);
  }

  #temporary(flags: ts.NodeFlags, hint: string, value: ts.Expression | undefined): Reference {
    const name = this.names.fresh(hint);
    this.push(
      this.syntax.declare(flags, name, value && unnamed(detachComments(value, this), this)),
      value,
    );
    return this.file.reusable(() => this.factory.createIdentifier(name));
  }
}
