// What is lost when the value of an expression goes nowhere.
//
// The type gives the first answer. The syntax then says whether the value is new, or is still held
// by a variable that other code may read; read-elsewhere.ts settles that once the file is walked.
//
//     save()                           a Result
//     ids.map(save)                    a Result, nested
//     await pending                    a Result, held by `pending`
//     await Promise.all([a, b])        a Result, nested, held by `a` and `b`
//     await Promise.all([a, load()])   a Result, nested; nothing holds that of `load`
//     save().toOption()                a Result, hidden by `toOption`
//     try$(Result.try(write))          a promise that was in an Ok
//     save().mapErr(log)               nothing: the error is answered
//     results.sort()                   nothing: it gives back its own array
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isMarker, ownsMarker } from "../queries/closures.js";
import { isBuiltIn, symbolOf, tagsOfCall } from "../queries/declarations.js";
import { mayBe } from "../queries/declared-types.js";
import { libraryDeclaring, unwrappers, valueObservers } from "../queries/idioms.js";
import { awaited, familyAmong, familyOfReceiver } from "../queries/result-types.js";
import {
  asMethodCall,
  isCallback,
  isStoredValue,
  returnedExpressions,
  withoutWrappers,
  wrappedBy,
  type MethodCall,
} from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { isHandledChain } from "./handled-chains.js";
import { hiddenPromise, mustUseTag, type MustUse, type MustUseTypes } from "./must-use-types.js";

/** A variable, or a property of one. */
export type Holder = TSESTree.Identifier | TSESTree.MemberExpression;

export interface Loss extends MustUse {
  /** The method that turned the Result into an Option. */
  readonly hiddenBy?: string;
  /** Set when every lost value is also in one of these, which may be used elsewhere. */
  readonly holders?: readonly Holder[];
}

/** Called for what they do to an array. What they return is, or was, stored there. */
const mutators = new Set(["copyWithin", "fill", "pop", "reverse", "shift", "sort", "splice"]);

/** Statics of Promise and Object that give back the values that they are given. */
const passThroughStatics = new Set([
  "all",
  "allSettled",
  "any",
  "race",
  "resolve",
  "freeze",
  "seal",
]);

/** Methods of arrays and promises whose value is made of what their callback returns. */
const collectors = new Set(["flatMap", "map", "then"]);

export class Losses {
  readonly #file: TypedFile;
  readonly #types: MustUseTypes;

  constructor(file: TypedFile, types: MustUseTypes) {
    this.#file = file;
    this.#types = types;
  }

