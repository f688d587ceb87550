// The places in the syntax where a value goes nowhere.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { ownsMarker } from "../queries/closures.js";
import { errorMakerAt } from "../queries/defined-errors.js";
import { awaited, membersOf, returnTypeOf } from "../queries/result-types.js";
import {
  asMethodCall,
  callBehind,
  enclosingFunction,
  isCallback,
  returnedExpressions,
  type Callback,
} from "../queries/syntax.js";
import { readsArgument } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { DeadStore } from "./dead-stores.js";
import type { Drop, Policy, Reason } from "./drop.js";
import { jumpsOutOf, returnedBefore } from "./finally-jumps.js";
import { isHandledChain } from "./handled-chains.js";
import { adviceForObserver, isReturnIgnored, mayBeIgnored } from "./ignored-callbacks.js";
import { isLookUp, Losses, type Loss } from "./losses.js";
import { adviceForContents, LostContents } from "./lost-contents.js";
import type { MustUseTypes } from "./must-use-types.js";
import { dropsOfPassed } from "./passed-values.js";
import type { Rewrite } from "./suggestions.js";
import { voidMembersOfClass } from "./void-members.js";

export class DropSites {
  readonly drops: Drop[] = [];
  readonly #file: TypedFile;
  readonly #types: MustUseTypes;
  readonly #policy: Policy;
  readonly #losses: Losses;
  readonly #contents: LostContents;
  /** The assignments whose own value nothing uses. */
  readonly #plainAssignments = new Set<TSESTree.Node>();

  constructor(file: TypedFile, types: MustUseTypes, policy: Policy) {
    this.#policy = policy;
    this.#file = file;
    this.#types = types;
    this.#losses = new Losses(file, types);
    this.#contents = new LostContents(file, types, this.#losses);
  }

  listeners(): TSESLint.RuleListener {
    const condition = ({ test }: { test: TSESTree.Node | null }) => this.#condition(test);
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
      IfStatement: condition,
      WhileStatement: condition,
      DoWhileStatement: condition,
      ConditionalExpression: condition,
      UnaryExpression: (node) => {
        if (node.operator !== "void" || this.#policy.allowVoid) return;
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
        if (node.argument && enclosingFunction(node)?.returnType) this.#passed(node.argument);
      },
      "ArrowFunctionExpression:exit": callback,
      "FunctionExpression:exit": callback,
      CallExpression: (node) => {
        for (const argument of node.arguments) this.#passed(argument);
        this.#then(node);
        this.#usedInPart(node);
      },
      TryStatement: (node) => this.#finally(node),
      ClassBody: (body) => {
        for (const { key, ...found } of voidMembersOfClass(this.#file, this.#types, body)) {
          this.drops.push({ node: key, reason: "voidMember", ...found });
        }
      },
      PropertyDefinition: ({ typeAnnotation, value }) => {
        if (typeAnnotation && value) this.#passed(value);
      },
      NewExpression: (node) => node.arguments.forEach((argument) => this.#passed(argument)),
      JSXExpressionContainer: ({ expression }) => this.#passed(expression),
      Property: ({ parent, value }) => {
        if (parent.type === Syntax.ObjectExpression) this.#passed(value);
      },
      AssignmentExpression: ({ left, right }) => {
        this.#passed(right);
        this.#destructured(left, right);
      },
      VariableDeclarator: ({ id, init }) => {
        if (init && id.typeAnnotation) this.#passed(init);
        if (init) this.#destructured(id, init);
      },
    };
  }

  /** Call after the traversal, which finds the assignments that stand alone. */
  stored({ write, isOverwritten }: DeadStore): void {
    const { identifier, writeExpr, resolved } = write;
    const { parent } = identifier;
    const reason = isOverwritten ? "overwritten" : "neverRead";
    // The end of the block uses the value of a `using`.
    if (parent.parent?.type === Syntax.VariableDeclaration && parent.parent.kind.endsWith("using"))
      return;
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
    if (
      reason === "dropped" &&
      node.type === Syntax.CallExpression &&
      errorMakerAt(this.#file, node.callee)
    ) {
      return this.#add(node, "unusedError", { name: "error", nested: false });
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
    return !!call && !isLookUp(this.#file, call);
  }

  /** `if (parse(text).map(save).ok)` uses the outer Result only. */
  #usedInPart(call: TSESTree.CallExpression): void {
    const loss = this.#contents.of(call);
    if (!loss) return;
    const node = asMethodCall(call)?.member.property ?? call.callee;
    const advice = adviceForContents(this.#file, call, loss);
    this.drops.push({ node, reason: "lostInside", loss, advice });
  }

  /** `try { return save(); } finally { return Ok(); }` */
  #finally(node: TSESTree.TryStatement): void {
    const jumps = node.finalizer ? jumpsOutOf(this.#file, node.finalizer) : [];
    if (jumps.length === 0) return;
    const loss = returnedBefore(this.#file, node)
      .map((each) => this.#losses.of(each, true))
      .find(Boolean);
    // That a variable was tested before it was returned does not help the caller.
    for (const jump of jumps)
      this.#add(jump, "overridden", loss && { ...loss, holders: undefined });
  }

  #callback(node: Callback): void {
    if (node.returnType && node.body.type !== Syntax.BlockStatement) this.#passed(node.body);
    if (node.generator || node.parent.type === Syntax.MethodDefinition) return;
    const returned = returnedExpressions(this.#file, node);
    if (returned.length === 0 || !mayBeIgnored(this.#file, node, this.#policy.trustUnknown)) return;
    if (!node.returnType && !returned.some((each) => this.#losses.isPossibleAt(each))) return;
    if (!isReturnIgnored(this.#file, node, this.#policy.trustUnknown)) return;
    const before = this.drops.length;
    const advice = adviceForObserver(this.#file, node);
    // `void` in place of a returned value would not compile under an annotation, or where a promise
    // is expected. In `andTee`, it would stop a `ResultAsync` from waiting.
    const isRewritable = !node.returnType && !advice && isReturnIgnored(this.#file, node, true);
    for (const each of returned) this.#discarded(each, "ignoredByCaller", isRewritable);
    // What a marker returns shows only in the annotation.
    const isHandled = () =>
      !ownsMarker(this.#file, node) && returned.some((each) => isHandledChain(this.#file, each));
    if (node.returnType && this.drops.length === before && !isHandled()) {
      const type = returnTypeOf(this.#file, node);
      this.#add(node.returnType.typeAnnotation, "ignoredByCaller", type && this.#types.find(type));
    }
    if (advice) for (const drop of this.drops.slice(before)) drop.advice = advice;
  }

  #passed(node: TSESTree.Node): void {
    this.drops.push(...dropsOfPassed(this.#file, this.#types, this.#policy, node));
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
