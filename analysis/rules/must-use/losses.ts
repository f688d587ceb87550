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
//     try$(findUser())                 an Option that was in an Ok
//     save().mapErr(log)               nothing: the error is answered
//     results.sort()                   nothing: it gives back its own array
import type ts from "typescript";
import { returnedExpressions } from "../../syntax/returned.js";
import { isAssignment, isWrapper } from "../../syntax/tree.js";
import type { AnyType, CheckedFile } from "../../types/checked-file.js";
import { admitsAnything } from "../../types/members.js";
import { awaited, familyAmong, variantsOf } from "../../types/results.js";
import { mayBe } from "../queries/declared-types.js";
import { familyOfReceiver, namesBuiltIn, typeOf } from "../queries/expressions.js";
import { libraryDeclaring, unwrappedBy, valueObservers } from "../queries/idioms.js";
import {
  asCall,
  asCallback,
  asMethodCall,
  bare,
  encloses,
  isMarker,
  isMember,
  isReference,
  isStoredValue,
  operandsOf,
  operatorOf,
  ownsMarker,
  valueOf,
  type Member,
  type MethodCall,
} from "../queries/syntax.js";
import { storesOf, variableAt } from "../queries/variables.js";
import { isHandledChain, lastErrorStep } from "./handled-chains.js";
import { callsTagged } from "./must-use-tag.js";
import { hiddenPromise, type MustUse, type MustUseTypes } from "./must-use-types.js";
import { sendsNothing } from "./responses.js";

/** A variable, or a property of one. */
export type Holder = ts.Identifier | Member;

export interface Loss extends MustUse {
  /** The method that turned the Result into an Option. */
  readonly hiddenBy?: string;
  /** Set when every lost value is also in one of these, which may be used elsewhere. */
  readonly holders?: readonly Holder[] | undefined;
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
  readonly #file: CheckedFile;
  readonly #types: MustUseTypes;

  constructor(file: CheckedFile, types: MustUseTypes) {
    this.#file = file;
    this.#types = types;
  }

