// Loops. A marker in a part that runs on each turn moves into the body.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { declaredNames, isVar } from "../../analysis/scopes.js";
import { contains, mentions } from "../../analysis/tree.js";
import type { Block } from "../block.js";
import { dissolve } from "../comments.js";
import { bindingOf, lowerDeclarations, lowerInitializer } from "./declarations.js";
import { lower } from "../expressions/expressions.js";
import { savedName } from "../names.js";
import { lowerOperands, rebuild } from "../operands.js";
import { bindTarget } from "./patterns.js";
import { lowerEffects } from "../sinks.js";
import { appendBody, lowerBody, type Labels } from "./statements.js";

export function lowerLoop(node: ts.IterationStatement, labels: Labels, block: Block): void {
  const { ts } = block;
  if (ts.isForStatement(node)) return lowerFor(node, labels, block);
  let loop: ts.Statement;
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    loop = lowerForEach(node, block);
  } else if (
    (ts.isWhileStatement(node) || ts.isDoStatement(node)) &&
    block.holds(node.expression)
  ) {
    loop = lowerWhile(node, block);
  } else {
    loop = withParts(node, new Map(), block);
  }
  block.push(labels(loop), node);
}

/** The same loop, with its body lowered and some parts of its head replaced. */
function withParts(
  node: ts.IterationStatement,
  parts: Map<ts.Node, ts.Node>,
  block: Block,
): ts.Statement {
  parts.set(node.statement, lowerBody(node.statement, block));
  block.ts.forEachChild(node, (child) => void parts.set(child, parts.get(child) ?? child));
  return rebuild(node, parts, block);
}

/** `while (try$(c)) body` → `while (true) { …; if (!result.value) break; body }` */
function lowerWhile(node: ts.WhileStatement | ts.DoStatement, block: Block): ts.Statement {
  const { ts, f, make } = block;
  const { expression, statement } = node;
  const test = (inner: Block): void => breakUnless(expression, inner);
  const body = (inner: Block): void => appendBody(statement, [expression], inner);
  dissolve(node, block);
  if (ts.isDoStatement(node) && hasContinue(ts, statement)) {
    return withLateStep(undefined, test, body, block);
  }
  const steps = ts.isDoStatement(node) ? [body, test] : [test, body];
  const statements = block.nested((inner) => steps.forEach((step) => step(inner)));
  return f.createWhileStatement(f.createTrue(), make.braces(statements));
}

function lowerFor(node: ts.ForStatement, labels: Labels, block: Block): void {
  const { ts, make } = block;
  const { initializer } = node;
  const finish = (start: ts.ForInitializer | undefined, inner: Block): void =>
    inner.push(labels(lowerTurns(node, start, inner)), node);

  if (!initializer || !block.holds(initializer)) return finish(initializer, block);
  if (!ts.isVariableDeclarationList(initializer)) {
    lowerEffects(initializer, block);
    return finish(undefined, block);
  }
  const [first, ...others] = initializer.declarations;
  const names = declaredNames(ts, initializer).map(({ text }) => text);
  if (
    first?.initializer &&
    !block.holds(first.name) &&
    !others.some((declaration) => block.holds(declaration)) &&
    !mentions(ts, first.initializer, names)
  ) {
    const declarations = [lowerInitializer(first, block), ...others];
    return finish(block.f.updateVariableDeclarationList(initializer, declarations), block);
  }
  const declareAhead = (inner: Block): void => {
    lowerDeclarations(initializer, inner);
    finish(initializer.flags & ts.NodeFlags.Let ? redeclare(names, inner) : undefined, inner);
  };
  if (isVar(ts, initializer)) declareAhead(block);
  else block.push(make.braces(block.nested(declareAhead)), node);
}

