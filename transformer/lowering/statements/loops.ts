// Loops. A marker in a part that runs on each turn moves into the body. A `for` keeps a declaration
// and a test in its head where it can, as React Compiler refuses one without them.
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { mayName, referencesTo } from "../../../analysis/syntax/references.js";
import { declaredNames, isVar } from "../../../analysis/syntax/scopes.js";
import { contains } from "../../../analysis/syntax/tree.js";
import type { Block } from "../block.js";
import { detachComments, keepCommentsIn, replacing } from "../comments.js";
import { bindingOf, lowerDeclarations, lowerInitializer } from "./declarations.js";
import { lower } from "../expressions/expressions.js";
import { savedName } from "../names.js";
import { lowerSoleOperand, rebuild } from "../operands.js";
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
    block.hasMarker(node.expression)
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
  const { ts, factory, syntax } = block;
  const { expression, statement } = node;
  const test = (inner: Block): void => breakUnless(expression, inner);
  const body = (inner: Block): void => appendBody(statement, [expression], inner);
  keepCommentsIn(node, block);
  if (ts.isDoStatement(node) && hasContinue(ts, statement)) {
    return stepAtTopOfNextTurn(undefined, test, body, block);
  }
  const steps = ts.isDoStatement(node) ? [body, test] : [test, body];
  const statements = block.nested((inner) => steps.forEach((step) => step(inner)));
  return factory.createWhileStatement(factory.createTrue(), syntax.braces(statements));
}

function lowerFor(node: ts.ForStatement, labels: Labels, block: Block): void {
  const { ts, syntax } = block;
  const { initializer } = node;
  const finish = (start: ts.ForInitializer | undefined, inner: Block): void =>
    inner.push(labels(lowerForParts(node, start, inner)), node);

  if (!initializer || !block.hasMarker(initializer)) return finish(initializer, block);
  if (!ts.isVariableDeclarationList(initializer)) {
    lowerEffects(initializer, block);
    return finish(undefined, block);
  }
  const [first, ...others] = initializer.declarations;
  const names = declaredNames(ts, initializer).map(({ text }) => text);
  if (
    first?.initializer &&
    !block.hasMarker(first.name) &&
    !others.some((declaration) => block.hasMarker(declaration)) &&
    !mayName(ts, first.initializer, names)
  ) {
    const declarations = [lowerInitializer(first, block), ...others];
    return finish(block.factory.updateVariableDeclarationList(initializer, declarations), block);
  }
  const declareAhead = (inner: Block): void => {
    lowerDeclarations(initializer, inner);
    const flags = bindingOf(initializer, inner);
    const isPlain = flags === ts.NodeFlags.Let || flags === ts.NodeFlags.Const;
    finish(isPlain ? redeclare(names, flags, inner) : undefined, inner);
  };
  if (isVar(ts, initializer)) declareAhead(block);
  else block.push(syntax.braces(block.nested(declareAhead)), node);
}

/** `for (let i = savedI; …)`: declared above the loop, `i` would be one variable for all turns. */
function redeclare(
  names: readonly string[],
  flags: ts.NodeFlags,
  block: Block,
): ts.ForInitializer | undefined {
  const { ts, factory } = block;
  const declarations = names.map((name) => {
    const variable = factory.createIdentifier(name);
    const saved = block.constant(savedName(ts, variable), variable);
    return factory.createVariableDeclaration(name, undefined, undefined, saved());
  });
  return names.length > 0 ? factory.createVariableDeclarationList(declarations, flags) : undefined;
}

/** The test, the body and the update of a `for`. */
function lowerForParts(
  node: ts.ForStatement,
  start: ts.ForInitializer | undefined,
  block: Block,
): ts.Statement {
  const { ts, factory, syntax } = block;
  const { condition, incrementor, statement } = node;
  if (!block.hasMarker(condition) && !block.hasMarker(incrementor)) {
    return factory.updateForStatement(
      node,
      start,
      condition,
      incrementor,
      lowerBody(statement, block),
    );
  }
  keepCommentsIn(node, block);
  const testAndBody = (inner: Block): void => {
    if (condition) breakUnless(condition, inner);
    appendBody(statement, [condition, incrementor], inner);
  };
  if (!incrementor || !block.hasMarker(incrementor)) {
    return factory.createForStatement(
      start,
      factory.createTrue(),
      incrementor,
      syntax.braces(block.nested(testAndBody)),
    );
  }
  const update = (inner: Block): void => lowerEffects(incrementor, inner);
  // Each turn has its own copy of a `let`, and the update changes the next turn's copy. Run at the
  // end of the body, it would change this turn's, which a closure could see.
  const mayCapture = (it: ts.Node): boolean => ts.isFunctionLike(it) || ts.isClassLike(it);
  if (hasContinue(ts, statement) || contains(ts, node, mayCapture)) {
    return stepAtTopOfNextTurn(start, update, testAndBody, block);
  }
  const statements = block.nested((inner) => [testAndBody, update].forEach((step) => step(inner)));
  return factory.createForStatement(
    start,
    factory.createTrue(),
    undefined,
    syntax.braces(statements),
  );
}

