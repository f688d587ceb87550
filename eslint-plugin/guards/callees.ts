// Finds the code that a name surely stands for.
import type ts from "typescript";
import { unwrapped } from "../../analysis/syntax/tree.js";
import { resolveAlias } from "../queries/declarations.js";
import type { TypedFile } from "../setup/typed-file.js";

export type Code = ts.FunctionLikeDeclaration | ts.ClassDeclaration;

/** The function or class that `a` or `a.b.c` names. Not that of a `let` or a parameter. */
export function codeNamedBy(file: TypedFile, node: ts.Expression): Code | undefined {
  const symbol = isPath(file, node) && file.checker.getSymbolAtLocation(unwrapped(file.ts, node));
  return symbol ? codeOf(file, symbol) : undefined;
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
    const isFixed = ts.isVariableDeclaration(declaration)
      ? declaration.parent.flags & ts.NodeFlags.Const
      : ts.isPropertyAssignment(declaration) || ts.isPropertyDeclaration(declaration);
    // Each of those kinds may have an initializer.
    const initializer = isFixed && (declaration as ts.HasExpressionInitializer).initializer;
    if (!initializer) continue;
    const value = unwrapped(ts, initializer);
    if (hasBody(file, value)) return value;
    const named = isPath(file, value) && checker.getSymbolAtLocation(value);
    return named ? codeOf(file, named, seen) : undefined;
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
