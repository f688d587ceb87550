// Svelte's compiler gives a meaning to two kinds of syntax that the lowering would take apart.
import type ts from "typescript";
import { analyse, type Marker } from "../../../../analysis/syntax/markers.js";
import { resolve } from "../../../../analysis/syntax/scopes.js";
import { isAssigned, unwrapped } from "../../../../analysis/syntax/tree.js";
import type { Compiler } from "../../../../analysis/compiler/compiler.js";
import { placeIn, type Diagnostic } from "../../../source/transform-source.js";

const CODE = 90303;
const RUNE = /(?<![\w$])\$(state|derived|effect|props|bindable|inspect|host)\b/;

/** The markers in `script` that Svelte would misread once lowered. `source` is the whole file. */
export function svelteErrors(ts: Compiler, script: ts.SourceFile, source: string): Diagnostic[] {
  const usesRunes = !script.fileName.endsWith(".svelte") || RUNE.test(source);
  return analyse(ts, script).markers.flatMap((marker) => {
    const place = placeOf(ts, marker, usesRunes);
    if (place === undefined) return [];
    const message =
      `try$ is in ${place}, which Svelte has to see as it is written.\n` +
      "  Move it to a statement before: `const value = try$(result)`.";
    return [{ code: CODE, message, ...placeIn(script, marker.call.getStart(script)) }];
  });
}

function placeOf(ts: Compiler, { call, owner }: Marker, usesRunes: boolean): string | undefined {
  for (let node = call.parent; node !== owner; node = node.parent) {
    // `$derived(try$(r))`: the argument is to run later, and again.
    const callee = ts.isCallExpression(node) ? rootOf(ts, node.expression) : undefined;
    if (callee && RUNE.test(callee.text)) return `the argument of ${callee.text}`;

    // `form.age = try$(r)`: Svelte would not know that an assignment to a temporary changes `form`.
    const target = ts.isBinaryExpression(node) ? node.left : node;
    const isMember = ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target);
    const object = isMember && isAssigned(ts, target) ? rootOf(ts, target) : undefined;
    if (object && (object.text.startsWith("$") || (!usesRunes && !isLocal(ts, object)))) {
      return `an assignment to a member of ${object.text}`;
    }
  }
  return undefined;
}

/** The `a` of `a`, `a.b` or `a[b].c`. */
function rootOf(ts: Compiler, expression: ts.Expression): ts.Identifier | undefined {
  let node = unwrapped(ts, expression);
  while (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    node = unwrapped(ts, node.expression);
  }
  return ts.isIdentifier(node) ? node : undefined;
}

/** Whether a function declares the variable. Others may be the component's, by `let` or by `$:`. */
function isLocal(ts: Compiler, use: ts.Identifier): boolean {
  return ts.findAncestor(resolve(ts, use.text, use), ts.isFunctionLike) !== undefined;
}
