import type { TSESTree } from "@typescript-eslint/utils";
import type { TypedFile } from "../setup/typed-file.js";
import { errorObservers } from "./idioms.js";
import { errorTypesOf, possibleTypesOf, receiverType } from "./result-types.js";
import { asMethodCall, withoutWrappers } from "./syntax.js";

/** Whether `result` can fail with an error that tells something, and that nothing has looked at. */
export function hasErrorToLose(file: TypedFile, result: TSESTree.Node): boolean {
  if (errorObservers.has(asMethodCall(withoutWrappers(result))?.name ?? "")) return false;
  const { Null, VoidLike } = file.ts.TypeFlags;
  return errorTypesOf(file, receiverType(file, result))
    .flatMap((error) => possibleTypesOf(file, error))
    .some(({ flags }) => !(flags & (Null | VoidLike)));
}
