// An operand before a marker is read later than it was written: `a + try$(r)` becomes
// `if (!r.ok) return r; a + r.value`. That is right only if `a` cannot change in between. This file
// says when it cannot; every other operand is captured in a temporary.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { importedBy, importOf } from "../../analysis/syntax/imports.js";
import { MARKER } from "../../analysis/syntax/markers.js";
import { resolve } from "../../analysis/syntax/scopes.js";
import { append } from "../../analysis/maps.js";
import {
  functionAround,
  isAssignment,
  outer,
  unwrapped,
  wrapped,
} from "../../analysis/syntax/tree.js";
import { isBuiltIn } from "./built-ins.js";
import type { FileState } from "./file-state.js";

/** The packages whose exports are known never to be assigned to. */
const resultLibraries = new Set(
  "trymark trymark/interop neverthrow ts-results-es better-result".split(" "),
);

const constructors = new Set(["Ok", "Err", "Some", "None"]);

/**
 * Whether evaluating an expression has no effect, and gives the same now as later.
 *
 * Yes: `1`, `this`, `() => a`, `[1, "a"]`, `{}`, `Result.all`, a variable that keeps its value.
 * No: `f()`; `a.b`, which may be a getter; `a + 1`, which may call `valueOf`.
 */
export function isUnchanging(expression: ts.Expression, file: FileState): boolean {
  const { ts } = file;
  const node = unwrapped(ts, expression);
  if (file.constantReference(node) || isPrimitiveLiteral(ts, node)) return true;
  if (ts.isIdentifier(node)) return keepsItsValue(node, file);
  if (ts.isPropertyAccessExpression(node)) return isConstantImport(node, file);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every((it) => isUnchanging(it, file));
  if (ts.isObjectLiteralExpression(node)) return node.properties.length === 0;
  switch (node.kind) {
    case ts.SyntaxKind.ThisKeyword:
    case ts.SyntaxKind.SuperKeyword:
    case ts.SyntaxKind.ImportKeyword:
    case ts.SyntaxKind.MetaProperty:
    case ts.SyntaxKind.PrivateIdentifier:
    case ts.SyntaxKind.OmittedExpression:
    case ts.SyntaxKind.RegularExpressionLiteral:
    case ts.SyntaxKind.ArrowFunction:
    case ts.SyntaxKind.FunctionExpression:
      return true;
    default:
      return false;
  }
}

export function isPrimitiveLiteral(ts: Compiler, node: ts.Node): boolean {
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  return (
    ts.isStringLiteralLike(node) ||
    ts.isNumericLiteral(node) ||
    ts.isBigIntLiteral(node) ||
    node.kind === ts.SyntaxKind.TrueKeyword ||
    node.kind === ts.SyntaxKind.FalseKeyword ||
    node.kind === ts.SyntaxKind.NullKeyword
  );
}

/**
 * Whether a variable keeps its value for the rest of the expression that reads it. The examples
 * are about the first `x` in `x + try$(f())`.
 */
function keepsItsValue(identifier: ts.Identifier, file: FileState): boolean {
  const { ts, variables } = file;
  const use = ts.getOriginalNode(identifier);
  const { text } = identifier;
  // A direct `eval` can assign to any variable, so capture them all. Do not capture `eval` itself:
  // called through a temporary, it is indirect.
  if (variables.has("eval")) return text === "eval";

  if (isBuiltIn(identifier, file)) return true;
  if (variables.isForeign(text)) return false;

  const declared = resolve(ts, text, use);
  // Any other global may change, as `f` can set `globalThis.x`.
  if (!declared) return false;
  const imported = importedBy(ts, declared);
  // `import * as x` keeps its value. `import { x }` may not, as its module can assign to it.
  if (imported?.isStatic) return imported.name === undefined || isConstantImport(use, file);
  if (hasHiddenWrites(declared, file)) return false;
  const writes = variables.writesTo(text, declared);
  // `const x = 1`, or a `let` or a parameter that is never assigned to.
  if (!writes) return true;

  const home = functionAround(ts, declared.parent);
  const byExpression = writesByExpression(ts, writes, home);
  // `let x; const f = () => x++`: a function assigns to it, and the marker's operand may call that.
  if (!byExpression) return false;
  // `let x; const g = async () => x + try$(await p); x = 1`: the code around `g` runs while it waits.
  if (functionAround(ts, use) !== home) return false;
  // Only its own function assigns to it, so only a write in this same expression can come between.
  //   x = 1; x + try$(f())    keeps its value: the write is in another statement
  //   x = x + try$(f())       keeps its value: the write comes after the whole right side
  //   x + try$(f(x++))        does not
  return (byExpression.get(fullExpression(ts, use)) ?? []).every((it) =>
    isAssignedAfter(ts, it, use),
  );
}

