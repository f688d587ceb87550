// Which declarations can have a part in the types of a file. A type gets there only by an import,
// or from a file that declares something for all others, so the rest of the program does not count.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { hasAugmentations, moduleNames } from "../compiler/parsed-file.js";

/** Gives a test that is false only if none of the files `sought` has a part in a file's types. */
export function reachOf(
  ts: Compiler,
  program: ts.Program,
  sought: ReadonlySet<string>,
): (file: ts.SourceFile) => boolean {
  if (sought.size === 0) return () => false;
  const answers = new Map<ts.SourceFile, boolean>();
  let isGlobal: boolean | undefined;

  /** Follows imports breadth first. A miss holds for each file seen, a hit for those on its path. */
  function search(starts: readonly ts.SourceFile[]): boolean {
    const importers = new Map<ts.SourceFile, ts.SourceFile | undefined>();
    for (const start of starts) importers.set(start, undefined);
    for (const source of importers.keys()) {
      if (answers.get(source) === false) continue;
      if (answers.get(source) || sought.has(source.fileName)) {
        for (let on: typeof source | undefined = source; on; on = importers.get(on)) {
          answers.set(on, true);
        }
        return true;
      }
      for (const each of importsOf(program.getTypeChecker(), source)) {
        if (!importers.has(each)) importers.set(each, source);
      }
    }
    for (const source of importers.keys()) answers.set(source, false);
    return false;
  }

  return (file) =>
    search([file]) ||
    (isGlobal ??= search(program.getSourceFiles().filter((each) => mayDeclareGlobals(ts, each))));
}

/** The files that `source` imports. */
function importsOf(checker: ts.TypeChecker, source: ts.SourceFile): ts.SourceFile[] {
  return moduleNames(source)
    .flatMap((name) => checker.getSymbolAtLocation(name)?.declarations ?? [])
    .map((declaration) => declaration.getSourceFile());
}

/** Scripts hold the globals and ambient modules. JavaScript can also declare by assigning. */
function mayDeclareGlobals(ts: Compiler, source: ts.SourceFile): boolean {
  return (
    !ts.isExternalModule(source) ||
    (source.flags & ts.NodeFlags.JavaScriptFile) !== 0 ||
    hasAugmentations(source) ||
    source.statements.some(ts.isNamespaceExportDeclaration)
  );
}