/**
 * `let started = false; for (start; true; started = true) { if (started) { step } body }`
 * What ends a turn runs at the top of the next, where `continue` cannot skip it.
 */
function stepAtTopOfNextTurn(
  start: ts.ForInitializer | undefined,
  step: (inner: Block) => void,
  body: (inner: Block) => void,
  block: Block,
): ts.Statement {
  const { ts, factory, syntax } = block;
  const name = block.names.fresh("started");
  const started = (): ts.Expression => factory.createIdentifier(name);
  const declaration = syntax.declarations(ts.NodeFlags.Let, name, factory.createFalse());
  if (start) block.push(factory.createVariableStatement(undefined, declaration));
  const statements = block.nested((inner) => {
    inner.when(started(), step);
    body(inner);
  });
  return factory.createForStatement(
    start ?? declaration,
    factory.createTrue(),
    factory.createAssignment(started(), factory.createTrue()),
    syntax.braces(statements),
  );
}

/** `for (const { a = try$(r) } of list) body` → `for (const item of list) { const { a = … } = item; body }` */
function lowerForEach(node: ts.ForInOrOfStatement, block: Block): ts.Statement {
  const { ts, factory, syntax, file } = block;
  const { initializer, expression, statement } = node;
  const [declaration] = ts.isVariableDeclarationList(initializer) ? initializer.declarations : [];
  // `for (var a = 1 in b)` is sloppy code that we leave, so that its marker is reported.
  if (block.hasMarker(initializer) && declaration?.initializer) return node;
  const parts = new Map<ts.Node, ts.Node>([[expression, lowerSource(node, block)]]);
  if (!block.hasMarker(initializer)) return withParts(node, parts, block);

  const name = block.names.fresh("item");
  const item = file.reusable(() => factory.createIdentifier(name));
  const body = block.nested((inner) => {
    if (!ts.isVariableDeclarationList(initializer)) {
      bindTarget(initializer, item(), "assign", inner);
    } else if (declaration) {
      bindTarget(declaration.name, item(), bindingOf(initializer, block), inner);
    }
    appendBody(statement, [initializer], inner);
  });
  parts.set(
    initializer,
    ts.setTextRange(syntax.declarations(ts.NodeFlags.Const, name), initializer),
  );
  return rebuild(node, parts.set(statement, syntax.braces(body)), block);
}

/**
 * What a `for…of` or a `for…in` runs over. In the second `x` of `for (const x of try$(f(x)))`, the
 * name means the loop's variable, never set, so reading it throws. Above the loop it has to as well:
 *
 * `let source; do { …; source = result.value; break; let x; } while (false);`
 */
function lowerSource({ initializer, expression }: ts.ForInOrOfStatement, block: Block): ts.Node {
  const { ts, factory, syntax } = block;
  const leavesScope = block.hasMarker(expression) || block.hasMarker(initializer);
  const names = leavesScope && !isVar(ts, initializer) ? declaredNames(ts, initializer) : [];
  if (referencesTo(ts, expression, names).length === 0) return lowerSoleOperand(expression, block);
  return replacing(expression, block, () => {
    const source = block.variable("source");
    const statements = block.nested((inner) => {
      inner.assign(source, lower(detachComments(expression, inner), inner));
      inner.push(factory.createBreakStatement());
      for (const { text } of names) inner.push(syntax.declare(ts.NodeFlags.Let, text));
    });
    block.push(factory.createDoStatement(syntax.braces(statements), factory.createFalse()));
    return source();
  });
}

function breakUnless(condition: ts.Expression, block: Block): void {
  const { factory, syntax } = block;
  block.push(
    syntax.guard(syntax.not(lower(condition, block)), factory.createBreakStatement()),
    condition,
  );
}

function hasContinue(ts: Compiler, body: ts.Statement): boolean {
  return contains(ts, body, ts.isContinueStatement, (node) => !ts.isExpression(node));
}
