// What ESLint's scopes say about variables.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { freshNames } from "../../analysis/fresh-names.js";
import * as variables from "../../analysis/rules/queries/variables.js";
import { ASTUtils, Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { Callback } from "./syntax.js";

export type Reference = TSESLint.Scope.Reference;
export type Scope = TSESLint.Scope.Scope;
export type Variable = TSESLint.Scope.Variable;

/** The variable that `name` means where `node` stands. */
export function variableAt(
  file: TypedFile,
  node: TSESTree.Node,
  name: string,
): Variable | undefined {
  return ASTUtils.findVariable(file.sourceCode.getScope(node), name) ?? undefined;
}

/** Whether other files, or a template, can read the variable. */
export function isShared(variable: Variable): boolean {
  return (
    variable.eslintUsed ||
    !variable.scope.upper ||
    variable.references.some((use) => use.identifier.parent.type === Syntax.ExportSpecifier) ||
    variable.defs.some(({ node }) => node.parent?.parent?.type === Syntax.ExportNamedDeclaration)
  );
}

export function isReassigned(variable: Variable): boolean {
  return variable.references.some(
    (use) => use.isWrite() && use.identifier !== variable.identifiers[0],
  );
}

/** A `const`, or a parameter or local `let` that the checker treats as one. */
export function isNeverReassigned(variable: Variable): boolean {
  const declaration = variable.defs[0]?.parent;
  if (declaration?.type === Syntax.VariableDeclaration) {
    if (declaration.kind === "var") return false;
    if (declaration.kind === "let" && isShared(variable)) return false;
  }
  return declaration?.type !== Syntax.ImportDeclaration && !isReassigned(variable);
}

/** Whether a function can see its first argument. */
export function readsArgument(file: TypedFile, callback: Callback): boolean {
  return variables.readsArgument(file.ts, file.tsNode<ts.FunctionLikeDeclaration>(callback));
}

/** The first of `wishes`, or else a numbered one, that nothing in or around `node` is called. */
export function freeName(
  file: TypedFile,
  node: TSESTree.Node,
  wishes: readonly string[],
  reserved: readonly string[] = [],
): string {
  const taken = new Set(reserved);
  const scopes = new Set([file.sourceCode.getScope(node)]);
  for (const scope of scopes) {
    for (const { name } of scope.variables) taken.add(name);
    for (const { identifier } of scope.through) taken.add(identifier.name);
    for (const child of scope.childScopes) scopes.add(child);
  }
  const isFree = (name: string) => !taken.has(name) && !variableAt(file, node, name)?.defs.length;
  return wishes.find(isFree) ?? freshNames(wishes.at(-1) ?? "value", isFree)();
}
