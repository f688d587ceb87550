import type ts from "typescript";
import type { Block } from "../block.js";
import { replacing } from "../comments.js";
import { lower } from "../expressions/expressions.js";
import { lowerSoleOperand } from "../operands.js";
import { lowerStatements } from "./statements.js";

/** With a marker in a `case`, the tests run ahead and pick the clause by number. */
export function lowerSwitch(node: ts.SwitchStatement, block: Block): ts.Statement {
  const { ts, factory } = block;
  const { expression, caseBlock } = node;
  const cases = caseBlock.clauses.filter((clause) => ts.isCaseClause(clause));
  const isNumbered = cases.some((clause) => block.hasMarker(clause.expression));
  const subject = isNumbered
    ? replacing(expression, block, () => pickClause(expression, cases, block))
    : lowerSoleOperand(expression, block);

  let number = 0;
  const clauses = caseBlock.clauses.map((clause) => {
    const statements = block.hasMarker(clause)
      ? block.nested((inner) => lowerStatements(clause.statements, inner))
      : clause.statements;
    if (ts.isDefaultClause(clause)) return factory.updateDefaultClause(clause, statements);
    return factory.updateCaseClause(
      clause,
      isNumbered
        ? replacing(clause.expression, block, () => factory.createNumericLiteral(++number))
        : clause.expression,
      statements,
    );
  });
  return factory.updateSwitchStatement(node, subject, factory.updateCaseBlock(caseBlock, clauses));
}

/** The number of the first case that matches, from 1, or 0. The tests after it do not run. */
function pickClause(
  expression: ts.Expression,
  cases: readonly ts.CaseClause[],
  block: Block,
): ts.Expression {
  const { factory, syntax } = block;
  const subject = block.constant("subject", lower(expression, block));
  const clause = block.variable("clause", factory.createNumericLiteral(0));
  cases.forEach(({ expression: test }, index) => {
    const check = (inner: Block): void => {
      const matches = factory.createStrictEquality(subject(), lower(test, inner));
      const pick = factory.createExpressionStatement(
        factory.createAssignment(clause(), factory.createNumericLiteral(index + 1)),
      );
      inner.push(syntax.guard(matches, pick), test);
    };
    if (index === 0) check(block);
    else
      block.when(
        factory.createStrictEquality(clause(), factory.createNumericLiteral(0)),
        check,
        test,
      );
  });
  return clause();
}
