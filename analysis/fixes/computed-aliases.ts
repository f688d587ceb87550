// The checker does not keep the name of a computed alias, such as `type Pet = z.output<typeof Pet>`,
// and prints its structure. This finds the alias again, at any depth of a printed type.
import type ts from "typescript";
import { symbolOfBuiltName } from "../compiler/built-types.js";
import { cached } from "../maps.js";
import { walk } from "../syntax/tree.js";
import type { EditedFile } from "./edits.js";
import { aliasesInScope, aliasesOfImportedFiles } from "./symbols.js";

/** Gives a function that finds the aliases for a `node` of what `build` made of `whole`. */
export function aliasFinder(
  file: EditedFile,
  whole: ts.Type,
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

  function findAliases(): { symbol: ts.Symbol; key: string }[] {
    const parts = partsOf(file, whole);
    return [...aliasesInScope(file, place), ...aliasesOfImportedFiles(file)].flatMap((symbol) => {
      if (symbol.declarations?.find(ts.isTypeAliasDeclaration)?.typeParameters) return [];
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      const built = parts.has(type) && type.aliasSymbol !== symbol && build(type);
      return built && isStructure(built) ? { symbol, key: keyOf(built) } : [];
    });
  }

  let aliases: ReturnType<typeof findAliases> | undefined;
  return (node) => {
    if (!isStructure(node)) return [];
    aliases ??= findAliases();
    const key = aliases.length > 0 && keyOf(node);
    return aliases.filter((alias) => alias.key === key).map(({ symbol }) => symbol);
  };
}

/** `type` and the types that its text would show. */
export function partsOf({ ts, checker }: EditedFile, type: ts.Type): Set<ts.Type> {
  const { Anonymous, Mapped, Reference } = ts.ObjectFlags;
  const parts = new Set([type]);
  for (const each of parts) {
    // A generic type can expand for ever.
    if (parts.size > 1000) break;
    // The flags vouch for the types.
    const flags = each.flags & ts.TypeFlags.Object ? (each as ts.ObjectType).objectFlags : 0;
    const fields = flags & (Anonymous | Mapped) && !each.aliasSymbol ? each.getProperties() : [];
    const inner = [
      ...(each.isUnionOrIntersection() ? each.types : []),
      ...(flags & Reference ? checker.getTypeArguments(each as ts.TypeReference) : []),
      ...fields.map((field) => checker.getTypeOfSymbol(field)),
      ...(each.aliasTypeArguments ?? []),
    ];
    for (const part of inner) parts.add(part);
  }
  return parts;
}
