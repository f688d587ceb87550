// A generic callee that has nothing to infer its error type from:
//
//   declare function traced<T, E>(run: () => Result<T, E>): Result<T, E>;
//   traced(() => Ok(try$(load())));
//
// The checker does not see the marker's failure, and takes `E` for `unknown`. The failure fits that,
// but its type is lost to every caller. The callback is at fault, and needs a return type.
import type { Compiler } from "../compiler/compiler.js";
import { receiverOf, type Argument, type Step } from "./context.js";
import { possibleTypes } from "./members.js";
import type { TypeQueries } from "./queries.js";
import { heldBy } from "./shapes.js";

/** Whether the callee of `argument`, which expects it to return one of `expected`, is such a one. */
export function leavesErrorOpen<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  { call, index, path, hasTypeArguments }: Argument,
  expected: readonly Type[],
): boolean {
  const takesAnyError = (type: Type): boolean =>
    errorsIn(types, type).some((error) => isVague(types, error));
  if (hasTypeArguments || !expected.some(takesAnyError)) return false;
  const generic = types.genericCall(call);
  if (!generic) return false;
  const { signature, typeArguments } = generic;
  const open = signature.typeParameters.filter((_, at) => {
    const argument = typeArguments[at];
    return argument !== undefined && isVague(types, argument);
  });
  if (open.length === 0) return false;

  // The callee itself may say `unknown`, in `run: () => Result<T, unknown>`.
  const declared = [...path, { kind: "return" } as const]
    .reduce(
      (from, step) => from.flatMap((type) => follow(types, type, step)),
      [signature.parameterType(index)],
    )
    .flatMap((type) => errorsIn(types, type))
    .flatMap((error) => types.members(error));
  if (declared.length > 0 && !declared.some((error) => open.includes(error))) return false;

  // So may the caller, in `const result: Result<number, unknown> = traced(…)`.
  if (!ts.isCallOrNewExpression(call)) return true;
  const receiver = receiverOf(ts, call)?.node;
  const isDeclared = receiver && !ts.isCallOrNewExpression(receiver);
  const written = isDeclared ? types.contextualType(call) : undefined;
  return written === undefined || !takesAnyError(written);
}

/** `unknown`, `any`, or a constraint that says as little, such as `{}` or our `Literal`. */
function isVague<Type>(types: TypeQueries<Type>, type: Type): boolean {
  const isEmpty = (member: Type): boolean =>
    types.declaration(member)?.name === "__type" && types.print(member) === "{}";
  return ["any", "unknown"].includes(types.kind(type)) || types.members(type).some(isEmpty);
}

/** The error types of a Result, or of a promise of one. */
function errorsIn<Type>(types: TypeQueries<Type>, type: Type): Type[] {
  return possibleTypes(types, type)
    .flatMap((member) =>
      types.property(member, "then") === undefined
        ? [member]
        : possibleTypes(types, types.awaited(member) ?? member),
    )
    .flatMap((member) => heldBy(types, member, "error"));
}

function follow<Type>(types: TypeQueries<Type>, type: Type, step: Step): Type[] {
  return possibleTypes(types, type).flatMap((member) => {
    if (step.kind === "return") return types.signatures(member).map(({ returnType }) => returnType);
    const named = step.name === undefined ? undefined : types.property(member, step.name);
    const part = named ?? types.numberIndex(member) ?? types.stringIndex(member);
    return part === undefined ? [] : [part];
  });
}
