// Which declarations can have a part in the types of a file. A type gets there only by an import,
// or from a file that declares something for all others, so the rest of the program does not count.
import type ts from "typescript";
import { hasAugmentations, moduleNames } from "../../analysis/compiler/parsed-file.js";
import type { TypedFile } from "../setup/typed-file.js";
import { memoizeWeakly } from "../../analysis/maps.js";

export interface FileSearch {
  /** Whether any file of the program is one of those sought. */
  readonly isInProgram: (file: TypedFile) => boolean;
  /** False only if none of those files has a part in the types of `file`. */
  readonly reaches: (file: TypedFile) => boolean;
}

/** Seeks the files that contain `text`. */
export function textSearch(text: string): FileSearch {
  const contains = memoizeWeakly((_: undefined, source: ts.SourceFile) =>
    source.text.includes(text),
  );
  return fileSearch((source) => contains(undefined, source));
}

export function fileSearch(isSought: (source: ts.SourceFile) => boolean): FileSearch {
  const isInProgram = memoizeWeakly((_: TypedFile, program: ts.Program) =>
    program.getSourceFiles().some(isSought),
  );
  const isGlobal = memoizeWeakly((file: TypedFile, program: ts.Program) =>
    search(
      file,
      program.getSourceFiles().filter((each) => mayDeclareGlobals(file, each)),
    ),
  );
  const answersOf = memoizeWeakly<TypedFile, ts.Program, Map<ts.SourceFile, boolean>>(
    () => new Map(),
  );

  /** Follows imports breadth first. A miss holds for each file seen, a hit for those on its path. */
  function search(file: TypedFile, starts: ts.SourceFile[]): boolean {
    const answers = answersOf(file, file.program);
    const importers = new Map<ts.SourceFile, ts.SourceFile | undefined>();
    for (const start of starts) importers.set(start, undefined);
    for (const source of importers.keys()) {
      if (answers.get(source) === false) continue;
      const imported =
        answers.get(source) || isSought(source) ? undefined : importsOf(file, source);
      if (!imported) {
        for (let on: typeof source | undefined = source; on; on = importers.get(on)) {
          answers.set(on, true);
        }
        return true;
      }
      for (const each of imported) if (!importers.has(each)) importers.set(each, source);
    }
    for (const source of importers.keys()) answers.set(source, false);
    return false;
  }

  return {
    isInProgram: (file) => isInProgram(file, file.program),
    reaches: (file) =>
      isInProgram(file, file.program) &&
      (search(file, [file.sourceFile]) || isGlobal(file, file.program)),
  };
}

/** The files that `source` imports. */
function importsOf({ checker }: TypedFile, source: ts.SourceFile): ts.SourceFile[] {
  return moduleNames(source)
    .flatMap((name) => checker.getSymbolAtLocation(name)?.declarations ?? [])
    .map((declaration) => declaration.getSourceFile());
}

/** Scripts hold the globals and ambient modules. JavaScript can also declare by assigning. */
function mayDeclareGlobals({ ts }: TypedFile, source: ts.SourceFile): boolean {
  return (
    !ts.isExternalModule(source) ||
    (source.flags & ts.NodeFlags.JavaScriptFile) !== 0 ||
    hasAugmentations(source) ||
    source.statements.some(ts.isNamespaceExportDeclaration)
  );
}
