// A `match` that one shorter method does.
import type { TSESTree } from "@typescript-eslint/utils";
import { asArgument } from "../edits/operands.js";
import { hasOwnType } from "../queries/closures.js";
import type { Family } from "../queries/result-types.js";
import { keyOf, soleReturn, type Callback, type MethodCall } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import {
  asWrapping,
  isParameterOf,
  isSyncCallback,
  returnsSameFailure,
  unwrappedText,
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
  function finding(
    better: string,
    arm: TSESTree.Node,
    text: string | undefined,
    isExact: boolean,
  ): Finding {
    const isMovable = text !== undefined && arm.type !== Syntax.FunctionExpression;
    const fix = isMovable ? replaceCall(file, method, better, text, [arm]) : undefined;
    return { problem: "plainMatch", better, fix, isExact };
  }

  if (isSyncCallback(success) && isParameterOf(success, soleReturn(success))) {
    const fallback = isSyncCallback(failure) ? soleReturn(failure) : undefined;
    const isExact = isSyncCallback(failure) && keepsType(file, method, success, fallback);
    const isConstant =
      isSyncCallback(failure) &&
      !failure.returnType &&
      failure.params.every(({ type }) => type === Syntax.Identifier) &&
      fallback?.type === Syntax.Literal &&
      !("regex" in fallback);
    return isConstant
      ? finding("unwrapOr", fallback, asArgument(file, fallback), isExact)
      : finding("unwrapOrElse", failure, asArgument(file, failure), isExact);
  }
  // The arm makes a new Err, where map gives the one that it got, with its trace.
  const mapped = returnsSameFailure(file, failure, bad) && asWrapping(file, success, good);
  return mapped ? finding("map", success, unwrappedText(file, mapped), false) : undefined;
}

/** `match` infers each arm by itself; the fallback of `unwrapOr` is inferred beside the value. */
function keepsType(
  file: TypedFile,
  { call }: MethodCall,
  success: Callback,
  fallback: TSESTree.Node | undefined,
): boolean {
  const [parameter] = success.params;
  if (parameter?.type !== Syntax.Identifier || parameter.typeAnnotation || success.returnType)
    return false;
  if (file.checker.isTypeAssignableTo(file.typeOf(call), file.typeOf(parameter))) return true;
  if (fallback?.type === Syntax.Literal) return fallback.raw === "null";
  return (
    !!fallback &&
    /^(Identifier|(Member|Call|New)Expression)$/.test(fallback.type) &&
    hasOwnType(file, fallback)
  );
}
