// Makes fixes out of all the rewrites that one rule has for a file.
//
// In one pass, ESLint applies no two fixes whose spans overlap, and it stops after ten passes. Nor
// does one fix know of the others, so none can tell that it removes the last use of an import. So
// rewrites that overlap share one fix, and where the imports change, all of them do.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { isShared, type Variable } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { deletedBy, editedText, isWithin, spanOf, type Edit } from "./edit.js";
import { importChanges, type Import } from "./import-changes.js";

export interface Rewrite {
  /** Several rewrites may hold the same edit, which is made once. */
  readonly edits: readonly Edit[];
  readonly imports: readonly Import[];
}

/** The fix of each rewrite. One that would leave a declaration of the file unused has none. */
export function fixesFor(
  file: TypedFile,
  rewrites: readonly Rewrite[],
): Map<Rewrite, TSESLint.ReportFixFunction> {
  if (rewrites.length === 0) return new Map();
  const unusedImports: TSESTree.ImportClause[] = [];
  for (const variable of leftUnused(file, editsOf(rewrites))) {
    const node = variable.defs[0]?.node;
    const canGo = node && isImportClause(node) && !file.sourceCode.getCommentsInside(node)[0];
    if (canGo) unusedImports.push(node);
    else return fixesFor(file, withoutLastUser(rewrites, variable));
  }
  const added = rewrites.flatMap(({ imports }) => imports);
  const importEdits = importChanges(file, added, unusedImports);
  const groups = importEdits.length > 0 ? [rewrites] : overlapping(rewrites);
  return new Map(
    groups.flatMap((group) => {
      const edits = [...importEdits, ...editsOf(group)];
      const range = spanOf(edits);
      const text = editedText(file.sourceCode.text, range, edits);
      const fix: TSESLint.ReportFixFunction = (fixer) => fixer.replaceTextRange(range, text);
      return group.map((rewrite) => [rewrite, fix] as const);
    }),
  );
}

/** The identifiers in a text, among other words. */
export function wordsIn(text: string): Set<string> {
  return new Set(text.match(/[\p{ID_Continue}$]+/gu));
}

function editsOf(rewrites: readonly Rewrite[]): Edit[] {
  return [...new Set(rewrites.flatMap(({ edits }) => edits))];
}

function isImportClause(node: TSESTree.Node): node is TSESTree.ImportClause {
  return node.parent?.type === Syntax.ImportDeclaration;
}

/** The variables that are used now, and after `edits` would be declared but not used. */
function leftUnused({ sourceCode }: TypedFile, edits: readonly Edit[]): Variable[] {
  const deleted = edits.flatMap(deletedBy);
  const isDeleted = ({ range }: TSESTree.Node) => deleted.some((each) => isWithin(range, each));
  const written = wordsIn(
    edits.flatMap(({ parts }) => parts.filter((part) => typeof part === "string")).join(" "),
  );
  return (sourceCode.scopeManager?.scopes ?? [])
    .flatMap(({ variables }) => variables)
    .filter((variable) => {
      const [declared] = variable.identifiers;
      const reads = variable.references.filter((reference) => reference.isRead());
      if (!declared || reads.length === 0 || written.has(variable.name)) return false;
      const isExported = variable.defs[0]?.node.parent?.type.startsWith("Export");
      return (
        reads.every(({ identifier }) => isDeleted(identifier)) &&
        !(isDeleted(declared) || isExported || isShared(variable))
      );
    });
}

/** Drops the last rewrite that deletes a use of `variable`, and those that share an edit with it. */
function withoutLastUser(rewrites: readonly Rewrite[], { references }: Variable): Rewrite[] {
  const last = rewrites.findLast(({ edits }) =>
    edits
      .flatMap(deletedBy)
      .some((range) => references.some(({ identifier }) => isWithin(identifier.range, range))),
  );
  return rewrites.filter(({ edits }) => !edits.some((edit) => last?.edits.includes(edit)));
}

/** Groups whose spans neither overlap nor touch. */
function overlapping(rewrites: readonly Rewrite[]): Rewrite[][] {
  const groups: Rewrite[][] = [];
  let end = -1;
  const spans = rewrites.map((rewrite) => ({ rewrite, span: spanOf(rewrite.edits) }));
  for (const { rewrite, span } of spans.sort((a, b) => a.span[0] - b.span[0])) {
    if (span[0] > end) groups.push([]);
    groups.at(-1)?.push(rewrite);
    end = Math.max(end, span[1]);
  }
  return groups;
}
