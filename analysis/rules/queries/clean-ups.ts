// The calls that start and end a transaction or the use of a resource, known by their names.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { contains, isAssignment, mentions, wrapped } from "../../syntax/tree.js";
import {
  asMethodCall,
  bare,
  calleeName,
  encloses,
  evaluatedBy,
  keyOf,
  mayBeSkipped,
  nodesIn,
  valueOf,
} from "./syntax.js";
import { variableAt } from "./variables.js";

type Step = "begin" | "commit" | "rollback" | "acquire" | "release";

const byName: readonly (readonly [Step, RegExp])[] = [
  ["begin", /^(begin|(begin|start)?Transaction)$/i],
  ["commit", /^commit(Transaction)?$/],
  ["rollback", /rollback|^abortTransaction$/i],
  ["acquire", /^(acquire\w*|lock|open|connect|getConnection)$/],
  ["release", /^(release\w*|unlock|close|dispose)$/],
];

const bySql: readonly (readonly [Step, RegExp])[] = [
  ["begin", /^\s*(begin|start transaction|savepoint)\b/i],
  ["commit", /^\s*(commit|release savepoint)\b/i],
  ["rollback", /^\s*rollback\b/i],
];

const sqlRunners = /^(\$?(query|exec|execute|run)\w*|raw|sql|unsafe|prepare)$/;

/** `tx.rollback()`, `db.query("ROLLBACK")` and sql`rollback` are all the step "rollback". */
export function stepOf(ts: Compiler, node: ts.Node): Step | undefined {
  const match = (table: typeof byName, text: string): Step | undefined =>
    table.find(([, pattern]) => pattern.test(text))?.[0];
  if (ts.isTaggedTemplateExpression(node)) return match(bySql, startOfSql(ts, node.template));
  if (!ts.isCallExpression(node)) return undefined;
  const name = calleeName(ts, node) ?? "";
  const query = sqlRunners.test(name) ? node.arguments[0] : undefined;
  return match(byName, name) ?? match(bySql, startOfSql(ts, query));
}

/** The written start of a string, of a template, or of the text in `{ text: "ROLLBACK" }`. */
function startOfSql(ts: Compiler, query: ts.Node | undefined): string {
  if (!query) return "";
  if (ts.isObjectLiteralExpression(query)) {
    const text = query.properties.find((each) => /^(sql|text)$/.test(keyOf(ts, each) ?? ""));
    return startOfSql(ts, text && valueOf(ts, text));
  }
  if (ts.isTemplateExpression(query)) return query.head.text;
  return ts.isStringLiteralLike(query) ? query.text : "";
}

/** For each clean-up, the step that makes it necessary, and those that make it needless again. */
const cleanUps = [
  { step: "rollback", start: "begin", ends: ["commit", "rollback"] },
  { step: "release", start: "acquire", ends: ["release"] },
] as const;

type CleanUp = (typeof cleanUps)[number];

/** The clean-up in a `catch` block of the function `owner` that a return at `exit` would leave undone. */
export function skippedCleanUp(
  ts: Compiler,
  exit: ts.Node,
  owner: ts.Node,
): { step: CleanUp["step"]; name: string | undefined } | undefined {
  const attempts: ts.TryStatement[] = [];
  for (let node = exit; node !== owner; node = node.parent) {
    if (ts.isTryStatement(node) && encloses(node.tryBlock, exit)) attempts.push(node);
  }
  const finallyBlocks = attempts.flatMap(({ finallyBlock }) => finallyBlock ?? []);
  for (const { tryBlock, catchClause } of attempts) {
    for (const cleanUp of cleanUps) {
      const { step } = cleanUp;
      for (const call of catchClause ? evaluatedBy(ts, catchClause) : []) {
        if (stepOf(ts, call) !== step || isDisposed(ts, call)) continue;
        const stepAt = (node: ts.Node): Step | undefined => {
          const found = stepOf(ts, node);
          return found && (step === "rollback" || mayShareResource(ts, node, call))
            ? found
            : undefined;
        };
        const isDoneAnyway = [...finallyBlocks, ...handlersOf(ts, exit, tryBlock)].some((part) =>
          contains(ts, part, (node) => stepAt(node) === step),
        );
        if (isDoneAnyway || !isDueAt(ts, exit, tryBlock, cleanUp, stepAt)) continue;
        return { step, name: ts.isCallExpression(call) ? calleeName(ts, call) : undefined };
      }
    }
  }
  return undefined;
}

