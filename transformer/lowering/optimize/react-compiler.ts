// React Compiler runs after us, and caches each call by its arguments. `take$()` has none, so a
// component would show its first error for ever. The pass leaves alone all that it may compile.
import type ts from "typescript";
import type { Compiler } from "../../../analysis/compiler/compiler.js";
import { memoizeWeakly } from "../../../analysis/maps.js";
import { isHookName } from "../../../analysis/syntax/hooks.js";
import { contains, outer } from "../../../analysis/syntax/tree.js";
import { lastName } from "../names.js";

/**
 * Whether `node`, which is of the parsed file, is or stands in a function that has JSX, a call of a
 * hook or the directive "use memo". React Compiler also looks at names, so it compiles fewer.
 */
export function reactMayCompile(ts: Compiler, node: ts.Node): boolean {
  let outermost: ts.Node | undefined;
  let top = node;
  for (let it: ts.Node | undefined = node; it; it = outer(ts, it)) {
    // It never compiles a member of a class.
    if (ts.isFunctionLike(it) && !ts.isClassLike(it.parent)) outermost = it;
    top = it;
  }
  return outermost !== undefined && (looksLikeReact(ts, outermost) || optsInWholly(ts, top));
}

const looksLikeReact = memoizeWeakly((ts: Compiler, root: ts.Node): boolean =>
  contains(
    ts,
    root,
    (it) =>
      ts.isJsxOpeningLikeElement(it) ||
      ts.isJsxOpeningFragment(it) ||
      (ts.isCallExpression(it) && isHookName(lastName(ts, it.expression))) ||
      optsIn(ts, it),
  ),
);

const optsInWholly = memoizeWeakly(
  (ts: Compiler, file: ts.Node): boolean => ts.forEachChild(file, (it) => optsIn(ts, it)) ?? false,
);

function optsIn(ts: Compiler, node: ts.Node): boolean {
  return (
    ts.isExpressionStatement(node) &&
    ts.isStringLiteral(node.expression) &&
    /^use (memo|forget)\b/.test(node.expression.text)
  );
}
