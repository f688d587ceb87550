// The edits that put markers in place of a `safeTry` that a function returns.
import type { TSESTree } from "@typescript-eslint/utils";
import { packageNameOf } from "../../analysis/packages.js";
import { isPrimary } from "../../analysis/rules/queries/operands.js";
import type { Named } from "../../analysis/types/named.js";
import type { Rewrite } from "../edits/batch.js";
import { replace, type Edit } from "../edits/edit.js";
import { nameOf } from "../edits/imports.js";
import { lineBreakAt, outdent } from "../edits/layout.js";
import { keptArgument } from "../edits/operands.js";
import { evaluatedBy } from "../queries/closures.js";
import { isFromPackage, symbolOf } from "../queries/declarations.js";
import { awaited, isAsyncResult, returnTypeOf } from "../queries/result-types.js";
import { encloses, nodesIn, type FunctionNode } from "../queries/syntax.js";
import type { Scope } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { isUsing, statementsAround } from "./function-body.js";
import { narrowsField, narrowsVariable } from "./narrowing.js";
import type { TypeWriter, Written } from "./return-type.js";
import { cleansUp, promisesReturnedBy, type SafeTry, type Step } from "./safe-try.js";

/** The `safeTry(…)` or `await safeTry(…)`, if that is what `outer` returns. */
export function asReturned({ call }: SafeTry, outer: FunctionNode): TSESTree.Node | undefined {
  const node = call.parent.type === Syntax.AwaitExpression ? call.parent : call;
  return node === outer.body || node.parent.type === Syntax.ReturnStatement ? node : undefined;
}

/** `yield* r` → `try$(r)`, and `try$(await r)` for a `ResultAsync`. */
export function rewriteStep(file: TypedFile, step: Step, marker: string): Edit {
  const { node, result, isAsync } = step;
  const { parent } = node;
  if (alwaysFails(file, step)) {
    if (parent.type === Syntax.ReturnStatement) return replace(node.range, result.range);
    if (endsLoneBranch(parent)) return replace(node.range, "return ", result.range);
  }
  const isOperand = isPrimary(file.ts, file.tsNode(result)) || result.type === Syntax.NewExpression;
  const awaitedResult = isOperand ? ["await ", result.range] : ["await (", result.range, ")"];
  const operand = isAsync ? awaitedResult : keptArgument(result);
  if (step.awaitsValue) return replace(node.range, `await ${marker}(`, ...operand, ")");
  return replace(withNeedlessParentheses(file, node), `${marker}(`, ...operand, ")");
}

function alwaysFails(file: TypedFile, { result }: Step): boolean {
  if (result.type !== Syntax.CallExpression || result.typeArguments) return false;
  const symbol = symbolOf(file, result.callee);
  return /^err(Async)?$/.test(symbol?.name ?? "") && isFromPackage(symbol, "neverthrow");
}

/** The last statement of an `if` with no `else`, where a `return` makes no code unreachable. */
function endsLoneBranch(statement: TSESTree.Node): boolean {
  if (statement.type !== Syntax.ExpressionStatement) return false;
  const { parent } = statement;
  const isLast = parent.type === Syntax.BlockStatement && parent.body.at(-1) === statement;
  const outer = isLast ? parent.parent : parent;
  return outer.type === Syntax.IfStatement && !outer.alternate;
}

