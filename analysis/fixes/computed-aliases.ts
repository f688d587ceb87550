// The checker does not keep the name of a computed alias, such as `type Pet = z.output<typeof Pet>`,
// and prints its structure. This finds the alias again, at any depth of a printed type.
import type ts from "typescript";
import { symbolOfBuiltName } from "../compiler/built-types.js";
import { cached } from "../maps.js";
import { walk } from "../syntax/tree.js";
import type { EditedFile } from "./edits.js";
import { aliasesInScope, aliasesOfImportedFiles } from "./symbols.js";

/** Gives a function that finds the aliases that `build` would print just as it printed `node`. */
export function aliasFinder(
  file: EditedFile,
  place: ts.Node,
  build: (type: ts.Type) => ts.TypeNode | undefined,
): (node: ts.Node) => ts.Symbol[] {
  const { ts, checker, sourceFile } = file;
  const isStructure = (node: ts.Node): boolean =>
    ts.isTypeLiteralNode(node) ? node.members.length > 0 : ts.isIntersectionTypeNode(node);
  const printer = ts.createPrinter({ removeComments: true });
  const ids = new Map<ts.Symbol | undefined, number>();
  /** Two types of one name print alike, so the text alone will not do. */
  function keyOf(node: ts.Node): string {
    let key = printer.printNode(ts.EmitHint.Unspecified, node, sourceFile);
    walk(ts, node, (each) => {
      if (!ts.isIdentifier(each) || !((symbolOfBuiltName(each)?.flags ?? 0) & named)) return;
      key += ` ${cached(ids, symbolOfBuiltName(each), () => ids.size)}`;
    });
    return key;
  }
  const named = ts.SymbolFlags.Type | ts.SymbolFlags.Variable | ts.SymbolFlags.Function;

  let aliases: { symbol: ts.Symbol; key: string }[] | undefined;
  return (node) => {
    if (!isStructure(node)) return [];
    aliases ??= [...aliasesInScope(file, place), ...aliasesOfImportedFiles(file)].flatMap(
      (symbol) => {
        if (symbol.declarations?.find(ts.isTypeAliasDeclaration)?.typeParameters) return [];
        const type = checker.getDeclaredTypeOfSymbol(symbol);
        const built = type.aliasSymbol === symbol ? undefined : build(type);
        return built && isStructure(built) ? { symbol, key: keyOf(built) } : [];
      },
    );
    const key = aliases.length > 0 && keyOf(node);
    return aliases.filter((alias) => alias.key === key).map(({ symbol }) => symbol);
  };
}
