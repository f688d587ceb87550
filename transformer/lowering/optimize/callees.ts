// Finds the functions for which syntax proves what a call of their name runs.
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { append, cached, memoizeWeakly } from "../../../analysis/maps.js";
import { resolve } from "../../../analysis/syntax/scopes.js";
import { spellingsOf } from "../../../analysis/syntax/spellings.js";
import {
  contains,
  hasModifier,
  isVariableName,
  unwrapped,
  walk,
  wrapped,
} from "../../../analysis/syntax/tree.js";
import type { FileState } from "../file-state.js";
import type { LoweredTree } from "./lowered-tree.js";
import { reactMayCompile } from "./react-compiler.js";

export type PlainFunction = (
  ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction | ts.MethodDeclaration
) & { readonly body: ts.ConciseBody };

export interface Callee {
  /** As lowered, as are the calls. */
  readonly node: PlainFunction;
  readonly name: string;
  readonly calls: readonly ts.CallExpression[];
  /**
   * At the top level, the name must go on giving a Result: code that we cannot see may use it, such
   * as a component's template. Elsewhere, `calls` are all the uses that there are.
   */
  readonly needsWrapper: boolean;
}

export function findCallees(tree: LoweredTree): Callee[] {
  const { file } = tree;
  const { ts, source, variables } = file;
  // A direct `eval` can read or assign any variable. Sloppy code has `with`, `f.caller`, and
  // function declarations that reach out of their blocks.
  if (variables.has("eval") || !isStrict(ts, source)) return [];

  const loweredCalls = new Map<ts.Node | undefined, ts.CallExpression>();
  for (const node of tree.nodes) {
    if (ts.isCallExpression(node)) loweredCalls.set(ts.getParseTreeNode(node), node);
  }
  const usesOf = useFinder(file);
  return tree.nodes.flatMap((node) => {
    if (!isPlainFunction(ts, node)) return [];
    const parsed = ts.getParseTreeNode(node);
    const name = parsed && isPlainFunction(ts, parsed) && constantName(parsed, file);
    if (!name || reactMayCompile(ts, parsed)) return [];
    const scope = scopeOf(ts, name);
    const needsWrapper = ts.isSourceFile(scope);
    const uses = usesOf(name);
    const calls = uses.flatMap((use) => loweredCalls.get(callOf(ts, use)) ?? []);
    if (calls.length === 0) return [];
    const isKnown = needsWrapper
      ? canBeWrapped(parsed, name, file)
      : calls.length === uses.length && !hasUnseenUses(ts, name, scope);
    return isKnown ? { node, name: name.text, calls, needsWrapper } : [];
  });
}

function isStrict(ts: Compiler, source: ts.SourceFile): boolean {
  return ts.isExternalModule(source) || directivesOf(ts, source).includes("use strict");
}

function directivesOf(ts: Compiler, { statements }: ts.Block | ts.SourceFile): string[] {
  const directives: string[] = [];
  for (const it of statements) {
    if (!ts.isExpressionStatement(it) || !ts.isStringLiteral(it.expression)) break;
    directives.push(it.expression.text);
  }
  return directives;
}

/** Sync, and with no decorator, nor a directive such as "worklet" that has a tool move it. */
function isPlainFunction(ts: Compiler, node: ts.Node): node is PlainFunction {
  const isFunction =
    ts.isFunctionDeclaration(node) ||
    ts.isFunctionExpression(node) ||
    ts.isArrowFunction(node) ||
    ts.isMethodDeclaration(node);
  return (
    isFunction &&
    node.body !== undefined &&
    !node.asteriskToken &&
    !hasModifier(ts, node, ts.SyntaxKind.AsyncKeyword) &&
    !hasModifier(ts, node, ts.SyntaxKind.Decorator) &&
    !(ts.isBlock(node.body) && directivesOf(ts, node.body).length > 0)
  );
}

/** The `f` of `function f`, `const f = …` or `#f() {}`, if it never means another function. */
function constantName(node: PlainFunction, file: FileState): ts.MemberName | undefined {
  const { ts } = file;
  if (ts.isMethodDeclaration(node))
    return ts.isPrivateIdentifier(node.name) ? node.name : undefined;
  if (ts.isFunctionDeclaration(node)) {
    return node.name && isOnlyValue(node.name, file) ? node.name : undefined;
  }
  // A function expression with a name can call itself by that one.
  const { parent } = wrapped(ts, node);
  if (node.name || !ts.isVariableDeclaration(parent)) return undefined;
  const isConst = (parent.parent.flags & ts.NodeFlags.BlockScoped) === Number(ts.NodeFlags.Const);
  const isStatement = ts.isVariableStatement(parent.parent.parent);
  return isConst && isStatement && ts.isIdentifier(parent.name) ? parent.name : undefined;
}