  /** With `isAwaited`, it is what `node` resolves to that goes nowhere. */
  of(node: ts.Node, isAwaited = false): Loss | undefined {
    const { ts } = this.#file;
    if (ts.isParenthesizedExpression(node) || ts.isSpreadElement(node)) {
      return this.of(node.expression, isAwaited);
    }
    if (isWrapper(ts, node)) {
      const inner = node.expression;
      const loss = this.of(inner, isAwaited);
      // `save() as unknown` still loses a Result, and so does `JSON.parse(text) as Result<…>`.
      return loss ?? (this.#isUntyped(inner) ? this.#byType(node, isAwaited) : undefined);
    }
    const call = asCall(ts, node);
    if (call) return this.#ofCall(call, isAwaited);
    if (isReference(ts, node)) {
      const loss = this.#byType(node, isAwaited);
      return loss && isStoredValue(ts, node) ? { ...loss, holders: [node] } : loss;
    }
    if (ts.isAwaitExpression(node)) return this.of(node.expression, true);
    if (ts.isConditionalExpression(node)) {
      return this.#ofAll([node.whenTrue, node.whenFalse], isAwaited);
    }
    if (ts.isBinaryExpression(node)) {
      const operator = operatorOf(ts, node);
      if (operator === "&&" || operator === ",") return this.of(node.right, isAwaited);
      const isEither = operator === "||" || operator === "??";
      return isEither ? this.#ofAll(operandsOf(ts, node), isAwaited) : undefined;
    }
    if (ts.isArrayLiteralExpression(node)) return nest(this.#ofAll(node.elements));
    if (ts.isObjectLiteralExpression(node)) {
      return nest(this.#ofAll(node.properties.map((property) => valueOf(ts, property))));
    }
    if (ts.isYieldExpression(node)) {
      return this.#byType(node, isAwaited) ?? this.#promiseTakenOut(node, isAwaited);
    }
    if (ts.isNewExpression(node))
      return this.#byType(node, isAwaited) ?? this.#ofNewCollection(node);
    return ts.isTaggedTemplateExpression(node) ? this.#byType(node, isAwaited) : undefined;
  }

  /** `new Set(ids.map(save))` loses what its argument would. */
  #ofNewCollection(node: ts.NewExpression): Loss | undefined {
    const isCollection =
      /^(Set|Map)$/.test(node.expression.getText()) &&
      this.#types.findInCollection(typeOf(this.#file, node));
    return isCollection ? nest(this.#ofAll(node.arguments ?? [])) : undefined;
  }

  /** One loss that no variable holds is enough. Otherwise the answer has the holders of all. */
  #ofAll(nodes: readonly ts.Node[], isAwaited = false): Loss | undefined {
    const losses = this.#file.types.each(nodes, (node) => this.of(node, isAwaited) ?? []).flat();
    const unheld = losses.find(({ holders }) => !holders);
    const holders = losses.flatMap((loss) => loss.holders ?? []);
    return unheld ?? (losses[0] && { ...losses[0], holders });
  }

  #ofCall(call: ts.CallExpression, isAwaited: boolean): Loss | undefined {
    const { ts } = this.#file;
    if (call.expression.kind === ts.SyntaxKind.SuperKeyword) return undefined;
    const loss = this.#byType(call, isAwaited);
    const method = asMethodCall(ts, call);
    if (loss) return method ? this.#ofMethodCall(method, loss, isAwaited) : loss;
    const last = lastErrorStep(this.#file, call);
    if (last && sendsNothing(this.#file, last) && familyOfReceiver(this.#file, call)) {
      return { name: "Result", nested: false };
    }
    return (
      (method && (this.#hiddenInOption(method) ?? this.#ofPartition(method))) ??
      this.#promiseTakenOut(call, isAwaited) ??
      (this.isPossibleAt(call)
        ? (this.insideResult(call) ?? this.#inFields(call) ?? this.#inCollection(call))
        : undefined) ??
      this.#optionTakenOut(call) ??
      this.#ofTaggedFunction(call)
    );
  }

  /** By its type the call loses `loss`. Some methods only pass on a value, or have handled it. */
  #ofMethodCall(method: MethodCall, loss: MustUse, isAwaited: boolean): Loss | undefined {
    const file = this.#file;
    const { ts } = file;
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
    if (!namesBuiltIn(file, member)) return loss;
    // `results.sort()` loses nothing, but `ids.map(save).sort()` does.
    if (mutators.has(name) && !isAwaited) {
      return asMethodCall(ts, receiver) ? this.of(receiver) : undefined;
    }
    // `ids.map((id) => save(id).mapErr(log))`.
    const handled = handledReturns(file, call);
    if (handled) return nest(this.#ofAll(handled, true));
    // `pending.catch(log)` and `Promise.all(jobs)` lose what `pending` and `jobs` would.
    const isChained = name === "catch" || name === "finally";
    const origin = isChained ? receiver : passThroughStatics.has(name) && argument;
    return origin ? this.#passedOn(origin, loss) : loss;
  }

  #passedOn(origin: ts.Node, loss: MustUse): Loss | undefined {
    const own = this.of(origin);
    if (own) return { ...loss, holders: own.holders };
    // Its type says that it has a Result, so that one is handled.
    if (this.#byType(origin, false)) return undefined;
    // A collection that the search does not look into, such as a Set.
    return { ...loss, holders: asHolders(this.#file, origin) };
  }

  /**
   * The Result or promise in the value of the Result that `call` gives. An Option counts only if
   * `map` made it: `cache.take(key)` gives an Option of something that has had its use.
   */
  insideResult(call: ts.CallExpression): Loss | undefined {
    const file = this.#file;
    const type = awaited(file, typeOf(file, call));
    const inner = this.#types.findInValue(type);
    const isMade =
      inner &&
      (familyAmong(file, type) === "Result" || asMethodCall(file.ts, call)?.name === "map");
    return isMade && !isLookUp(file, call) ? inner : undefined;
  }

  /** `try$(r)`, `r.unwrap()` and `yield* r`, where the value of `r` is a promise. */
  #promiseTakenOut(
    node: ts.CallExpression | ts.YieldExpression,
    isAwaited: boolean,
  ): Loss | undefined {
    const file = this.#file;
    if (isAwaited) return undefined;
    const { ts } = file;
    const result = ts.isYieldExpression(node)
      ? node.asteriskToken && node.expression
      : unwrappedBy(ts, node);
    if (!result || !this.#types.isPromise(typeOf(file, node))) return undefined;
    // An async Result has such methods too, and the promise is then its own.
    const isTakenOut = this.#types.findInValue(typeOf(file, result))?.isPromise;
    return isTakenOut ? { ...hiddenPromise, holders: this.of(result)?.holders } : undefined;
  }

  /** `try$(findUser())` returns an Err, but goes on after an `Ok(None)`. */
  #optionTakenOut(call: ts.CallExpression): Loss | undefined {
    const file = this.#file;
    const [result] = call.arguments;
    if (!result || !isMarker(file.ts, call) || !mayBeNone(file, typeOf(file, call)))
      return undefined;
    return { name: "Option", nested: false, holders: asHolders(file, result) };
  }

  /** `saveAll()`, which gives a Map of Results. `cache.set(…)` gives one that is still stored. */
  #inCollection(call: ts.CallExpression): Loss | undefined {
    const file = this.#file;
    const { ts } = file;
    const type = typeOf(file, call);
    const found = this.#types.findInCollection(type);
    if (!found || namesBuiltIn(file, call.expression) || this.#isGivenTo(call, type))
      return undefined;
    // `const remember = (key) => cache.set(key, load(key))` does too.
    const callee = file.types.resolvedSignature(call)?.place?.node();
    const hasBody = callee && (ts.isFunctionDeclaration(callee) || ts.isMethodDeclaration(callee));
    const declared = hasBody ? callee : asCallback(ts, callee);
    return declared && returnsStored(file, declared) ? undefined : found;
  }

  /** `Result.partition(results)` gives two plain arrays, and the second is all that tells of errors. */
  #ofPartition({ call, name, member }: MethodCall): Loss | undefined {
    const [results] = call.arguments;
    const isPartition = name === "partition" && results && libraryDeclaring(this.#file, member);
    return isPartition ? nest(this.of(results)) : undefined;
  }

  /** `register(user)`, which gives `{ id, welcomeMail: Result<…> }`. */
  #inFields(call: ts.CallExpression): Loss | undefined {
    const file = this.#file;
    const type = typeOf(file, call);
    const found = this.#types.findInFields(type);
    if (!found) return undefined;
    // `Object.assign(state, …)`, `rows.pop()` and `validate(state)` give back what they were given.
    const method = asMethodCall(file.ts, call);
    if (method && namesBuiltIn(file, method.member)) {
      const [argument] = call.arguments;
      const isCombined = passThroughStatics.has(method.name) && argument && this.of(argument);
      return collectors.has(method.name) ? found : isCombined || undefined;
    }
    return this.#isGivenTo(call, type) ? undefined : found;
  }

  /** Whether a stored value of `type`, which `call` gives, is among its arguments. */
  #isGivenTo(call: ts.CallExpression, type: AnyType): boolean {
    const file = this.#file;
    return call.arguments
      .filter((each) => isStoredValue(file.ts, each))
      .map((each) => typeOf(file, each))
      .includes(awaited(file, type));
  }

  /** `save().toOption()`, and each Option made from that one, such as `save().toOption().map(f)`. */
  #hiddenInOption({ call, name, receiver }: MethodCall): Loss | undefined {
    const { ts } = this.#file;
    if (name === "toOption" || name === "errToOption") {
      const loss = familyOfReceiver(this.#file, receiver) && this.of(receiver);
      return loss && { ...loss, hiddenBy: name };
    }
    const previous = asMethodCall(ts, bare(ts, receiver));
    // After errToOption(), the next method has the error in hand.
    const loss =
      previous && previous.name !== "errToOption" ? this.#hiddenInOption(previous) : undefined;
    return loss && familyOfReceiver(this.#file, call) === "Option" ? loss : undefined;
  }

  #ofTaggedFunction(call: ts.CallExpression): Loss | undefined {
    const isTagged = this.#types.hasOthers && callsTagged(this.#file, call);
    return isTagged ? { name: "value", nested: false } : undefined;
  }

  #byType(node: ts.Node, isAwaited: boolean): MustUse | undefined {
    if (!this.isPossibleAt(node)) return undefined;
    const type = typeOf(this.#file, node);
    const found = this.#types.find(type);
    return found && isAwaited ? this.#types.find(awaited(this.#file, type)) : found;
  }

  /** A cheap test to make before `of`. */
  isPossibleAt(node: ts.Node, test = mayBe): boolean {
    const types = this.#types;
    const mayLose = (type: AnyType) =>
      !!(
        types.find(type) ??
        types.findInValue(awaited(this.#file, type)) ??
        types.findInFields(type) ??
        types.findInCollection(type)
      );
    // A tagged alias, such as that of a union, is not among the type's members.
    return types.hasOthers || test(this.#file, node, mayLose);
  }

  #isUntyped(node: ts.Node): boolean {
    const { ts, types } = this.#file;
    const inner = bare(ts, node);
    if (ts.isBinaryExpression(inner) && isAssignment(ts, inner)) return false;
    return admitsAnything(types, typeOf(this.#file, node));
  }
}

/** What the callback of a `map` or a `then` returns, if each is a handled chain, or gives only such. */
function handledReturns(file: CheckedFile, node: ts.Node): ts.Node[] | undefined {
  const { ts } = file;
  const method = asMethodCall(ts, node);
  if (!method || !collectors.has(method.name) || method.call.arguments[1]) return undefined;
  const callback = asCallback(ts, method.call.arguments[0]);
  if (!callback || ownsMarker(ts, callback) || !namesBuiltIn(file, method.member)) return undefined;
  const returned = returnedExpressions(ts, callback);
  const isHandled = (each: ts.Node) => isHandledChain(file, each) || handledReturns(file, each);
  return returned.length > 0 && returned.every(isHandled) ? returned : undefined;
}

/** Whether a function returns a collection that outlives the call: `this.all`, or `cache.set(…)`. */
function returnsStored({ ts }: CheckedFile, owner: ts.FunctionLikeDeclaration): boolean {
  return returnedExpressions(ts, owner).some((returned) => {
    const method = asMethodCall(ts, returned);
    const node = bare(ts, method && /^(add|set)$/.test(method.name) ? method.receiver : returned);
    if (!ts.isIdentifier(node)) return isMember(ts, node);
    const variable = variableAt(ts, node);
    if (!variable || !encloses(owner, variable)) return true;
    return storesOf(ts, variable).some(({ value }) => value && isStoredValue(ts, value));
  });
}

function asHolders({ ts }: CheckedFile, node: ts.Node): Holder[] | undefined {
  const holder = bare(ts, node);
  return isReference(ts, holder) && isStoredValue(ts, holder) ? [holder] : undefined;
}

export function mayBeNone(file: CheckedFile, type: AnyType): boolean {
  return variantsOf(file, type).includes("None");
}

function nest(loss: Loss | undefined): Loss | undefined {
  return loss && { ...loss, nested: true };
}

/** Whether `call` is `map.get(key)` or its like, which gives a value that is still stored. */
export function isLookUp(file: CheckedFile, call: ts.CallExpression): boolean {
  const method = asMethodCall(file.ts, call);
  return (
    !!method && /^(at|find|findLast|get)$/.test(method.name) && namesBuiltIn(file, method.member)
  );
}