/** Only a `let` in the head gives each turn its own variable: `for (let i = savedI; …)`. */
function redeclare(names: readonly string[], block: Block): ts.ForInitializer | undefined {
  const { ts, f } = block;
  const declarations = names.map((name) => {
    const variable = f.createIdentifier(name);
    const saved = block.constant(savedName(ts, variable), variable);
    return f.createVariableDeclaration(name, undefined, undefined, saved());
  });
  return names.length > 0
    ? f.createVariableDeclarationList(declarations, ts.NodeFlags.Let)
    : undefined;
}

/** The test, the body and the update of a `for`. */
function lowerTurns(
  node: ts.ForStatement,
  start: ts.ForInitializer | undefined,
  block: Block,
): ts.Statement {
  const { ts, f, make } = block;
  const { condition, incrementor, statement } = node;
  if (!block.holds(condition) && !block.holds(incrementor)) {
    return f.updateForStatement(node, start, condition, incrementor, lowerBody(statement, block));
  }
  dissolve(node, block);
  const testAndBody = (inner: Block): void => {
    if (condition) breakUnless(condition, inner);
    appendBody(statement, [condition, incrementor], inner);
  };
  if (!incrementor || !block.holds(incrementor)) {
    return f.createForStatement(
      start,
      undefined,
      incrementor,
      make.braces(block.nested(testAndBody)),
    );
  }
  const update = (inner: Block): void => lowerEffects(incrementor, inner);
  // The update belongs to the next turn's variables, which only a closure can tell.
  const mayCapture = (it: ts.Node): boolean => ts.isFunctionLike(it) || ts.isClassLike(it);
  if (hasContinue(ts, statement) || contains(ts, node, mayCapture)) {
    return withLateStep(start, update, testAndBody, block);
  }
  const statements = block.nested((inner) => [testAndBody, update].forEach((step) => step(inner)));
  return f.createForStatement(start, undefined, undefined, make.braces(statements));
}

/**
 * `let started = false; for (start; ; started = true) { if (started) { step } body }`
 * What ends a turn runs at the top of the next, where `continue` cannot skip it.
 */
function withLateStep(
  start: ts.ForInitializer | undefined,
  step: (inner: Block) => void,
  body: (inner: Block) => void,
  block: Block,
): ts.Statement {
  const { f, make } = block;
  const started = block.variable("started", f.createFalse());
  const statements = block.nested((inner) => {
    inner.when(started(), step);
    body(inner);
  });
  return f.createForStatement(
    start,
    undefined,
    f.createAssignment(started(), f.createTrue()),
    make.braces(statements),
  );
}

/** `for (const { a = try$(r) } of list) body` → `for (const item of list) { const { a = … } = item; body }` */
function lowerForEach(node: ts.ForInOrOfStatement, block: Block): ts.Statement {
  const { ts, f, make, file } = block;
  const { initializer, expression, statement } = node;
  const [declaration] = ts.isVariableDeclarationList(initializer) ? initializer.declarations : [];
  // `for (var a = 1 in b)` is sloppy code that we leave, so that its marker is reported.
  if (block.holds(initializer) && declaration?.initializer) return node;
  const parts = new Map<ts.Node, ts.Node>(lowerOperands([{ node: expression }], block));
  if (!block.holds(initializer)) return withParts(node, parts, block);

  const name = block.names.fresh("item");
  const item = file.copier(() => f.createIdentifier(name));
  const body = block.nested((inner) => {
    if (!ts.isVariableDeclarationList(initializer)) {
      bindTarget(initializer, item(), "assign", inner);
    } else if (declaration) {
      bindTarget(declaration.name, item(), bindingOf(initializer, block), inner);
    }
    appendBody(statement, [initializer], inner);
  });
  parts.set(initializer, ts.setTextRange(make.declarations(ts.NodeFlags.Const, name), initializer));
  return rebuild(node, parts.set(statement, make.braces(body)), block);
}

function breakUnless(condition: ts.Expression, block: Block): void {
  const { f, make } = block;
  block.push(make.guard(make.not(lower(condition, block)), f.createBreakStatement()), condition);
}

function hasContinue(ts: Compiler, body: ts.Statement): boolean {
  return contains(ts, body, ts.isContinueStatement, (node) => !ts.isExpression(node));
}
