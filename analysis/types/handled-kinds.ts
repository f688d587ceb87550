// TypeScript does not narrow a Result by a test of its error:
//
//   if (!made.ok && made.error.kind === "Conflict") return Ok(0);
//   try$(made); // can still return Conflict, as far as the types go
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import type { Marker } from "../syntax/markers.js";
import { walk } from "../syntax/tree.js";
import type { Failure } from "./failures.js";
import type { TypeQueries } from "./queries.js";
import { TRYMARK } from "./shapes.js";

/** Advice for a marker all of whose `misfits` are of kinds that earlier code tests for. */
export function catchKindAdvice<Type>(
  ts: Compiler,
  types: TypeQueries<Type>,
  { operand, converter, owner }: Marker,
  misfits: readonly Failure<Type>[],
): string | undefined {
  if (converter || !ts.isIdentifier(operand)) return undefined;
  const kindOf = (error: Type): unknown => types.literal(types.property(error, "kind") ?? error);
  const kinds = misfits.flatMap(({ error, library }) =>
    error !== undefined && library === TRYMARK ? types.members(error).map(kindOf) : [undefined],
  );
  const tested = testedKinds(ts, owner, operand);
  if (!kinds.every((kind) => typeof kind === "string" && tested.has(kind))) return undefined;
  const arms = [...new Set(kinds.map(String))].map(
    (kind) => `${/^[a-z_$][\w$]*$/i.test(kind) ? kind : JSON.stringify(kind)}: () => …`,
  );
  return (
    `A test of ${operand.text}.error does not narrow ${operand.text}. ` +
    `Handle it with catchKind, which does: try$(catchKind(${operand.text}, { ${arms.join(", ")} })).`
  );
}

/** The kinds that code before `result` compares its error with: by `===`, `case` or `instanceof`. */
function testedKinds(ts: Compiler, owner: ts.Node, result: ts.Identifier): Set<string> {
  const kinds = new Set<string>();
  const subjects = [`${result.text}.error`, `${result.text}.error.kind`];
  const note = (subject: ts.Node, kind: ts.Node): void => {
    const name = ts.isPropertyAccessExpression(kind) ? kind.name : kind;
    const isNamed = ts.isStringLiteralLike(name) || ts.isIdentifier(name);
    if (isNamed && subjects.includes(subject.getText())) kinds.add(name.text);
  };
  walk(ts, owner, (node) => {
    if (node.pos >= result.pos) return false;
    if (ts.isCaseClause(node)) note(node.parent.parent.expression, node.expression);
    if (ts.isBinaryExpression(node)) note(node.left, node.right);
    return true;
  });
  return kinds;
}
