// Chains that take a longer way than they need.
import type { TSESTree } from "@typescript-eslint/utils";
import { familyOfReceiver, propertyType, type Family } from "../queries/result-types.js";
import { asMethodCall, type MethodCall } from "../queries/syntax.js";
import type { TypedFile } from "../setup/typed-file.js";
import { asWrapping, unwrappedText } from "./callbacks.js";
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
  const fix: Finding["fix"] = (fixer) => [
    fixer.replaceText(member.property, "andThen"),
    fixer.removeRange(tail),
  ];
  return {
    problem: "mapFlatten",
    better: "andThen",
    fix: isPlain ? fix : undefined,
    isExact: true,
  };
}

/** `r.andThen((x) => Ok(y))` → `r.map((x) => y)` */
export function andThenThatWraps(
  file: TypedFile,
  method: MethodCall,
  family: Family,
): Finding | undefined {
  const wrapping = asWrapping(file, method.call.arguments[0], family === "Result" ? "Ok" : "Some");
  if (!wrapping) return undefined;
  const text = unwrappedText(file, wrapping);
  const fix =
    text === undefined ? undefined : replaceCall(file, method, "map", text, [wrapping.callback]);
  // `Ok(c ? "a" : "b")` widens its literals, and a callback's return type keeps them.
  const content = file.typeOf(wrapping.content);
  const wrapped = propertyType(file, file.typeOf(wrapping.wrapper), "value");
  const keepsLiterals = content.isUnion() && content.types.some((type) => type.isLiteral());
  const isExact =
    !keepsLiterals || (!!wrapped && file.checker.isTypeAssignableTo(wrapped, content));
  return { problem: "onlyWraps", better: "map", fix, isExact };
}
