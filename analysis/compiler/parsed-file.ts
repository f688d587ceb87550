// What TypeScript 5.9 and 6 record on a source file, but do not declare.
import type ts from "typescript";
import type { Compiler } from "./compiler.js";

interface ParsedFile extends ts.SourceFile {
  readonly parseDiagnostics: readonly ts.DiagnosticWithLocation[];
  readonly commentDirectives?: readonly { readonly range: ts.TextRange }[];
  readonly checkJsDirective?: { readonly enabled: boolean };
  /** Set by the program, as is the next. */
  readonly imports: readonly ts.Node[];
  readonly moduleAugmentations: readonly ts.Node[];
}

/** `missingFromParser` and `missingFromProgram` vouch for the type. */
const parsed = (file: ts.SourceFile): ParsedFile => file as ParsedFile;

/** What the parser reported. The public way to ask needs a whole program. */
export function syntaxErrors(file: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  return parsed(file).parseDiagnostics;
}

/** True after `@ts-check`, false after `@ts-nocheck`. */
export function checkDirective(file: ts.SourceFile): boolean | undefined {
  return parsed(file).checkJsDirective?.enabled;
}

/** Where the file has `@ts-ignore` or `@ts-expect-error`. */
export function errorDirectives(file: ts.SourceFile): readonly ts.TextRange[] {
  return parsed(file).commentDirectives?.map(({ range }) => range) ?? [];
}

/** Gives the two kinds of directive above to a file that another parser has made. */
export function readDirectives(ts: Compiler, file: ts.SourceFile): void {
  if (!file.text.includes("@ts-")) return;
  const again = ts.createSourceFile(file.fileName, file.text, ts.ScriptTarget.Latest);
  const { commentDirectives, checkJsDirective } = parsed(again);
  Object.assign(file, { commentDirectives, checkJsDirective });
}

/** The module names in every form of import, in a file of a program: dynamic, in a type, for JSX… */
export function moduleNames(file: ts.SourceFile): readonly ts.Node[] {
  return parsed(file).imports;
}

/** Whether a module of a program has `declare module` or `declare global`. */
export function hasAugmentations(file: ts.SourceFile): boolean {
  return parsed(file).moduleAugmentations.length > 0;
}

/** Gives a node its parent, as the binder would. The field is declared read-only. */
export function linkToParent(node: ts.Node, parent: ts.Node): void {
  (node as { parent: ts.Node }).parent ??= parent;
}

/**
 * Runs `work` while each of `links`, which come outermost first, has the top of its chain for a
 * parent. The printer climbs from each name to the file, so `a + b + …` would take quadratic time.
 */
export function withShortChains<T>(links: readonly ts.Node[], work: () => T): T {
  const parents = new Map<{ parent: ts.Node }, ts.Node>();
  for (const link of links as readonly { parent: ts.Node }[]) {
    parents.set(link, link.parent);
    if (parents.has(link.parent)) link.parent = link.parent.parent;
  }
  try {
    return work();
  } finally {
    for (const [link, parent] of parents) link.parent = parent;
  }
}

/** Turns `const` into `let`, in place. Only for a node that we made and no other pass has seen. */
export function makeLet(ts: Compiler, list: ts.VariableDeclarationList): void {
  (list as { flags: ts.NodeFlags }).flags = (list.flags & ~ts.NodeFlags.Const) | ts.NodeFlags.Let;
}

/** The fields above that this compiler's parser does not fill. */
export function missingFromParser(ts: Compiler): string[] {
  const text = "// @ts-nocheck\n// @ts-ignore\n(";
  const file = parsed(ts.createSourceFile("probe.ts", text, ts.ScriptTarget.Latest));
  const fields = ["parseDiagnostics", "commentDirectives", "checkJsDirective"] as const;
  return fields.filter((name) => !file[name]).map((name) => `SourceFile.${name}`);
}