/** Whether nothing assigns to a declared name, and no other declaration of it wins. */
export function isOnlyValue(name: ts.Identifier, { ts, variables }: FileState): boolean {
  return resolve(ts, name.text, name.parent) === name && !variables.mayBeWritten(name);
}

/** The file, block or class that declares `name`. */
function scopeOf(ts: Compiler, name: ts.MemberName): ts.Node {
  if (ts.isPrivateIdentifier(name)) return name.parent.parent;
  const { parent } = ts.findAncestor(name, ts.isStatement)!;
  return ts.isCaseOrDefaultClause(parent) ? parent.parent : parent;
}

/** A wrapper passes on the arguments alone, and the bare function goes right after it. */
function canBeWrapped(node: PlainFunction, name: ts.MemberName, { ts }: FileState): boolean {
  const { parent } = name;
  if (ts.isVariableDeclaration(parent) && ts.isVariableDeclarationList(parent.parent)) {
    if (parent.parent.declarations.length > 1) return false;
  }
  const tellsHowItWasCalled = (it: ts.Node): boolean =>
    it.kind === ts.SyntaxKind.ThisKeyword ||
    (ts.isMetaProperty(it) && it.keywordToken === ts.SyntaxKind.NewKeyword) ||
    // As an identifier, `this` is the name of a parameter.
    (ts.isIdentifier(it) && ["arguments", "this"].includes(it.text) && isVariableName(ts, it));
  return !contains(ts, node, tellsHowItWasCalled);
}

/** A namespace shares its names with its other blocks, and JSX calls a function that it does not name. */
function hasUnseenUses(ts: Compiler, name: ts.MemberName, scope: ts.Node): boolean {
  if (ts.isPrivateIdentifier(name)) return false;
  return ts.isModuleBlock(scope) || hasJsx(ts, scope);
}

const hasJsx = memoizeWeakly((ts: Compiler, scope: ts.Node): boolean =>
  contains(ts, scope, (it) => ts.isJsxOpeningLikeElement(it) || ts.isJsxOpeningFragment(it)),
);

/** Gives where the source uses a declared name. An overload's signature is no use, nor is `#f in a`. */
function useFinder({ ts, source }: FileState): (declared: ts.MemberName) => ts.Node[] {
  const privateNames = new Map<string, ts.PrivateIdentifier[]>();
  if (source.text.includes("#")) {
    walk(ts, source, (node) => {
      if (ts.isPrivateIdentifier(node)) append(privateNames, node.text, node);
    });
  }
  /** By the identifier that declares a variable, or by the class that declares a private name. */
  const group = (text: string): Map<ts.Node | undefined, ts.Node[]> => {
    const uses = new Map<ts.Node | undefined, ts.Node[]>();
    for (const name of privateNames.get(text) ?? []) {
      if (ts.isPropertyAccessExpression(name.parent))
        append(uses, classThatDeclares(ts, name), name);
    }
    for (const name of spellingsOf(ts, source).identifiers.get(text) ?? []) {
      if (!isVariableName(ts, name) || ts.isFunctionDeclaration(name.parent)) continue;
      const declared = resolve(ts, text, name);
      if (declared !== name) append(uses, declared, name);
    }
    return uses;
  };
  const groups = new Map<string, ReturnType<typeof group>>();
  return (declared) => {
    const key = ts.isPrivateIdentifier(declared) ? scopeOf(ts, declared) : declared;
    return cached(groups, declared.text, () => group(declared.text)).get(key) ?? [];
  };
}

/** A class's private names are in scope in its members, but not in its `extends`. */
function classThatDeclares(ts: Compiler, use: ts.PrivateIdentifier): ts.Node | undefined {
  const declares = ({ name }: ts.ClassElement): boolean =>
    name !== undefined && ts.isPrivateIdentifier(name) && name.text === use.text;
  return ts.findAncestor(
    use,
    (it) => ts.isClassElement(it) && ts.isClassLike(it.parent) && it.parent.members.some(declares),
  )?.parent;
}

/** The call `f(…)` or `a.#f(…)` that `use` is the name in. Otherwise `use` itself, which no call is. */
function callOf(ts: Compiler, use: ts.Node): ts.Node {
  const isMember = ts.isPrivateIdentifier(use);
  const callee = isMember ? use.parent : use;
  const { parent } = wrapped(ts, callee);
  const isCall =
    ts.isCallExpression(parent) &&
    unwrapped(ts, parent.expression) === callee &&
    !ts.isOptionalChain(parent);
  return isCall ? parent : use;
}
