// The places in the syntax where a value goes nowhere.
import type ts from "typescript";
import { returnedExpressions } from "../../syntax/returned.js";
import {
  isAssigned,
  isAssignment,
  withoutParentheses,
  withParentheses,
} from "../../syntax/tree.js";
import type { CheckedFile } from "../../types/checked-file.js";
import { possibleTypes } from "../../types/members.js";
import { awaited } from "../../types/results.js";
import { mayBeObject, needing, type Need } from "../needs.js";
import { isDeclaredToAllow } from "../queries/declared-types.js";
import { errorMakerAt } from "../queries/defined-errors.js";
import { typeOf } from "../queries/expressions.js";
import { unwrappedBy } from "../queries/idioms.js";
import {
  asCall,
  asCallback,
  asLogical,
  asMethodCall,
  callBehind,
  calleeName,
  calleeNode,
  isPrimitive,
  isReference,
  codeOf,
  conditionOf,
  isNegation,
  isRest,
  keyOf,
  operandsOf,
  operatorOf,
  ownsMarker,
  patternProperties,
  returnerOf,
  valueOf,
  type Callback,
} from "../queries/syntax.js";
import { readsArgument, usesOf, variableAt } from "../queries/variables.js";
import type { Site } from "../rule.js";
import { mayFlow } from "./content-flow.js";
import { deadStores, type DeadStore } from "./dead-stores.js";
import type { Drop, DropOptions, Reason } from "./drop.js";
import { jumpsOutOf, returnedBefore } from "./finally-jumps.js";
import { isHandledChain } from "./handled-chains.js";
import { adviceForObserver, isReturnIgnored, mayBeIgnored } from "./ignored-callbacks.js";
import { isLookUp, Losses, type Loss } from "./losses.js";
import { adviceForContents, LostContents } from "./lost-contents.js";
import type { MustUseTypes } from "./must-use-types.js";
import { passedParts, sitesOfPassed } from "./passed-values.js";
import { isJudgedByStatus } from "./settled.js";
import { rewriteOf, type Rewrite } from "./suggestions.js";
import { voidMemberOfElement } from "./void-members.js";

export class DropSites {
  readonly #checks: Site<Drop>[] = [];
  readonly #file: CheckedFile;
  readonly #types: MustUseTypes;
  readonly #options: DropOptions;
  readonly #losses: Losses;
  readonly #contents: LostContents;

  constructor(file: CheckedFile, types: MustUseTypes, options: DropOptions) {
    this.#options = options;
    this.#file = file;
    this.#types = types;
    this.#losses = new Losses(file, types);
    this.#contents = new LostContents(file, types, this.#losses);
  }

