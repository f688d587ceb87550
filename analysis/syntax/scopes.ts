// Finds the declaration of a variable from syntax alone, so that no host needs a binder.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { someWithin, spellingsOf } from "./spellings.js";
import { hasModifier, outer, walk } from "./tree.js";

/** Each name that a scope declares, with the identifier that declares it. */
type Scope = Map<string, ts.Identifier>;

const scopes = new WeakMap<ts.Node, Scope>();

/** The identifier that declares the variable `name` as seen from `from`; none for a global. */
export function resolve(ts: Compiler, name: string, from: ts.Node): ts.Identifier | undefined {
  const named = possibleDeclarations(ts, name, from);
  if (named.length === 0) return undefined;
  let below: ts.Node | undefined;
  let child = from;
  for (let node = outer(ts, from); node; below = child, child = node, node = outer(ts, node)) {
    // A namespace also sees what its other blocks export.
    if (!someWithin(named, node) && !ts.isModuleBlock(node)) continue;
    // A method's key and the decorators on it or its parameters are outside its scope.
    const isOutside =
      ts.isFunctionLike(node) &&
      (ts.isComputedPropertyName(child) ||
        ts.isDecorator(child) ||
        (ts.isParameter(child) && below !== undefined && ts.isDecorator(below)));
    const declaration = isOutside ? undefined : scopeOf(ts, node)?.get(name);
    if (declaration) return declaration;
  }
  return undefined;
}

const declarations = new WeakMap<readonly ts.Identifier[], readonly ts.Identifier[]>();

/** Each `name` in the file that may be a declaration. A scope with none in it can be skipped. */
function possibleDeclarations(ts: Compiler, name: string, from: ts.Node): readonly ts.Identifier[] {
  let top = from;
  for (let node; (node = outer(ts, top));) top = node;
  const all = ts.isSourceFile(top) ? spellingsOf(ts, top).identifiers.get(name) : undefined;
  if (!all) return [];
  let named = declarations.get(all);
  if (!named) {
    named = all.filter(
      (it) =>
        "name" in it.parent && it.parent.name === it && !ts.isPropertyAccessExpression(it.parent),
    );
    declarations.set(all, named);
  }
  return named;
}

/** The identifiers that a name or a pattern binds. */
export function boundNames(ts: Compiler, name: ts.BindingName): ts.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return [...name.elements].flatMap((element) =>
    ts.isBindingElement(element) ? boundNames(ts, element.name) : [],
  );
}

/** The identifiers that a statement declares directly. */
export function declaredNames(ts: Compiler, node: ts.Node): ts.Identifier[] {
  if (ts.isVariableStatement(node)) return declaredNames(ts, node.declarationList);
  if (ts.isVariableDeclarationList(node)) {
    return node.declarations.flatMap(({ name }) => boundNames(ts, name));
  }
  if (ts.isImportDeclaration(node)) {
    const { name, namedBindings } = node.importClause ?? {};
    const names = name ? [name] : [];
    if (!namedBindings) return names;
    if (ts.isNamespaceImport(namedBindings)) return [...names, namedBindings.name];
    return [...names, ...namedBindings.elements.map((element) => element.name)];
  }
  const isNamed =
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isImportEqualsDeclaration(node);
  return isNamed && node.name && ts.isIdentifier(node.name) ? [node.name] : [];
}

export function isVar(ts: Compiler, node: ts.Node): node is ts.VariableDeclarationList {
  return ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped);
}

function scopeOf(ts: Compiler, node: ts.Node): Scope | undefined {
  let scope = scopes.get(node);
  if (scope) return scope;
  const names = namesIn(ts, node);
  if (!names) return undefined;
  scope = new Map(names.map((name) => [name.text, name]));
  scopes.set(node, scope);
  return scope;
}

/** What a scope declares, or nothing if `node` is not one. A later name hides an earlier one. */
function namesIn(ts: Compiler, node: ts.Node): ts.Identifier[] | undefined {
  const declared = (nodes: readonly ts.Node[]): ts.Identifier[] =>
    nodes.flatMap((statement) => declaredNames(ts, statement));
  const lexical = (nodes: readonly ts.Statement[]): ts.Identifier[] =>
    declared(nodes.filter((s) => !(ts.isVariableStatement(s) && isVar(ts, s.declarationList))));

  if (ts.isBlock(node)) {
    const isBody = ts.isFunctionLike(node.parent) || ts.isClassStaticBlockDeclaration(node.parent);
    if (!isBody) return lexical(node.statements);
    // `var x` beside a parameter `x` is that parameter.
    const parameters = scopeOf(ts, node.parent);
    const names = [...hoistedVars(ts, node), ...lexical(node.statements)];
    return names.filter(({ text }) => {
      const parameter = parameters?.get(text);
      return !parameter || parameter.parent === node.parent;
    });
  }
  if (ts.isSourceFile(node)) return [...hoistedVars(ts, node), ...lexical(node.statements)];
  if (ts.isModuleBlock(node)) {
    const merged = declared(mergedExports(ts, node));
    return [...merged, ...hoistedVars(ts, node), ...lexical(node.statements)];
  }
  if (ts.isCaseBlock(node)) return lexical(node.clauses.flatMap((clause) => clause.statements));
  if (ts.isFunctionLike(node)) {
    const own = ts.isFunctionExpression(node) && node.name ? [node.name] : [];
    return [...own, ...node.parameters.flatMap(({ name }) => boundNames(ts, name))];
  }
  if (ts.isClassExpression(node)) return node.name && [node.name];
  if (ts.isCatchClause(node)) {
    return node.variableDeclaration && boundNames(ts, node.variableDeclaration.name);
  }
  if (ts.isForStatement(node) || ts.isForInStatement(node) || ts.isForOfStatement(node)) {
    const { initializer } = node;
    return initializer && !isVar(ts, initializer) ? declaredNames(ts, initializer) : undefined;
  }
  if (ts.isEnumDeclaration(node)) {
    return node.members.map(({ name }) => name).filter((name) => ts.isIdentifier(name));
  }
  return undefined;
}

function hoistedVars(ts: Compiler, body: ts.Node): ts.Identifier[] {
  const names: ts.Identifier[] = [];
  walk(ts, body, (node) => {
    if (node === body) return true;
    if (isVar(ts, node)) for (const name of declaredNames(ts, node)) names.push(name);
    return !(
      ts.isVariableDeclarationList(node) ||
      ts.isFunctionLike(node) ||
      ts.isClassLike(node) ||
      ts.isModuleDeclaration(node) ||
      ts.isExpression(node)
    );
  });
  return names;
}

/** What the blocks of one namespace export: each of them sees it all. */
function mergedExports(ts: Compiler, block: ts.ModuleBlock): ts.Statement[] {
  const pathOf = (node: ts.Node): string =>
    ts.isSourceFile(node)
      ? ""
      : pathOf(node.parent) + (ts.isModuleDeclaration(node) ? `.${node.name.text}` : "");
  const path = pathOf(block);
  const exported: ts.Statement[] = [];
  walk(ts, block.getSourceFile(), (node) => {
    if (ts.isModuleBlock(node) && pathOf(node) === path) {
      for (const statement of node.statements) {
        if (hasModifier(ts, statement, ts.SyntaxKind.ExportKeyword)) exported.push(statement);
      }
    }
    return ts.isSourceFile(node) || ts.isModuleDeclaration(node) || ts.isModuleBlock(node);
  });
  return exported;
}
