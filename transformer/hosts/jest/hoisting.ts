// Jest expects its transformer to move `jest.mock` above the imports that it is to affect.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";

const HOISTED = new Set(["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"]);

/** `import a from "a"; jest.mock("a");` → `jest.mock("a"); import a from "a";`, in every block. */
export function hoistMocks(ts: Compiler): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    if (!file.text.includes("jest")) return file;
    const imports = file.statements.filter((it) => importsGlobals(ts, it));
    const names = new Set(["jest", ...imports.flatMap((it) => namesOfJest(ts, it))]);
    const isMock = (node: ts.Statement): boolean =>
      ts.isExpressionStatement(node) && isHoistedCall(ts, node.expression, names);

    const hoist = (statements: ts.NodeArray<ts.Statement>): readonly ts.Statement[] => {
      if (!statements.some(isMock)) return statements;
      const rank = (node: ts.Statement): number =>
        isDirective(ts, node) ? 0 : importsGlobals(ts, node) ? 1 : isMock(node) ? 2 : 3;
      return statements.toSorted((a, b) => rank(a) - rank(b));
    };
    const visit = (node: ts.Node): ts.Node => {
      const visited = ts.visitEachChild(node, visit, context);
      if (!ts.isBlock(visited)) return visited;
      return context.factory.updateBlock(visited, hoist(visited.statements));
    };
    const visited = ts.visitEachChild(file, visit, context);
    return context.factory.updateSourceFile(visited, hoist(visited.statements));
  };
}

function isDirective(ts: Compiler, node: ts.Statement): boolean {
  return ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
}

function importsGlobals(ts: Compiler, node: ts.Statement): node is ts.ImportDeclaration {
  return (
    ts.isImportDeclaration(node) &&
    ts.isStringLiteral(node.moduleSpecifier) &&
    node.moduleSpecifier.text === "@jest/globals"
  );
}

/** How the file writes the `jest` object that an import gives it. */
function namesOfJest(ts: Compiler, node: ts.ImportDeclaration): string[] {
  const bindings = node.importClause?.namedBindings;
  if (!bindings) return [];
  if (ts.isNamespaceImport(bindings)) return [`${bindings.name.text}.jest`];
  return bindings.elements
    .filter(({ propertyName, name }) => (propertyName ?? name).text === "jest")
    .map(({ name }) => name.text);
}

/** `jest.mock(…)`, or a chain of such calls. */
function isHoistedCall(ts: Compiler, node: ts.Expression, names: ReadonlySet<string>): boolean {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const { expression: object, name } = node.expression;
  if (!HOISTED.has(name.text)) return false;
  return ts.isCallExpression(object)
    ? isHoistedCall(ts, object, names)
    : object.pos >= 0 && names.has(object.getText());
}