/** Whether `exit` comes after the start that makes `cleanUp` necessary, and before its end. */
function isDueAt(
  ts: Compiler,
  exit: ts.Node,
  tryBlock: ts.Block,
  { start, ends }: CleanUp,
  stepAt: (node: ts.Node) => Step | undefined,
): boolean {
  const isStart = (node: ts.Node): boolean => stepAt(node) === start;
  const steps = evaluatedBy(ts, tryBlock).filter(
    (node) => isStart(node) || ends.some((end) => stepAt(node) === end),
  );
  const last = steps.findLast((node) =>
    isStart(node) ? node.end <= exit.pos : alwaysRunsBefore(ts, node, exit),
  );
  // With no step above `exit`, the start is above the `try`, unless it is the first step below.
  return last ? isStart(last) : !steps[0] || !isStart(steps[0]);
}

/**
 * The code that sees the failure before a marker returns it: the marker itself, with its converter,
 * and for `try$(saved)` the statements above that name `saved`, as `if (!saved.ok) rollback();` does.
 */
function handlersOf(ts: Compiler, exit: ts.Node, tryBlock: ts.Block): ts.Node[] {
  const operand = ts.isCallExpression(exit) && exit.arguments[0];
  if (!operand || !ts.isIdentifier(operand)) return [exit];
  const above = evaluatedBy(ts, tryBlock).filter((it) => ts.isStatement(it) && it.end <= exit.pos);
  return [exit, ...above.filter((statement) => mentions(ts, statement, [operand.text]))];
}

/** Whether `call` is a method of a variable that `using` declares. */
function isDisposed(ts: Compiler, call: ts.Node): boolean {
  const receiver = asMethodCall(ts, call)?.receiver;
  const variable = receiver && variableAt(ts, bare(ts, receiver));
  return !!variable && !!(variable.parent.parent.flags & ts.NodeFlags.Using);
}

/** `file.close()` says nothing of `client`. A call that names no resource may mean any. */
function mayShareResource(ts: Compiler, first: ts.Node, second: ts.Node): boolean {
  const [some, others] = [resourceNames(ts, first), resourceNames(ts, second)];
  return !some[0] || !others[0] || some.some((name) => others.includes(name));
}

/** `client`, `pool` and `key` in `client = await pool.acquire(key)`. */
function resourceNames(ts: Compiler, call: ts.Node): string[] {
  if (!ts.isCallExpression(call)) return [];
  let { parent } = wrapped(ts, call);
  if (ts.isAwaitExpression(parent)) parent = wrapped(ts, parent).parent;
  const parts = [
    asMethodCall(ts, call)?.receiver,
    ...call.arguments,
    ts.isVariableDeclaration(parent) && parent.name,
    ts.isBinaryExpression(parent) && isAssignment(ts, parent) && parent.left,
  ];
  return parts
    .flatMap((part) => (part ? nodesIn(ts, part) : []))
    .filter(ts.isMemberName)
    .map(({ text }) => text);
}

/** Whether `first` is in a statement above `second`, and in no branch that `second` is not in. */
function alwaysRunsBefore(ts: Compiler, first: ts.Node, second: ts.Node): boolean {
  const statement = ts.findAncestor(first, ts.isStatement);
  return (
    !!statement &&
    first.pos < second.end &&
    !mayBeSkipped(ts, first, statement) &&
    (ts.isBlock(statement.parent) || ts.isCaseOrDefaultClause(statement.parent)) &&
    encloses(statement.parent, second)
  );
}
