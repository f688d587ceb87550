// A value can be used while a Result or a promise inside it is lost: `if (parse(a).map(save).ok)`.
import type ts from "typescript";
import { oncePerProgram, type AnyType, type CheckedFile } from "../../types/checked-file.js";
import { possibleTypes } from "../../types/members.js";
import {
  awaited,
  familyAmong,
  isAsyncResult,
  isVoid,
  ours,
  valueTypesOf,
  variantsOf,
} from "../../types/results.js";
import { expectedTypeOf, namesBuiltIn, receiverType, typeOf } from "../queries/expressions.js";
import { catchers, isCatcher, libraryDeclaring, propertiesAmong } from "../queries/idioms.js";
import { asMethodCall, calleeName, isStoredValue, returnerOf } from "../queries/syntax.js";
import type { Need } from "../needs.js";
import { flowOf, valueKeepers } from "./content-flow.js";
import { isHandledChain } from "./handled-chains.js";
import { hidesValue, isHidingType } from "./hiding-types.js";
import type { Loss, Losses } from "./losses.js";
import type { MustUseTypes } from "./must-use-types.js";

/** Built-ins that fill an array with new values. The others, such as `filter`, pick from old ones. */
const arrayMakers = new Set(["all", "allSettled", "flatMap", "from", "map"]);

const flowOfCall = oncePerProgram((file, call: ts.CallExpression) => flowOf(file, call));

export class LostContents {
  readonly #file: CheckedFile;
  readonly #types: MustUseTypes;
  readonly #losses: Losses;

  constructor(file: CheckedFile, types: MustUseTypes, losses: Losses) {
    this.#file = file;
    this.#types = types;
    this.#losses = losses;
  }

  /** What `of` needs. */
  needsOf(call: ts.CallExpression): Need[] {
    const { ts } = this.#file;
    const written = returnerOf(ts, call)?.type;
    const name = calleeName(ts, call) ?? "";
    const mayBeSlip = name === "map" || catchers.test(name);
    return written && !mayBeSlip ? [[[written], isHidingType]] : [];
  }

  /** What is lost inside the value of `call`, although that value is used. */
  of(call: ts.CallExpression): Loss | undefined {
    const file = this.#file;
    // The value of `a.mapErr(f)` is that of `a`, and is reported there.
    if (valueKeepers.has(asMethodCall(file.ts, call)?.name ?? "")) return undefined;
    const flow = flowOfCall(file, call);
    if (!flow) return undefined;
    if (flow.kind === "leaves") return this.#ofLeaving(call, flow.at);
    if (!this.#losses.isPossibleAt(call)) return undefined;
    const inner = this.#losses.insideResult(call);
    // After `if (!r.ok)`, `return r` passes on only the Err.
    const hasValue = (read: ts.Node) => this.#types.findInValue(awaited(file, typeOf(file, read)));
    if (inner) return flow.otherReads.some(hasValue) ? undefined : inner;
    return flow.otherReads.length === 0 ? this.#ofArray(call) : undefined;
  }

  /** `ids.map(save).length` */
  #ofArray(call: ts.CallExpression): Loss | undefined {
    const file = this.#file;
    const type = awaited(file, typeOf(file, call));
    if (!possibleTypes(file.types, type).some((each) => file.types.isArrayLike(each)))
      return undefined;
    const isNew =
      arrayMakers.has(calleeName(file.ts, call) ?? "") || !namesBuiltIn(file, call.expression);
    return isNew ? this.#losses.of(call, true) : undefined;
  }

  /**
   * Whoever gets a returned or exported Result can still look inside it, unless its written type
   * hides what is there. With no written type, only three slips are sure enough to report:
   *
   *     Result.try(async () => …)                       it cannot catch the rejection
   *     r.map((n) => (n < 0 ? Err("negative") : n))     the Err was meant to end the chain
   *     r.map(save).mapErr(log)                         `log` was meant to see every error
   */
  #ofLeaving(call: ts.CallExpression, at: ts.Node): Loss | undefined {
    const file = this.#file;
    // `Ok(stored)` may be read through `stored`.
    const wrapsStored =
      /^ok(Async)?$/i.test(calleeName(file.ts, call) ?? "") &&
      call.arguments.some((each) => isStoredValue(file.ts, each));
    if (!wrapsStored && hidesValue(file, at)) return this.#losses.insideResult(call);
    const isMap = asMethodCall(file.ts, call)?.name === "map";
    if (!(isMap || isCatcher(file, call)) || !this.#losses.isPossibleAt(call)) return undefined;
    const inner = this.#losses.insideResult(call);
    if (!inner) return undefined;
    const expected = expectedTypeOf(file, at);
    if (expected && isVoid(file, expected)) return undefined;
    const written = expected && awaited(file, expected);
    if (written && familyAmong(file, written)) {
      return this.#types.findInValue(written) ? undefined : inner;
    }
    if (inner.isPromise) return isMap ? undefined : inner;
    return isHandledChain(file, at) || (isMap && this.#failsByReturning(call)) ? inner : undefined;
  }

  /** Whether the callback of a `map` gives a Result on some paths only, or gives nothing but Errs. */
  #failsByReturning(call: ts.CallExpression): boolean {
    const file = this.#file;
    const outer = receiverType(file, call);
    if (familyAmong(file, outer) !== "Result") return false;
    const values = valueTypesOf(file, outer).map((value) => awaited(file, value));
    const variants = values.flatMap((value) => variantsOf(file, value));
    const hasOk = values.some((value) => valueTypesOf(file, value).length > 0);
    return variants.includes("Err") && (!hasOk || variants.includes(undefined));
  }
}

/** What to write in place of `call`, so that `loss` is no longer inside its value. */
export function adviceForContents(file: CheckedFile, call: ts.CallExpression, loss: Loss): string {
  const method = asMethodCall(file.ts, call);
  if (
    loss.isPromise &&
    method?.name === "try" &&
    libraryDeclaring(file, call.expression) === ours
  ) {
    return "Use Result.tryAsync, and await it.";
  }
  const outer = method?.name === "map" ? typeOf(file, method.receiver) : undefined;
  const better = outer && flatteningMethod(file, outer, receiverType(file, call), loss);
  if (better) return `Use ${better} in place of map.`;
  return loss.isPromise ? "Take it out, and await it." : "Take it out, and handle it.";
}

/** The method of `receiver` that takes the same callback as the `map` that gave `mapped`. */
function flatteningMethod(
  file: CheckedFile,
  receiver: AnyType,
  mapped: AnyType,
  loss: Loss,
): string | undefined {
  if (familyAmong(file, mapped) !== "Result") return undefined;
  const values = valueTypesOf(file, mapped).flatMap((value) => possibleTypes(file.types, value));
  let name: string | undefined;
  if (loss.isPromise) name = "asyncMap";
  else if (values.some((value) => familyAmong(file, value) === "Result")) name = "andThen";
  else if (values.some((value) => isAsyncResult(file, value))) {
    name = isAsyncResult(file, receiver) ? "andThen" : "asyncAndThen";
  }
  return name && propertiesAmong(file, receiver, [name])[0];
}
