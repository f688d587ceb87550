import type ts from "typescript";
import type { Block } from "../block.js";
import { replacing } from "../comments.js";
import { lower } from "../expressions/expressions.js";
import { lowerAlone } from "../operands.js";
import { lowerStatements } from "./statements.js";

/** With a marker in a `case`, the tests run ahead and pick the clause by number. */
export function lowerSwitch(node: ts.SwitchStatement, block: Block): ts.Statement {
  const { ts, f } = block;
  const { expression, caseBlock } = node;
  const cases = caseBlock.clauses.filter((clause) => ts.isCaseClause(clause));
  const isNumbered = cases.some((clause) => block.holds(clause.expression));
  const subject = isNumbered
    ? replacing(expression, block, () => pickClause(expression, cases, block))
    : lowerAlone(expression, block);

  let number = 0;
  const clauses = caseBlock.clauses.map((clause) => {
    const statements = block.holds(clause)
      ? block.nested((inner) => lowerStatements(clause.statements, inner))
      : clause.statements;
    if (ts.isDefaultClause(clause)) return f.updateDefaultClause(clause, statements);
    return f.updateCaseClause(
      clause,
      isNumbered
        ? replacing(clause.expression, block, () => f.createNumericLiteral(++number))
        : clause.expression,
      statements,
    );
  });
  return f.updateSwitchStatement(node, subject, f.updateCaseBlock(caseBlock, clauses));
}

/** The number of the first case that matches, from 1, or 0. The tests after it do not run. */
function pickClause(
  expression: ts.Expression,
  cases: readonly ts.CaseClause[],
  block: Block,
): ts.Expression {
  const { f, make } = block;
  const subject = block.constant("subject", lower(expression, block));
  const clause = block.variable("clause", f.createNumericLiteral(0));
  cases.forEach(({ expression: test }, index) => {
    const check = (inner: Block): void => {
      const matches = f.createStrictEquality(subject(), lower(test, inner));
      const pick = f.createExpressionStatement(
        f.createAssignment(clause(), f.createNumericLiteral(index + 1)),
      );
      inner.push(make.guard(matches, pick), test);
    };
    if (index === 0) check(block);
    else block.when(f.createStrictEquality(clause(), f.createNumericLiteral(0)), check, test);
  });
  return clause();
}
