// A unit is a declaration at the top of a file, a namespace or a class. Types are inferred unit by
// unit, each after those that it uses.
import type ts from "typescript";
import { targetOf } from "../../analysis/fixes/symbols.js";
import { cached } from "../../analysis/maps.js";
import { isVariableName, walk } from "../../analysis/syntax/tree.js";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import {
  assumeReturnType,
  declaredSymbol,
  forget,
  forgetInstance,
} from "../../analysis/compiler/inference.js";

export interface Unit {
  readonly node: ts.Node;
  /** The functions in it that have a marker and no return type, inner ones first. */
  readonly functions: ts.SignatureDeclaration[];
  /** The units whose inferred types it uses, as far as `dependenciesOf` has come. */
  readonly dependencies: Set<Unit>;
  /** The properties by which it reaches some of them. */
  readonly properties: Set<ts.Symbol>;
}

export class Units {
  readonly #units = new Map<ts.Node, Unit>();
  /** A property of any other name cannot lead to a unit, so its type need not be asked for. */
  readonly #propertyNames = new Set<string>();
  /** The units that hold the functions. */
  readonly roots = new Set<Unit>();

  constructor(
    readonly ts: Compiler,
    readonly checker: ts.TypeChecker,
    files: readonly ts.SourceFile[],
    functions: readonly ts.SignatureDeclaration[],
  ) {
    for (const owner of functions.toSorted((a, b) => a.end - b.end || b.pos - a.pos)) {
      this.#unitAround(owner).functions.push(owner);
    }
    for (const owner of functions) this.roots.add(this.#unitAround(owner));
    const inferred = files
      .flatMap((file) => this.#unitNodesIn(file))
      .filter((it) => this.#isInferred(it));
    const members: ts.Node[] = [];
    for (const node of inferred) {
      walk(ts, node, (each) => {
        const value = ts.isPropertyAssignment(each) ? each.initializer : undefined;
        const mayBeMethod = value && (ts.isFunctionLike(value) || ts.isIdentifier(value));
        if (mayBeMethod || ts.isMethodDeclaration(each)) members.push(each);
      });
    }
    for (const declaration of [...functions, ...inferred, ...members]) {
      const name = ts.getNameOfDeclaration(declaration as ts.Declaration);
      if (name && ts.isMemberName(name)) this.#propertyNames.add(name.text);
    }
  }

  /**
   * Variables come first, and then properties from the inside out: to find the `b` of `a().b`, the
   * checker needs the type of `a()`, which must be final by then.
   */
  *dependenciesOf(unit: Unit): Generator<Unit> {
    const { ts, checker } = this;
    const variables = new Set<string>();
    const properties: (ts.PropertyAccessExpression | ts.BindingElement)[] = [];
    walk(ts, unit.node, (node) => {
      if (ts.isIdentifier(node)) {
        const isDeclared =
          declaredSymbol(node.parent) &&
          ts.getNameOfDeclaration(node.parent as ts.Declaration) === node;
        const isUse = !isDeclared || ts.isShorthandPropertyAssignment(node.parent);
        if (isUse && isVariableName(ts, node)) variables.add(node.text);
      } else if (ts.isPropertyAccessExpression(node) || ts.isBindingElement(node)) {
        if (this.#propertyNames.has(propertyRead(ts, node))) properties.push(node);
      }
      return !isOnlyType(ts, node);
    });

    for (const name of variables) {
      // A local variable may hide the name. That costs a needless dependency, and no more.
      const symbol = checker.resolveName(name, unit.node.parent, ts.SymbolFlags.Value, true);
      if (symbol) yield* this.#depend(unit, symbol);
    }
    // A pattern stands before the value that it takes apart, but is evaluated after it.
    const endOf = (node: ts.Node): number =>
      ts.isBindingElement(node) ? node.parent.parent.end + 0.5 : node.end;
    for (const node of properties.sort((a, b) => endOf(a) - endOf(b))) {
      const symbol = ts.isBindingElement(node)
        ? checker.getTypeAtLocation(node.parent).getProperty(propertyRead(ts, node))
        : checker.getSymbolAtLocation(node.name);
      const used = symbol ? this.#depend(unit, symbol) : [];
      if (symbol && used.length > 0) unit.properties.add(symbol);
      yield* used;
    }
  }

  /** Makes the checker forget what it has inferred in `group`, as it may be out of date. */
  forget(group: readonly Unit[]): void {
    const { ts, checker } = this;
    for (const property of group.flatMap(({ properties }) => [...properties])) {
      for (const signature of checker.getTypeOfSymbol(property).getCallSignatures()) {
        forgetInstance(signature);
      }
    }
    // Declared types and the signatures of named functions stay, as other types refer to them.
    const declaresType = ts.SymbolFlags.Type | ts.SymbolFlags.Module;
    for (const unit of group) {
      walk(ts, unit.node, (node) => {
        if (isOnlyType(ts, node)) return false;
        if (ts.isFunctionLike(node) && hasNoContext(ts, node)) {
          assumeReturnType(checker.getSignatureFromDeclaration(node)!, undefined);
          return true;
        }
        forget(node);
        const symbol = declaredSymbol(node);
        if (symbol && !(symbol.flags & declaresType)) forget(symbol);
        return true;
      });
    }
  }

  #depend(unit: Unit, symbol: ts.Symbol): Unit[] {
    const { declarations = [] } = targetOf(this, symbol);
    const used = declarations
      .filter((each) => this.#isInferred(each) && !each.getSourceFile().isDeclarationFile)
      .map((each) => this.#unitAround(each));
    for (const each of used) unit.dependencies.add(each);
    return used;
  }

  /** Whether the type of a declaration comes from its code. */
  #isInferred(node: ts.Node): boolean {
    const { ts } = this;
    if (ts.isFunctionLike(node)) return !node.type && "body" in node && !!node.body;
    if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) return !node.type;
    return (
      ts.isBindingElement(node) || ts.isObjectLiteralElement(node) || ts.isExportAssignment(node)
    );
  }

  #unitAround(inner: ts.Node): Unit {
    let node = inner;
    for (let each = inner; each.parent; each = each.parent) {
      if (!this.#holdsUnits(each)) node = each;
    }
    return cached(this.#units, node, () => ({
      node,
      functions: [],
      dependencies: new Set(),
      properties: new Set(),
    }));
  }

  #unitNodesIn(holder: ts.Node): ts.Node[] {
    const nodes: ts.Node[] = [];
    walk(this.ts, holder, (node) => this.#holdsUnits(node) || (nodes.push(node), false));
    return nodes;
  }

  #holdsUnits(node: ts.Node): boolean {
    const { ts } = this;
    return (
      ts.isSourceFile(node) ||
      ts.isModuleDeclaration(node) ||
      ts.isModuleBlock(node) ||
      ts.isClassDeclaration(node) ||
      ts.isVariableStatement(node) ||
      ts.isVariableDeclarationList(node)
    );
  }
}

