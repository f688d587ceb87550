// A marker's early return is a statement, so it runs ahead of the class or the switch that holds
// it. These are the cases where that move would change the meaning.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import type { Misuse } from "./messages.js";
import { declaredNames } from "./scopes.js";
import { hasModifier, isErased, mentions, unwrapped } from "./tree.js";

/** Why a marker within `child` cannot run ahead of `parent`, if it cannot. */
export function hoistingMisuse(ts: Compiler, child: ts.Node, parent: ts.Node): Misuse | undefined {
  if (ts.isWithStatement(parent)) return child === parent.statement ? "scope" : undefined;
  if (ts.isCaseClause(parent)) {
    return child === parent.expression && testsUseSwitchScope(ts, parent.parent)
      ? "scope"
      : undefined;
  }
  if (!ts.isClassLike(parent)) return undefined;
  const moved = classOperands(ts, parent).filter((operand) => operand.pos < child.end);
  const inner = parent.members.flatMap(({ name }) =>
    name && ts.isPrivateIdentifier(name) ? [name.text] : [],
  );
  if (ts.isClassExpression(parent) && parent.name) inner.push(parent.name.text);
  if (moved.some((operand) => mentions(ts, operand, inner))) return "scope";
  return decoratorKindsAgree(ts, parent, child, moved) ? undefined : "decorators";
}

export type ClassOperand = ts.Decorator | ts.ExpressionWithTypeArguments | ts.ComputedPropertyName;

/** What defining a class evaluates in the scope around it, in source order. */
export function classOperands(ts: Compiler, node: ts.ClassLikeDeclaration): ClassOperand[] {
  const decorators = (target: ts.Node): readonly ts.Decorator[] =>
    (ts.canHaveDecorators(target) && ts.getDecorators(target)) || [];
  const base = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  const members = node.members.flatMap((member) => {
    const { name } = member;
    const key = name && ts.isComputedPropertyName(name) && !isErased(ts, member) ? [name] : [];
    return [...decorators(member), ...key];
  });
  return [...decorators(node), ...(base?.types ?? []), ...members];
}

/**
 * Standard decorators are evaluated in source order before the class exists; experimental ones
 * after it, target by target. Syntax cannot tell which a project uses, so moving a decorator is
 * safe only where nothing else in the class could tell either.
 */
function decoratorKindsAgree(
  ts: Compiler,
  node: ts.ClassLikeDeclaration,
  holder: ts.Node,
  moved: readonly ClassOperand[],
): boolean {
  const isName = ({ expression }: ClassOperand): boolean => ts.isIdentifier(expression);
  const decorators = moved.filter((operand) => ts.isDecorator(operand));
  if (decorators.every(isName)) return true;
  const target = ts.isDecorator(holder) ? node : holder;
  const runsWithClass = (member: ts.ClassElement): boolean =>
    ts.isClassStaticBlockDeclaration(member) ||
    (ts.isFunctionLike(member) && member.parameters.some((p) => ts.getDecorators(p))) ||
    (ts.isPropertyDeclaration(member) &&
      member.initializer !== undefined &&
      hasModifier(ts, member, ts.SyntaxKind.StaticKeyword));
  return (
    !node.members.some(runsWithClass) &&
    classOperands(ts, node).every((operand) =>
      ts.isDecorator(operand) ? operand.parent === target : isName(operand),
    ) &&
    // Only a standard `@a.b` is called with `a` as its `this`.
    decorators.every((it) => isName(it) || ts.isCallExpression(unwrapped(ts, it.expression)))
  );
}

const switchVerdicts = new WeakMap<ts.CaseBlock, boolean>();

function testsUseSwitchScope(ts: Compiler, block: ts.CaseBlock): boolean {
  let verdict = switchVerdicts.get(block);
  if (verdict === undefined) {
    // A test can read nothing else of the switch's scope: the rest is not initialised yet.
    const names = block.clauses
      .flatMap((clause) => clause.statements)
      .filter((statement) => ts.isFunctionDeclaration(statement) || ts.isEnumDeclaration(statement))
      .flatMap((statement) => declaredNames(ts, statement).map(({ text }) => text));
    verdict = block.clauses.some((it) => ts.isCaseClause(it) && mentions(ts, it.expression, names));
    switchVerdicts.set(block, verdict);
  }
  return verdict;
}
