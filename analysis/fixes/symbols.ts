// What names stand for, in a scope, a module or a whole program.
import type ts from "typescript";
import { append, cached, memoizeWeakly } from "../maps.js";
import { analyse } from "../syntax/markers.js";
import { contains, isVariableName } from "../syntax/tree.js";
import type { EditedFile } from "./edits.js";

/** What `symbol` stands for, behind any imports and exports. */
export function targetOf(
  { ts, checker }: Pick<EditedFile, "ts" | "checker">,
  symbol: ts.Symbol,
): ts.Symbol {
  const exported = checker.getExportSymbolOfSymbol(symbol);
  return exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
}

/**
 * A node that sees the same names as `place`. A function stands for its return type, which sees
 * the parameters and type parameters, but nothing that the body declares.
 */
export function scopeAt({ ts }: EditedFile, place: ts.Node): ts.Node {
  if (!ts.isFunctionLike(place)) return place;
  return place.parameters[0] ?? place.typeParameters?.[0] ?? place.parent;
}

const exportsByChecker = new WeakMap<ts.TypeChecker, Map<ts.Symbol, Map<ts.Symbol, string>>>();

/** The name by which `module` exports `symbol`, if it does. */
export function exportedName(
  file: EditedFile,
  module: ts.Symbol,
  symbol: ts.Symbol,
): string | undefined {
  const modules = cached(
    exportsByChecker,
    file.checker,
    () => new Map<ts.Symbol, Map<ts.Symbol, string>>(),
  );
  const names = cached(modules, module, () => {
    const byTarget = new Map<ts.Symbol, string>();
    for (const exported of file.checker.getExportsOfModule(module)) {
      const target = targetOf(file, exported);
      if (!byTarget.has(target) || exported.name === target.name) {
        byTarget.set(target, exported.name);
      }
    }
    return byTarget;
  });
  return names.get(symbol);
}

/** The top-level type aliases of the program, by name. */
export function aliasesOfProgram(
  file: EditedFile,
): ReadonlyMap<string, readonly ts.TypeAliasDeclaration[]> {
  return indexAliases(file, file.program);
}

const indexAliases = memoizeWeakly(({ ts }: EditedFile, program: ts.Program) => {
  const byName = new Map<string, ts.TypeAliasDeclaration[]>();
  for (const sourceFile of program.getSourceFiles()) {
    if (program.isSourceFileDefaultLibrary(sourceFile)) continue;
    for (const statement of sourceFile.statements) {
      if (ts.isTypeAliasDeclaration(statement)) append(byName, statement.name.text, statement);
    }
  }
  return byName;
});

/** The type aliases that the file declares or imports by name, and those declared around `place`. */
export function aliasesInScope(file: EditedFile, place: ts.Node): ts.Symbol[] {
  const { ts } = file;
  const aliases: ts.Symbol[] = [];
  for (let node = place.parent; node; node = node.parent) {
    if (ts.isBlock(node) || ts.isModuleBlock(node) || ts.isSourceFile(node)) {
      const blocks = cached(aliasesByChecker, file.checker, () => new Map<ts.Node, ts.Symbol[]>());
      const block = node;
      aliases.push(...cached(blocks, block, () => aliasesAmong(file, block.statements)));
    }
  }
  return aliases;
}

/** The type aliases at the top of the project's files that this one imports. */
export function aliasesOfImportedFiles(file: EditedFile): ts.Symbol[] {
  const { ts, checker, sourceFile } = file;
  return sourceFile.statements
    .filter(ts.isImportDeclaration)
    .flatMap(
      ({ moduleSpecifier }) => checker.getSymbolAtLocation(moduleSpecifier)?.declarations ?? [],
    )
    .filter(ts.isSourceFile)
    .filter(({ isDeclarationFile }) => !isDeclarationFile)
    .flatMap(({ statements }) => aliasesAmong(file, statements));
}

const aliasesByChecker = new WeakMap<ts.TypeChecker, Map<ts.Node, ts.Symbol[]>>();

function aliasesAmong(file: EditedFile, statements: readonly ts.Statement[]): ts.Symbol[] {
  const { ts, checker } = file;
  const names = statements.flatMap((statement) => {
    if (ts.isTypeAliasDeclaration(statement)) return [statement.name];
    const bindings = ts.isImportDeclaration(statement) && statement.importClause?.namedBindings;
    return bindings && ts.isNamedImports(bindings) ? bindings.elements.map(({ name }) => name) : [];
  });
  return names.flatMap((name) => {
    const symbol = checker.getSymbolAtLocation(name);
    const target = symbol && targetOf(file, symbol);
    const alias = target?.declarations?.find(ts.isTypeAliasDeclaration);
    return target && alias && !mayBeCircular(file, alias) ? [target] : [];
  });
}

const independentByChecker = new WeakMap<ts.TypeChecker, Set<ts.Node>>();

/**
 * After `const config = load().unwrap(); type Config = typeof config`, the return type of `load`
 * cannot name `Config`. So this asks whether `alias` is made from a return type that we may write.
 */
function mayBeCircular(file: EditedFile, alias: ts.TypeAliasDeclaration): boolean {
  const { ts, checker } = file;
  if (alias.type.getText().includes("ReturnType")) return true;
  const independent = cached(independentByChecker, checker, () => new Set<ts.Node>());
  const reached = new Set<ts.Node>([alias]);
  const lacksReturnType = (node: ts.Node): boolean => {
    if (ts.isIdentifier(node)) for (const each of declarationsUsedBy(file, node)) reached.add(each);
    if (!ts.isFunctionLike(node) || node.type) return false;
    return analyse(ts, node.getSourceFile()).markers.some(({ owner }) => owner === node);
  };
  const mayShowInType = (node: ts.Node): boolean =>
    !(ts.isBlock(node) && ts.isFunctionLike(node.parent) && node.parent.type);
  for (const node of reached) {
    const isSettled = independent.has(node) || node.getSourceFile().isDeclarationFile;
    if (!isSettled && contains(ts, node, lacksReturnType, mayShowInType)) return true;
  }
  for (const node of reached) independent.add(node);
  return false;
}

/** What the checker has to work out to know the type of `name`. A class as a type is only its name. */
function declarationsUsedBy(file: EditedFile, name: ts.Identifier): readonly ts.Node[] {
  const { ts, checker } = file;
  if (!isVariableName(ts, name)) return [];
  const symbol = checker.resolveName(name.text, name, ts.SymbolFlags.All, false);
  const declarations = (symbol && targetOf(file, symbol).declarations) ?? [];
  const reference = ts.isQualifiedName(name.parent) ? name.parent.parent : name.parent;
  const isOnlyType =
    ts.isTypeReferenceNode(reference) && !ts.isIndexedAccessTypeNode(reference.parent);
  if (isOnlyType) return declarations.filter(ts.isTypeAliasDeclaration);
  return declarations.map((it) =>
    ts.isBindingElement(it) ? ts.walkUpBindingElementsAndPatterns(it) : it,
  );
}
