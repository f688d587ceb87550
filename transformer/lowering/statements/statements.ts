// Lowers a statement into the several that take its place.
import type ts from "typescript";
import { declaredNames } from "../../../analysis/syntax/scopes.js";
import { mayName } from "../../../analysis/syntax/references.js";
import type { Block } from "../block.js";
import { lowerClassDeclaration } from "../expressions/classes.js";
import {
  keepCommentsIn,
  dropBraces,
  keepCommentsBetween,
  placeCommentsAround,
} from "../comments.js";
import { lowerDeclarations } from "./declarations.js";
import { lowerLoop } from "./loops.js";
import { lowerSoleOperand, lowerInOrder } from "../operands.js";
import { placePragmas } from "../pragmas.js";
import { bindTarget } from "./patterns.js";
import { lowerEffects, lowerReturn } from "../sinks.js";
import { lowerSwitch } from "./switches.js";

export function lowerStatements(statements: readonly ts.Statement[], block: Block): void {
  for (const statement of statements) {
    if (!block.hasMarker(statement)) {
      block.push(statement);
      continue;
    }
    const start = block.statements.length;
    block.results.duringStatement(() =>
      block.stoppingFirst(statement, () => lowerStatement(statement, block)),
    );
    const parts = block.statements.slice(start);
    placeCommentsAround(parts, statement, block, placePragmas(parts, statement, block));
  }
}

function lowerStatement(node: ts.Statement, block: Block): void {
  const { ts } = block;
  if (ts.isVariableStatement(node)) {
    lowerDeclarations(node.declarationList, block);
    const { end } = node.declarationList;
    if (end >= 0 && node.end >= 0) keepCommentsBetween(end, node.end, block);
  } else if (ts.isExpressionStatement(node)) {
    keepCommentsIn(node, block);
    lowerEffects(node.expression, block);
  } else if (ts.isReturnStatement(node) && node.expression) {
    keepCommentsIn(node, block);
    lowerReturn(node.expression, block, node);
  } else if (ts.isThrowStatement(node) || ts.isWithStatement(node)) {
    block.push(lowerInOrder(node, [{ node: node.expression }], block));
  } else if (ts.isIfStatement(node)) {
    block.push(lowerIf(node, block));
  } else if (ts.isIterationStatement(node, false)) {
    lowerLoop(node, (loop) => loop, block);
  } else if (ts.isLabeledStatement(node)) {
    lowerLabeled(node, (statement) => statement, block);
  } else if (ts.isSwitchStatement(node)) {
    block.push(lowerSwitch(node, block));
  } else if (ts.isTryStatement(node)) {
    block.push(lowerTry(node, block));
  } else if (ts.isClassDeclaration(node)) {
    lowerClassDeclaration(node, block);
  } else {
    block.push(ts.isBlock(node) ? lowerBlock(node, block) : node);
  }
}

export function lowerBlock(node: ts.Block, block: Block): ts.Block {
  if (!block.hasMarker(node)) return node;
  const { ts, factory, syntax } = block;
  const statements = block.nested((inner) => lowerStatements(node.statements, inner));
  const list = ts.setTextRange(factory.createNodeArray(statements), node.statements);
  return ts.setTextRange(ts.setOriginalNode(syntax.braces(list), node), node);
}

/** The body of an `if` or a loop. It gets braces, or a later `else` could attach to our `if`. */
export function lowerBody(node: ts.Statement, block: Block): ts.Statement {
  if (block.ts.isBlock(node)) return lowerBlock(node, block);
  if (!block.hasMarker(node)) return node;
  const statements = block.nested((inner) => lowerStatements([node], inner));
  return block.ts.setTextRange(block.syntax.braces(statements), node);
}

/** Adds a body to the block that its head has moved into. It keeps its braces if it needs a scope. */
export function appendBody(
  body: ts.Statement,
  head: readonly (ts.Node | undefined)[],
  block: Block,
): void {
  const { ts } = block;
  if (!ts.isBlock(body)) return lowerStatements([body], block);
  const names = body.statements.flatMap((it) => declaredNames(ts, it).map(({ text }) => text));
  const needsScope =
    head.some((node) => node && mayName(ts, node, names)) ||
    body.statements.some(
      (it) => ts.isVariableStatement(it) && it.declarationList.flags & ts.NodeFlags.Using,
    );
  if (needsScope) return lowerStatements([body], block);
  const close = dropBraces(body, block);
  lowerStatements(body.statements, block);
  close();
}

function lowerIf(node: ts.IfStatement, block: Block): ts.Statement {
  const { ts, factory, syntax } = block;
  const { expression, thenStatement, elseStatement } = node;
  const condition = lowerSoleOperand(expression, block);
  const whenTrue = lowerBody(thenStatement, block);
  const whenFalse =
    elseStatement && block.hasMarker(elseStatement) && ts.isIfStatement(elseStatement)
      ? syntax.elseBranch(block.nested((inner) => lowerStatements([elseStatement], inner)))
      : elseStatement && lowerBody(elseStatement, block);
  return factory.updateIfStatement(node, condition, whenTrue, whenFalse);
}

export type Labels = (statement: ts.Statement) => ts.Statement;

/** A loop's labels stay right on it, for `continue`. What runs before the loop goes above them. */
function lowerLabeled(node: ts.LabeledStatement, outer: Labels, block: Block): void {
  const { ts, factory } = block;
  const { label, statement } = node;
  const labels: Labels = (inner) =>
    outer(factory.createLabeledStatement(factory.createIdentifier(label.text), inner));
  keepCommentsIn(node, block);
  if (ts.isLabeledStatement(statement)) lowerLabeled(statement, labels, block);
  else if (ts.isIterationStatement(statement, false)) lowerLoop(statement, labels, block);
  else block.push(labels(lowerBody(statement, block)), node);
}

function lowerTry(node: ts.TryStatement, block: Block): ts.Statement {
  const { tryBlock, catchClause, finallyBlock } = node;
  return block.factory.updateTryStatement(
    node,
    lowerBlock(tryBlock, block),
    catchClause && lowerCatch(catchClause, block),
    finallyBlock && lowerBlock(finallyBlock, block),
  );
}

/** `catch ({ a = try$(r) }) { … }` → `catch (caught) { let { a = try$(r) } = caught; … }` */
function lowerCatch(node: ts.CatchClause, block: Block): ts.CatchClause {
  const { ts, factory, syntax, file } = block;
  const parameter = node.variableDeclaration;
  if (!parameter || !block.hasMarker(parameter)) {
    return factory.updateCatchClause(node, parameter, lowerBlock(node.block, block));
  }
  const name = block.names.fresh("caught");
  const body = block.nested((inner) => {
    bindTarget(
      parameter.name,
      file.reusable(() => factory.createIdentifier(name))(),
      ts.NodeFlags.Let,
      inner,
    );
    appendBody(node.block, [parameter], inner);
  });
  return factory.updateCatchClause(
    node,
    factory.createVariableDeclaration(name),
    syntax.braces(body),
  );
}
