// What is lost when the value of an expression goes nowhere.
import type { TSESTree } from "@typescript-eslint/utils";
import { isBuiltIn, symbolOf, tagsOfCall } from "../queries/declarations.js";
import { mayBe } from "../queries/declared-types.js";
import { awaited, familyOfReceiver } from "../queries/result-types.js";
import { asMethodCall, withoutWrappers, wrappedBy, type MethodCall } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { mustUseTag, type MustUse, type MustUseTypes } from "./must-use-types.js";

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

export class Losses {
  readonly #file: TypedFile;
  readonly #types: MustUseTypes;

  constructor(file: TypedFile, types: MustUseTypes) {
    this.#file = file;
    this.#types = types;
  }

  of(node: TSESTree.Node, isAwaited = false): Loss | undefined {
    const inner = wrappedBy(node);
    if (inner) {
      const loss = this.of(inner, isAwaited);
      // A cast can hide a Result, or be all that is known of one.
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
      case Syntax.YieldExpression:
        return this.#byType(node, isAwaited);
      default:
        return undefined;
    }
  }

  #ofAll(nodes: readonly TSESTree.Node[], isAwaited = false): Loss | undefined {
    const losses = nodes.flatMap((node) => this.of(node, isAwaited) ?? []);
    const unheld = losses.find(({ holders }) => !holders);
    const holders = losses.flatMap((loss) => loss.holders ?? []);
    return unheld ?? (losses[0] && { ...losses[0], holders });
  }

  #ofCall(call: TSESTree.CallExpression, isAwaited: boolean): Loss | undefined {
    const file = this.#file;
    if (call.callee.type === Syntax.Super) return undefined;
    const loss = this.#byType(call, isAwaited);
    const method = asMethodCall(call);
    if (!loss) return (method && this.#hidden(method)) ?? this.#ofTaggedFunction(call);
    if (!method) return loss;

    const { name, receiver, member } = method;
    if (mutators.has(name) && !isAwaited && isBuiltIn(file, symbolOf(file, member))) {
      return asMethodCall(receiver) ? this.of(receiver) : undefined;
    }
    const inspects = /^inspect(Err)?$/.test(name) && familyOfReceiver(file, receiver);
    // It has seen the error, and the Result is still where it was.
    if (inspects && name === "inspectErr" && isStoredValue(receiver)) return undefined;
    const passesOn = name === "catch" || name === "finally";
    const isPassThrough =
      (passesOn || passThroughStatics.has(name)) && isBuiltIn(file, symbolOf(file, member));
    const origin =
      inspects || (isPassThrough && passesOn) ? receiver : isPassThrough && call.arguments[0];
    return origin ? { ...loss, holders: this.of(origin)?.holders } : loss;
  }

  /** `r.toOption()`, and the Options made from that one. */
  #hidden({ call, name, receiver }: MethodCall): Loss | undefined {
    if (name === "toOption" || name === "errToOption") {
      const loss = familyOfReceiver(this.#file, receiver) && this.of(receiver);
      return loss && { ...loss, hiddenBy: name };
    }
    const previous = asMethodCall(withoutWrappers(receiver));
    // After errToOption(), the next method has the error in hand.
    const loss = previous && previous.name !== "errToOption" ? this.#hidden(previous) : undefined;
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
    // A tagged alias, such as that of a union, is not among the type's members.
    return this.#types.hasOthers || mayBe(this.#file, node, (type) => !!this.#types.find(type));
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

/** Whether `node` only reads a value that stays where it is: `a`, `this.a.b` or `a[b]`. */
function isStoredValue(node: TSESTree.Node): boolean {
  const bare = withoutWrappers(node);
  if (bare.type === Syntax.MemberExpression) return isStoredValue(bare.object);
  return bare.type === Syntax.Identifier || bare.type === Syntax.ThisExpression;
}
