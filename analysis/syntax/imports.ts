// What a variable is imported as, by `import`, `require` or `await import()`.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { resolve } from "./scopes.js";
import { unwrapped } from "./tree.js";

export interface Import {
  readonly module: string;
  /** The exported name; none for the whole module. */
  readonly name: string | undefined;
  /** By an `import` declaration, not by a call. */
  readonly isStatic: boolean;
}

/** What the identifier of a declaration imports, if anything. */
export function importedBy(ts: Compiler, declared: ts.Identifier): Import | undefined {
  const node = declared.parent;
  const from = (specifier: ts.Node, name?: string, isStatic = true): Import | undefined =>
    ts.isStringLiteralLike(specifier) ? { module: specifier.text, name, isStatic } : undefined;
  const loaded = (declaration: ts.Node, name?: string): Import | undefined => {
    const specifier = ts.isVariableDeclaration(declaration) && loadedModule(ts, declaration);
    return specifier ? from(specifier, name, false) : undefined;
  };

  if (ts.isImportSpecifier(node)) {
    return from(node.parent.parent.parent.moduleSpecifier, (node.propertyName ?? node.name).text);
  }
  if (ts.isNamespaceImport(node)) return from(node.parent.parent.moduleSpecifier);
  if (ts.isImportClause(node)) return from(node.parent.moduleSpecifier, "default");
  if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
    return from(node.moduleReference.expression);
  }
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken) {
    const key = node.propertyName ?? declared;
    return ts.isComputedPropertyName(key) ? undefined : loaded(node.parent.parent, key.text);
  }
  return loaded(node);
}

/** What `name` or `namespace.name` refers to, if that is an import. */
export function importOf(ts: Compiler, node: ts.Node): Import | undefined {
  if (ts.isIdentifier(node)) {
    const declared = resolve(ts, node.text, node);
    return declared && importedBy(ts, declared);
  }
  const member = (object: ts.Node, name: string): Import | undefined => {
    const whole = ts.isIdentifier(object) ? importOf(ts, object) : undefined;
    return whole && whole.name === undefined ? { ...whole, name } : undefined;
  };
  if (ts.isQualifiedName(node)) return member(node.left, node.right.text);
  if (ts.isPropertyAccessExpression(node)) {
    return member(unwrapped(ts, node.expression), node.name.text);
  }
  if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)) {
    return member(unwrapped(ts, node.expression), node.argumentExpression.text);
  }
  return undefined;
}

/** The `m` of `const … = require(m)` or `const … = await import(m)`. */
function loadedModule(ts: Compiler, declaration: ts.VariableDeclaration): ts.Node | undefined {
  if (!declaration.initializer) return undefined;
  const value = unwrapped(ts, declaration.initializer);
  const call = ts.isAwaitExpression(value) ? unwrapped(ts, value.expression) : value;
  if (!ts.isCallExpression(call)) return undefined;
  const { expression: callee } = call;
  const loads =
    call === value
      ? ts.isIdentifier(callee) && callee.text === "require"
      : callee.kind === ts.SyntaxKind.ImportKeyword;
  return loads ? call.arguments[0] : undefined;
}