/** `(yield* r).name` needs its parentheses, and `try$(r).name` does not. */
function withNeedlessParentheses(file: TypedFile, node: TSESTree.Node): TSESTree.Range {
  const [start, end] = node.range;
  const { text } = file.sourceCode;
  const isNeedless =
    file.ts.isParenthesizedExpression(file.tsNode(node).parent) &&
    /^[^\w$]\($/.test(text.slice(start - 2, start)) &&
    text[end] === ")" &&
    // `new (try$(r).Class)()` and `new try$(r).Class()` differ.
    !file.sourceCode.getAncestors(node).some(({ type }) => type === Syntax.NewExpression);
  return isNeedless ? [start - 1, end + 1] : node.range;
}

/** `return safeTry(function* () { body });` → `body`, where that does the same. */
export function inlineBody(
  file: TypedFile,
  safeTry: SafeTry,
  returned: TSESTree.Node,
  outer: FunctionNode,
): Edit[] | undefined {
  const { sourceCode } = file;
  const { body, async } = safeTry.generator;
  if (async && !(outer.async && endsAlike(file, safeTry, returned, outer))) return undefined;
  if (!canShareScope(file, safeTry, outer)) return undefined;
  if (narrowsVariable(file, safeTry, outer) || narrowsField(file, safeTry, outer)) return undefined;
  if (returned === outer.body) {
    const arrow = sourceCode.getTokenBefore(returned, ({ value }) => value === "=>") ?? returned;
    return [
      replace([arrow.range[1], outer.range[1]], " ", body.range),
      ...outdent(file, body, body.loc.end.line, arrow.loc.start.line),
    ];
  }

  const statement = returned.parent;
  const inner = sourceCode.getTokens(body, { includeComments: true }).slice(1, -1);
  const [first, last] = [inner[0], inner.at(-1)];
  if (statement?.parent?.type !== Syntax.BlockStatement || !first || !last) return undefined;
  // Without a semicolon, the statement above would go on with such a token.
  const isOpen = !/^[;{]$/.test(sourceCode.getTokenBefore(statement)?.value ?? "");
  if (isOpen && /^[([`+/<-]/.test(sourceCode.getFirstToken(body, 1)?.value ?? "")) return undefined;
  const { line } = statement.loc.start;
  const sharesLine = sourceCode.getTokenAfter(statement)?.loc.start.line === statement.loc.end.line;
  const end = sharesLine && !/^[;}]$/.test(last.value) ? lineBreakAt(file, line) : "";
  return [
    replace(statement.range, [first.range[0], last.range[1]], end),
    ...outdent(file, body, first.loc.start.line, line),
  ];
}

/** A promise that is returned and not awaited settles after the function's `catch` and clean-up. */
function endsAlike(
  file: TypedFile,
  { call, generator }: SafeTry,
  returned: TSESTree.Node,
  outer: FunctionNode,
): boolean {
  const isWatched =
    isCleanedUpAfter(file, call, outer) ||
    statementsAround(file, call).some(({ type }) => type === Syntax.TryStatement);
  return !isWatched || (returned !== call && promisesReturnedBy(file, generator).length === 0);
}

function isCleanedUpAfter(file: TypedFile, call: TSESTree.Node, outer: FunctionNode): boolean {
  return (
    evaluatedBy(file, outer.body).some(isUsing) ||
    statementsAround(file, call).some((node) => cleansUp(file, node))
  );
}

/** Whether the body's names and labels would be the same in the function around it. */
function canShareScope(
  file: TypedFile,
  { call, generator }: SafeTry,
  outer: FunctionNode,
): boolean {
  const { sourceCode } = file;
  if (statementsAround(file, call).some(({ type }) => type === Syntax.LabeledStatement))
    return false;
  const own = sourceCode.getScope(generator.body);
  if (evaluatedBy(file, generator.body).some((node) => "kind" in node && node.kind === "var"))
    return false;
  const declared = own.variables.filter(({ name }) => name !== "arguments" && name !== "this");
  const scopes: Scope[] = [];
  let scope: Scope | null = sourceCode.getScope(call);
  for (; scope && encloses(outer, scope.block); scope = scope.upper) scopes.push(scope);
  const taken = new Set(
    scopes.flatMap(({ variables, through }) => [
      ...variables.map(({ name }) => name),
      ...through.map(({ identifier }) => identifier.name),
    ]),
  );
  return !declared.some(({ name }) => taken.has(name));
}

/**
 * `safeTry(async function* () { body })` → `new ResultAsync((async (): Promise<…> => { body })())`
 * The function goes on returning a `ResultAsync`, on which its callers may chain.
 */
export function wrapBody(
  file: TypedFile,
  safeTry: SafeTry,
  outer: FunctionNode,
  types: TypeWriter,
): Rewrite | undefined {
  const { call, generator, steps } = safeTry;
  // A function that is called in place keeps the narrowing of variables, though not of fields.
  if (narrowsVariable(file, safeTry, outer)) return undefined;
  // In older releases of neverthrow, an async `safeTry` gives a plain promise.
  if (!isAsyncResult(file, file.typeOf(call))) return undefined;
  // The function's clean-up runs when the body first pauses, which `yield*` does at any step.
  const isAwaited = call.parent.type === Syntax.AwaitExpression;
  const pausesLess = steps.some(({ isAsync }) => !isAsync);
  if (pausesLess && !isAwaited && isCleanedUpAfter(file, call, outer)) return undefined;
  const result = promiseTypeFor(file, call, outer, types);
  const is = (named: Named<object>) =>
    named.name === "ResultAsync" && packageNameOf(named.file ?? "") === "neverthrow";
  const wrapper = nameOf(file, call, {
    name: "ResultAsync",
    kind: "value",
    is,
    home: () => undefined,
    supersedes: is,
  });
  if (!result || !wrapper) return undefined;
  const head = `new ${wrapper.text}((async (): ${result.text} => `;
  return {
    edits: [
      replace(call.range, head, generator.body.range, ")())"),
      ...outdent(file, generator.body, generator.body.loc.end.line, call.loc.start.line),
    ],
    imports: [...result.imports, ...wrapper.imports],
  };
}

/** `Promise<Result<T, E>>`, with `T` and `E` as the user wrote them in `ResultAsync<T, E>`. */
function promiseTypeFor(
  file: TypedFile,
  call: TSESTree.Node,
  outer: FunctionNode,
  types: TypeWriter,
): Written | undefined {
  const place = file.tsNode(call);
  const declared = outer.returnType && returnTypeOf(file, outer);
  const type = declared && isAsyncResult(file, declared) ? declared : file.typeOf(call);
  const written = outer.returnType?.typeAnnotation;
  const result = awaited(file, type);
  const isSpelled =
    written?.type === Syntax.TSTypeReference &&
    symbolOf(file, written.typeName) === type.getSymbol() &&
    // In the body, a `typeof x` may mean another variable, or a narrowed one.
    !nodesIn(file, written).some(({ type }) => type === Syntax.TSTypeQuery) &&
    // A type that the body declares could hide one of those names.
    !evaluatedBy(file, outer.body).some(({ type }) => /^(TS\w+|Class)Declaration$/.test(type));
  return isSpelled && written.typeArguments && result.aliasSymbol
    ? types.promiseOf(result.aliasSymbol, file.sourceCode.getText(written.typeArguments), place)
    : types.write(result, place, true);
}