/**
 * An import is a live binding, but some are known to be constant: `Result.all` from "trymark",
 * `ok` from "neverthrow", and `Ok` from the barrel that `try$` comes from.
 */
function isConstantImport(node: ts.Node, { ts }: FileState): boolean {
  const use = ts.getParseTreeNode(node);
  // A rebuilt member access has another object than its original had.
  if (!use || (use !== node && !ts.isIdentifier(node))) return false;
  const imported = importOf(ts, use);
  if (!imported) {
    const object = ts.isPropertyAccessExpression(use) ? importOf(ts, use.expression) : undefined;
    return resultLibraries.has(object?.module ?? "") && !ts.isOptionalChain(use);
  }
  if (resultLibraries.has(imported.module)) return true;
  if (!constructors.has(imported.name ?? "")) return false;
  const marker = resolve(ts, MARKER, use);
  return marker !== undefined && importedBy(ts, marker)?.module === imported.module;
}

/**
 * Whether a variable can be assigned to without its name:
 *
 * - `function f(x) { arguments[0] = 1; }`, in sloppy code;
 * - `declare let x`, by another file;
 * - `namespace N { export let x; }`, as `N.x = 1`.
 */
function hasHiddenWrites({ parent }: ts.Identifier, { ts, variables }: FileState): boolean {
  if (ts.isParameter(parent)) return variables.has("arguments");
  // The parent of a declared name is a declaration.
  const modifiers = ts.getCombinedModifierFlags(parent as ts.Declaration);
  const isExported = (modifiers & ts.ModifierFlags.Export) !== 0;
  return (
    (modifiers & ts.ModifierFlags.Ambient) !== 0 ||
    (isExported &&
      !(ts.getCombinedNodeFlags(parent) & ts.NodeFlags.Const) &&
      ts.findAncestor(parent, ts.isModuleBlock) !== undefined)
  );
}

type Writes = Map<ts.Node, ts.Identifier[]>;

const groupedWrites = new WeakMap<readonly ts.Identifier[], Writes | null>();

/** A variable's writes, grouped by full expression. Null if a function inside `home` makes one. */
function writesByExpression(
  ts: Compiler,
  writes: readonly ts.Identifier[],
  home: ts.Node | undefined,
): Writes | null {
  let groups = groupedWrites.get(writes);
  if (groups === undefined) {
    groups = writes.every((write) => functionAround(ts, write) === home) ? new Map() : null;
    if (groups) for (const write of writes) append(groups, fullExpression(ts, write), write);
    groupedWrites.set(writes, groups);
  }
  return groups;
}

/** Whether `write` is the target of an assignment around `use`, as in `x = x + try$(r)`. */
function isAssignedAfter(ts: Compiler, write: ts.Identifier, use: ts.Node): boolean {
  const { parent } = wrapped(ts, write);
  const isAround = parent.pos <= use.pos && use.end <= parent.end;
  return isAround && ts.isBinaryExpression(parent) && isAssignment(ts, parent);
}

/** The whole expression, declarator or class that `node` is part of: `a = x` in `let a = x, b;`. */
function fullExpression(ts: Compiler, node: ts.Node): ts.Node {
  const isPart = (parent: ts.Node): boolean =>
    ts.isClassDeclaration(parent) ||
    !(
      ts.isStatement(parent) ||
      ts.isBlock(parent) ||
      ts.isFunctionLike(parent) ||
      ts.isCaseOrDefaultClause(parent) ||
      ts.isCatchClause(parent) ||
      ts.isVariableDeclarationList(parent)
    );
  for (let parent; (parent = outer(ts, node)) && isPart(parent);) node = parent;
  return node;
}
