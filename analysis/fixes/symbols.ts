// What names stand for, in a scope, a module or a whole program.
import type ts from "typescript";
import { append, cached, memoizeWeakly } from "../maps.js";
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
    // In the return type of `f`, an alias that is made from `ReturnType<typeof f>` is circular.
    return target && alias && !alias.type.getText().includes("ReturnType") ? [target] : [];
  });
}
