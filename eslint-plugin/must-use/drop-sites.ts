// The places in the syntax where a value goes nowhere.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isBuiltIn, symbolOf } from "../queries/declarations.js";
import { mayBe } from "../queries/declared-types.js";
import { awaited, membersOf, returnTypeOf, signaturesOf } from "../queries/result-types.js";
import {
  asMethodCall,
  callBehind,
  enclosingFunction,
  isCallback,
  withoutWrappers,
  withWrappers,
  type Callback,
} from "../queries/syntax.js";
import { readsArgument } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { DeadStore } from "./dead-stores.js";
import { isReturnIgnored, mayBeIgnored } from "./ignored-callbacks.js";
import { Losses, type Loss } from "./losses.js";
import type { MustUseTypes } from "./must-use-types.js";
import type { Rewrite } from "./suggestions.js";

export type Reason =
  "dropped" | "voided" | "ignoredByCaller" | "neverRead" | "overwritten" | "leftOut";

export interface Drop {
  readonly node: TSESTree.Node;
  readonly reason: Reason;
  readonly loss: Loss;
  readonly rewrite?: Rewrite;
}

export class DropSites {
  readonly drops: Drop[] = [];
  readonly #file: TypedFile;
  readonly #types: MustUseTypes;
  readonly #losses: Losses;
  /** The assignments whose own value nothing uses. */
  readonly #plainAssignments = new Set<TSESTree.Node>();
  readonly #returns = new Map<TSESTree.Node | undefined, TSESTree.Node[]>();

  constructor(file: TypedFile, types: MustUseTypes) {
    this.#file = file;
    this.#types = types;
    this.#losses = new Losses(file, types);
  }

