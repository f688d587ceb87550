// What the language and the host provide. We trust no program to replace these in the middle of an
// expression, so they are called as they are written. Bundlers know them only in that form: they
// bundle the files of `require(…)` and `new Worker(…)`, and drop `console.debug(…)`.
import type ts from "typescript";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { memoizeWeakly } from "../../analysis/maps.js";
import { resolve } from "../../analysis/syntax/scopes.js";
import { spellingsOf } from "../../analysis/syntax/spellings.js";
import { isAssigned, unwrapped } from "../../analysis/syntax/tree.js";
import type { FileState } from "./file-state.js";

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

/** Each method of these is a built-in too. */
const withMethods = words(
  `Array BigInt Boolean Date Error JSON Map Math Number Object Promise RangeError Reflect RegExp Set
  String Symbol TypeError URL console require`,
);

const others = words(
  `undefined NaN Infinity globalThis parseFloat parseInt
  Worker SharedWorker importScripts __dirname __filename`,
);

/** The other objects whose methods are built-ins. */
const methodHolders = words(
  `import.meta import.meta.hot import.meta.webpackHot module module.hot navigator.serviceWorker
  globalThis.console window.console self.console`,
);

export function isBuiltIn(name: ts.Identifier, file: FileState): boolean {
  return (withMethods.has(name.text) || others.has(name.text)) && isGlobal(name, file);
}

/** `console.debug`, `require.resolve` or `import.meta.glob`, unless the file assigns to that method. */
export function isBuiltInMethod(callee: ts.Expression, file: FileState): boolean {
  const { ts, source } = file;
  const node = unwrapped(ts, callee);
  if (!ts.isPropertyAccessExpression(node) || ts.isOptionalChain(node)) return false;
  const path: string[] = [];
  let root = unwrapped(ts, node.expression);
  for (; ts.isPropertyAccessExpression(root); root = unwrapped(ts, root.expression)) {
    path.unshift(root.name.text);
  }
  const start = ts.isMetaProperty(root)
    ? `import.${root.name.text}`
    : ts.isIdentifier(root) && root.text;
  const holder = [start, ...path].join(".");
  if (!withMethods.has(holder) && !methodHolders.has(holder)) return false;
  if (ts.isIdentifier(root) && !isGlobal(root, file)) return false;
  const { identifiers } = spellingsOf(ts, source);
  return ![...path, node.name.text].some((name) =>
    isAssignedMember(ts, identifiers.get(name) ?? []),
  );
}

/** Whether one of the spellings of a name is the `b` of `a.b = …`. */
const isAssignedMember = memoizeWeakly((ts: Compiler, names: readonly ts.Identifier[]): boolean =>
  names.some(
    (it) =>
      ts.isPropertyAccessExpression(it.parent) &&
      it.parent.name === it &&
      isAssigned(ts, it.parent),
  ),
);

/** Whether the file neither assigns to a name nor defines it. `declare const require` only types it. */
function isGlobal(name: ts.Identifier, { ts, variables }: FileState): boolean {
  const { text } = name;
  if (variables.has("eval") || (variables.isForeign(text) && variables.declares(text)))
    return false;
  const declared = resolve(ts, text, ts.getOriginalNode(name));
  // The parent of a declared name is a declaration.
  const isDefined =
    declared &&
    !(ts.getCombinedModifierFlags(declared.parent as ts.Declaration) & ts.ModifierFlags.Ambient);
  return !isDefined && !variables.writesTo(text, declared);
}
