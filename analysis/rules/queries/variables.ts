// How a file uses its variables. A variable is known by the identifier that declares it.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { boundNames, isVar, resolve } from "../../syntax/scopes.js";
import { spellingsOf, within } from "../../syntax/spellings.js";
import {
  functionAround,
  hasModifier,
  isAssigned,
  isType,
  isVariableName,
  wrapped,
} from "../../syntax/tree.js";
import type { CheckedFile } from "../../types/checked-file.js";
import { operatorOf } from "./syntax.js";

/** The variable that `node` names, if the file declares it. */
export function variableAt(ts: Compiler, node: ts.Node): ts.Identifier | undefined {
  return ts.isIdentifier(node) ? resolve(ts, node.text, node) : undefined;
}

/** The declaration that a name stands in, around any patterns. */
function declarationOf(ts: Compiler, name: ts.Identifier): ts.Node {
  let node = name.parent;
  while (ts.isBindingElement(node)) node = node.parent.parent;
  return node;
}

/** The identifiers that may name `variable`, in source order. `refersTo` tells which do. */
function namesakesOf(ts: Compiler, variable: ts.Identifier): readonly ts.Identifier[] {
  const declaration = declarationOf(ts, variable);
  const isHoisted = ts.isVariableDeclaration(declaration) && isVar(ts, declaration.parent);
  const file = variable.getSourceFile();
  const scope = ts.findAncestor(
    declaration.parent,
    (node) => ts.isFunctionLike(node) || (!isHoisted && ts.isBlock(node)),
  );
  return within(spellingsOf(ts, file).identifiers.get(variable.text) ?? [], scope ?? file);
}

function refersTo(ts: Compiler, name: ts.Identifier, variable: ts.Identifier): boolean {
  return name === variable || (isVariableName(ts, name) && variableAt(ts, name) === variable);
}

/** Each identifier that declares, reads or writes `variable`, in source order. */
export function usesOf(ts: Compiler, variable: ts.Identifier): ts.Identifier[] {
  return namesakesOf(ts, variable).filter((name) => refersTo(ts, name, variable));
}

export function readsOf(ts: Compiler, variable: ts.Identifier): ts.Identifier[] {
  return usesOf(ts, variable).filter((use) => isRead(ts, use));
}

export function hasRead(ts: Compiler, variable: ts.Identifier): boolean {
  return namesakesOf(ts, variable).some((name) => isRead(ts, name) && refersTo(ts, name, variable));
}

/** Whether a use of a variable takes its value. `typeof r` in a type does not. */
export function isRead(ts: Compiler, use: ts.Identifier): boolean {
  const { parent } = use;
  if (isDeclared(ts, use) || isType(ts, parent) || ts.isQualifiedName(parent)) return false;
  if (!isAssigned(ts, use)) return true;
  const user = wrapped(ts, use).parent;
  const isUpdate = ts.isPrefixUnaryExpression(user) || ts.isPostfixUnaryExpression(user);
  return isUpdate || (operatorOf(ts, user) ?? "=") !== "=";
}

function isDeclared(ts: Compiler, name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent)) return false;
  return "name" in parent && parent.name === name;
}

/** A place where a variable is given a value. A parameter's default and `i++` do not count. */
export interface Store {
  readonly name: ts.Identifier;
  /** The declaration, the assignment or the loop that does it. */
  readonly by: ts.Node;
  /** Undefined where the variable gets only a part of a value: in a pattern, or from a loop. */
  readonly value: ts.Expression | undefined;
}

export function storeAt(ts: Compiler, name: ts.Identifier): Store | undefined {
  const isLoop = (node: ts.Node): boolean => ts.isForInStatement(node) || ts.isForOfStatement(node);
  if (isDeclared(ts, name)) {
    const by = declarationOf(ts, name);
    if (!ts.isVariableDeclaration(by)) return undefined;
    if (isLoop(by.parent.parent)) return { name, by, value: undefined };
    return by.initializer && { name, by, value: by.name === name ? by.initializer : undefined };
  }
  if (!isAssigned(ts, name)) return undefined;
  const target = wrapped(ts, name);
  if (ts.isPrefixUnaryExpression(target.parent) || ts.isPostfixUnaryExpression(target.parent)) {
    return undefined;
  }
  // The `a = 1` of `[a = 1] = list` is a default.
  const by = ts.findAncestor(
    target.parent,
    (node) => isLoop(node) || (ts.isBinaryExpression(node) && !isAssigned(ts, node)),
  )!;
  const isWhole = ts.isBinaryExpression(by) && by.left === target;
  return { name, by, value: isWhole ? by.right : undefined };
}

export function storesOf(ts: Compiler, variable: ts.Identifier): Store[] {
  return usesOf(ts, variable).flatMap((use) => storeAt(ts, use) ?? []);
}

/** Whether other files, or a template, can read the variable. */
export function isShared(file: CheckedFile, variable: ts.Identifier): boolean {
  const { ts } = file;
  const statement = declarationOf(ts, variable).parent.parent as ts.Node | undefined;
  return (
    (!!statement && hasModifier(ts, statement, ts.SyntaxKind.ExportKeyword)) ||
    (!functionAround(ts, variable) &&
      usesOf(ts, variable).some(({ parent }) => ts.isExportSpecifier(parent))) ||
    !!file.isReadOutside?.(variable)
  );
}

/** Whether a function can see its first argument. */
export function readsArgument(ts: Compiler, callback: ts.FunctionLikeDeclaration): boolean {
  const { identifiers } = spellingsOf(ts, callback.getSourceFile());
  const isOwn = (name: ts.Identifier): boolean =>
    isVariableName(ts, name) &&
    ts.findAncestor(name, (it) => ts.isFunctionLike(it) && !ts.isArrowFunction(it)) === callback;
  if (within(identifiers.get("arguments") ?? [], callback).some(isOwn)) return true;
  const parameter = callback.parameters.find(
    ({ name }) => !ts.isIdentifier(name) || name.text !== "this",
  );
  return !!parameter && boundNames(ts, parameter.name).some((name) => hasRead(ts, name));
}
