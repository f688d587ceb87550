// Chains that take a longer way than they need.
import type { TSESTree } from "@typescript-eslint/utils";
import { replace } from "../edits/edit.js";
import { isThenable, mayBeThenable } from "../edits/contents.js";
import { awaited, familyOfReceiver, valueTypesOf, type Family } from "../queries/result-types.js";
import { asMethodCall, type MethodCall } from "../queries/syntax.js";
import type { TypedFile } from "../setup/typed-file.js";
import { asWrapping, removeWrapper } from "./callbacks.js";
import { replaceCall, type Finding } from "./finding.js";

/** `r.map(f).flatten()` → `r.andThen(f)` */
export function mapThenFlatten(file: TypedFile, flatten: MethodCall): Finding | undefined {
  const map = asMethodCall(flatten.receiver);
  if (map?.name !== "map" || !familyOfReceiver(file, map.receiver)) return undefined;
  const { call, member } = map;
  const tail: TSESTree.Range = [call.range[1], flatten.call.range[1]];
  const isPlain =
    !member.computed &&
    !call.typeArguments &&
    /^\s*\.\s*flatten\(\s*\)$/.test(file.sourceCode.text.slice(...tail));
  const edits = isPlain ? [replace(member.property.range, "andThen"), replace(tail)] : undefined;
  return { problem: "mapFlatten", better: "andThen", edits, isExact: true };
}

/** `r.andThen((x) => Ok(y))` → `r.map((x) => y)` */
export function andThenThatWraps(
  file: TypedFile,
  method: MethodCall,
  family: Family,
): Finding | undefined {
  const wrapping = asWrapping(file, method.call.arguments[0], family === "Result" ? "Ok" : "Some");
  if (!wrapping) return undefined;
  const unwrap = removeWrapper(file, wrapping);
  const edits = unwrap && replaceCall(method, "map", [wrapping.callback.range], [unwrap]);
  // `Ok(c ? "a" : "b")` widens its literals, and a callback's return type keeps them.
  const content = file.typeOf(wrapping.content);
  const [wrapped] = valueTypesOf(file, awaited(file, file.typeOf(wrapping.wrapper)));
  const keepsLiterals =
    content.isUnion() && content.types.some(({ flags }) => flags & file.ts.TypeFlags.Literal);
  const keepsType =
    !keepsLiterals || (!!wrapped && file.checker.isTypeAssignableTo(wrapped, content));
  // The `map` of a `ResultAsync` awaits what its callback returns.
  const mayAwait = isThenable(file, file.typeOf(method.call)) && mayBeThenable(file, content);
  return { problem: "onlyWraps", better: "map", edits, isExact: keepsType && !mayAwait };
}
