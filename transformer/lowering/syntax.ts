// Short forms of the factory calls that the lowering makes again and again.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import type { Variables } from "./variables.js";

export class Syntax {
  readonly #ts: Compiler;
  readonly #factory: ts.NodeFactory;
  readonly #variables: Variables;

  constructor(ts: Compiler, factory: ts.NodeFactory, variables: Variables) {
    this.#ts = ts;
    this.#factory = factory;
    this.#variables = variables;
  }

  /** A built-in such as `Reflect.apply`, even in a file that has its own `Reflect`. */
  builtIn(name: string, ...members: string[]): ts.Expression {
    return this.#variables.declares(name)
      ? this.dot(this.#factory.createIdentifier("globalThis"), name, ...members)
      : this.dot(this.#factory.createIdentifier(name), ...members);
  }

  dot(object: ts.Expression, ...names: string[]): ts.Expression {
    return names.reduce(
      (left, name) => this.#factory.createPropertyAccessExpression(left, name),
      object,
    );
  }

  call(callee: ts.Expression, ...args: ts.Expression[]): ts.Expression {
    return this.#factory.createCallExpression(callee, undefined, args);
  }

  not(value: ts.Expression): ts.Expression {
    const ts = this.#ts;
    const isNegation =
      ts.isPrefixUnaryExpression(value) && value.operator === ts.SyntaxKind.ExclamationToken;
    // Only conditions are negated, so `!!x` is as good as `x`.
    return isNegation ? value.operand : this.#factory.createLogicalNot(value);
  }

  isUndefined(value: ts.Expression): ts.Expression {
    return this.#factory.createStrictEquality(value, this.#factory.createVoidZero());
  }

  /** Not `== null`, which also holds for `document.all`. */
  isNullish(value: () => ts.Expression): ts.Expression {
    const factory = this.#factory;
    return factory.createLogicalOr(
      factory.createStrictEquality(value(), factory.createNull()),
      this.isUndefined(value()),
    );
  }

  isPresent(value: () => ts.Expression): ts.Expression {
    const factory = this.#factory;
    return factory.createLogicalAnd(
      factory.createStrictInequality(value(), factory.createNull()),
      factory.createStrictInequality(value(), factory.createVoidZero()),
    );
  }

  /** `(0, value)`: not a reference, so it gives a call no `this` and a function no name. */
  indirect(value: ts.Expression): ts.Expression {
    const factory = this.#factory;
    return factory.createParenthesizedExpression(
      factory.createComma(factory.createNumericLiteral(0), value),
    );
  }

  declarations(
    flags: ts.NodeFlags,
    name: string | ts.BindingName,
    value?: ts.Expression,
    type?: ts.TypeNode,
  ): ts.VariableDeclarationList {
    const declaration = this.#factory.createVariableDeclaration(name, undefined, type, value);
    return this.#factory.createVariableDeclarationList([declaration], flags);
  }

  declare(...parts: Parameters<Syntax["declarations"]>): ts.Statement {
    return this.#factory.createVariableStatement(undefined, this.declarations(...parts));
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
    return this.#factory.createExpressionStatement(
      ts.isClassExpression(first)
        ? this.#factory.createParenthesizedExpression(expression)
        : expression,
    );
  }

  braces(statements: readonly ts.Statement[]): ts.Block {
    return this.#factory.createBlock(statements, true);
  }

  /** An `else` branch: none, `else if`, or braces. */
  elseBranch(statements: readonly ts.Statement[]): ts.Statement | undefined {
    const [first] = statements;
    if (!first) return undefined;
    return statements.length === 1 && this.#ts.isIfStatement(first)
      ? first
      : this.braces(statements);
  }

  /** `if (condition) statement`, on one line. Nothing may put an `else` after it. */
  guard(condition: ts.Expression, statement: ts.Statement): ts.IfStatement {
    const guard = this.#factory.createIfStatement(condition, statement);
    return this.#ts.setEmitFlags(guard, this.#ts.EmitFlags.SingleLine);
  }

  /** Puts a node that we built in the place of `original`, for source maps and later passes. */
  standingFor<T extends ts.Node>(node: T, original: ts.Node): T {
    const ts = this.#ts;
    return ts.setSourceMapRange(ts.setOriginalNode(node, original), ts.getSourceMapRange(original));
  }
}
