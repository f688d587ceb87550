// Follows a value through the syntax, to learn whether any code takes out what it contains.
// It has the checker infer nothing, so it is cheap enough to run on every call.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { isAssignment, withParentheses, wrapped } from "../../syntax/tree.js";
import type { CheckedFile } from "../../types/checked-file.js";
import { callSignaturesOf } from "../../types/results.js";
import { okFlags } from "../../types/shapes.js";
import { declaredTypeOf } from "../queries/declared-types.js";
import { errorMappers, errorObservers, valueObservers } from "../queries/idioms.js";
import {
  asCallback,
  bare,
  callOf,
  isMember,
  keyOf,
  patternProperties,
  valueOf,
  type Member,
} from "../queries/syntax.js";
import { isShared, readsArgument, readsOf, variableAt } from "../queries/variables.js";

export type Flow =
  /** Only the container is looked at, unless one of `otherReads` of its variable takes more. */
  | { readonly kind: "ignored"; readonly otherReads: readonly ts.Node[] }
  /** The expression `at` returns or exports it. */
  | { readonly kind: "leaves"; readonly at: ts.Node };

const ignored: Flow = { kind: "ignored", otherReads: [] };

/** Members of a Result, an Option or an array that tell nothing of the value or the elements. */
const containerOnly = new Set([
  ...okFlags,
  ...["isErr", "isSome", "isNone", "isErrAnd", "error", "errToOption", "and", "length"],
]);

/** Methods whose Result has the same value as the one before. */
export const valueKeepers: ReadonlySet<string> = new Set([
  ...errorMappers,
  ...errorObservers,
  ...valueObservers,
  ...["context", "withContext", "or", "orElse", "toOption", "andThrough", "asyncAndThrough"],
]);

/** Methods that give the value, or each element, to a callback; and which argument that is. */
const callbackPositions = new Map([
  ...[
    ...valueObservers,
    ...["map", "asyncMap", "andThen", "asyncAndThen", "andThrough", "asyncAndThrough"],
    ...["match", "isOkAnd", "isSomeAnd", "forEach"],
  ].map((name) => [name, 0] as const),
  ["mapOr", 1],
  ["mapOrElse", 1],
]);

/**
 * What becomes of the contents of `value`. Undefined if code takes them out, or may.
 *
 *     if (value.ok) …                              ignored
 *     value.mapErr(wrap).map(() => true)           ignored: the callback has no parameter
 *     value.then((r) => r.ok)                      ignored
 *     const r = value; if (!r.ok) return r;        ignored, with the `r` of `return r` to check
 *     return value.mapErr(wrap);                   leaves
 *     value.flatten(), try$(value), send(value)    undefined
 */
export function flowOf(
  file: CheckedFile,
  value: ts.Node,
  seen: readonly ts.Identifier[] = [],
): Flow | undefined {
  const { ts } = file;
  const node = wrapped(ts, value);
  const { parent } = node;
  if (ts.isAwaitExpression(parent)) return flowOf(file, parent, seen);
  if (ts.isConditionalExpression(parent)) {
    return parent.condition === node ? undefined : flowOf(file, parent, seen);
  }
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
    return { kind: "leaves", at: node };
  if (isMember(ts, parent)) {
    return parent.expression === node ? flowThroughMember(file, parent, seen) : undefined;
  }
  if (ts.isVariableDeclaration(parent)) return flowInto(file, parent.name, node, seen);
  const isStored =
    ts.isBinaryExpression(parent) &&
    parent.right === node &&
    isAssignment(ts, parent) &&
    ts.isExpressionStatement(withParentheses(ts, parent).parent);
  return isStored ? flowInto(file, parent.left, node, seen) : undefined;
}

/** False only if `flowOf` would be undefined. Most calls are arguments, operands or statements. */
export function mayFlow(ts: Compiler, value: ts.Node): boolean {
  const { parent } = wrapped(ts, value);
  if (ts.isAwaitExpression(parent)) return mayFlow(ts, parent);
  return !(
    ts.isCallOrNewExpression(parent) ||
    ts.isExpressionStatement(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isTemplateSpan(parent)
  );
}

/** `value` is given to `target`: a variable, a parameter or a pattern. */
function flowInto(
  file: CheckedFile,
  target: ts.Node,
  value: ts.Node,
  seen: readonly ts.Identifier[],
): Flow | undefined {
  const { ts } = file;
  const properties = patternProperties(ts, target);
  if (properties) {
    return properties.every((each) => containerOnly.has(keyOf(ts, each) ?? ""))
      ? ignored
      : undefined;
  }
  const variable = variableAt(ts, target);
  if (!variable || seen.includes(variable)) return undefined;
  if (isShared(file, variable)) return { kind: "leaves", at: value };
  return flowThroughVariable(file, variable, [...seen, variable]);
}

function flowThroughMember(
  file: CheckedFile,
  member: Member,
  seen: readonly ts.Identifier[],
): Flow | undefined {
  const { ts } = file;
  const name = keyOf(ts, member) ?? "";
  if (containerOnly.has(name)) return ignored;
  const call = callOf(ts, member);
  if (!call) return undefined;
  const parameter = name === "then" && asCallback(ts, call.arguments[0])?.parameters[0];
  if (parameter) {
    // What the callback returns is the value of `then`, and is followed from there.
    const flow = flowInto(file, parameter.name, member.expression, seen);
    return flow?.kind === "ignored" && !parameter.dotDotDotToken ? flow : undefined;
  }
  const position = callbackPositions.get(name);
  if (position !== undefined && takesValue(file, call.arguments[position])) return undefined;
  if (valueKeepers.has(name)) return flowOf(file, call, seen);
  return position === undefined ? undefined : ignored;
}

function flowThroughVariable(
  file: CheckedFile,
  variable: ts.Identifier,
  seen: readonly ts.Identifier[],
): Flow | undefined {
  const reads = readsOf(file.ts, variable);
  const flows = reads.map((read) => flowOf(file, read, seen));
  if (!flows.some((flow) => flow?.kind === "ignored")) return flows[1] ? undefined : flows[0];
  const otherReads = reads.flatMap((read, index) => {
    const flow = flows[index];
    return flow?.kind === "ignored" ? flow.otherReads : read;
  });
  return { kind: "ignored", otherReads };
}

/** Whether a callback, or the arm for Ok among the arms of a `match`, can see the value. */
function takesValue(file: CheckedFile, argument: ts.Node | undefined): boolean {
  if (!argument) return true;
  const { ts } = file;
  const node = bare(ts, argument);
  if (ts.isObjectLiteralExpression(node)) {
    const arm = node.properties.find((each) => /^(ok|some)$/i.test(keyOf(ts, each) ?? ""));
    return !arm || takesValue(file, valueOf(ts, arm));
  }
  const callback = ts.isMethodDeclaration(node) ? node : asCallback(ts, node);
  // The third parameter of an array's callback is the whole array.
  if (callback) return callback.parameters.length > 2 || readsArgument(ts, callback);
  const declared = declaredTypeOf(file, node);
  const signatures = declared ? callSignaturesOf(file, declared) : [];
  return signatures.length === 0 || signatures.some(({ parameterCount }) => parameterCount > 0);
}
