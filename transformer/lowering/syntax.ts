// Short forms of the factory calls that the lowering makes again and again.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import type { Variables } from "./variables.js";

export class Syntax {
  readonly #ts: Compiler;
  readonly #f: ts.NodeFactory;
  readonly #variables: Variables;

  constructor(ts: Compiler, factory: ts.NodeFactory, variables: Variables) {
    this.#ts = ts;
    this.#f = factory;
    this.#variables = variables;
  }

  /** A built-in such as `Reflect.apply`, even in a file that has its own `Reflect`. */
  builtIn(name: string, ...members: string[]): ts.Expression {
    return this.#variables.declares(name)
      ? this.dot(this.#f.createIdentifier("globalThis"), name, ...members)
      : this.dot(this.#f.createIdentifier(name), ...members);
  }

  dot(object: ts.Expression, ...names: string[]): ts.Expression {
    return names.reduce((left, name) => this.#f.createPropertyAccessExpression(left, name), object);
  }

  call(callee: ts.Expression, ...args: ts.Expression[]): ts.Expression {
    return this.#f.createCallExpression(callee, undefined, args);
  }

  not(value: ts.Expression): ts.Expression {
    const ts = this.#ts;
    const isNegation =
      ts.isPrefixUnaryExpression(value) && value.operator === ts.SyntaxKind.ExclamationToken;
    // Only conditions are negated, so `!!x` is as good as `x`.
    return isNegation ? value.operand : this.#f.createLogicalNot(value);
  }

  isUndefined(value: ts.Expression): ts.Expression {
    return this.#f.createStrictEquality(value, this.#f.createVoidZero());
  }

  /** Not `== null`, which also holds for `document.all`. */
  isNullish(value: () => ts.Expression): ts.Expression {
    const f = this.#f;
    return f.createLogicalOr(
      f.createStrictEquality(value(), f.createNull()),
      this.isUndefined(value()),
    );
  }

  isPresent(value: () => ts.Expression): ts.Expression {
    const f = this.#f;
    return f.createLogicalAnd(
      f.createStrictInequality(value(), f.createNull()),
      f.createStrictInequality(value(), f.createVoidZero()),
    );
  }

  /** `(0, value)`: not a reference, so it gives a call no `this` and a function no name. */
  detached(value: ts.Expression): ts.Expression {
    const f = this.#f;
    return f.createParenthesizedExpression(f.createComma(f.createNumericLiteral(0), value));
  }

  declarations(
    flags: ts.NodeFlags,
    name: string | ts.BindingName,
    value?: ts.Expression,
    type?: ts.TypeNode,
  ): ts.VariableDeclarationList {
    const declaration = this.#f.createVariableDeclaration(name, undefined, type, value);
    return this.#f.createVariableDeclarationList([declaration], flags);
  }

  declare(...parts: Parameters<Syntax["declarations"]>): ts.Statement {
    return this.#f.createVariableStatement(undefined, this.declarations(...parts));
  }

  /** The factory puts parentheses around a leading `function` or `{`, but not a leading `class`. */
  statement(expression: ts.Expression): ts.Statement {
    const ts = this.#ts;
    let first: ts.Node = expression;
    while (!ts.isClassExpression(first) && !ts.isParenthesizedExpression(first)) {
      const child = ts.forEachChild(first, (it) => it);
      if (!child) break;
      first = child;
    }
    return this.#f.createExpressionStatement(
      ts.isClassExpression(first) ? this.#f.createParenthesizedExpression(expression) : expression,
    );
  }

  braces(statements: readonly ts.Statement[]): ts.Block {
    return this.#f.createBlock(statements, true);
  }

  /** An `else` branch: none, `else if`, or braces. */
  otherwise(statements: readonly ts.Statement[]): ts.Statement | undefined {
    const [first] = statements;
    if (!first) return undefined;
    return statements.length === 1 && this.#ts.isIfStatement(first)
      ? first
      : this.braces(statements);
  }

  /** `if (condition) statement`, on one line. Nothing may put an `else` after it. */
  guard(condition: ts.Expression, statement: ts.Statement): ts.Statement {
    const guard = this.#f.createIfStatement(condition, statement);
    return this.#ts.setEmitFlags(guard, this.#ts.EmitFlags.SingleLine);
  }

  /** Puts a node that we built in the place of `original`, for source maps and later passes. */
  standingFor<T extends ts.Node>(node: T, original: ts.Node): T {
    const ts = this.#ts;
    return ts.setSourceMapRange(ts.setOriginalNode(node, original), ts.getSourceMapRange(original));
  }
}
