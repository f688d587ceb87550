// The calls that start and end a transaction or the use of a resource, known by their names.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { calleeName } from "./syntax.js";

export type Step = "begin" | "commit" | "rollback" | "acquire" | "release";

const byName: readonly (readonly [Step, RegExp])[] = [
  ["begin", /^(begin|(begin|start)?Transaction)$/i],
  ["commit", /^commit(Transaction)?$/],
  ["rollback", /rollback|^abortTransaction$/i],
  ["acquire", /^(acquire\w*|lock|open|connect|getConnection)$/],
  ["release", /^(release\w*|unlock|close|dispose)$/],
];

const bySql: readonly (readonly [Step, RegExp])[] = [
  ["begin", /^\s*(begin|start transaction)\b/i],
  ["commit", /^\s*commit\b/i],
  ["rollback", /^\s*rollback\b/i],
];

const sqlRunners = /^(\$?(query|exec|execute|run)\w*|raw|sql|unsafe|prepare)$/;

/** `tx.rollback()`, `db.query("ROLLBACK")` and sql`rollback` are all the step "rollback". */
export function stepOf(ts: Compiler, node: ts.Node): Step | undefined {
  const match = (table: typeof byName, text: string): Step | undefined =>
    table.find(([, pattern]) => pattern.test(text))?.[0];
  const ofSql = (text: ts.Node | undefined): Step | undefined =>
    text && ts.isStringLiteralLike(text) ? match(bySql, text.text) : undefined;
  if (ts.isTaggedTemplateExpression(node)) return ofSql(node.template);
  if (!ts.isCallExpression(node)) return undefined;
  const name = calleeName(ts, node) ?? "";
  return match(byName, name) ?? (sqlRunners.test(name) ? ofSql(node.arguments[0]) : undefined);
}
