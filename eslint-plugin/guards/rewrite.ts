// The edits that put a marker in place of a guard.
import type { TSESTree } from "@typescript-eslint/utils";
import { commentsLostBy, hasDirective } from "../edits/comments.js";
import { replace, type Edit, type Part } from "../edits/edit.js";
import { lineBreakAt, outdent, removeStatement } from "../edits/layout.js";
import { keptArgument, keptArrowBody } from "../edits/operands.js";
import { hasOwnType } from "../queries/closures.js";
import { keyOf } from "../queries/syntax.js";
import { freeName } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { siblingsOf } from "./function-body.js";
import { isInGuard, usesOf, type Guard } from "./guard.js";
import { reliesOnDefault } from "./inference.js";
import { dependsOnEarlierTurn } from "./loops.js";
import { otherBranch } from "./other-branch.js";
import type { ValueNames } from "./value-names.js";
import { soleDeclarator, type ValueUses } from "./value-uses.js";

/**
 * `const r = f(); if (!r.ok) return r; const v = r.value;` → `const v = try$(f());`
 * Undefined if a comment such as `@ts-expect-error` would come to mean another line, or one would go.
 */
export function rewriteGuard(
  file: TypedFile,
  guard: Guard,
  uses: ValueUses,
  marker: string,
  names: ValueNames,
): Edit[] | undefined {
  const { statement, subject, rest } = guard;
  const { declaration, reads } = uses;
  const siblings = siblingsOf(statement);
  const index = siblings.indexOf(statement);
  const result = resultDeclarationOf(file, siblings[index - 1], guard, uses);
  const merged = declaration?.isNext ? declaration.statement : undefined;
  const [first, last] = [result?.statement ?? statement, (!rest && merged) || statement];
  const range: TSESTree.Range = [first.range[0], last.range[1]];

  const edits: Edit[] = [];
  let target: Part[] = [];
  let name = "";
  if (declaration) {
    name = file.sourceCode.getText(declaration.id);
    target = [`${declaration.statement.kind} `, merged ? declaration.id.range : name, " = "];
    if (!merged) edits.push(removeStatement(file, declaration.statement));
  } else if (reads.length > 0) {
    name = names.nameFor(guard, result?.init);
    target = [`const ${name} = `];
  }
  edits.push(...reads.map((read) => replaceRead(read, name)));

  const converter = converterOf(file, guard, first);
  const operand = result ? keptArgument(result.init) : [subject.range];
  const end = rest || needsSemicolon(file, range) ? ");" : ")";
  const branch = otherBranch(file, guard, merged);
  const parts = [...target, `${marker}(`, ...operand, ...converter.parts, end, ...branch.parts];

  // The comments between the statements, and inside the guard, move above the new statement.
  const comments = commentsLostBy(file, replace(range, ...parts));
  const { line } = first.loc.start;
  // A directive above the call still means the call, unless comments come between the two.
  const firstChanged = result && comments.length === 0 ? result.init.loc.end.line + 1 : line - 1;
  if (hasDirective(file, firstChanged, last.loc.end.line)) return undefined;
  edits.push(...converter.edits, ...branch.edits);
  if (edits.some((edit) => commentsLostBy(file, edit).length > 0)) return undefined;
  const above = comments.flatMap((comment) => [comment.range, lineBreakAt(file, line)]);
  return [replace(range, ...above, ...parts), ...edits];
}

/**
 * The `const r = …` just before the guard, if `r` has no use but in the guard and those of its value.
 * An annotation may shape its value, so it stays.
 */
function resultDeclarationOf(
  file: TypedFile,
  previous: TSESTree.Node | undefined,
  guard: Guard,
  { declaration, reads }: ValueUses,
): { statement: TSESTree.Node; init: TSESTree.Expression } | undefined {
  const { variable } = guard;
  const declarator = soleDeclarator(previous);
  if (!declarator?.init || declarator.id !== variable.identifiers[0]) return undefined;
  if (reliesOnDefault(file, declarator.init)) return undefined;
  // A marker hands the type that is expected of it, by an annotation or a pattern, on to its operand.
  const id = declaration?.id;
  const isExpected = id && (id.type !== Syntax.Identifier || id.typeAnnotation);
  if (isExpected && !hasOwnType(file, declarator.init)) return undefined;
  const later = reads.length + (declaration ? 1 : 0);
  if (later > 0 && dependsOnEarlierTurn(file, declarator.init)) return undefined;
  const others = usesOf(variable).filter((use) => !isInGuard(guard, use));
  return declarator.id.typeAnnotation || others.length > later
    ? undefined
    : { statement: declarator.parent, init: declarator.init };
}

/** `{ user: r.value }` → `{ user }` */
function replaceRead(read: TSESTree.Node, name: string): Edit {
  const { parent } = read;
  const isShorthand =
    parent?.type === Syntax.Property &&
    parent.key.type === Syntax.Identifier &&
    keyOf(parent) === name &&
    // Nothing but the colon stands between them.
    parent.range[1] - parent.range[0] <= `${name}: `.length + read.range[1] - read.range[0];
  return replace((isShorthand ? parent : read).range, name);
}

/** `Err(new Bad(r.error))` → `, (error) => new Bad(error)`, for a statement in the place of `first`. */
function converterOf(
  file: TypedFile,
  { conversion }: Guard,
  first: TSESTree.Node,
): { parts: Part[]; edits: Edit[] } {
  if (!conversion) return { parts: [], edits: [] };
  const { error, originals } = conversion;
  const name = originals.length > 0 ? freeName(file, error, ["error", "cause"]) : "";
  return {
    parts: [`, (${name}) => `, ...keptArrowBody(file, error)],
    edits: [
      ...originals.map((original) => replaceRead(original, name)),
      ...outdent(file, error, error.loc.start.line, first.loc.start.line),
    ],
  };
}

/** Without one, code that starts with a bracket or an operator would go on with the call. */
function needsSemicolon({ sourceCode }: TypedFile, [start, end]: TSESTree.Range): boolean {
  const isSafeWithout = /^[ \t]*(\/\/.*)?(\r?\n\s*(\/\/.*\s*)*[\w$}]|})/.test(
    sourceCode.text.slice(end, end + 500),
  );
  return !isSafeWithout || /;\s*}?$/.test(sourceCode.text.slice(start, end));
}
