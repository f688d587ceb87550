// A function or an object can go to a place whose type says `void` where its own has a Result.
import type { TSESTree } from "@typescript-eslint/utils";
import { mayBe } from "../queries/declared-types.js";
import { signaturesOf } from "../queries/result-types.js";
import { asMethodCall, withoutWrappers, withWrappers } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { Drop, Policy } from "./drop.js";
import { adviceForObserver, isReturnIgnored, mayBeIgnored } from "./ignored-callbacks.js";
import type { MustUse, MustUseTypes } from "./must-use-types.js";
import { voidMemberOfValue } from "./void-members.js";

/** `node` is an argument, or is stored or returned under a written type. */
export function dropsOfPassed(
  file: TypedFile,
  types: MustUseTypes,
  policy: Policy,
  node: TSESTree.Node,
): Drop[] {
  const bare = withoutWrappers(node);
  const parts = partsOf(bare);
  if (parts) return parts.flatMap((part) => dropsOfPassed(file, types, policy, part));

  const isReference = bare.type === Syntax.Identifier || bare.type === Syntax.MemberExpression;
  const mayBeFunction = isReference || asMethodCall(bare)?.name === "bind";
  const loss = mayBeFunction && ignoredReturn(file, types, policy, bare);
  if (loss)
    return [{ node, reason: "ignoredByCaller", loss, advice: adviceForObserver(file, bare) }];

  const mayBeObject =
    isReference || bare.type === Syntax.NewExpression || bare.type === Syntax.CallExpression;
  const found = mayBeObject && voidMemberOfValue(file, types, bare);
  return found ? [{ node, reason: "voidMember", ...found }] : [];
}

/** The operands and elements that the type of the place reaches too. */
function partsOf(node: TSESTree.Node): TSESTree.Node[] | undefined {
  switch (node.type) {
    case Syntax.ConditionalExpression:
      return [node.consequent, node.alternate];
    case Syntax.LogicalExpression:
      return [node.left, node.right];
    case Syntax.ArrayExpression:
      return node.elements.filter((element) => element !== null);
    default:
      return undefined;
  }
}

/** `xs.forEach(save)` */
function ignoredReturn(
  file: TypedFile,
  types: MustUseTypes,
  { trustUnknown }: Policy,
  node: TSESTree.Node,
): MustUse | undefined {
  if (!mayBeIgnored(file, node, trustUnknown)) return undefined;
  if (!mayBe(file, node, (type) => type.getCallSignatures().length > 0)) return undefined;
  const loss = signaturesOf(file, file.typeOf(node))
    .map((signature) => types.find(signature.getReturnType()))
    .find(Boolean);
  return loss && isReturnIgnored(file, withWrappers(node), trustUnknown) ? loss : undefined;
}