  /** A check for each such place in the file. */
  checks(): readonly Site<Drop>[] {
    const { ts, sourceFile } = this.#file;
    for (const node of codeOf(ts, sourceFile)) this.#visit(node);
    for (const store of deadStores(this.#file)) this.#checks.push(() => this.#stored(store));
    return this.#checks;
  }

  #visit(node: ts.Node): void {
    const { ts } = this.#file;
    const checks = this.#checks;
    const condition = conditionOf(ts, node);
    if (condition) this.#addCondition(condition);

    if (ts.isCallOrNewExpression(node)) {
      for (const argument of node.arguments ?? []) this.#addPassed(argument);
      const call = asCall(ts, node);
      if (call && calleeName(ts, call) === "then") checks.push(() => this.#then(call));
      if (call && calleeName(ts, call) === "allSettled" && isJudgedByStatus(this.#file, call)) {
        checks.push(() => this.#settled(call));
      }
      if (call && mayFlow(ts, call))
        checks.push(needing(this.#contents.needsOf(call), () => this.#usedInPart(call)));
    } else if (ts.isExpressionStatement(node)) {
      this.#addDiscarded(node.expression);
    } else if (ts.isBinaryExpression(node)) {
      if (isAssignment(ts, node)) this.#addAssigned(node.left, node.right, true);
      else if (operatorOf(ts, node) === ",") this.#addDiscarded(node.left);
    } else if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) {
      if (node.initializer) this.#addAssigned(node.name, node.initializer, !!node.type);
    } else if (ts.isReturnStatement(node)) {
      if (node.expression && returnerOf(ts, node.expression)?.type)
        this.#addPassed(node.expression);
    } else if (ts.isObjectLiteralExpression(node) && !isAssigned(ts, node)) {
      for (const property of node.properties) {
        if (ts.isMethodDeclaration(property)) this.#addCallback(property);
        else if (!ts.isSpreadAssignment(property)) this.#addPassed(valueOf(ts, property));
      }
    } else if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) {
      if (node.type) this.#addPassed(node.body);
      this.#addCallback(node);
    } else if (ts.isForStatement(node)) {
      for (const each of [node.initializer, node.incrementor]) this.#addDiscarded(each);
    } else if (ts.isVoidExpression(node)) {
      if (!this.#options.allowVoid) checks.push(() => this.#voided(node));
    } else if (ts.isTryStatement(node)) {
      const jumps = node.finallyBlock ? jumpsOutOf(ts, node.finallyBlock) : [];
      if (jumps.length > 0) checks.push(() => this.#overridden(node, jumps));
    } else if (ts.isClassLike(node) && node.heritageClauses) {
      for (const each of node.members)
        checks.push(() => voidMemberOfElement(this.#file, this.#types, node, each));
    } else if (ts.isJsxExpression(node)) {
      this.#addPassed(node.expression);
    }
  }

  #addDiscarded(node: ts.Node | undefined): void {
    if (node)
      this.#checks.push(needing(this.#needsToLose([node]), () => this.#discarded(node, "dropped")));
  }

  #addCallback(node: Callback | ts.MethodDeclaration): void {
    const returned = node.asteriskToken ? [] : returnedExpressions(this.#file.ts, node);
    const needs = node.type ? [] : this.#needsToLose(returned);
    if (returned.length > 0)
      this.#checks.push(needing(needs, () => this.#callback(node, returned)));
  }

  /** A call or a variable that gives a primitive loses nothing, unless the primitive is tagged. */
  #needsToLose(nodes: readonly ts.Node[]): Need[] {
    const { ts } = this.#file;
    const values = nodes.filter((node) => !isPrimitive(ts, node));
    const isPlain = (node: ts.Node): boolean =>
      ts.isAwaitExpression(node)
        ? isPlain(node.expression)
        : ts.isCallExpression(node) || isReference(ts, node);
    return !this.#types.hasOthers && values.every(isPlain) ? [[values, mayBeObject]] : [];
  }

  #addPassed(node: ts.Node | undefined): void {
    for (const part of node ? passedParts(this.#file.ts, node) : []) {
      this.#checks.push(...sitesOfPassed(this.#file, this.#types, this.#options, part));
    }
  }

  #addAssigned(target: ts.Node, value: ts.Node, hasOwnType: boolean): void {
    const { ts } = this.#file;
    if (hasOwnType) this.#addPassed(value);
    const isList = ts.isArrayBindingPattern(target) || ts.isArrayLiteralExpression(target);
    if (isList) this.#checks.push(() => this.#destructured(target, value));
    const keys = patternProperties(ts, target)?.map((each) => keyOf(ts, each));
    let call = keys?.every(Boolean) ? callBehind(ts, value) : undefined;
    const result = call && unwrappedBy(ts, call);
    if (result) call = callBehind(ts, result);
    // A getter or a hook gives what is stored elsewhere, or what nobody needs if nobody reads it.
    if (keys && call && !/^(get|use)($|[A-Z])/.test(calleeName(ts, call) ?? "")) {
      this.#checks.push(() => this.#fieldLeftOut(target, keys, value));
    }
  }

  /** `if (store?.save())` learns only that there is a store. no-misused-result has the rest. */
  #addCondition(condition: ts.Node): void {
    const { ts } = this.#file;
    const tests = [condition];
    for (const each of tests) {
      const test = withoutParentheses(ts, each);
      const logical = asLogical(ts, test);
      const call = callBehind(ts, test);
      if (logical) tests.push(logical.left, logical.right);
      else if (isNegation(ts, test)) tests.push(test.operand);
      else if (call && ts.isOptionalChain(call)) {
        this.#checks.push(() => {
          const loss = this.#losses.of(test);
          return loss && !loss.nested && this.#isNewValue(test) ? drop(test, "dropped", loss) : [];
        });
      }
    }
  }

  /**
   * `node` is evaluated, and its value thrown away. In `a ? f() : g()` each branch is a drop of its
   * own. In `f() || g()` the left operand also decides whether `g` runs, so it gets no suggestion.
   */
  #discarded(given: ts.Node, reason: Reason, isRewritable = true): Drop[] {
    const { ts } = this.#file;
    const node = withoutParentheses(ts, given);
    if (ts.isConditionalExpression(node)) {
      return [node.whenTrue, node.whenFalse].flatMap((it) =>
        this.#discarded(it, reason, isRewritable),
      );
    }
    if (ts.isBinaryExpression(node)) {
      const operator = operatorOf(ts, node);
      if (operator === ",") return this.#discarded(node.right, reason);
      if (!asLogical(ts, node)) return [];
      const operands = operandsOf(ts, node);
      return this.#file.types
        .each(operands, (each) => {
          if (each === node.right) return this.#discarded(each, reason, isRewritable);
          const isLost = operator !== "&&" || this.#isNewValue(each);
          return isLost ? this.#discarded(each, reason, false) : [];
        })
        .flat();
    }
    if (
      reason === "dropped" &&
      ts.isCallExpression(node) &&
      errorMakerAt(this.#file, node.expression)
    ) {
      return drop(node, "unusedError", { name: "error", nested: false });
    }
    const rewrite = isRewritable ? rewriteOf(node, node, reason === "dropped") : undefined;
    return drop(node, reason, this.#losses.of(node), rewrite);
  }

  #voided(node: ts.VoidExpression): Drop[] {
    const { ts } = this.#file;
    const isStatement = ts.isExpressionStatement(withParentheses(ts, node).parent);
    const rewrite = isStatement ? rewriteOf(node, node.expression, true) : undefined;
    return drop(node, "voided", this.#losses.of(node.expression), rewrite);
  }

  #stored({ name, by, value, isOverwritten }: DeadStore): Drop[] {
    const { ts, sourceFile } = this.#file;
    const reason = isOverwritten ? "overwritten" : "neverRead";
    // The end of the block uses the value of a `using`.
    if (ts.isVariableDeclaration(by) && by.parent.flags & ts.NodeFlags.Using) return [];
    if (!value) {
      const loss = this.#isBesideRest(name)
        ? undefined
        : this.#types.find(typeOf(this.#file, name));
      return drop(name, reason, loss);
    }
    const loss = this.#losses.of(value);
    if (!loss || (ts.isBinaryExpression(by) && !this.#isUnused(by))) return [];
    const list = by.parent;
    const isRemovable =
      ts.isVariableDeclarationList(list) &&
      list.declarations.length === 1 &&
      usesOf(ts, variableAt(ts, name) ?? name).length === 1 &&
      sourceFile.text.slice(value.pos, value.getStart()).trim() === "";
    return drop(name, reason, loss, isRemovable ? rewriteOf(list, value, true) : undefined);
  }

  /** Whether nothing uses the value of an assignment itself. */
  #isUnused(assignment: ts.Node): boolean {
    const { ts } = this.#file;
    const node = withParentheses(ts, assignment);
    const { parent } = node;
    if (ts.isExpressionStatement(parent)) return true;
    if (ts.isForStatement(parent)) return parent.condition !== node;
    if (ts.isConditionalExpression(parent))
      return parent.condition !== node && this.#isUnused(parent);
    if (ts.isBinaryExpression(parent)) {
      const operator = operatorOf(ts, parent);
      if (parent.left === node && (operator === "," || operator === "&&")) return operator === ",";
      return (operator === "," || !!asLogical(ts, parent)) && this.#isUnused(parent);
    }
    const callback = asCallback(ts, returnerOf(ts, node));
    const { trustUnknown } = this.#options;
    return (
      !!callback &&
      mayBeIgnored(this.#file, callback, trustUnknown) &&
      isReturnIgnored(this.#file, callback, trustUnknown)
    );
  }

  /** `const { result, ...rest } = row` names a property in order to omit it. */
  #isBesideRest({ parent }: ts.Identifier): boolean {
    const { ts } = this.#file;
    return !isRest(ts, parent) && isRest(ts, patternProperties(ts, parent.parent)?.at(-1));
  }

  /** Whether `node` is a call that makes its value. `map.get(key)` gives one that is still stored. */
  #isNewValue(node: ts.Node): boolean {
    const call = callBehind(this.#file.ts, node);
    return !!call && !isLookUp(this.#file, call);
  }

  /** `if (parse(text).map(save).ok)` uses the outer Result only. */
  #usedInPart(call: ts.CallExpression): Drop[] {
    const loss = this.#contents.of(call);
    if (!loss) return [];
    const advice = adviceForContents(this.#file, call, loss);
    return [{ node: calleeNode(this.#file.ts, call), reason: "lostInside", loss, advice }];
  }

  /** `try { return save(); } finally { return Ok(); }` */
  #overridden(node: ts.TryStatement, jumps: readonly ts.Node[]): Drop[] {
    const loss = returnedBefore(this.#file.ts, node)
      .map((each) => this.#losses.of(each, true))
      .find(Boolean);
    // That a variable was tested before it was returned does not help the caller.
    return jumps.flatMap((jump) =>
      drop(jump, "overridden", loss && { ...loss, holders: undefined }),
    );
  }

  #callback(node: Callback | ts.MethodDeclaration, returned: readonly ts.Node[]): Drop[] {
    const file = this.#file;
    const { ts } = file;
    const { trustUnknown } = this.#options;
    const mayLose = (each: ts.Node): boolean => this.#losses.isPossibleAt(each, isDeclaredToAllow);
    const isIgnored = (): boolean => isReturnIgnored(file, node, trustUnknown);
    // For a checker in this process the last test costs most, and for a remote one least.
    if (file.types.isRemote && !isIgnored()) return [];
    if (!mayBeIgnored(file, node, trustUnknown)) return [];
    if (!(node.type || returned.some(mayLose)) || !isIgnored()) return [];
    const advice = adviceForObserver(file, node);
    // `void` in place of a returned value would not compile under an annotation, or where a promise
    // is expected. In `andTee`, it would stop a `ResultAsync` from waiting.
    const isRewritable = !node.type && !advice && isReturnIgnored(file, node, true);
    const drops = returned.flatMap((each) =>
      this.#discarded(each, "ignoredByCaller", isRewritable),
    );
    // What a marker returns shows only in the annotation.
    const isHandled = (): boolean =>
      !ownsMarker(ts, node) && returned.some((each) => isHandledChain(file, each));
    if (node.type && drops.length === 0 && !isHandled()) {
      const type = file.types.returnType(node);
      drops.push(...drop(node.type, "ignoredByCaller", type && this.#types.find(type)));
    }
    return drops.map((each) => ({ ...each, advice }));
  }

  /**
   * `load().then(() => …)` never looks at the Result. `queue.then(() => …)` is fine: it only waits
   * for its turn, and whoever stored the promise has the Result.
   */
  #then(call: ts.CallExpression): Drop[] {
    const { ts } = this.#file;
    const callback = asCallback(ts, call.arguments[0]);
    const method = callback && asMethodCall(ts, call);
    if (!callback || method?.name !== "then" || !this.#isNewValue(method.receiver)) return [];
    if (!readsArgument(ts, callback)) {
      return drop(method.receiver, "dropped", this.#losses.of(method.receiver, true));
    }
    const pattern = callback.parameters[0]?.name;
    const isList = pattern && ts.isArrayBindingPattern(pattern);
    return isList ? this.#destructured(pattern, method.receiver) : [];
  }

  #settled(call: ts.CallExpression): Drop[] {
    const advice = 'An Err is "fulfilled" too: look at the `value` of each outcome.';
    const node = calleeNode(this.#file.ts, call);
    return drop(node, "lostInside", this.#losses.of(call, true)).map((it) => ({ ...it, advice }));
  }

  /** `const { id } = register()`, which gives `{ id, mail: Result<…> }`. */
  #fieldLeftOut(pattern: ts.Node, keys: readonly (string | undefined)[], source: ts.Node): Drop[] {
    const file = this.#file;
    const { types } = file;
    const whole = this.#losses.of(source);
    const type = whole && typeOf(file, source);
    if (!type || this.#types.find(type) || !this.#types.findInFields(type)) return [];
    const loss = possibleTypes(types, type)
      .flatMap((member) => types.properties(member))
      .filter(({ name }) => !keys.includes(name))
      .map((field) => this.#types.find(field.type()))
      .find(Boolean);
    return drop(pattern, "leftOut", loss && { ...loss, nested: true, holders: whole.holders });
  }

  /** `const [a] = await Promise.all([f(), g()])` */
  #destructured(
    pattern: ts.ArrayBindingPattern | ts.ArrayLiteralExpression,
    source: ts.Node,
  ): Drop[] {
    const file = this.#file;
    const { ts, types } = file;
    const isLiteral = ts.isArrayLiteralExpression(withoutParentheses(ts, source));
    if (!isLiteral && !this.#isNewValue(source)) return [];
    const elements: readonly ts.Node[] = pattern.elements;
    const isTaken = (index: number): boolean =>
      elements[index] ? !ts.isOmittedExpression(elements[index]) : isRest(ts, elements.at(-1));
    const loss = possibleTypes(types, awaited(file, typeOf(file, source)))
      .filter((type) => types.isTuple(type))
      .flatMap(
        (tuple) => types.instantiation(tuple)?.typeArguments.filter((_, at) => !isTaken(at)) ?? [],
      )
      .map((type) => this.#types.find(type))
      .find(Boolean);
    return drop(pattern, "leftOut", loss && { ...loss, holders: this.#losses.of(source)?.holders });
  }
}

function drop(node: ts.Node, reason: Reason, loss: Loss | undefined, rewrite?: Rewrite): Drop[] {
  return loss ? [{ node, reason, loss, rewrite }] : [];
}
