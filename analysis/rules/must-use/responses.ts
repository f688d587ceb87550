// `mapErr((error) => res.status(500).send(…))` answers the client. What it returns is the server's
// response object, only because those methods return `this`: no error is left to handle.
import type ts from "typescript";
import { branchesOf, returnedExpressions } from "../../syntax/returned.js";
import { oncePerProgram, type AnyType, type CheckedFile } from "../../types/checked-file.js";
import { possibleTypes } from "../../types/members.js";
import { callSignaturesOf, errorTypesOf } from "../../types/results.js";
import { receiverType } from "../queries/expressions.js";
import { errorMappers } from "../queries/idioms.js";
import { asCallback, asMethodCall, type MethodCall } from "../queries/syntax.js";

const senders = ["send", "end"];
const statusSetters = ["status", "code", "writeHead"];

/**
 * Whether `type` is the response of Express, Fastify, Node or their like. A fetch `Response` is
 * not: it reaches the client only if it is returned.
 */
const isResponse = oncePerProgram((file, type: AnyType): boolean => {
  const { types } = file;
  const hasMethod = (name: string): boolean => {
    const member = types.property(type, name);
    return !!member && callSignaturesOf(file, member).length > 0;
  };
  return (
    types.is(type, "object") &&
    senders.some(hasMethod) &&
    statusSetters.some(hasMethod) &&
    !types.property(type, "stack")
  );
});

/** Whether a Result has a response in place of its error, and nothing else but `undefined`. */
export function isAnswered(file: CheckedFile, result: AnyType): boolean {
  const { types } = file;
  const errors = errorTypesOf(file, result)
    .flatMap((error) => possibleTypes(types, error))
    .filter((error) => !types.is(error, "empty"));
  return errors.length > 0 && errors.every((error) => isResponse(file, error));
}

/** Methods of a response that return it, and send nothing. */
const setters =
  /^(status|code|writeHead|set|append|(set|append|remove)?Headers?|(content)?Type|(set|clear)?Cookie|location|vary)$/i;

/** `mapErr(() => res.status(500))` gives the response too, but has sent nothing. */
export function sendsNothing(file: CheckedFile, { name, call }: MethodCall): boolean {
  const { ts } = file;
  const callback = errorMappers.has(name) && asCallback(ts, call.arguments[0]);
  return (callback ? returnedExpressions(ts, callback) : [])
    .flatMap((returned) => branchesOf(ts, returned))
    .some((each) => {
      const names = responseMethodsIn(file, each);
      return names.length > 0 && names.every((it) => setters.test(it));
    });
}

/** `send` and `status`, for `res.status(500).send()`. */
function responseMethodsIn(file: CheckedFile, chain: ts.Node): string[] {
  const method = asMethodCall(file.ts, chain);
  if (!method || !isResponse(file, receiverType(file, method.receiver))) return [];
  return [method.name, ...responseMethodsIn(file, method.receiver)];
}
