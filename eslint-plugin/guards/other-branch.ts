// Where a guard has an `else`, its other branch becomes the code after the marker.
import type { TSESTree } from "@typescript-eslint/utils";
import { MARKER } from "../../analysis/syntax/markers.js";
import type { Edit, Part } from "../edits/edit.js";
import { lineBreakAt, outdent } from "../edits/layout.js";
import { variableAt, type Scope } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { isUsing, siblingsOf } from "./function-body.js";
import type { Guard } from "./guard.js";

/** The statements that will follow the marker in its block. */
export function statementsAfter(file: TypedFile, guard: Guard): TSESTree.Node[] {
  const { statement, rest } = guard;
  const siblings = siblingsOf(statement);
  const later = siblings.slice(siblings.indexOf(statement) + 1);
  if (!rest) return later;
  return [...(losesBraces(file, guard, rest) ? rest.body : [rest]), ...later];
}

/** A block stays one if it cleans up, or if a name of it means something else outside. */
function losesBraces(
  file: TypedFile,
  { statement }: Guard,
  rest: TSESTree.Statement,
): rest is TSESTree.BlockStatement {
  if (rest.type !== Syntax.BlockStatement || rest.body.some(isUsing)) return false;
  const outer = file.sourceCode.getScope(statement);
  const rivals = outer.childScopes.filter((scope) => scope.block !== rest && mayJoin(scope));
  const taken = new Set([
    MARKER,
    ...rivals.flatMap(namesBroughtBy),
    ...outer.through.map(({ identifier }) => identifier.name),
  ]);
  return !namesBroughtBy(file.sourceCode.getScope(rest)).some(
    (name) => taken.has(name) || variableAt(file, statement, name)?.defs.length,
  );
}

/** In the same fix, another guard's branch may lose its braces, and a `safeTry` its generator. */
function mayJoin({ block }: Scope): boolean {
  if (block.type === Syntax.FunctionExpression) return block.generator;
  return block.parent?.type === Syntax.IfStatement && !!block.parent.alternate;
}

/** The names that `scope` would add to the scope around it. */
function namesBroughtBy({ variables, childScopes }: Scope): string[] {
  return [
    ...variables.filter(({ defs }) => defs.length > 0).map(({ name }) => name),
    ...childScopes
      .filter((scope) => scope.block.type === Syntax.FunctionExpression && mayJoin(scope))
      .flatMap(namesBroughtBy),
  ];
}

/** What follows the marker's statement: the other branch, from after `merged` if that is in it. */
export function otherBranch(
  file: TypedFile,
  guard: Guard,
  merged: TSESTree.Node | undefined,
): { parts: Part[]; edits: Edit[] } {
  const { sourceCode } = file;
  const { statement, rest } = guard;
  if (!rest) return { parts: [], edits: [] };
  const all = sourceCode.getTokens(rest, { includeComments: true });
  const isSpliced = losesBraces(file, guard, rest);
  const tokens = (isSpliced ? all.slice(1, -1) : all).filter(
    ({ range }) => range[0] >= (merged?.range[1] ?? 0),
  );
  const [first, last] = [tokens[0], tokens.at(-1)];
  if (!first || !last) return { parts: [], edits: [] };

  const { line } = statement.loc.start;
  const lineBreak = lineBreakAt(file, line);
  const next = sourceCode.getTokenAfter(statement, { includeComments: true });
  const sharesLine = next?.loc.start.line === statement.loc.end.line;
  const end = sharesLine && sourceCode.getText(last) !== ";" ? lineBreak : "";
  const edits = isSpliced ? outdent(file, rest, first.loc.start.line, line) : [];
  // With its brace gone, a statement with no semicolon would go on with a bracket or an operator.
  const closing = sourceCode.getLastToken(rest, isSpliced ? 1 : 0);
  const isOpen = closing && closing.value !== ";" && closing.range[0] >= first.range[0];
  const goesOn = !/^[\w$}]/.test(sourceCode.getTokenAfter(statement)?.value ?? "}");
  // An edit for the semicolon would be lost inside that of a last `r.value`.
  const kept: Part[] =
    isOpen && goesOn
      ? [[first.range[0], closing.range[1]], ";", [closing.range[1], last.range[1]]]
      : [[first.range[0], last.range[1]]];
  return { parts: [lineBreak, ...kept, end], edits };
}
