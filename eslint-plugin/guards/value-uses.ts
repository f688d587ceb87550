// What the code after a guard does with the Result, and what to call the value instead.
import type { TSESTree } from "@typescript-eslint/utils";
import { familyAmong } from "../queries/result-types.js";
import { contains, keyOf } from "../queries/syntax.js";
import { freeName, isNeverReassigned, variableAt } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { fieldRead, usesOf, type Guard } from "./guard.js";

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
}

/** A guard narrows `r`, which a marker does not. So undefined if later code needs more than the value. */
export function valueUsesOf(file: TypedFile, guard: Guard): ValueUses | undefined {
  const { statement, variable } = guard;
  // `eval` can read a variable by its name.
  if (variable.scope.through.some(({ identifier }) => identifier.name === "eval")) return undefined;
  const uses = isNeverReassigned(variable)
    ? usesOf(variable).filter((use) => use.range[0] >= statement.range[1])
    : [];
  const siblings = siblingsOf(statement);
  const places = uses.map((use) => siblings.find((sibling) => contains(sibling, use)));
  if (places.some((place) => !place || isHoisted(place))) return undefined;
  const readsAmong = (some: readonly TSESTree.Node[]) => {
    const reads = some.flatMap((use) => fieldRead(file, guard, use, "value") ?? []);
    return reads.length === some.length ? reads : undefined;
  };

  const next = siblings[siblings.indexOf(statement) + 1];
  for (const [index, use] of uses.entries()) {
    const declaration = valueDeclarationOf(file, guard, places[index], use);
    const reads = declaration && readsAmong(uses.toSpliced(index, 1));
    if (!reads) continue;
    const isOnlyUse = declaration.statement === next && reads.length === 0;
    if (isOnlyUse) return { declaration, reads };
    // On our own types, a guard is not reported for a `const { value } = r` further on.
    const isKnownForm = guard.isForeign || !!readsAmong([use]);
    if (isKnownForm && canNameAll(file, declaration, next, reads)) return { declaration, reads };
  }
  const reads = readsAmong(uses);
  return reads && { declaration: undefined, reads };
}

/** A function declaration can be called before the marker has run. */
function isHoisted({ type }: TSESTree.Node): boolean {
  return type === Syntax.FunctionDeclaration;
}

export function siblingsOf({ parent }: TSESTree.Statement): readonly TSESTree.Node[] {
  if (parent.type === Syntax.SwitchCase) return parent.consequent;
  return parent.type === Syntax.BlockStatement ? parent.body : [];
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
): ValueDeclaration | undefined {
  const declarator = soleDeclarator(node);
  if (!declarator?.init) return undefined;
  const { id, init, parent: statement } = declarator;
  if (init === fieldRead(file, guard, use, "value")) {
    // A Result in a Result may have a guard of its own, whose rewrite needs this statement.
    return familyAmong(file, file.typeOf(init)) ? undefined : { statement, id };
  }
  if (init !== use || id.type !== Syntax.ObjectPattern || id.typeAnnotation) return undefined;
  const [field, other] = id.properties;
  const isValue = field?.type === Syntax.Property && !other && keyOf(field) === "value";
  return isValue && field.value.type !== Syntax.AssignmentPattern
    ? { statement, id: field.value }
    : undefined;
}

/** Whether the declared name can move up to the guard, and stand for each of `reads`. */
function canNameAll(
  file: TypedFile,
  { statement, id }: ValueDeclaration,
  next: TSESTree.Node | undefined,
  reads: readonly TSESTree.Node[],
): boolean {
  const { sourceCode } = file;
  if (statement.kind !== "const" || id.type !== Syntax.Identifier || id.typeAnnotation)
    return false;
  if (statement !== next) {
    // Its comments would stay behind, and without its semicolon two other lines could join.
    const [before, after] = [
      sourceCode.getTokenBefore(statement),
      sourceCode.getTokenAfter(statement),
    ];
    const around = sourceCode.text.slice(before?.range[1], after?.range[0]);
    if (/\/[/*]/.test(around) || !/^[\w$}]/.test(after?.value ?? "")) return false;
  }
  // An earlier test of `r.value` may have narrowed the type that the name has now.
  const isNarrowed = reads.some(
    (read) => read.range[0] < id.range[0] && file.typeOf(read) !== file.typeOf(id),
  );
  return (
    !isNarrowed && reads.every((read) => variableAt(file, read, id.name)?.identifiers[0] === id)
  );
}

/** Gives the values in one file their names. Several are declared at once, and none may hide another. */
export class ValueNames {
  readonly #given: { name: string; block: TSESTree.Node }[] = [];

  constructor(readonly file: TypedFile) {}

  /** `userResult` → `user`. Where `r` goes away, a name such as `parsed` passes to the value. */
  nameFor({ statement, subject }: Guard, isNameFreed: boolean): string {
    const stem = /^(.+?)_?(Result|Res|Option|Opt|OrError)$/.exec(subject.name)?.[1];
    const isGenericName = /^(r|res|result|o|opt|option)\d*$/.test(subject.name);
    if (isNameFreed && !stem && !isGenericName) return subject.name;
    const preferred = isGenericName ? "value" : stem && !this.#isReserved(stem) ? stem : undefined;
    // The cases of a switch are one scope.
    const { parent } = statement;
    const block = parent.type === Syntax.SwitchCase ? parent.parent : parent;
    const taken = this.#given
      .filter((given) => contains(given.block, block) || contains(block, given.block))
      .map((given) => given.name);
    const wishes = [...(preferred ? [preferred] : []), `${stem ?? subject.name}Value`];
    const name = freeName(this.file, statement, wishes, taken);
    this.#given.push({ name, block });
    return name;
  }

  /** A keyword, or what a converter may call its parameter. */
  #isReserved(name: string): boolean {
    const { ts } = this.file;
    const { FirstReservedWord, LastFutureReservedWord } = ts.SyntaxKind;
    const kind = ts.identifierToKeywordKind(ts.factory.createIdentifier(name));
    return (
      /^(arguments|await|eval|undefined|error|cause\d*)$/.test(name) ||
      (kind !== undefined && kind >= FirstReservedWord && kind <= LastFutureReservedWord)
    );
  }
}
