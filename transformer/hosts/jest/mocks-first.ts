// Jest expects its transformer to move `jest.mock` above the imports that it is to affect.
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { constantsOf } from "./constants.js";

const HOISTED = new Set(["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"]);

/**
 * `import a from "a"; jest.mock("a");` → `jest.mock("a"); import a from "a";`, in every block.
 * The constants that a factory reads move with it, as under babel-jest.
 */
export function hoistMocks(ts: Compiler): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    if (!file.text.includes("jest")) return file;
    const imports = file.statements.filter((it) => importsGlobals(ts, it));
    const names = new Set(["jest", ...imports.flatMap((it) => namesOfJest(ts, it))]);
    const isMock = (node: ts.Statement): boolean =>
      ts.isExpressionStatement(node) && isHoistedCall(ts, node.expression, names);

    const hoist = (statements: ts.NodeArray<ts.Statement>): readonly ts.Statement[] => {
      const mocks = statements.filter(isMock);
      if (mocks.length === 0) return statements;
      const constants = constantsOf(ts, statements, mocks);
      const isConstant = (node: ts.Statement): boolean =>
        ts.isVariableStatement(node) &&
        node.declarationList.declarations.some((it) => constants.has(it));
      const order = [
        (node: ts.Statement) => isDirective(ts, node),
        (node: ts.Statement) => importsGlobals(ts, node),
        isConstant,
        isMock,
        () => true,
      ];
      const rank = (node: ts.Statement): number => order.findIndex((test) => test(node));
      return statements
        .flatMap((it) => (ts.isVariableStatement(it) && isConstant(it) ? split(ts, it) : [it]))
        .toSorted((a, b) => rank(a) - rank(b));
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

/** `const a = 1, b = f();` → `const a = 1; const b = f();` */
function split({ factory }: Compiler, node: ts.VariableStatement): ts.Statement[] {
  const { modifiers, declarationList: list } = node;
  return list.declarations.map((it) =>
    factory.updateVariableStatement(
      node,
      modifiers,
      factory.updateVariableDeclarationList(list, [it]),
    ),
  );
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