  /** With `isAwaited`, it is what `node` resolves to that goes nowhere. */
  of(node: TSESTree.Node, isAwaited = false): Loss | undefined {
    const inner = wrappedBy(node);
    if (inner) {
      const loss = this.of(inner, isAwaited);
      // `save() as unknown` still loses a Result, and so does `JSON.parse(text) as Result<…>`.
      return loss ?? (this.#isUntyped(inner) ? this.#byType(node, isAwaited) : undefined);
    }
    switch (node.type) {
      case Syntax.AwaitExpression:
        return this.of(node.argument, true);
      case Syntax.ConditionalExpression:
        return this.#ofAll([node.consequent, node.alternate], isAwaited);
      case Syntax.LogicalExpression:
        return this.#ofAll([...(node.operator === "&&" ? [] : [node.left]), node.right], isAwaited);
      case Syntax.SequenceExpression:
        return this.#ofAll(node.expressions.slice(-1), isAwaited);
      case Syntax.ArrayExpression:
        return nest(this.#ofAll(node.elements.filter((element) => element !== null)));
      case Syntax.ObjectExpression:
        return nest(this.#ofAll(node.properties));
      case Syntax.Property:
        return this.of(node.value);
      case Syntax.SpreadElement:
        return this.of(node.argument);
      case Syntax.Identifier:
      case Syntax.MemberExpression: {
        const loss = this.#byType(node, isAwaited);
        return loss && isStoredValue(node) ? { ...loss, holders: [node] } : loss;
      }
      case Syntax.CallExpression:
        return this.#ofCall(node, isAwaited);
      case Syntax.NewExpression:
      case Syntax.TaggedTemplateExpression:
        return this.#byType(node, isAwaited);
      case Syntax.YieldExpression:
        return this.#byType(node, isAwaited) ?? this.#promiseTakenOut(node, isAwaited);
      default:
        return undefined;
    }
  }

  /** One loss that no variable holds is enough. Otherwise the answer has the holders of all. */
  #ofAll(nodes: readonly TSESTree.Node[], isAwaited = false): Loss | undefined {
    const losses = nodes.flatMap((node) => this.of(node, isAwaited) ?? []);
    const unheld = losses.find(({ holders }) => !holders);
    const holders = losses.flatMap((loss) => loss.holders ?? []);
    return unheld ?? (losses[0] && { ...losses[0], holders });
  }

  #ofCall(call: TSESTree.CallExpression, isAwaited: boolean): Loss | undefined {
    if (call.callee.type === Syntax.Super) return undefined;
    const loss = this.#byType(call, isAwaited);
    const method = asMethodCall(call);
    if (loss) return method ? this.#ofMethodCall(method, loss, isAwaited) : loss;
    return (
      (method && (this.#hiddenInOption(method) ?? this.#ofPartition(method))) ??
      this.#promiseTakenOut(call, isAwaited) ??
      (this.isPossibleAt(call) ? (this.insideResult(call) ?? this.#inFields(call)) : undefined) ??
      this.#ofTaggedFunction(call)
    );
  }

  /** By its type the call loses `loss`. Some methods only pass on a value, or have handled it. */
  #ofMethodCall(method: MethodCall, loss: MustUse, isAwaited: boolean): Loss | undefined {
    const file = this.#file;
    const { call, name, receiver, member } = method;
    const [argument] = call.arguments;
    // `stored.map(save).mapErr(log)` has answered the outer error, but not that of `save`.
    if (isHandledChain(file, call)) {
      const inner = this.insideResult(call);
      return inner && { ...inner, holders: this.of(receiver)?.holders };
    }
    // `stored.inspect(log)` gives back `stored`.
    if (valueObservers.has(name) && familyOfReceiver(file, receiver)) {
      return { ...loss, holders: this.of(receiver)?.holders };
    }
    if (!isBuiltIn(file, symbolOf(file, member))) return loss;
    // `results.sort()` loses nothing, but `ids.map(save).sort()` does.
    if (mutators.has(name) && !isAwaited) {
      return asMethodCall(receiver) ? this.of(receiver) : undefined;
    }
    // `ids.map((id) => save(id).mapErr(log))`.
    if (collectors.has(name) && isCallback(argument) && !ownsMarker(file, argument)) {
      const returned = returnedExpressions(file, argument);
      const areHandled =
        returned.length > 0 && returned.every((each) => isHandledChain(file, each));
      return areHandled && !call.arguments[1] ? nest(this.#ofAll(returned, true)) : loss;
    }
    // `pending.catch(log)` and `Promise.all(jobs)` lose what `pending` and `jobs` would.
    const isChained = name === "catch" || name === "finally";
    const origin = isChained ? receiver : passThroughStatics.has(name) && argument;
    return origin ? this.#passedOn(origin, loss) : loss;
  }

  #passedOn(origin: TSESTree.Node, loss: MustUse): Loss | undefined {
    const own = this.of(origin);
    if (own) return { ...loss, holders: own.holders };
    // Its type says that it has a Result, so that one is handled.
    if (this.#byType(origin, false)) return undefined;
    // A collection that the search does not look into, such as a Set.
    const bare = withoutWrappers(origin);
    const isHolder = bare.type === Syntax.Identifier || bare.type === Syntax.MemberExpression;
    return isHolder && isStoredValue(bare) ? { ...loss, holders: [bare] } : loss;
  }

  /**
   * The Result or promise in the value of the Result that `call` gives. An Option counts only if
   * `map` made it: `cache.take(key)` gives an Option of something that has had its use.
   */
  insideResult(call: TSESTree.CallExpression): Loss | undefined {
    const file = this.#file;
    const type = awaited(file, file.typeOf(call));
    const inner = this.#types.findInValue(type);
    const isMade =
      inner && (familyAmong(file, type) === "Result" || asMethodCall(call)?.name === "map");
    return isMade && !isLookUp(file, call) ? inner : undefined;
  }

  /** `try$(r)`, `r.unwrap()` and `yield* r`, where the value of `r` is a promise. */
  #promiseTakenOut(
    node: TSESTree.CallExpression | TSESTree.YieldExpression,
    isAwaited: boolean,
  ): Loss | undefined {
    const file = this.#file;
    if (isAwaited) return undefined;
    const method = asMethodCall(node);
    let result: TSESTree.Node | null | undefined;
    if (node.type === Syntax.YieldExpression) result = node.delegate ? node.argument : undefined;
    else if (isMarker(file, node)) result = node.arguments[0];
    else if (method && (unwrappers.has(method.name) || method.name.startsWith("unwrapOr"))) {
      result = method.receiver;
    }
    if (!result || !this.#types.isPromise(file.typeOf(node))) return undefined;
    // An async Result has such methods too, and the promise is then its own.
    const isTakenOut = this.#types.findInValue(file.typeOf(result))?.isPromise;
    return isTakenOut ? { ...hiddenPromise, holders: this.of(result)?.holders } : undefined;
  }

  /** `Result.partition(results)` gives two plain arrays, and the second is all that tells of errors. */
  #ofPartition({ call, name, member }: MethodCall): Loss | undefined {
    const [results] = call.arguments;
    const isPartition = name === "partition" && results && libraryDeclaring(this.#file, member);
    return isPartition ? nest(this.of(results)) : undefined;
  }

  /** `register(user)`, which gives `{ id, welcomeMail: Result<…> }`. */
  #inFields(call: TSESTree.CallExpression): Loss | undefined {
    const file = this.#file;
    const type = file.typeOf(call);
    const found = this.#types.findInFields(type);
    if (!found) return undefined;
    // `Object.assign(state, …)`, `rows.pop()` and `validate(state)` give back what they were given.
    const method = asMethodCall(call);
    if (method && isBuiltIn(file, symbolOf(file, method.member))) {
      const [argument] = call.arguments;
      const isCombined = passThroughStatics.has(method.name) && argument && this.of(argument);
      return collectors.has(method.name) ? found : isCombined || undefined;
    }
    const given = call.arguments.filter(isStoredValue).map((each) => file.typeOf(each));
    return given.includes(awaited(file, type)) ? undefined : found;
  }

  /** `save().toOption()`, and each Option made from that one, such as `save().toOption().map(f)`. */
  #hiddenInOption({ call, name, receiver }: MethodCall): Loss | undefined {
    if (name === "toOption" || name === "errToOption") {
      const loss = familyOfReceiver(this.#file, receiver) && this.of(receiver);
      return loss && { ...loss, hiddenBy: name };
    }
    const previous = asMethodCall(withoutWrappers(receiver));
    // After errToOption(), the next method has the error in hand.
    const loss =
      previous && previous.name !== "errToOption" ? this.#hiddenInOption(previous) : undefined;
    return loss && familyOfReceiver(this.#file, call) === "Option" ? loss : undefined;
  }

  #ofTaggedFunction(call: TSESTree.CallExpression): Loss | undefined {
    const isTagged =
      mustUseTag.isInProgram(this.#file) && tagsOfCall(this.#file, call, "mustUse").length > 0;
    return isTagged ? { name: "value", nested: false } : undefined;
  }

  #byType(node: TSESTree.Node, isAwaited: boolean): MustUse | undefined {
    if (!this.isPossibleAt(node)) return undefined;
    const type = this.#file.typeOf(node);
    const found = this.#types.find(type);
    return found && isAwaited ? this.#types.find(awaited(this.#file, type)) : found;
  }

  /** A cheap test to make before `of`. */
  isPossibleAt(node: TSESTree.Node): boolean {
    const types = this.#types;
    const mayLose = (type: ts.Type) =>
      !!(
        types.find(type) ??
        types.findInValue(awaited(this.#file, type)) ??
        types.findInFields(type)
      );
    // A tagged alias, such as that of a union, is not among the type's members.
    return types.hasOthers || mayBe(this.#file, node, mayLose);
  }

  #isUntyped(node: TSESTree.Node): boolean {
    const { Any, Unknown } = this.#file.ts.TypeFlags;
    return (
      withoutWrappers(node).type !== Syntax.AssignmentExpression &&
      (this.#file.typeOf(node).flags & (Any | Unknown)) !== 0
    );
  }
}

function nest(loss: Loss | undefined): Loss | undefined {
  return loss && { ...loss, nested: true };
}

/** Whether `call` is `map.get(key)` or its like, which gives a value that is still stored. */
export function isLookUp(file: TypedFile, call: TSESTree.CallExpression): boolean {
  const method = asMethodCall(call);
  return (
    !!method &&
    /^(at|find|findLast|get)$/.test(method.name) &&
    isBuiltIn(file, symbolOf(file, method.member))
  );
}