  listeners(allowVoid: boolean): TSESLint.RuleListener {
    const tested = ({ test }: { test: TSESTree.Node | null }) => this.#condition(test);
    const callback = (node: Callback) => this.#callback(node);
    return {
      ExpressionStatement: ({ expression }) => this.#discarded(expression, "dropped"),
      SequenceExpression: ({ expressions }) => {
        for (const each of expressions.slice(0, -1)) this.#discarded(each, "dropped");
      },
      ForStatement: ({ init, test, update }) => {
        for (const each of [init, update]) if (each) this.#discarded(each, "dropped");
        this.#condition(test);
      },
      IfStatement: tested,
      WhileStatement: tested,
      DoWhileStatement: tested,
      ConditionalExpression: tested,
      UnaryExpression: (node) => {
        if (node.operator !== "void" || allowVoid) return;
        const rewrite = { value: node.argument, range: node.range, mayPropagate: true };
        const isStatement = node.parent.type === Syntax.ExpressionStatement;
        this.#add(
          node,
          "voided",
          this.#losses.of(node.argument),
          isStatement ? rewrite : undefined,
        );
      },
      ReturnStatement: (node) => {
        const owner = enclosingFunction(node);
        if (node.argument && owner?.returnType) this.#passedFunction(node.argument);
        if (!node.argument || !isCallback(owner)) return;
        if (!this.#returns.get(owner)?.push(node.argument))
          this.#returns.set(owner, [node.argument]);
      },
      "ArrowFunctionExpression:exit": callback,
      "FunctionExpression:exit": callback,
      CallExpression: (node) => {
        for (const argument of node.arguments) this.#passedFunction(argument);
        this.#then(node);
      },
      NewExpression: (node) => node.arguments.forEach((argument) => this.#passedFunction(argument)),
      JSXExpressionContainer: ({ expression }) => this.#passedFunction(expression),
      Property: ({ parent, value }) => {
        if (parent.type === Syntax.ObjectExpression) this.#passedFunction(value);
      },
      AssignmentExpression: ({ left, right }) => {
        this.#passedFunction(right);
        this.#destructured(left, right);
      },
      VariableDeclarator: ({ id, init }) => {
        if (init && id.typeAnnotation) this.#passedFunction(init);
        if (init) this.#destructured(id, init);
      },
    };
  }

  /** Call after the traversal, which finds the assignments that stand alone. */
  stored({ write, isOverwritten }: DeadStore): void {
    const { identifier, writeExpr, resolved } = write;
    const { parent } = identifier;
    const reason = isOverwritten ? "overwritten" : "neverRead";
    if (parent.type === Syntax.AssignmentExpression && !this.#plainAssignments.has(parent)) return;
    const isWhole =
      parent.type === Syntax.AssignmentExpression ||
      (parent.type === Syntax.VariableDeclarator && parent.init);
    if (!isWhole || !writeExpr) {
      if (isBesideRest(identifier)) return;
      return this.#add(identifier, reason, this.#types.find(this.#file.typeOf(identifier)));
    }
    const declaration = parent.parent;
    const isRemovable =
      declaration.type === Syntax.VariableDeclaration &&
      declaration.declarations.length === 1 &&
      resolved?.references.length === 1 &&
      this.#file.sourceCode.getCommentsBefore(writeExpr).length === 0;
    const range: TSESTree.Range = [declaration.range[0], parent.range[1]];
    const rewrite = isRemovable ? { value: writeExpr, range, mayPropagate: true } : undefined;
    this.#add(identifier, reason, this.#losses.of(writeExpr), rewrite);
  }

  #add(node: TSESTree.Node, reason: Reason, loss: Loss | undefined, rewrite?: Rewrite): void {
    if (loss) this.drops.push({ node, reason, loss, rewrite });
  }

  /**
   * `node` is evaluated, and its value thrown away. In `a ? f() : g()` each branch is a drop of its
   * own. In `f() || g()` the left operand also decides whether `g` runs, so it gets no suggestion.
   */
  #discarded(node: TSESTree.Node, reason: Reason, isRewritable = true): void {
    switch (node.type) {
      case Syntax.ConditionalExpression:
        this.#discarded(node.consequent, reason, isRewritable);
        return this.#discarded(node.alternate, reason, isRewritable);
      case Syntax.LogicalExpression:
        if (node.operator !== "&&") this.#discarded(node.left, reason, false);
        else if (this.#isNewValue(node.left)) this.#discarded(node.left, reason, false);
        return this.#discarded(node.right, reason, isRewritable);
      case Syntax.SequenceExpression:
        return node.expressions.slice(-1).forEach((last) => this.#discarded(last, reason));
      case Syntax.AssignmentExpression:
        return void this.#plainAssignments.add(node);
    }
    const rewrite = { value: node, range: node.range, mayPropagate: reason === "dropped" };
    this.#add(node, reason, this.#losses.of(node), isRewritable ? rewrite : undefined);
  }

  /** `if (store?.save())` learns only that there is a store. no-misused-result has the rest. */
  #condition(test: TSESTree.Node | null): void {
    if (test?.type === Syntax.UnaryExpression && test.operator === "!") {
      this.#condition(test.argument);
    } else if (test?.type === Syntax.LogicalExpression) {
      this.#condition(test.left);
      this.#condition(test.right);
    } else if (test && callBehind(test)?.parent.type === Syntax.ChainExpression) {
      const loss = this.#losses.of(test);
      if (loss && !loss.nested && this.#isNewValue(test)) this.#add(test, "dropped", loss);
    }
  }

  /** Whether `node` is a call that makes its value. `map.get(key)` gives one that is still stored. */
  #isNewValue(node: TSESTree.Node): boolean {
    const call = callBehind(node);
    const method = call && asMethodCall(call);
    const isLookUp =
      method &&
      /^(at|find|findLast|get)$/.test(method.name) &&
      isBuiltIn(this.#file, symbolOf(this.#file, method.member));
    return !!call && !isLookUp;
  }

  #callback(node: Callback): void {
    const returned =
      node.body.type === Syntax.BlockStatement ? this.#returns.get(node) : [node.body];
    if (node.generator || node.parent.type === Syntax.MethodDefinition) return;
    if (!returned || !mayBeIgnored(this.#file, node)) return;
    if (!node.returnType && !returned.some((each) => this.#losses.isPossibleAt(each))) return;
    if (!isReturnIgnored(this.#file, node)) return;
    const before = this.drops.length;
    // With an annotation, `void` in place of a returned value would not compile.
    for (const each of returned) this.#discarded(each, "ignoredByCaller", !node.returnType);
    // What a marker returns shows only in the annotation.
    if (node.returnType && this.drops.length === before) {
      const type = returnTypeOf(this.#file, node);
      this.#add(node.returnType.typeAnnotation, "ignoredByCaller", type && this.#types.find(type));
    }
  }

  /** A function that is passed by name to a place that ignores its value: `xs.forEach(save)`. */
  #passedFunction(node: TSESTree.Node): void {
    const bare = withoutWrappers(node);
    if (bare.type === Syntax.ConditionalExpression) {
      return [bare.consequent, bare.alternate].forEach((each) => this.#passedFunction(each));
    }
    if (bare.type === Syntax.LogicalExpression)
      return [bare.left, bare.right].forEach((each) => this.#passedFunction(each));
    if (bare.type === Syntax.ArrayExpression)
      return bare.elements.forEach((each) => each && this.#passedFunction(each));
    const isReference = bare.type === Syntax.Identifier || bare.type === Syntax.MemberExpression;
    if (!isReference && asMethodCall(bare)?.name !== "bind") return;
    if (!mayBeIgnored(this.#file, bare)) return;
    if (!mayBe(this.#file, bare, (type) => type.getCallSignatures().length > 0)) return;
    const loss = signaturesOf(this.#file, this.#file.typeOf(bare))
      .map((signature) => this.#types.find(signature.getReturnType()))
      .find(Boolean);
    if (loss && isReturnIgnored(this.#file, withWrappers(bare))) {
      this.#add(node, "ignoredByCaller", loss);
    }
  }

  /**
   * `load().then(() => …)` never looks at the Result. `queue.then(() => …)` is fine: it only waits
   * for its turn, and whoever stored the promise has the Result.
   */
  #then(call: TSESTree.CallExpression): void {
    const [callback] = call.arguments;
    const method = asMethodCall(call);
    if (!isCallback(callback) || method?.name !== "then" || !this.#isNewValue(method.receiver))
      return;
    const [parameter] = callback.params;
    if (!readsArgument(this.#file, callback)) {
      this.#add(method.receiver, "dropped", this.#losses.of(method.receiver, true));
    } else if (parameter) {
      this.#destructured(parameter, method.receiver);
    }
  }

  /** `const [a] = await Promise.all([f(), g()])` */
  #destructured(pattern: TSESTree.Node, source: TSESTree.Node): void {
    if (pattern.type !== Syntax.ArrayPattern) return;
    if (source.type !== Syntax.ArrayExpression && !this.#isNewValue(source)) return;
    const { checker } = this.#file;
    const hasRest = pattern.elements.at(-1)?.type === Syntax.RestElement;
    const isTaken = (index: number) =>
      index < pattern.elements.length ? pattern.elements[index] !== null : hasRest;
    const loss = membersOf(this.#file, awaited(this.#file, this.#file.typeOf(source)))
      .filter((type): type is ts.TupleTypeReference => checker.isTupleType(type))
      .flatMap((tuple) => checker.getTypeArguments(tuple).filter((_, index) => !isTaken(index)))
      .map((type) => this.#types.find(type))
      .find(Boolean);
    this.#add(pattern, "leftOut", loss && { ...loss, holders: this.#losses.of(source)?.holders });
  }
}

/** `const { result, ...rest } = row` names a property in order to omit it. */
function isBesideRest({ parent }: TSESTree.Node): boolean {
  return (
    parent?.type === Syntax.Property && parent.parent.properties.at(-1)?.type === Syntax.RestElement
  );
}
