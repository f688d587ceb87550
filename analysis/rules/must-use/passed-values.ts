// A function or an object can go to a place whose type says `void` where its own has a Result.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import type { CheckedFile } from "../../types/checked-file.js";
import { callSignaturesOf } from "../../types/results.js";
import { needing } from "../needs.js";
import type { Site } from "../rule.js";
import { mayBe } from "../queries/declared-types.js";
import { typeOf } from "../queries/expressions.js";
import { asCall, asLogical, asMethodCall, bare, isReference } from "../queries/syntax.js";
import type { Drop, DropOptions } from "./drop.js";
import { adviceForObserver, isReturnIgnored, mayBeIgnored } from "./ignored-callbacks.js";
import type { MustUse, MustUseTypes } from "./must-use-types.js";
import { needsOfValue, voidMemberOfValue } from "./void-members.js";

/**
 * `node` is an argument, or is stored or returned under a written type. These are the operands and
 * elements that the type of that place reaches, and that may be a function or have methods.
 */
export function passedParts(ts: Compiler, node: ts.Node): ts.Node[] {
  const parts = [node];
  const found: ts.Node[] = [];
  for (const part of parts) {
    const inner = bare(ts, part);
    const logical = asLogical(ts, inner);
    if (logical) parts.push(logical.left, logical.right);
    else if (ts.isConditionalExpression(inner)) parts.push(inner.whenTrue, inner.whenFalse);
    else if (ts.isArrayLiteralExpression(inner))
      for (const each of inner.elements) parts.push(each);
    else if (isReference(ts, inner) || asCall(ts, inner) || ts.isNewExpression(inner))
      found.push(part);
  }
  return found;
}

/** `node` is one of `passedParts`. */
export function sitesOfPassed(
  file: CheckedFile,
  types: MustUseTypes,
  options: DropOptions,
  node: ts.Node,
): Site<Drop>[] {
  const { ts } = file;
  const inner = bare(ts, node);
  const asObject = needing(needsOfValue(file, inner), (): Drop | undefined => {
    const found = voidMemberOfValue(file, types, inner);
    return found && { node, reason: "voidMember", ...found };
  });
  if (!isReference(ts, inner) && asMethodCall(ts, inner)?.name !== "bind") return [asObject];
  const asFunction = needing([[[inner], types.isReturnedBy]], (): Drop | undefined => {
    const loss = ignoredReturn(file, types, options, inner);
    return (
      loss && { node, reason: "ignoredByCaller", loss, advice: adviceForObserver(file, inner) }
    );
  });
  return [asFunction, asObject];
}

/** `xs.forEach(save)` */
function ignoredReturn(
  file: CheckedFile,
  types: MustUseTypes,
  { trustUnknown }: DropOptions,
  node: ts.Node,
): MustUse | undefined {
  if (!mayBe(file, node, (type) => file.types.signatures(type).length > 0)) return undefined;
  if (!mayBeIgnored(file, node, trustUnknown)) return undefined;
  const loss = callSignaturesOf(file, typeOf(file, node))
    .map(({ returnType }) => types.find(returnType))
    .find(Boolean);
  return loss && isReturnIgnored(file, node, trustUnknown) ? loss : undefined;
}
