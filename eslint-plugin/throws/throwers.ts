// The calls that are known to throw.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { packageNameOf } from "../../analysis/packages.js";
import { hasModifier } from "../../analysis/syntax/tree.js";
import { isBuiltInFile } from "../../analysis/types/checked-file.js";
import { isBuiltIn, isFromPackage, symbolOf, tagsOf, tagsOfCall } from "../queries/declarations.js";
import { possibleTypesOf, signaturesOf } from "../queries/result-types.js";
import { enclosingFunction, nodesIn, withoutWrappers } from "../queries/syntax.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";

export type Call = TSESTree.CallExpression | TSESTree.NewExpression;

/** The built-in functions that throw on malformed text. */
const parsers = new Set([
  "parse",
  "URL",
  "RegExp",
  "BigInt",
  "atob",
  "decodeURI",
  "decodeURIComponent",
]);

export function isKnownToThrow(file: TypedFile, call: Call): boolean {
  const symbol = symbolOf(file, call.callee);
  if (isParser(file, call.callee)) {
    const texts = call.arguments.slice(0, symbol?.name === "URL" ? 2 : 1);
    return texts.some((text) => mayBeMalformed(file, text)) && !followsCanParse(file, call);
  }
  if (usesNetwork(file, symbol)) return true;
  return tagsOfCall(file, call, "throws").some((tag) => isExpectedFailure(file, tag));
}

/** For a function that is passed to another, whose arguments cannot be seen. */
export function throwsWhenCalled(file: TypedFile, node: TSESTree.Node): boolean {
  if (isParser(file, node)) return symbolOf(file, node)?.name !== "BigInt";
  return signaturesOf(file, file.typeOf(node))
    .flatMap(({ declaration }) => (declaration ? tagsOf(file, declaration, "throws") : []))
    .some((tag) => isExpectedFailure(file, tag));
}

/** Our panics are for bugs. So is the TypeError of a built-in, such as `path.join`. */
function isExpectedFailure(file: TypedFile, tag: ts.JSDocTag): boolean {
  const home = tag.getSourceFile();
  if (packageNameOf(home.fileName) === "trymark") return false;
  return !(isBuiltInFile(file, home.fileName) && tag.getText().includes("TypeError"));
}

/** `fetch`, and the methods that read a body, such as `response.json()`. All of them can reject. */
function usesNetwork(file: TypedFile, symbol: ts.Symbol | undefined): boolean {
  if (!symbol || !/^(fetch|arrayBuffer|blob|bytes|formData|json|text)$/.test(symbol.name))
    return false;
  // Node's types take these from undici.
  const isStandard =
    isBuiltIn(file, symbol) || ["undici", "undici-types"].some((it) => isFromPackage(symbol, it));
  if (!isStandard || symbol.name === "fetch") return isStandard;
  const { ts } = file;
  return !!symbol.declarations?.some(
    (member) =>
      (ts.isInterfaceDeclaration(member.parent) || ts.isClassDeclaration(member.parent)) &&
      /^(Body|BodyMixin|Request|Response)$/.test(member.parent.name?.text ?? "") &&
      !hasModifier(ts, member, ts.SyntaxKind.StaticKeyword),
  );
}

/** Whether `node` names one of the built-in `parsers`. */
function isParser(file: TypedFile, node: TSESTree.Node): boolean {
  const symbol = symbolOf(file, node);
  if (!symbol || !parsers.has(symbol.name) || !isBuiltIn(file, symbol)) return false;
  // `Date.parse`, `URL.parse` and `path.parse` do not throw.
  return (
    symbol.name !== "parse" ||
    !!symbol.declarations?.some(
      ({ parent }) => file.ts.isInterfaceDeclaration(parent) && parent.name.text === "JSON",
    )
  );
}

/** Whether `node` can be text that is not known before the program runs. */
function mayBeMalformed(file: TypedFile, node: TSESTree.Node): boolean {
  const bare = withoutWrappers(node);
  if (bare.type === Syntax.MemberExpression && bare.object.type === Syntax.MetaProperty)
    return false;
  const { Any, StringLike, Unknown } = file.ts.TypeFlags;
  return possibleTypesOf(file, file.typeOf(node))
    .flatMap((type) => (type.isIntersection() ? type.types : type))
    .some((type) => type.flags & (Any | StringLike | Unknown) && !type.isStringLiteral());
}

/** `URL.canParse(text)`, and then `new URL(text)`. */
function followsCanParse(file: TypedFile, call: Call): boolean {
  const { sourceCode } = file;
  const textOf = (each: Call) => each.arguments.map((node) => sourceCode.getText(node)).join();
  const wanted = `${sourceCode.getText(call.callee)}.canParse`;
  const owner = enclosingFunction(call);
  return (
    !!owner &&
    nodesIn(file, owner).some(
      (node) =>
        node.type === Syntax.CallExpression &&
        node.range[1] <= call.range[0] &&
        sourceCode.getText(node.callee) === wanted &&
        textOf(node) === textOf(call),
    )
  );
}