/** The `b` of `a.b`, `{ b }` and `{ b: c }`, or else nothing. */
function propertyRead(ts: Compiler, node: ts.PropertyAccessExpression | ts.BindingElement): string {
  const name = (ts.isBindingElement(node) && node.propertyName) || node.name;
  return ts.isMemberName(name) && !ts.isArrayBindingPattern(node.parent) ? name.text : "";
}

function isOnlyType(ts: Compiler, node: ts.Node): boolean {
  return (
    (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) ||
    ts.isTypeParameterDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isEnumDeclaration(node)
  );
}

/** Whether a function's parameters cannot take their types from the place where it stands. */
export function hasNoContext(ts: Compiler, owner: ts.SignatureDeclaration): boolean {
  for (let node: ts.Node = owner; ; node = node.parent) {
    const { parent } = node;
    if (ts.isFunctionDeclaration(node) || ts.isClassLike(parent)) return true;
    if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return !parent.type;
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
      const returner = ts.findAncestor(parent, ts.isFunctionLike);
      return !!returner && !returner.type && hasNoContext(ts, returner);
    }
    const isInLiteral =
      ts.isObjectLiteralExpression(parent) ||
      ts.isPropertyAssignment(parent) ||
      ts.isParenthesizedExpression(parent) ||
      (ts.isAsExpression(parent) && ts.isConstTypeReference(parent.type));
    if (!isInLiteral) return ts.isExportAssignment(parent);
  }
}
