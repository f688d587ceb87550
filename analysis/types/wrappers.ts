// Recognises a function that only hands on the error of its callback:
//
//   declare function atomically<T, E>(body: () => Promise<Result<T, E>>): Promise<Result<T, E | DbError>>;
//
// It knows that `body` can fail, and nothing of `E`. So it treats a failure that the types left out
// like any other, and can only return it.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { contains } from "../syntax/tree.js";
import { wordsOf } from "./members.js";
import type { CallSignature, TypeQueries } from "./queries.js";
import { promisedBy } from "./returns.js";
import { heldBy } from "./shapes.js";
import { variantOf } from "./variants.js";

export interface Wrapper<Type> {
  readonly isAsync: boolean;
  /** If `E` is `unknown` in this call: the wrapper's own errors, which its type no longer shows. */
  readonly swallowed: readonly Type[] | undefined;
}

/** `inPromise` says whether the callback, which is `argument`, returns its Result in a promise. */
export function wrapperOf<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  call: ts.CallExpression,
  argument: ts.Node,
  inPromise: boolean,
): Wrapper<Type> | undefined {
  const generic = call.arguments.some(ts.isSpreadElement) ? undefined : types.genericCall(call);
  if (!generic) return undefined;
  const { signature: declared, typeArguments } = generic;
  // The declaration of a method of `Store<DbError>` has a type parameter in place of `DbError`.
  const signature = types
    .signatures(types.typeAt(call.expression))
    .find(({ place }) => place === declared.place);
  if (!signature) return undefined;
  const index = call.arguments.findIndex((it) => it === argument);
  const parameter = types.nonNullable(signature.parameterType(index));
  const [body, overload] = types.signatures(parameter);
  if (!body || overload || types.members(parameter).length > 1) return undefined;
  if (types.properties(parameter).length > 0) return undefined;

  const errorsIn = (results: readonly Type[]): Type[] =>
    results.flatMap((it) => heldBy(types, it, "error")).flatMap((it) => types.members(it));
  const taken = errorsIn(promisedBy(types, body.returnType, inPromise).targets);
  const [error, second] = taken.filter((it) => signature.typeParameters.includes(it));
  if (error === undefined || second !== undefined) return undefined;

  const isAsync = types.property(signature.returnType, "then") !== undefined;
  const given = promisedBy(types, signature.returnType, isAsync).targets;
  const name = types.print(error);
  const isFree = (type: Type): boolean => !wordsOf(types, type).includes(name);
  const isOnlyError = (result: Type): boolean => {
    const variant = variantOf(types, result);
    // A subtype of Err could hold `E` in another field too.
    if (variant !== "Err" || types.declaration(result)?.name !== "Err") {
      return variant === "Ok" && isFree(result);
    }
    return errorsIn([result]).every((it) => it === error || isFree(it));
  };
  const handsOn =
    errorsIn(given).includes(error) &&
    given.every(isOnlyError) &&
    types.members(types.awaited(body.returnType) ?? body.returnType).every(isOnlyError) &&
    body.parameters.every((_, at) => isFree(body.parameterType(at))) &&
    isNamedNowhereElse(ts, signature, index, name);
  if (!handsOn) return undefined;

  const inCall = (type: Type): Type =>
    typeArguments[signature.typeParameters.indexOf(type)] ?? type;
  const kind = types.kind(inCall(error));
  if (kind === "any") return undefined;
  if (kind !== "unknown") return { isAsync, swallowed: undefined };
  const own = errorsIn(given).filter((it) => it !== error);
  // `inCall` can fill in `F`, but not the `F` of `Timeout<F>`.
  const names = signature.typeParameters.map((it) => types.print(it));
  const isKnown = (type: Type): boolean =>
    signature.typeParameters.includes(type) ||
    !wordsOf(types, type).some((it) => names.includes(it));
  return own.every(isKnown) ? { isAsync, swallowed: own.map(inCall) } : undefined;
}

/** Whether `name` has no constraint, and no other parameter or type parameter depends on it. */
function isNamedNowhereElse<Type>(
  ts: Compiler,
  { place }: CallSignature<Type>,
  index: number,
  name: string,
): boolean {
  const declaration = place?.node();
  if (!declaration || !ts.isFunctionLike(declaration)) return false;
  const { parameters, typeParameters = [] } = declaration;
  const own = typeParameters.find((it) => it.name.text === name);
  const callback = parameters.filter((it) => it.name.getText() !== "this")[index];
  if (!own || own.constraint || !callback || callback.dotDotDotToken) return false;
  // `typeof body` would be another way to `E`.
  const names = [name, callback.name.getText()];
  const isMention = (node: ts.Node): boolean => ts.isIdentifier(node) && names.includes(node.text);
  return [...typeParameters, ...parameters].every(
    (it) => it === own || it === callback || !contains(ts, it, isMention),
  );
}
