// Other linters take a marker for a call, so they miss what its early return skips.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { isHookName } from "../syntax/hooks.js";
import { analyse } from "../syntax/markers.js";
import { ownerOf, type Owner } from "../syntax/placement.js";
import { wrapped } from "../syntax/tree.js";
import type { CheckedFile } from "../types/checked-file.js";
import { isAsync } from "../types/returns.js";
import { skippedCleanUp } from "./queries/clean-ups.js";
import { bare, calleeName, calleeNode, evaluatedBy } from "./queries/syntax.js";
import { variableAt } from "./queries/variables.js";
import type { Report, Rule } from "./rule.js";

const messages = {
  hook: "try$ can return before {{name}} is called, and React needs the same hooks on every render. Call the hook above the first try$.",
  rollback:
    "try$ returns a failure without throwing, so the `catch` block does not roll back. Roll back in `finally` unless the work was committed, or use viaThrow.",
  release:
    "try$ returns a failure without throwing, so the `catch` block does not call {{name}}(). Call it in `finally`, or declare the resource with `using`.",
};

export const noUnsafeEarlyReturn: Rule = {
  name: "no-unsafe-early-return",
  code: 90406,
  description:
    "Disallow a `try$` that returns past a React hook, or past the clean-up in a `catch`",
  messages,
  hasSuggestions: false,
  options: {},
  defaults: {},
  checksOf(file) {
    const { markers } = analyse(file.ts, file.sourceFile);
    const firstEnds = new Map<Owner, number>();
    for (const { owner, call } of markers) {
      firstEnds.set(owner, Math.min(call.end, firstEnds.get(owner) ?? Infinity));
    }
    const reports = [
      ...[...firstEnds].flatMap(([owner, end]) => skippedHooks(file, owner, end)),
      ...markers.flatMap(({ call, owner }) => {
        const skipped = skippedCleanUp(file.ts, call, owner);
        return skipped ? { node: call, messageId: skipped.step, data: { name: skipped.name } } : [];
      }),
    ];
    return reports.length > 0 ? [() => reports] : [];
  },
};

/** Whether the rule would report a marker in the place of `node`, so that no edit may write one. */
export function isUnsafePlace(
  file: CheckedFile,
  node: ts.Node,
  owner: Owner | undefined = ownerOf(file.ts, node),
): boolean {
  if (!owner) return false;
  return skippedHooks(file, owner, node.end).length > 0 || !!skippedCleanUp(file.ts, node, owner);
}

/** These name their functions `useThing` too, but run them once, so their order does not matter. */
const otherFrameworks = /^(#app|#imports|@?(nuxt|solid|svelte|vue)(js|use)?([-/].*)?)$/;

/** The hooks that `owner` calls once its first marker, which ends at `markerEnd`, has run. */
function skippedHooks(file: CheckedFile, owner: Owner, markerEnd: number): Report[] {
  const { ts, sourceFile, fileName, sources } = file;
  if (!owner.body || !isComponentOrHook(ts, owner) || /\.(vue|svelte)$/.test(fileName)) return [];
  const isOfOtherFramework = sourceFile.statements
    .filter(ts.isImportDeclaration)
    .some(({ moduleSpecifier: it }) => ts.isStringLiteral(it) && otherFrameworks.test(it.text));
  // React's types have `useState`. In a program without it, `useCoupon` is a name like any other.
  if (isOfOtherFramework || sources.filesWith("useState").length === 0) return [];
  return evaluatedBy(ts, owner.body)
    .filter(ts.isCallExpression)
    .filter((call) => call.end > markerEnd && isOrderedHook(ts, call))
    .map((call) => ({
      node: calleeNode(ts, call),
      messageId: "hook",
      data: { name: calleeName(ts, call) },
    }));
}

function isComponentOrHook(ts: Compiler, owner: Owner): boolean {
  if (owner.asteriskToken || isAsync(ts, owner) || ts.isClassLike(owner.parent)) return false;
  const { parent } = wrapped(ts, owner);
  if (ts.isCallExpression(parent) && /^(memo|forwardRef)$/.test(calleeName(ts, parent) ?? "")) {
    return true;
  }
  const isHeld = ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent);
  const name = owner.name ?? (isHeld ? parent.name : undefined);
  return !!name && ts.isIdentifier(name) && (isHookName(name.text) || /^[A-Z]/.test(name.text));
}

/** `useState(…)` or `React.useState(…)`. React lets `use` itself be skipped. */
function isOrderedHook(ts: Compiler, call: ts.CallExpression): boolean {
  const name = calleeName(ts, call);
  if (name === "use" || !isHookName(name)) return false;
  const callee = bare(ts, call.expression);
  // One that the file neither declares nor imports is an auto-import of Nuxt or its like.
  return ts.isPropertyAccessExpression(callee) || !!variableAt(ts, callee);
}
