// The slot, and the code that fills and empties it. Its declarations stand at the end of the file,
// and are hoisted: a circular import can call a function before its module has run. That is why
// `failed$` is a function, and the slot a `var`.
import type ts from "typescript";
import { walk } from "../../../analysis/syntax/tree.js";
import { isAnonymous } from "../expressions/anonymous.js";
import type { Reference } from "../file-state.js";
import type { LoweredTree } from "./lowered-tree.js";
import { Leaves, type Constructors, type Plan } from "./plan.js";

type SlotFunction = "result$" | "take$" | "err$" | "forward$" | "takeError$" | "failed$";

export class FailureSlot {
  readonly #tree: LoweredTree;
  readonly #constructors: Constructors;
  /** Whether the slot can hold more than bare errors. If so, `isBuilt$` says which it holds. */
  readonly #mayHoldBuilt: boolean;

  constructor(tree: LoweredTree, { bare, constructors }: Plan) {
    this.#tree = tree;
    this.#constructors = constructors;
    this.#mayHoldBuilt = [...bare.values()].some((leaves) => leaves !== Leaves.Error);
  }

  /** What a bare function returns when it has filled the slot. No value of the program equals it. */
  failed(): ts.Expression {
    return this.#tree.name("failed$");
  }

  /** The `typeof` is for speed: V8 calls a general routine to compare values of mixed types. */
  isFailed(value: Reference): ts.Expression {
    const { factory } = this.#tree.file.context;
    const type = factory.createTypeOfExpression(value());
    return factory.createLogicalAnd(
      factory.createStrictEquality(type, factory.createStringLiteral("function")),
      factory.createStrictEquality(value(), this.failed()),
    );
  }

  /** `(failure$ = error, failed$)`. As a call, it would use up some of V8's budget for inlining. */
  fail(error: ts.Expression): ts.Expression {
    return this.#fill(error, this.#tree.file.context.factory.createFalse());
  }

  /** `variable = value`, which must not give a function the variable's name. */
  assign(variable: string, value: ts.Expression): ts.Expression {
    const { ts, context, syntax } = this.#tree.file;
    const unnamed = isAnonymous(ts, value) ? syntax.indirect(value) : value;
    return context.factory.createAssignment(this.#tree.name(variable), unnamed);
  }

  /** The Result for what a bare function has returned. `Ok` and `Err` must be in scope. */
  toResult(value: Reference, leaves: Leaves): ts.Expression {
    const ok = this.#construct(this.#constructors.Ok, value());
    return this.#choose(this.isFailed(value), this.#take(leaves !== Leaves.Error), ok);
  }

  /** Whether a variable of this name would hide `Ok` or `Err`. */
  hidesConstructor(name: string): boolean {
    const { Ok, Err } = this.#constructors;
    return name === Ok.variable.text || name === Err?.variable.text;
  }

  call(name: SlotFunction, ...args: ts.Expression[]): ts.Expression {
    return this.#tree.file.syntax.call(this.#tree.name(name), ...args);
  }

  isCall(name: SlotFunction, node: ts.Node): node is ts.CallExpression {
    const { ts } = this.#tree.file;
    const callee = ts.isCallExpression(node) && node.expression;
    return callee && ts.isIdentifier(callee) && callee.text === this.#tree.name(name).text;
  }

  /** Adds the declarations that `file` uses. */
  declareIn(file: ts.SourceFile): ts.SourceFile {
    const tree = this.#tree;
    const { ts, context, syntax } = tree.file;
    const { factory } = context;
    const used = new Set<string>();
    const noteNames = (root: ts.Node): void =>
      walk(ts, root, (node) => void (ts.isIdentifier(node) && used.add(node.text)));
    const isUsed = (name: string): boolean => used.has(tree.name(name).text);
    noteNames(file);

    const declarations: ts.Statement[] = [];
    for (const [name, parameters, body] of this.#functions()) {
      if (!isUsed(name)) continue;
      const declaration = factory.createFunctionDeclaration(
        undefined,
        undefined,
        tree.name(name),
        undefined,
        parameters.map((it) =>
          factory.createParameterDeclaration(undefined, undefined, tree.name(it)),
        ),
        undefined,
        factory.createBlock(body()),
      );
      noteNames(declaration);
      declarations.unshift(declaration);
    }
    const variables = ["failure$", "isBuilt$"]
      .filter(isUsed)
      .map((name) => syntax.declare(ts.NodeFlags.None, tree.name(name)));
    const statements = factory.createNodeArray([...file.statements, ...variables, ...declarations]);
    return factory.updateSourceFile(file, ts.setTextRange(statements, file.statements));
  }

  /** Name, parameters and body. Each uses only those after it. */
  #functions(): [SlotFunction, string[], () => ts.Statement[]][] {
    const tree = this.#tree;
    const { ts, context, syntax } = tree.file;
    const { factory } = context;
    const value = (): ts.Expression => tree.name("value$");
    const give = (it: ts.Expression): ts.Statement[] => [factory.createReturnStatement(it)];
    // Emptied, the slot keeps no error alive.
    const empty = (): ts.Statement[] => [
      syntax.declare(ts.NodeFlags.Const, tree.name("value$"), tree.name("failure$")),
      syntax.statement(this.assign("failure$", factory.createVoidZero())),
      ...give(value()),
    ];
    return [
      ["result$", ["value$"], () => give(this.toResult(value, Leaves.Anything))],
      ["take$", [], () => give(this.#take(true))],
      // A call site may have a variable that hides `Err`. Only a file that has `Err` uses this.
      ["err$", ["value$"], () => give(this.#construct(this.#constructors.Err!, value()))],
      ["forward$", ["value$"], () => give(this.#fill(value(), factory.createTrue()))],
      ["takeError$", [], empty],
      ["failed$", [], () => []],
    ];
  }

  #fill(content: ts.Expression, isBuilt: ts.Expression): ts.Expression {
    const { factory } = this.#tree.file.context;
    const flag = this.#mayHoldBuilt ? [this.assign("isBuilt$", isBuilt)] : [];
    const steps = [this.assign("failure$", content), ...flag, this.failed()];
    return factory.createParenthesizedExpression(steps.reduce((a, b) => factory.createComma(a, b)));
  }

  /** `isBuilt$ ? takeError$() : Err(takeError$())`, or the half of it that can happen. */
  #take(mayBeBuilt: boolean): ts.Expression {
    const { Err } = this.#constructors;
    if (!Err) return this.call("takeError$");
    const err = this.#construct(Err, this.call("takeError$"));
    return mayBeBuilt && this.#mayHoldBuilt
      ? this.#choose(this.#tree.name("isBuilt$"), this.call("takeError$"), err)
      : err;
  }

  #choose(test: ts.Expression, whenTrue: ts.Expression, whenFalse: ts.Expression): ts.Expression {
    const { factory } = this.#tree.file.context;
    return factory.createConditionalExpression(test, undefined, whenTrue, undefined, whenFalse);
  }

  /** TypeScript's CommonJS output knows a new name for an import only if it has an original. */
  #construct(callee: Constructors["Ok"], argument: ts.Expression): ts.Expression {
    const { ts, context, syntax } = this.#tree.file;
    const copy = (name: ts.Identifier): ts.Expression =>
      ts.setOriginalNode(context.factory.createIdentifier(name.text), name);
    const { variable, member } = callee;
    return syntax.call(member ? syntax.dot(copy(variable), member) : copy(variable), argument);
  }
}
