// The edits that add some imports to a file and remove others.
import type { TSESTree } from "@typescript-eslint/utils";
import { importEdits, type NewImport } from "../../analysis/fixes/import-edits.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { replace, type Edit } from "./edit.js";
import { removeStatement } from "./layout.js";
import { placed } from "./placed.js";

export interface Import extends NewImport {
  /** An import of the same name, which has to go. */
  readonly replaces?: TSESTree.ImportClause;
}

interface Insertion {
  readonly position: number;
  readonly text: string;
}

export function importChanges(
  file: TypedFile,
  added: readonly Import[],
  unused: readonly TSESTree.ImportClause[] = [],
): Edit[] {
  // Where a name is wanted both as a type and as a value, the value comes last and wins.
  const byName = new Map(
    added.toSorted((a, b) => Number(b.isType) - Number(a.isType)).map((each) => [each.local, each]),
  );
  const insertions = new Set<Insertion>(
    importEdits(file, [...byName.values()])
      .map((edit) => placed(file, edit))
      .map(({ range: [position], text }) => ({ position, text })),
  );
  const removed = new Set([...unused, ...added.flatMap(({ replaces }) => replaces ?? [])]);
  const removals = file.sourceCode.ast.body
    .filter((statement) => statement.type === Syntax.ImportDeclaration)
    .filter(({ specifiers }) => specifiers.some((each) => removed.has(each)))
    .flatMap((declaration) => removeFrom(file, declaration, removed, insertions));
  return [...removals, ...[...insertions].map(({ position: at, text }) => replace([at, at], text))];
}

/** Takes from `insertions` the one that it writes in the place of what it removes. */
function removeFrom(
  file: TypedFile,
  declaration: TSESTree.ImportDeclaration,
  removed: ReadonlySet<TSESTree.Node>,
  insertions: Set<Insertion>,
): Edit[] {
  const { specifiers, range } = declaration;
  const take = (position: number): string | undefined => {
    const found = [...insertions].find((each) => each.position === position);
    return found && insertions.delete(found) ? found.text.replace(/^,?\s*/, "") : undefined;
  };
  const gone = specifiers.filter((each) => removed.has(each));
  const kept = specifiers.findLast((each) => !removed.has(each));
  if (kept) return gone.flatMap((each) => removeSpecifier(file, each, kept));

  // `{ a, b }` gets `, c` after `b`: write `c` in the place of `b`.
  const last = gone.at(-1);
  const names = last && take(last.range[1]);
  if (names) {
    const others = gone.slice(0, -1).flatMap((each) => removeSpecifier(file, each, last));
    return [...others, replace(last.range, names)];
  }
  const isEmptied =
    file.sourceCode.getCommentsInside(declaration).length === 0 &&
    ![...insertions].some(({ position }) => range[0] < position && position < range[1]);
  if (!isEmptied) return gone.flatMap((each) => removeSpecifier(file, each, undefined));
  const lines = take(range[1]);
  return [lines ? replace(range, lines) : removeStatement(file, declaration)];
}

/** Removes a specifier with one comma, and no comment. `kept` is the last one that stays. */
function removeSpecifier(
  { sourceCode }: TypedFile,
  specifier: TSESTree.ImportClause,
  kept: TSESTree.ImportClause | undefined,
): Edit[] {
  const commaAfter = (node: TSESTree.Node) => {
    const token = sourceCode.getTokenAfter(node);
    return token?.value === "," ? token : undefined;
  };
  const [start, end] = specifier.range;
  const comma = commaAfter(specifier);
  if (comma && kept && end < kept.range[0]) {
    const next = sourceCode.getTokenAfter(comma, { includeComments: true }) ?? comma;
    return [replace(specifier.range), replace([comma.range[0], next.range[0]])];
  }
  // The line break that ends a comment must stay.
  const previous = sourceCode.getTokenBefore(specifier, { includeComments: true });
  const from = previous && /^[,{]$/.test(previous.value) ? previous.range[1] : start;
  // In `a, { b }`, the comma belongs to the braces.
  const isInOwnBraces = specifier.type === Syntax.ImportSpecifier && kept?.type !== specifier.type;
  const extra = comma ?? (kept && !isInOwnBraces ? commaAfter(kept) : undefined);
  return [replace([from, end]), ...(extra ? [replace(extra.range)] : [])];
}
