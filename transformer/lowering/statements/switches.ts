import type ts from "typescript";
import { firstTestUsingScope } from "../../../analysis/syntax/hoisting.js";
import type { Block } from "../block.js";
import { replacing } from "../comments.js";
import { lower } from "../expressions/expressions.js";
import type { Reference } from "../file-state.js";
import { lowerSoleOperand } from "../operands.js";
import { lowerStatements } from "./statements.js";

export function lowerSwitch(node: ts.SwitchStatement, block: Block): ts.Statement {
  const { ts, factory } = block;
  const { expression, caseBlock } = node;
  const cases = caseBlock.clauses.filter((clause) => ts.isCaseClause(clause));
  const tests = new Map<ts.CaseClause, ts.Expression>();
  const subject = cases.some((clause) => block.hasMarker(clause.expression))
    ? replacing(expression, block, () => pickClause(node, cases, tests, block))
    : lowerSoleOperand(expression, block);

  const clauses = caseBlock.clauses.map((clause) => {
    const statements = block.hasMarker(clause)
      ? block.nested((inner) => lowerStatements(clause.statements, inner))
      : clause.statements;
    if (ts.isDefaultClause(clause)) return factory.updateDefaultClause(clause, statements);
    const test = replacing(clause.expression, block, () => tests.get(clause) ?? clause.expression);
    return factory.updateCaseClause(clause, test, statements);
  });
  return factory.updateSwitchStatement(node, subject, factory.updateCaseBlock(caseBlock, clauses));
}

/**
 * With a marker in a `case`, the tests run above the switch, up to the first that matches. Gives
 * the number of that one, from 1, or 0; and puts in `tests` what each `case` becomes.
 */
function pickClause(
  { expression, caseBlock }: ts.SwitchStatement,
  cases: readonly ts.CaseClause[],
  tests: Map<ts.CaseClause, ts.Expression>,
  block: Block,
): ts.Expression {
  const { ts, factory, syntax } = block;
  const subject = block.constant("subject", lower(expression, block));
  const picked = block.variable("clause", factory.createNumericLiteral(0));
  const firstToStay = firstTestUsingScope(ts, caseBlock);
  const lastMarked = cases.findLastIndex((clause) => block.hasMarker(clause.expression));
  const staysFrom = firstToStay ? Math.max(cases.indexOf(firstToStay), lastMarked + 1) : Infinity;
  cases.forEach((clause, index) => {
    const { expression: test } = clause;
    if (index >= staysFrom) return void tests.set(clause, testInPlace(test, subject, block));
    const number = (): ts.Expression => factory.createNumericLiteral(index + 1);
    tests.set(clause, number());
    const check = (inner: Block): void => {
      const matches = factory.createStrictEquality(subject(), lower(test, inner));
      const pick = factory.createExpressionStatement(factory.createAssignment(picked(), number()));
      inner.push(syntax.guard(matches, pick), test);
    };
    if (index === 0) check(block);
    else
      block.when(
        factory.createStrictEquality(picked(), factory.createNumericLiteral(0)),
        check,
        test,
      );
  });
  return picked();
}

/**
 * `case subject === test ? 0 : -1`, for the tests after the last marker that need the switch's own
 * variables. The switch gets this far only if no earlier test has matched, so it compares with 0.
 */
function testInPlace(test: ts.Expression, subject: Reference, { factory }: Block): ts.Expression {
  return factory.createConditionalExpression(
    factory.createStrictEquality(subject(), test),
    undefined,
    factory.createNumericLiteral(0),
    undefined,
    factory.createPrefixMinus(factory.createNumericLiteral(1)),
  );
}
