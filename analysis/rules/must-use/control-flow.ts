// The order in which a function can read and write one variable, from its syntax alone.
// The graph is built backwards: each part is given the point that follows it, and gives its own start.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { within } from "../../syntax/spellings.js";
import { isAssigned } from "../../syntax/tree.js";
import { mayBeSkipped } from "../queries/syntax.js";
import { isRead, storeAt } from "../queries/variables.js";

export interface Point {
  /** The use of the variable that takes effect here, if any does. */
  readonly use?: ts.Identifier;
  readonly isWrite?: boolean;
  readonly next: Point[];
}

/** Where a jump leads from some place in the function. */
interface Exits {
  /** The start of the `catch` or `finally` block that an exception reaches. */
  readonly handler: Point | undefined;
  /** Each loop, `switch` and label around, and each `finally` block that a jump has to pass. */
  readonly frames: readonly Frame[];
}

type Frame =
  | { readonly node: ts.Node; readonly after: Point; readonly again?: Point }
  | { readonly start: Point; readonly end: Point };

const fork = (...next: (Point | undefined)[]): Point => ({
  next: next.filter((point) => point !== undefined),
});

/** The loop, the `switch` or the labelled statement that a jump names. */
export function targetOfJump(ts: Compiler, jump: ts.BreakOrContinueStatement): ts.Node | undefined {
  let target = ts.findAncestor(jump, (node) =>
    jump.label
      ? ts.isLabeledStatement(node) && node.label.text === jump.label.text
      : ts.isIterationStatement(node, false) ||
        (ts.isSwitchStatement(node) && ts.isBreakStatement(jump)),
  );
  while (target && ts.isLabeledStatement(target) && ts.isContinueStatement(jump)) {
    target = target.statement;
  }
  return target;
}

/** The point of each write among `uses`, which are those in `body` and in none of its functions. */
export function writesIn(
  ts: Compiler,
  body: ts.Node,
  uses: readonly ts.Identifier[],
): Map<ts.Identifier, Point> {
  const writes = new Map<ts.Identifier, Point>();

  /** Code with no statement in it. A write takes effect after its right side has run. */
  function expression(node: ts.Node | undefined, next: Point, { handler }: Exits): Point {
    const events = (node ? within(uses, node) : []).flatMap((use) => {
      const end = storeAt(ts, use)?.by.end ?? (isAssigned(ts, use) ? use.end : undefined);
      return [
        ...(isRead(ts, use) ? [{ use, isWrite: false, at: use.pos }] : []),
        ...(end === undefined ? [] : [{ use, isWrite: true, at: end - 0.5 }]),
      ];
    });
    return events
      .sort((a, b) => a.at - b.at)
      .reduceRight((after: Point, { use, isWrite }): Point => {
        // Any code after a write may throw, and the handler then sees that value.
        const point = { use, isWrite, next: handler && isWrite ? [after, handler] : [after] };
        if (isWrite) writes.set(use, point);
        return isWrite && mayBeSkipped(ts, use, node!) ? fork(point, after) : point;
      }, next);
  }

  function sequence(nodes: readonly ts.Node[], next: Point, exits: Exits): Point {
    return nodes.reduceRight((after, node) => statement(node, after, exits), next);
  }

  function statement(node: ts.Node | undefined, next: Point, exits: Exits): Point {
    if (!node) return next;
    if (ts.isBlock(node) || ts.isSourceFile(node) || ts.isModuleBlock(node)) {
      return sequence(node.statements, next, exits);
    }
    if (ts.isModuleDeclaration(node)) return statement(node.body, next, exits);
    if (ts.isIfStatement(node)) {
      const branches = [node.thenStatement, node.elseStatement].map((it) =>
        statement(it, next, exits),
      );
      return expression(node.expression, fork(...branches), exits);
    }
    if (ts.isIterationStatement(node, false)) return loop(node, next, exits);
    if (ts.isSwitchStatement(node)) return cases(node, next, exits);
    if (ts.isTryStatement(node)) return attempt(node, next, exits);
    if (ts.isLabeledStatement(node)) {
      return statement(node.statement, next, inside(exits, { node, after: next }));
    }
    if (ts.isBreakOrContinueStatement(node) || ts.isReturnStatement(node)) {
      return expression(node, jump(node, exits), exits);
    }
    return expression(node, ts.isThrowStatement(node) ? fork(exits.handler) : next, exits);
  }

  function loop(node: ts.IterationStatement, next: Point, exits: Exits): Point {
    const again = fork();
    const body = statement(node.statement, again, inside(exits, { node, after: next, again }));
    if (ts.isForInStatement(node) || ts.isForOfStatement(node)) {
      again.next.push(expression(node.initializer, body, exits), next);
      return expression(node.expression, again, exits);
    }
    const head = ts.isForStatement(node) ? node : undefined;
    const condition =
      ts.isWhileStatement(node) || ts.isDoStatement(node) ? node.expression : head?.condition;
    const isEndless = !condition || condition.kind === ts.SyntaxKind.TrueKeyword;
    const test = expression(condition, fork(body, isEndless ? undefined : next), exits);
    again.next.push(expression(head?.incrementor, test, exits));
    return ts.isDoStatement(node) ? body : expression(head?.initializer, test, exits);
  }

  function cases(node: ts.SwitchStatement, next: Point, exits: Exits): Point {
    const { clauses } = node.caseBlock;
    const starts = clauses.some(ts.isDefaultClause) ? [] : [next];
    let following = next;
    for (const clause of clauses.toReversed()) {
      following = sequence(clause.statements, following, inside(exits, { node, after: next }));
      starts.push(following);
    }
    const tests = clauses.filter(ts.isCaseClause).map((clause) => clause.expression);
    return sequence([node.expression, ...tests], { next: starts }, exits);
  }

  /** A `finally` block is built once, and leads on to wherever any way through it does. */
  function attempt(node: ts.TryStatement, next: Point, exits: Exits): Point {
    const { tryBlock, catchClause, finallyBlock } = node;
    const end = fork(next, exits.handler);
    const start = finallyBlock && statement(finallyBlock, end, exits);
    const guarded = start ? { ...inside(exits, { start, end }), handler: start } : exits;
    const after = start ?? next;
    const handler = catchClause
      ? fork(statement(catchClause.block, after, guarded), guarded.handler)
      : guarded.handler;
    return fork(statement(tryBlock, after, { ...guarded, handler }), handler);
  }

  function jump(node: ts.BreakOrContinueStatement | ts.ReturnStatement, { frames }: Exits): Point {
    const target = ts.isReturnStatement(node) ? undefined : targetOfJump(ts, node);
    const first = fork();
    let last = first;
    for (const frame of frames.toReversed()) {
      if ("start" in frame) {
        last.next.push(frame.start);
        last = frame.end;
      } else if (frame.node === target) {
        last.next.push((ts.isContinueStatement(node) && frame.again) || frame.after);
        break;
      }
    }
    return first;
  }

  statement(body, fork(), { handler: undefined, frames: [] });
  return writes;
}

function inside({ handler, frames }: Exits, frame: Frame): Exits {
  return { handler, frames: [...frames, frame] };
}
