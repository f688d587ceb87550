// A marker's early return is a statement, so it runs ahead of the class or the switch that holds
// it. These are the cases where that move would change the meaning.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { memoizeWeakly } from "../maps.js";
import type { Misuse } from "../messages.js";
import { referencesTo } from "./references.js";
import { declaredNames, isVar } from "./scopes.js";
import { hasModifier, isAssigned, isErased, isWrapper, mentions, unwrapped } from "./tree.js";

/** Why `marker`, which is within `child`, cannot run ahead of `parent`, if it cannot. */
export function hoistingMisuse(
  ts: Compiler,
  marker: ts.Node,
  child: ts.Node,
  parent: ts.Node,
): Misuse | undefined {
  if (ts.isWithStatement(parent)) return child === parent.statement ? "scope" : undefined;
  if (ts.isCaseClause(parent)) {
    // The tests before this one have to move too.
    const first = child === parent.expression && firstTestUsingScope(ts, parent.parent);
    return first && first.pos <= parent.pos ? "scope" : undefined;
  }
  if (!ts.isClassLike(parent)) return undefined;
  const moved = classOperands(ts, parent).filter((operand) => operand.pos < child.end);
  const privateNames = parent.members.flatMap(({ name }) =>
    name && ts.isPrivateIdentifier(name) ? [name.text] : [],
  );
  if (moved.some((operand) => mentions(ts, operand, privateNames))) return "scope";
  if (!classNameCanMove(ts, parent, marker, moved)) return "scope";
  return decoratorKindsAgree(ts, parent, child, moved) ? undefined : "decorators";
}

/** The first `case` whose test uses a variable that the switch's own clauses declare. */
export const firstTestUsingScope = memoizeWeakly(
  (ts: Compiler, block: ts.CaseBlock): ts.CaseClause | undefined => {
    const declarations = block.clauses
      .flatMap((clause) => clause.statements)
      .filter((it) => !(ts.isVariableStatement(it) && isVar(ts, it.declarationList)))
      .flatMap((it) => declaredNames(ts, it));
    return block.clauses
      .filter(ts.isCaseClause)
      .find(({ expression }) => referencesTo(ts, expression, declarations).length > 0);
  },
);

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

/** The uses of the class's name in `operands`. Its own decorators are outside it, and do not count. */
export function usesOfInnerName(
  ts: Compiler,
  node: ts.ClassLikeDeclaration,
  operands: readonly ClassOperand[],
): ts.Identifier[] {
  const inside = operands.filter((it) => !(ts.isDecorator(it) && node.modifiers?.includes(it)));
  return inside.flatMap((operand) => referencesTo(ts, operand, node.name ? [node.name] : []));
}

/** Whether static code, or what a decorator adds, can run before the class's definition has ended. */
export function runsCodeWhileDefined(ts: Compiler, node: ts.ClassLikeDeclaration): boolean {
  return hasStaticCode(ts, node) || classOperands(ts, node).some(ts.isDecorator);
}

function hasStaticCode(ts: Compiler, node: ts.ClassLikeDeclaration): boolean {
  return node.members.some(
    (member) =>
      ts.isClassStaticBlockDeclaration(member) ||
      (ts.isPropertyDeclaration(member) &&
        member.initializer !== undefined &&
        hasModifier(ts, member, ts.SyntaxKind.StaticKeyword)),
  );
}

/** The lowering gives moved code a stand-in for the class's name. This is whether that is enough. */
function classNameCanMove(
  ts: Compiler,
  node: ts.ClassLikeDeclaration,
  marker: ts.Node,
  moved: readonly ClassOperand[],
): boolean {
  const { name } = node;
  if (!name) return true;
  const inner = usesOfInnerName(ts, node, moved);
  // `() => C = 1` has to throw, but a stand-in that static code can use is not a constant.
  if (inner.some((use) => isAssigned(ts, use)) && runsCodeWhileDefined(ts, node)) return false;

  const decorators = moved.filter((operand) => ts.isDecorator(operand));
  const uses = decorators.flatMap((decorator) => referencesTo(ts, decorator, [name]));
  // An experimental `@a(try$(find(C)))` runs after the class, so above it there is no `C` yet.
  if (uses.some((use) => isReadAhead(ts, use, marker, node))) return false;

  // The class's own decorators mean the `C` outside, which the stand-in would hide.
  if (uses.every((use) => inner.includes(use))) return true;
  if (ts.isClassExpression(node)) return false;
  const isReassigned = (): boolean =>
    referencesTo(ts, node.parent, [name]).some((use) => isAssigned(ts, use));
  return inner.length === 0 || !isReassigned();
}

/** Whether `use` is read above the class: as in `@a(C.id, try$(r))`, but not `@a(C, try$(r))`. */
function isReadAhead(ts: Compiler, use: ts.Node, marker: ts.Node, owner: ts.Node): boolean {
  const runsLater = ts.findAncestor(use, (it) => it === owner || ts.isFunctionLike(it));
  // A method's decorators are not part of its body.
  const isInFunction = runsLater !== owner && runsLater?.parent !== owner;
  if (isInFunction || use.pos >= marker.end) return false;
  let { parent } = use;
  while (isWrapper(ts, parent) || ts.isArrayLiteralExpression(parent)) parent = parent.parent;
  return parent === marker || parent.pos > marker.pos || parent.end < marker.end;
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
  const decoratesParameter = (member: ts.ClassElement): boolean =>
    ts.isFunctionLike(member) && member.parameters.some((it) => ts.getDecorators(it));
  return (
    !hasStaticCode(ts, node) &&
    !node.members.some(decoratesParameter) &&
    classOperands(ts, node).every((operand) =>
      ts.isDecorator(operand) ? operand.parent === target : isName(operand),
    ) &&
    // Only a standard `@a.b` is called with `a` as its `this`.
    decorators.every((it) => isName(it) || ts.isCallExpression(unwrapped(ts, it.expression)))
  );
}
