// Recognises a `safeTry` of neverthrow whose generator would do the same as a plain function.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isInGenerator } from "../../analysis/syntax/placement.js";
import { isThenable } from "../edits/contents.js";
import { evaluatedBy } from "../queries/closures.js";
import { isBuiltIn, isFromPackage, symbolOf } from "../queries/declarations.js";
import { awaited, isGeneric, libraryOf, membersOf, valueTypesOf } from "../queries/result-types.js";
import { asMethodCall, nodesIn } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { returnedIn, statementsAround } from "./function-body.js";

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
}

export function safeTryAt(file: TypedFile, call: TSESTree.CallExpression): SafeTry | undefined {
  const [argument, other] = call.arguments;
  const bind = argument && asMethodCall(argument);
  const [self, bound] = bind?.name === "bind" ? bind.call.arguments : [];
  const isBound = self?.type === Syntax.ThisExpression && !bound;
  const generator = isBound ? bind?.receiver : argument;
  if (other || generator?.type !== Syntax.FunctionExpression || !generator.generator)
    return undefined;
  const symbol = symbolOf(file, call.callee);
  if (symbol?.name !== "safeTry" || !isFromPackage(symbol, "neverthrow")) return undefined;
  if (needsOwnFunction(file, generator, isBound)) return undefined;

  const nodes = evaluatedBy(file, generator.body);
  const yields = nodes.filter((node) => node.type === Syntax.YieldExpression);
  const steps = yields.flatMap((node) => stepAt(file, node, generator) ?? []);
  if (yields.length === 0 || steps.length < yields.length) return undefined;
  // On a failure `safeTry` abandons its generator, so nothing is cleaned up. A marker returns.
  if (nodes.some(isUsing)) return undefined;
  if (yields.some((node) => statementsAround(file, node).some((each) => cleansUp(file, each)))) {
    return undefined;
  }
  // An async generator awaits what it returns, where a `catch` sees the rejection. A function does not.
  const isInTry = (node: TSESTree.Node) =>
    statementsAround(file, node).some(({ type }) => type === Syntax.TryStatement);
  return promisesReturnedBy(file, generator).some(isInTry) ? undefined : { call, generator, steps };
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
): Step | undefined {
  if (!node.delegate || !node.argument) return undefined;
  if (!isInGenerator(file.ts, file.tsNode(node))) return undefined;
  const method = asMethodCall(node.argument);
  const result = method?.name === "safeUnwrap" ? method.receiver : node.argument;
  const type = file.typeOf(result);
  if (libraryOf(file, type) !== "neverthrow" || isGeneric(file, type)) return undefined;
  // In an async generator, `yield*` also awaits the value inside the Ok.
  const isKept = (value: ts.Type) =>
    !isThenable(file, value) && file.checker.isTypeAssignableTo(value, file.typeOf(node));
  if (generator.async && !valueTypesOf(file, awaited(file, type)).every(isKept)) return undefined;
  return { node, result, isAsync: isThenable(file, type) };
}

export function isUsing(node: TSESTree.Node): boolean {
  return node.type === Syntax.VariableDeclaration && node.kind.endsWith("using");
}

/** Whether returning from inside `node` runs code: a `finally`, or an iterator's `return()`. */
export function cleansUp(file: TypedFile, node: TSESTree.Node): boolean {
  if (node.type === Syntax.TryStatement) return !!node.finalizer;
  if (node.type !== Syntax.ForOfStatement) return false;
  const { ts, checker } = file;
  return !membersOf(file, file.typeOf(node.right)).every((member) => {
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
