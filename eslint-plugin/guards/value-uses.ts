// What the code after a guard does with the Result.
import type { TSESTree } from "@typescript-eslint/utils";
import { familyAmong } from "../queries/result-types.js";
import { encloses, keyOf } from "../queries/syntax.js";
import { isNeverReassigned, variableAt } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { fieldRead, isInGuard, usesOf, type Guard } from "./guard.js";
import { statementsAfter } from "./other-branch.js";

export interface ValueUses {
  /** A later statement that names the value, and that the marker's statement can stand in for. */
  readonly declaration: ValueDeclaration | undefined;
  /** Each other `r.value`. */
  readonly reads: readonly TSESTree.Node[];
}

/** `const v = r.value` or `const { value: v } = r` */
export interface ValueDeclaration {
  readonly statement: TSESTree.VariableDeclaration;
  readonly id: TSESTree.Node;
  readonly init: TSESTree.Node;
  /** Whether nothing runs between the guard and it. */
  readonly isNext: boolean;
}

/** A guard narrows `r`, which a marker does not. So undefined if later code needs more than the value. */
export function valueUsesOf(file: TypedFile, guard: Guard): ValueUses | undefined {
  const { statement, variable } = guard;
  // `eval` can read a variable by its name.
  if (variable.scope.through.some(({ identifier }) => identifier.name === "eval")) return undefined;
  const uses = isNeverReassigned(variable)
    ? usesOf(variable).filter((use) => use.range[0] > statement.range[0] && !isInGuard(guard, use))
    : [];
  const later = statementsAfter(file, guard);
  const places = uses.map((use) => later.find((each) => encloses(each, use)));
  if (places.some((place) => !place || isHoisted(place))) return undefined;
  const readsAmong = (some: readonly TSESTree.Node[]) => {
    const reads = some.flatMap((use) => fieldRead(file, guard, use, "value") ?? []);
    return reads.length === some.length ? reads : undefined;
  };

  for (const [index, use] of uses.entries()) {
    const declaration = valueDeclarationOf(file, guard, places[index], use, later[0]);
    const reads = declaration && readsAmong(uses.toSpliced(index, 1));
    if (!reads) continue;
    const isOnlyUse = declaration.isNext && reads.length === 0;
    if (isOnlyUse) return { declaration, reads };
    // On our own types, a guard is not reported for a `const { value } = r` further on.
    const isKnownForm = guard.isForeign || !!readsAmong([use]);
    if (isKnownForm && canNameAll(file, declaration, reads)) return { declaration, reads };
  }
  const reads = readsAmong(uses);
  return reads && { declaration: undefined, reads };
}

/** A function declaration can be called before the marker has run. */
function isHoisted({ type }: TSESTree.Node): boolean {
  return type === Syntax.FunctionDeclaration;
}

export function soleDeclarator(
  node: TSESTree.Node | undefined,
): TSESTree.VariableDeclarator | undefined {
  if (node?.type !== Syntax.VariableDeclaration || node.declarations.length > 1) return undefined;
  return node.kind === "const" || node.kind === "let" ? node.declarations[0] : undefined;
}

function valueDeclarationOf(
  file: TypedFile,
  guard: Guard,
  node: TSESTree.Node | undefined,
  use: TSESTree.Node,
  next: TSESTree.Node | undefined,
): ValueDeclaration | undefined {
  const declarator = soleDeclarator(node);
  if (!declarator?.init) return undefined;
  const { id, init, parent: statement } = declarator;
  const found = { statement, id, init, isNext: statement === next };
  // With an `else`, the edit has room only for the first statement of the other branch.
  if (guard.rest && !(found.isNext && encloses(guard.rest, statement))) return undefined;
  if (init === fieldRead(file, guard, use, "value")) {
    // A Result in a Result may have a guard of its own, whose rewrite needs this statement.
    return familyAmong(file, file.typeOf(init)) ? undefined : found;
  }
  if (init !== use || id.type !== Syntax.ObjectPattern || id.typeAnnotation) return undefined;
  const [field, other] = id.properties;
  const isValue = field?.type === Syntax.Property && !other && keyOf(field) === guard.fields.value;
  return isValue && field.value.type !== Syntax.AssignmentPattern
    ? { ...found, id: field.value }
    : undefined;
}

/** Whether the declared name can move up to the guard, and stand for each of `reads`. */
function canNameAll(
  file: TypedFile,
  { statement, id, isNext }: ValueDeclaration,
  reads: readonly TSESTree.Node[],
): boolean {
  const { sourceCode } = file;
  if (statement.kind !== "const" || id.type !== Syntax.Identifier || id.typeAnnotation)
    return false;
  if (!isNext) {
    // Its comments would stay behind, and without its semicolon two other lines could join.
    const [before, after] = [
      sourceCode.getTokenBefore(statement),
      sourceCode.getTokenAfter(statement),
    ];
    const around = sourceCode.text.slice(before?.range[1], after?.range[0]);
    if (/\/[/*]/.test(around) || !/^[\w$}]/.test(after?.value ?? "")) return false;
  }
  // A test of `r.value` narrows only that, and a test of the name only the name.
  const named = variableAt(file, id, id.name)?.references.map(({ identifier }) => identifier) ?? [];
  const isNarrowed =
    reads.length > 0 && [...reads, ...named].some((use) => file.typeOf(use) !== file.typeOf(id));
  return (
    !isNarrowed && reads.every((read) => variableAt(file, read, id.name)?.identifiers[0] === id)
  );
}
