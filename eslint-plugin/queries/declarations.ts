// Where the things that code names are declared.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { packageNameOf } from "../../analysis/packages.js";
import { withJsDoc } from "../../analysis/syntax/js-doc.js";
import { isBuiltInFile } from "../../analysis/types/checked-file.js";
import type { TypedFile } from "../setup/typed-file.js";
import { withoutWrappers } from "./syntax.js";

export function resolveAlias({ ts, checker }: TypedFile, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** What an identifier or a member names, behind any imports. */
export function symbolOf(file: TypedFile, node: TSESTree.Node): ts.Symbol | undefined {
  const { ts, checker } = file;
  const name = file.tsNode(withoutWrappers(node));
  const symbol = ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
  return symbol && resolveAlias(file, symbol);
}

export function isFromPackage(symbol: ts.Symbol | undefined, name: string): boolean {
  return (symbol?.declarations ?? []).some(
    (declaration) => packageNameOf(declaration.getSourceFile().fileName) === name,
  );
}

/** Whether the language, the browser or Node declares `symbol`. */
export function isBuiltIn(file: TypedFile, symbol: ts.Symbol | undefined): boolean {
  return !!symbol?.declarations?.some((each) => isBuiltInFile(file, each.getSourceFile().fileName));
}

/** Which export of trymark `node` names, however it was imported. */
export function exportNamedBy(file: TypedFile, node: TSESTree.Node): string | undefined {
  const symbol = symbolOf(file, node);
  return isFromPackage(symbol, "trymark") ? symbol?.name : undefined;
}

export function tagsOf(
  { ts, isNative }: TypedFile,
  declaration: ts.Node,
  name: string,
): ts.JSDocTag[] {
  if (isNative && !declaration.getSourceFile().text.includes(`@${name}`)) return [];
  return ts
    .getJSDocTags(isNative ? withJsDoc(ts, declaration) : declaration)
    .filter(({ tagName }) => tagName.text === name);
}

/** The JSDoc tags called `name` of the function, or the one of its overloads, that `call` calls. */
export function tagsOfCall(
  file: TypedFile,
  call: TSESTree.CallExpression | TSESTree.NewExpression,
  name: string,
): ts.JSDocTag[] {
  const { ts, checker } = file;
  const signature = checker.getResolvedSignature(file.tsNode<ts.CallExpression>(call));
  // `const f: Parser = …` and `{ f: () => T }` carry the tag apart from the signature.
  const holder = symbolOf(file, call.callee)?.valueDeclaration;
  return [signature?.declaration, ts.isFunctionLike(holder) ? undefined : holder].flatMap((each) =>
    each ? tagsOf(file, each, name) : [],
  );
}
