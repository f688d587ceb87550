// Turns a type as the checker prints it into text that compiles in this file.
import { posix } from "node:path";
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { resolveAlias } from "../queries/declarations.js";
import { packageNameOf } from "../setup/packages.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { nameOf, nameOfOurs, type Name } from "./imports.js";

/**
 * `printed` with the imports that it needs as the return type of the function whose body is `node`.
 * `types` are the types printed in it.
 */
export function writableType(
  file: TypedFile,
  node: TSESTree.Node,
  printed: string,
  types: readonly ts.Type[],
): Name | undefined {
  const { ts, checker } = file;
  const references = referencesIn(file, printed);
  if (!references) return undefined;
  const symbols = symbolsIn(file, types);

  function write(name: string): Name | undefined {
    const meant = symbols.get(name);
    if (!meant && (name === "Result" || name === "Option" || name === "Err")) {
      return nameOfOurs(file, node, name, "type");
    }
    const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Namespace;
    const body = file.tsNode(node);
    const visible = checker.resolveName(name, body, meaning, false);
    // What the body declares is out of the return type's reach.
    if (visible?.declarations?.some((each) => ts.findAncestor(each, (outer) => outer === body)))
      return undefined;
    const declared = visible && resolveAlias(file, checker.getExportSymbolOfSymbol(visible));
    if (declared && (!meant || meant === declared)) return { text: name, addImport: () => [] };
    if (!meant) return undefined;
    const home = () => relativeSpecifier(file, meant);
    return nameOf(file, node, { name, kind: "type", is: (symbol) => symbol === meant, home });
  }

  const names = new Map(references.map(({ name }) => [name, write(name)]));
  let text = printed;
  for (const { name, start } of references.toReversed()) {
    const written = names.get(name);
    if (!written) return undefined;
    text = text.slice(0, start) + written.text + text.slice(start + name.length);
  }
  return {
    text,
    addImport: (fixer) => [...names.values()].flatMap((name) => name?.addImport(fixer) ?? []),
  };
}

/** The names that a printed type starts its references with; undefined if it is not source. */
function referencesIn(
  { ts }: TypedFile,
  printed: string,
): { name: string; start: number }[] | undefined {
  const prefix = "type T = ";
  const references: { name: string; start: number }[] = [];
  const parsed = ts.createSourceFile("type.ts", prefix + printed, ts.ScriptTarget.Latest);
  function isUnwritable(node: ts.Node): boolean | undefined {
    if (ts.isImportTypeNode(node) || ts.isTypeQueryNode(node) || ts.isComputedPropertyName(node))
      return true;
    if (ts.isTypeReferenceNode(node)) {
      const start = node.getStart(parsed) - prefix.length;
      references.push({ name: node.typeName.getText(parsed).split(".")[0] ?? "", start });
    }
    return ts.forEachChild(node, isUnwritable);
  }
  // The checker shortens a long type with "...", and prints a nameless class in parentheses.
  const isAbridged = /\.\.\.[\s;,>]|\(Anonymous /.test(printed);
  return isAbridged || isUnwritable(parsed) ? undefined : references;
}

function symbolsIn({ ts, checker }: TypedFile, types: readonly ts.Type[]): Map<string, ts.Symbol> {
  const symbols = new Map<string, ts.Symbol>();
  const pending = new Set(types);
  for (const type of pending) {
    // A generic type can expand for ever.
    if (pending.size > 1000) break;
    const symbol = type.aliasSymbol ?? checker.getBaseTypeOfLiteralType(type).getSymbol();
    if (symbol && !symbols.has(symbol.name)) symbols.set(symbol.name, symbol);
    const isAnonymous = symbol?.name === ts.InternalSymbolName.Type || symbol?.name === "__object";
    const parts = type.aliasSymbol
      ? (type.aliasTypeArguments ?? [])
      : type.isUnionOrIntersection()
        ? type.types
        : isAnonymous
          ? type.getProperties().map((property) => checker.getTypeOfSymbol(property))
          : // Only a reference to a generic type has a target.
            "target" in type
            ? checker.getTypeArguments(type as ts.TypeReference)
            : [];
    for (const part of parts) pending.add(part);
  }
  return symbols;
}

/** The path of the module of this package that exports `symbol`, in the file's own style. */
function relativeSpecifier(file: TypedFile, symbol: ts.Symbol): string | undefined {
  const { checker, sourceFile, sourceCode } = file;
  const home = symbol.declarations?.[0]?.getSourceFile();
  if (!home || home.isDeclarationFile) return undefined;
  if (packageNameOf(home.fileName) !== packageNameOf(sourceFile.fileName)) return undefined;
  const module = checker.getSymbolAtLocation(home);
  if (!module || checker.tryGetMemberInModuleExports(symbol.name, module) !== symbol) {
    return undefined;
  }
  const path = posix.relative(posix.dirname(sourceFile.fileName), home.fileName);
  const relative = path.startsWith("../") ? path : `./${path}`;
  const models = sourceCode.ast.body
    .flatMap((node) => (node.type === Syntax.ImportDeclaration ? node.source.value : []))
    .filter((specifier) => specifier.startsWith("."));
  if (models.some((model) => /\.[cm]?tsx?$/.test(model))) return relative;
  const hasExtension = models.length === 0 || models.some((model) => /\.[cm]?jsx?$/.test(model));
  return relative.replace(/\.([cm]?)tsx?$/, (_, flavour: string) =>
    hasExtension || flavour ? `.${flavour}js` : "",
  );
}
