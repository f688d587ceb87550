// Finds the code that a name surely stands for.
import type ts from "typescript";
import { unwrapped } from "../../analysis/syntax/tree.js";
import { resolveAlias } from "../queries/declarations.js";
import type { TypedFile } from "../setup/typed-file.js";
import { Unproven } from "./states.js";
import { isEverAssigned } from "./writes.js";

export type Code = ts.FunctionLikeDeclaration | ts.ClassDeclaration;

/**
 * The function or class that `a` or `a.b.c` names. Not that of a `let` or a parameter.
 * Throws Unproven if other code may stand in its place.
 */
export function codeNamedBy(
  file: TypedFile,
  node: ts.Expression,
  seen?: Set<ts.Symbol>,
): Code | undefined {
  const symbol = isPath(file, node) && file.checker.getSymbolAtLocation(unwrapped(file.ts, node));
  const code = symbol ? codeOf(file, symbol, seen) : undefined;
  if (code && !hasFixedMembers(file, node)) throw new Unproven();
  return code;
}

/**
 * Whether each `.b` of a path is the very member that its type shows. That of `this`, of a parameter
 * or of an instance may be a subclass's or a look-alike's.
 */
function hasFixedMembers(file: TypedFile, path: ts.Expression): boolean {
  const { ts, checker } = file;
  const node = unwrapped(ts, path);
  if (!ts.isPropertyAccessExpression(node)) return true;
  const member = checker.getSymbolAtLocation(node);
  if (!member || isEverAssigned(file, member)) return false;
  const declared = member.declarations?.[0];
  const isPrivate = declared && ts.getCombinedModifierFlags(declared) & ts.ModifierFlags.Private;
  if (isPrivate || ts.isPrivateIdentifier(node.name)) return true;

  const object = unwrapped(ts, node.expression);
  const named = object.kind !== ts.SyntaxKind.ThisKeyword && checker.getSymbolAtLocation(object);
  if (!named || !hasFixedMembers(file, object)) return false;
  const { flags, valueDeclaration } = resolveAlias(file, named);
  if (flags & (ts.SymbolFlags.Class | ts.SymbolFlags.ValueModule)) return true;
  const value = valueDeclaration && fixedValueOf(file, valueDeclaration);
  const isFrozen =
    value && ts.isCallExpression(value) && value.expression.getText() === "Object.freeze";
  const literal = isFrozen ? value.arguments[0] : value;
  return !!literal && unwrapped(ts, literal) === declared?.parent;
}

/** The initializer of a `const` or a property. */
function fixedValueOf({ ts }: TypedFile, declaration: ts.Declaration): ts.Expression | undefined {
  const isFixed = ts.isVariableDeclaration(declaration)
    ? declaration.parent.flags & ts.NodeFlags.Const
    : ts.isPropertyAssignment(declaration) || ts.isPropertyDeclaration(declaration);
  // Each of those kinds may have an initializer.
  const initializer = isFixed && (declaration as ts.HasExpressionInitializer).initializer;
  return initializer ? unwrapped(ts, initializer) : undefined;
}

export function codeOf(
  file: TypedFile,
  symbol: ts.Symbol,
  seen = new Set<ts.Symbol>(),
): Code | undefined {
  const { ts, checker } = file;
  if (seen.has(symbol)) return undefined;
  seen.add(symbol);
  for (const declaration of resolveAlias(file, symbol).declarations ?? []) {
    if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient) continue;
    if (declaration.getSourceFile().isDeclarationFile) continue;
    if (ts.canHaveDecorators(declaration) && ts.getDecorators(declaration)) return undefined;
    if (ts.isClassDeclaration(declaration) || hasBody(file, declaration)) return declaration;
    if (ts.isShorthandPropertyAssignment(declaration)) {
      const named = checker.getShorthandAssignmentValueSymbol(declaration);
      return named && codeOf(file, named, seen);
    }
    const value = fixedValueOf(file, declaration);
    if (value) return hasBody(file, value) ? value : codeNamedBy(file, value, seen);
  }
  return undefined;
}

function hasBody({ ts }: TypedFile, node: ts.Node): node is ts.FunctionLikeDeclaration {
  return ts.isFunctionLike(node) && !ts.isSetAccessor(node) && "body" in node && !!node.body;
}

/** `a`, `this` or `a.b.c` */
export function isPath(file: TypedFile, node: ts.Expression): boolean {
  const { ts } = file;
  const bare = unwrapped(ts, node);
  if (ts.isPropertyAccessExpression(bare)) return isPath(file, bare.expression);
  return ts.isIdentifier(bare) || bare.kind === ts.SyntaxKind.ThisKeyword;
}

/** The class that `child` extends. Null if it extends none, and undefined if that has no code here. */
export function baseOf(
  file: TypedFile,
  child: ts.ClassDeclaration,
): ts.ClassDeclaration | null | undefined {
  const { ts } = file;
  const clause = child.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  if (!clause?.types[0]) return null;
  const base = codeNamedBy(file, clause.types[0].expression);
  return base && ts.isClassDeclaration(base) && base !== child ? base : undefined;
}
