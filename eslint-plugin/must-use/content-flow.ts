// Follows a value through the syntax, to learn whether any code takes out what it contains.
// It has the checker infer nothing, so it is cheap enough to run on every call.
import type { TSESTree } from "@typescript-eslint/utils";
import { declaredTypeOf } from "../queries/declared-types.js";
import { errorMappers, errorObservers, valueObservers } from "../queries/idioms.js";
import { okFlags } from "../queries/other-results.js";
import { signaturesOf } from "../queries/result-types.js";
import {
  asMethodCall,
  isCallback,
  keyOf,
  withoutWrappers,
  withWrappers,
} from "../queries/syntax.js";
import {
  isShared,
  readsArgument,
  readsValue,
  variableAt,
  type Variable,
} from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";

export type Flow =
  /** Only the container is looked at, unless one of `otherReads` of its variable takes more. */
  | { readonly kind: "ignored"; readonly otherReads: readonly TSESTree.Node[] }
  /** The expression `at` returns or exports it. */
  | { readonly kind: "leaves"; readonly at: TSESTree.Node };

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
  file: TypedFile,
  value: TSESTree.Node,
  seen: readonly Variable[] = [],
): Flow | undefined {
  const node = withWrappers(value);
  const { parent } = node;
  switch (parent?.type) {
    case Syntax.AwaitExpression:
    case Syntax.ConditionalExpression:
      return "test" in parent && parent.test === node ? undefined : flowOf(file, parent, seen);
    case Syntax.ReturnStatement:
    case Syntax.ArrowFunctionExpression:
      return { kind: "leaves", at: node };
    case Syntax.MemberExpression:
      return parent.object === node ? flowThroughMember(file, parent, seen) : undefined;
    case Syntax.VariableDeclarator:
      return flowInto(file, parent.id, node, seen);
    case Syntax.AssignmentExpression:
      return parent.right === node && parent.parent.type === Syntax.ExpressionStatement
        ? flowInto(file, parent.left, node, seen)
        : undefined;
    default:
      return undefined;
  }
}

/** `value` is given to `target`: a variable, a parameter or a pattern. */
function flowInto(
  file: TypedFile,
  target: TSESTree.Node,
  value: TSESTree.Node,
  seen: readonly Variable[],
): Flow | undefined {
  if (target.type === Syntax.ObjectPattern) {
    const takesNothing = target.properties.every(
      (each) => each.type === Syntax.Property && containerOnly.has(keyOf(each) ?? ""),
    );
    return takesNothing ? ignored : undefined;
  }
  const variable = target.type === Syntax.Identifier && variableAt(file, target, target.name);
  if (!variable || seen.includes(variable)) return undefined;
  if (isShared(variable)) return { kind: "leaves", at: value };
  return flowThroughVariable(file, variable, [...seen, variable]);
}

function flowThroughMember(
  file: TypedFile,
  member: TSESTree.MemberExpression,
  seen: readonly Variable[],
): Flow | undefined {
  const name = keyOf(member) ?? "";
  if (containerOnly.has(name)) return ignored;
  const method = asMethodCall(withWrappers(member).parent ?? member);
  if (method?.member !== member) return undefined;
  const [callback] = method.call.arguments;
  if (name === "then" && isCallback(callback) && callback.params[0]) {
    // What the callback returns is the value of `then`, and is followed from there.
    const flow = flowInto(file, callback.params[0], member.object, seen);
    return flow?.kind === "ignored" ? flow : undefined;
  }
  const position = callbackPositions.get(name);
  if (position !== undefined && takesValue(file, method.call.arguments[position])) return undefined;
  if (valueKeepers.has(name)) return flowOf(file, method.call, seen);
  return position === undefined ? undefined : ignored;
}

function flowThroughVariable(
  file: TypedFile,
  variable: Variable,
  seen: readonly Variable[],
): Flow | undefined {
  const reads = variable.references.filter(readsValue).map(({ identifier }) => identifier);
  const flows = reads.map((read) => flowOf(file, read, seen));
  if (!flows.some((flow) => flow?.kind === "ignored")) return flows[1] ? undefined : flows[0];
  const otherReads = reads.flatMap((read, index) => {
    const flow = flows[index];
    return flow?.kind === "ignored" ? flow.otherReads : read;
  });
  return { kind: "ignored", otherReads };
}

/** Whether a callback, or the arm for Ok among the arms of a `match`, can see the value. */
function takesValue(file: TypedFile, argument: TSESTree.Node | undefined): boolean {
  const node = argument && withoutWrappers(argument);
  if (node?.type === Syntax.ObjectExpression) {
    const arm = node.properties.find(
      (each) => each.type === Syntax.Property && /^(ok|some)$/i.test(keyOf(each) ?? ""),
    );
    return arm?.type !== Syntax.Property || takesValue(file, arm.value);
  }
  // The third parameter of an array's callback is the whole array.
  if (isCallback(node)) return node.params.length > 2 || readsArgument(file, node);
  const declared = node && declaredTypeOf(file, node);
  const signatures = declared ? signaturesOf(file, declared) : [];
  return signatures.length === 0 || signatures.some(({ parameters }) => parameters.length > 0);
}
