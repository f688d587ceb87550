import type ts from "typescript";
import type { TypedFile } from "../setup/typed-file.js";
import { resolveAlias } from "./declarations.js";

export interface ExportedFunction {
  /** Its name in this file, or the first token of a default export that has none. */
  readonly name: ts.Node;
  readonly signature: ts.Signature;
}

/**
 * What other modules can call, and this file declares: exported functions, and the members of
 * exported classes, types, objects and namespaces that are not private.
 */
export function exportedFunctions(file: TypedFile): ExportedFunction[] {
  const { ts, checker, sourceFile } = file;
  const module = checker.getSymbolAtLocation(sourceFile);
  const pending = new Set(module ? checker.getExportsOfModule(module) : []);
  const seen = new Set<ts.Node>();
  const found: ExportedFunction[] = [];
  for (const each of pending) {
    const symbol = resolveAlias(file, each);
    const declaration = symbol.declarations?.find((node) => node.getSourceFile() === sourceFile);
    if (!declaration || seen.has(declaration) || ts.isSourceFile(declaration)) continue;
    seen.add(declaration);
    const name = ts.getNameOfDeclaration(declaration) ?? declaration.getFirstToken() ?? declaration;
    const isPrivate = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private;
    if (isPrivate || ts.isPrivateIdentifier(name)) continue;

    const { Class, Interface, Namespace, TypeAlias, Value } = ts.SymbolFlags;
    const value =
      symbol.flags & Value ? [checker.getTypeOfSymbol(symbol).getNonNullableType()] : [];
    const instance =
      symbol.flags & (Class | Interface | TypeAlias)
        ? [checker.getDeclaredTypeOfSymbol(symbol)]
        : [];
    for (const type of [...value, ...instance]) {
      for (const signature of type.getCallSignatures()) found.push({ name, signature });
      for (const member of type.getProperties()) pending.add(member);
    }
    if (symbol.flags & Namespace)
      for (const member of checker.getExportsOfModule(symbol)) pending.add(member);
  }
  return found;
}
