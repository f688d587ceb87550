// A `match` that one shorter method does.
import type { TSESTree } from "@typescript-eslint/utils";
import type { Edit } from "../edits/edit.js";
import { keptArgument } from "../edits/operands.js";
import { hasOwnType } from "../queries/closures.js";
import { awaited, isAsyncResult, type Family } from "../queries/result-types.js";
import { keyOf, soleReturn, type Callback, type MethodCall } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import {
  asWrapping,
  isParameterOf,
  isSyncCallback,
  returnsSameFailure,
  removeWrapper,
} from "./callbacks.js";
import { replaceCall, type Finding } from "./finding.js";

export function matchWithShorterForm(
  file: TypedFile,
  method: MethodCall,
  family: Family,
): Finding | undefined {
  const [good, bad] = family === "Result" ? (["Ok", "Err"] as const) : (["Some", "None"] as const);
  const [arms] = method.call.arguments;
  if (arms?.type !== Syntax.ObjectExpression || arms.properties.length !== 2) return undefined;
  const named = arms.properties.filter((arm) => arm.type === Syntax.Property);
  const [success, failure] = [good, bad].map(
    (name) => named.find((arm) => keyOf(arm) === name)?.value,
  );
  if (!success || !failure) return undefined;

  // Only an arrow is sure to mean the same outside the object: other functions have its `this`.
  function finding(better: string, arm: TSESTree.Node, isExact: boolean, inner?: Edit[]): Finding {
    const isMovable = arm.type !== Syntax.FunctionExpression;
    const edits = isMovable ? replaceCall(method, better, keptArgument(arm), inner) : undefined;
    return { problem: "plainMatch", better, edits, isExact };
  }

  if (returnsItsArgument(success)) {
    const isExact = keepsType(file, method, success, failure);
    const constant = constantReturnedBy(failure);
    return finding(constant ? "unwrapOr" : "unwrapOrElse", constant ?? failure, isExact);
  }
  // The arm makes a new Err, where map gives the one that it got, with its trace.
  const mapped = returnsSameFailure(file, failure, bad) && asWrapping(file, success, good);
  if (!mapped) return undefined;
  const unwrap = removeWrapper(file, mapped);
  const found = finding("map", success, false, unwrap && [unwrap]);
  return unwrap ? found : { ...found, edits: undefined };
}

/** neverthrow's `r.match((x) => x, () => 0)` → `r.unwrapOr(0)`. It has no `unwrapOrElse`. */
export function neverthrowMatch(file: TypedFile, method: MethodCall): Finding | undefined {
  const [success, failure] = method.call.arguments;
  const constant = failure && constantReturnedBy(failure);
  if (!constant || !returnsItsArgument(success)) return undefined;
  const edits = replaceCall(method, "unwrapOr", [constant.range]);
  const isExact = keepsType(file, method, success, failure);
  return { problem: "plainMatch", better: "unwrapOr", edits, isExact };
}

function returnsItsArgument(arm: TSESTree.Node | undefined): arm is Callback {
  return isSyncCallback(arm) && isParameterOf(arm, soleReturn(arm));
}

function constantReturnedBy(arm: TSESTree.Node): TSESTree.Node | undefined {
  if (!isSyncCallback(arm) || arm.returnType) return undefined;
  const returned = soleReturn(arm);
  const isConstant = returned?.type === Syntax.Literal && !("regex" in returned);
  return isConstant && arm.params.every(({ type }) => type === Syntax.Identifier)
    ? returned
    : undefined;
}

/** `match` infers each arm by itself; the fallback of `unwrapOr` is inferred beside the value. */
function keepsType(
  file: TypedFile,
  { call, receiver }: MethodCall,
  success: Callback,
  failure: TSESTree.Node,
): boolean {
  if (!isSyncCallback(failure)) return false;
  const fallback = soleReturn(failure);
  const [parameter] = success.params;
  if (parameter?.type !== Syntax.Identifier || parameter.typeAnnotation || success.returnType)
    return false;
  // The `match` of a `ResultAsync` gives a promise.
  const answer = isAsyncResult(file, file.typeOf(receiver))
    ? awaited(file, file.typeOf(call))
    : file.typeOf(call);
  const { Any, Void } = file.ts.TypeFlags;
  const value = file.typeOf(parameter);
  if (answer.flags & Any) return !!(value.flags & Any);
  if (file.checker.isTypeAssignableTo(answer, value)) return true;
  // Any callback fits `() => void`, so its type would be lost.
  if (value.flags & Void && fallback?.type !== Syntax.Literal) return false;
  if (fallback?.type === Syntax.Literal) return fallback.raw === "null";
  return (
    !!fallback &&
    /^(Identifier|(Member|Call|New)Expression)$/.test(fallback.type) &&
    hasOwnType(file, fallback)
  );
}
