// The slot, and the functions that fill and empty it. They are declared at the end of the file,
// and hoisted: a circular import can call a function before its module has run.
import type ts from "typescript";
import { walk } from "../../analysis/tree.js";
import type { LoweredTree } from "./lowered-tree.js";
import type { Constructors } from "./plan.js";

type SlotFunction = "result$" | "take$" | "err$" | "forward$" | "fail$" | "takeError$" | "failed$";

export class FailureSlot {
  readonly #tree: LoweredTree;
  readonly #constructors: Constructors;

  constructor(tree: LoweredTree, constructors: Constructors) {
    this.#tree = tree;
    this.#constructors = constructors;
  }

  /** What a bare function returns when it has filled the slot. No value of the program equals it. */
  failed(): ts.Expression {
    return this.#tree.name("failed$");
  }

  isFailed(value: ts.Expression): ts.Expression {
    return this.#tree.file.context.factory.createStrictEquality(value, this.failed());
  }

  call(name: SlotFunction, ...args: ts.Expression[]): ts.Expression {
    return this.#tree.file.syntax.call(this.#tree.name(name), ...args);
  }

  isCall(name: SlotFunction, node: ts.Node): node is ts.CallExpression {
    const { ts } = this.#tree.file;
    const callee = ts.isCallExpression(node) && node.expression;
    return callee && ts.isIdentifier(callee) && callee.text === this.#tree.name(name).text;
  }

  /** Adds what `file` uses. */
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
    for (const [name, parameters, body] of this.#functions(isUsed("forward$"))) {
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
    // With no initialiser, so that it holds nothing back from tree shaking.
    const variables = ["failure$", "isBuilt$"]
      .filter(isUsed)
      .map((name) => syntax.declare(ts.NodeFlags.None, tree.name(name)));
    const statements = factory.createNodeArray([...file.statements, ...variables, ...declarations]);
    return factory.updateSourceFile(file, ts.setTextRange(statements, file.statements));
  }

  /** Each uses only those after it. `isBuilt$` tells a returned object from a bare error. */
  #functions(mayHoldBuilt: boolean): [SlotFunction, string[], () => ts.Statement[]][] {
    const tree = this.#tree;
    const { ts, context, syntax } = tree.file;
    const { factory } = context;
    const { Ok, Err } = this.#constructors;
    const value = (): ts.Expression => tree.name("value$");
    const give = (it: ts.Expression): ts.Statement => factory.createReturnStatement(it);
    const choose = (test: ts.Expression, a: ts.Expression, b: ts.Expression): ts.Expression =>
      factory.createConditionalExpression(test, undefined, a, undefined, b);
    const set = (name: string, to: ts.Expression): ts.Statement =>
      syntax.statement(factory.createAssignment(tree.name(name), to));
    const fill = (isBuilt: ts.Expression): ts.Statement[] => [
      set("failure$", value()),
      ...(mayHoldBuilt ? [set("isBuilt$", isBuilt)] : []),
      give(this.failed()),
    ];
    const take = (): ts.Expression => {
      // A file with no `Err(…)` makes no bare errors.
      if (!Err) return this.call("takeError$");
      const built = this.#construct(Err, this.call("takeError$"));
      return mayHoldBuilt ? choose(tree.name("isBuilt$"), this.call("takeError$"), built) : built;
    };
    const result = (): ts.Expression =>
      choose(this.isFailed(value()), this.call("take$"), this.#construct(Ok, value()));
    // Emptied, the slot keeps no error alive.
    const empty = (): ts.Statement[] => [
      syntax.declare(ts.NodeFlags.Const, tree.name("value$"), tree.name("failure$")),
      set("failure$", factory.createVoidZero()),
      give(value()),
    ];
    return [
      ["result$", ["value$"], () => [give(result())]],
      ["take$", [], () => [give(take())]],
      // A call site may have a variable that hides `Err`. Only a file that has `Err` uses this.
      ["err$", ["value$"], () => [give(this.#construct(Err!, value()))]],
      ["forward$", ["value$"], () => fill(factory.createTrue())],
      ["fail$", ["value$"], () => fill(factory.createFalse())],
      ["takeError$", [], empty],
      ["failed$", [], () => []],
    ];
  }

  /** With `callee` as its original, a new name is still an import to TypeScript's CommonJS output. */
  #construct(callee: Constructors["Ok"], argument: ts.Expression): ts.Expression {
    const { ts, context, syntax } = this.#tree.file;
    const copy = (name: ts.Node): ts.Expression =>
      ts.isPropertyAccessExpression(name)
        ? syntax.dot(copy(name.expression), name.name.text)
        : ts.setOriginalNode(
            context.factory.createIdentifier(ts.idText(name as ts.Identifier)),
            name,
          );
    return syntax.call(copy(callee), argument);
  }
}
