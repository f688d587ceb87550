// Recognises a `safeTry` of neverthrow whose generator would do the same as a plain function.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isInGenerator } from "../../analysis/syntax/placement.js";
import { isThenable, mayBeThenable } from "../edits/contents.js";
import { evaluatedBy, isMarker } from "../queries/closures.js";
import { isBuiltIn, isFromPackage, symbolOf } from "../queries/declarations.js";
import {
  awaited,
  isGeneric,
  libraryOf,
  possibleTypesOf,
  valueTypesOf,
} from "../queries/result-types.js";
import { asMethodCall, nodesIn } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { isUsing, returnedIn, statementsAround } from "./function-body.js";
import { reliesOnDefault } from "./inference.js";
import { isReason, type Reason } from "./reasons.js";

export interface SafeTry {
  readonly call: TSESTree.CallExpression;
  readonly generator: TSESTree.FunctionExpression;
  readonly steps: readonly Step[];
}

/** One `yield* r` or `yield* r.safeUnwrap()`. */
export interface Step {
  readonly node: TSESTree.YieldExpression;
  /** The `r`. */
  readonly result: TSESTree.Expression;
  /** Whether `r` may be a `ResultAsync`. */
  readonly isAsync: boolean;
  /** Whether the value may be a promise, which `yield*` awaits in an async generator. */
  readonly awaitsValue: boolean;
}

export function safeTryAt(
  file: TypedFile,
  call: TSESTree.CallExpression,
): SafeTry | Reason | undefined {
  const [argument, other] = call.arguments;
  const bind = argument && asMethodCall(argument);
  const [self, bound] = bind?.name === "bind" ? bind.call.arguments : [];
  const isBound = self?.type === Syntax.ThisExpression && !bound;
  const generator = isBound ? bind?.receiver : argument;
  if (other || generator?.type !== Syntax.FunctionExpression || !generator.generator)
    return undefined;
  const symbol = symbolOf(file, call.callee);
  if (symbol?.name !== "safeTry" || !isFromPackage(symbol, "neverthrow")) return undefined;
  if (needsOwnFunction(file, generator, isBound)) return "ownFunction";

  const nodes = evaluatedBy(file, generator.body);
  const yields = nodes.filter((node) => node.type === Syntax.YieldExpression);
  const answers = yields.map((node) => stepAt(file, node, generator));
  const steps = answers.filter((each) => typeof each === "object");
  if (steps.length === 0 || steps.length < yields.length)
    return answers.find(isReason) ?? "otherYield";
  // On a failure `safeTry` abandons its generator, so nothing is cleaned up. A marker returns.
  if (nodes.some(isUsing)) return "cleansUp";
  const exits = [...yields, ...nodes.filter((node) => isMarker(file, node))];
  if (exits.some((node) => statementsAround(file, node).some((each) => cleansUp(file, each)))) {
    return "cleansUp";
  }
  // An async generator awaits what it returns, where a `catch` sees the rejection. A function does not.
  const isInTry = (node: TSESTree.Node) =>
    statementsAround(file, node).some(({ type }) => type === Syntax.TryStatement);
  return promisesReturnedBy(file, generator).some(isInTry)
    ? "awaitsReturn"
    : { call, generator, steps };
}

/** Whether the body names its function, its `arguments`, or a `this` that the code around lacks. */
function needsOwnFunction(
  file: TypedFile,
  generator: TSESTree.FunctionExpression,
  isBound: boolean,
): boolean {
  const [parameter, other] = generator.params;
  const declaresThis = parameter?.type === Syntax.Identifier && parameter.name === "this";
  if (other || (parameter && !declaresThis) || generator.typeParameters) return true;
  const scope = file.sourceCode.getScope(generator.body);
  const selfName = generator.id ? scope.upper?.variables : [];
  const special = [scope.set.get("arguments"), ...(selfName ?? [])];
  if (special.some((variable) => variable?.references.length)) return true;
  if (scope.through.some(({ identifier }) => identifier.name === "eval")) return true;
  const usesThis = nodesIn(
    file,
    generator.body,
    ({ type }) => type !== Syntax.FunctionExpression && type !== Syntax.FunctionDeclaration,
  ).some(({ type }) => type === Syntax.ThisExpression);
  return usesThis && !(isBound && declaresThis);
}

function stepAt(
  file: TypedFile,
  node: TSESTree.YieldExpression,
  generator: TSESTree.FunctionExpression,
): Step | Reason {
  if (!node.delegate || !node.argument) return "otherYield";
  if (!isInGenerator(file.ts, file.tsNode(node))) return "place";
  const method = asMethodCall(node.argument);
  const result = method?.name === "safeUnwrap" ? method.receiver : node.argument;
  const type = file.typeOf(result);
  if (libraryOf(file, type) !== "neverthrow" || isGeneric(file, type)) return "otherYield";
  if (reliesOnDefault(file, result)) return "valueType";
  // In an async generator, `yield*` also awaits the value inside the Ok. A written `await` does the
  // same, but only a type such as `unknown` or `object` is the same after it.
  const values = generator.async ? valueTypesOf(file, awaited(file, type)) : [];
  const awaitsValue = values.some((value) => mayBeThenable(file, value));
  const isKept = (value: ts.Type) =>
    !isThenable(file, value) &&
    !(awaitsValue && isGeneric(file, value)) &&
    file.checker.isTypeAssignableTo(value, file.typeOf(node));
  if (!values.every(isKept)) return "awaitsValue";
  return { node, result, isAsync: isThenable(file, type), awaitsValue };
}

/** Whether returning from inside `node` runs code: a `finally`, or an iterator's `return()`. */
export function cleansUp(file: TypedFile, node: TSESTree.Node): boolean {
  if (node.type === Syntax.TryStatement) return !!node.finalizer;
  // `const [a = yield* r] = items()`
  if (node.type === Syntax.ArrayPattern) return true;
  if (node.type !== Syntax.ForOfStatement) return false;
  const { ts, checker } = file;
  return !possibleTypesOf(file, file.typeOf(node.right)).every((member) => {
    if (member.flags & ts.TypeFlags.StringLike || checker.isTupleType(member)) return true;
    const symbol = member.getSymbol();
    return (
      /^(Readonly)?(Array|Map|Set)(Iterator)?$/.test(symbol?.name ?? "") && isBuiltIn(file, symbol)
    );
  });
}

export function promisesReturnedBy(
  file: TypedFile,
  generator: TSESTree.FunctionExpression,
): TSESTree.Node[] {
  return returnedIn(file, generator).filter((node) => isThenable(file, file.typeOf(node)));
}
