// Finds the declarations that the setting `resultTypes` names.
import type ts from "typescript";
import { memoizeWeakly } from "../../analysis/maps.js";
import { matchesSpecifier, mayName, type TypeSpecifier } from "../setup/specifiers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { resolveAlias } from "./declarations.js";

/** The classes, interfaces and type aliases of the program that `specifier` names. */
export function typesNamedBy(file: TypedFile, specifier: TypeSpecifier): ts.Symbol[] {
  const { ts, checker, program } = file;
  const symbols = program
    .getSourceFiles()
    .flatMap((source) => typeNamesIn(file, source))
    .filter(({ text }) => mayName(specifier, text))
    .flatMap((name) => checker.getSymbolAtLocation(name) ?? [])
    .filter((symbol) => matchesSpecifier(program, symbol, specifier))
    .map((symbol) => resolveAlias(file, symbol));
  return [...new Set(symbols)].filter(({ flags }) => flags & ts.SymbolFlags.Type);
}

/** An export counts too: bundled declarations often say `export { Result$1 as Result }`. */
const typeNamesIn = memoizeWeakly(({ ts }: TypedFile, source: ts.SourceFile) => {
  const names: ts.ModuleExportName[] = [];
  function visit(node: ts.Node): void {
    if (
      ts.isClassDeclaration(node) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isTypeAliasDeclaration(node) ||
      ts.isExportSpecifier(node)
    ) {
      if (node.name) names.push(node.name);
    } else if (
      ts.isModuleDeclaration(node) ||
      ts.isModuleBlock(node) ||
      ts.isExportDeclaration(node) ||
      ts.isNamedExports(node)
    ) {
      ts.forEachChild(node, visit);
    }
  }
  source.statements.forEach(visit);
  return names;
});
