// How an edit names an export of another module, and imports it if it must.
import type ts from "typescript";
import { resolve } from "../syntax/scopes.js";
import { isFromPackage, type AnyType, type CheckedFile } from "../types/checked-file.js";
import type { Named } from "../types/named.js";
import { ours } from "../types/results.js";
import { quoteOf, replacement, type ParsedFile, type TextEdit } from "./edits.js";
import { importEdits, type NewImport } from "./import-edits.js";

export interface Export {
  readonly name: string;
  readonly kind: "value" | "type";
  readonly is: (named: Named<AnyType>) => boolean;
  /** Where to import it from, if no module that the file imports has it. */
  readonly home: () => string | undefined;
  /** Whether it can stand in for `named`, where the file imports that under the same name. */
  readonly supersedes?: (named: Named<AnyType>) => boolean;
}

export interface ExportName {
  readonly text: string;
  /** Undefined if the name is in scope. */
  readonly added?: NewImport;
  /** An import of the same name, which has to go. */
  readonly replaced?: ts.ImportSpecifier | undefined;
}

/** An export of trymark. */
export function ourExport(file: CheckedFile, name: string, kind: Export["kind"] = "value"): Export {
  return { name, kind, is: (it) => isFromPackage(it, ours), home: () => ifImportable(file, ours) };
}

/** `module`, if the file can import it. */
export function ifImportable(
  { sources, sourceFile }: CheckedFile,
  module: string,
): string | undefined {
  return sources.canImport(module, sourceFile) ? module : undefined;
}

/**
 * An export, as it can be written at `place`; undefined when it cannot be. A new import comes from
 * a module that the file already uses where possible, so a barrel stays the only way in.
 */
export function nameOfExport(
  file: CheckedFile,
  place: ts.Node,
  wanted: Export,
): ExportName | undefined {
  const { ts, types, sourceFile } = file;
  const { name, kind } = wanted;
  const sources = sourceFile.statements.filter(ts.isImportDeclaration).filter((declaration) => {
    const exported = types.namedAt(declaration.moduleSpecifier)?.exported(name);
    return exported && wanted.is(exported);
  });
  const isUsable = (node: ts.Node | undefined): boolean =>
    kind === "type" || !node || !ts.isTypeOnlyImportDeclaration(node);
  const usable = sources.filter(({ importClause }) => isUsable(importClause));

  const inScope = (local: string): ts.Node | undefined =>
    (kind === "type" && typeNameAround(file, local, place)) || resolve(ts, local, place)?.parent;
  for (const bindings of usable.flatMap(({ importClause }) => importClause?.namedBindings ?? [])) {
    if (ts.isNamespaceImport(bindings)) {
      if (inScope(bindings.name.text) === bindings)
        return { text: `${bindings.name.text}.${name}` };
      continue;
    }
    const specifier = bindings.elements.find(
      (each) =>
        (each.propertyName ?? each.name).text === name &&
        isUsable(each) &&
        inScope(each.name.text) === each,
    );
    if (specifier) return { text: specifier.name.text };
  }

  const namesake = inScope(name) ?? typeNameAround(file, name, place);
  const replaced = namesake && ts.isImportSpecifier(namesake) ? namesake : undefined;
  const old = replaced && types.namedAt(replaced.name);
  if (namesake && !(old && wanted.supersedes?.(old))) return undefined;
  // An import would turn a script, or a CommonJS module, into an ES module.
  if (!sourceFile.statements.some((statement) => isModuleSyntax(file, statement))) return undefined;
  const source = (usable.at(-1) ?? sources[0])?.moduleSpecifier;
  const module = source && ts.isStringLiteral(source) ? source.text : wanted.home();
  if (module === undefined) return undefined;
  return { text: name, added: { module, name, local: name, isType: kind === "type" }, replaced };
}

/** The type alias, interface or type parameter that `name` means at `place`. */
function typeNameAround({ ts }: ParsedFile, name: string, place: ts.Node): ts.Node | undefined {
  const declares = (node: ts.Node): ts.Node | false =>
    (ts.isTypeAliasDeclaration(node) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isTypeParameterDeclaration(node)) &&
    node.name.text === name &&
    node;
  let found: ts.Node | false | undefined;
  for (let node = place; node && !found; node = node.parent)
    found = ts.forEachChild(node, declares);
  return found || undefined;
}

function isModuleSyntax({ ts }: ParsedFile, statement: ts.Statement): boolean {
  const modifiers = ts.canHaveModifiers(statement) ? statement.modifiers : undefined;
  return (
    ts.isImportDeclaration(statement) ||
    ts.isExportDeclaration(statement) ||
    (ts.isExportAssignment(statement) && !statement.isExportEquals) ||
    !!modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)
  );
}

/** The edits that bring `name` into scope. */
export function editsToImport(file: ParsedFile, { added, replaced }: ExportName): TextEdit[] {
  if (!added || !replaced) return importEdits(file, added ? [added] : []);
  const { elements, parent: clause } = replaced.parent;
  const quote = quoteOf(file);
  if (elements.length === 1 && !clause.name) {
    return [replacement(clause.parent.moduleSpecifier, quote + added.module + quote)];
  }
  const index = elements.indexOf(replaced);
  const [before, after] = [elements[index - 1], elements[index + 1]];
  const removal =
    before && !after
      ? { start: before.end, end: replaced.end, text: "" }
      : { start: replaced.getStart(), end: after?.getStart() ?? elements.end, text: "" };
  return [removal, ...importEdits(file, [added])];
}
