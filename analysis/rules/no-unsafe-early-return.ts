// Other linters take a marker for a call, so they miss what its early return skips.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { isHookName } from "../syntax/hooks.js";
import { analyse } from "../syntax/markers.js";
import type { Owner } from "../syntax/placement.js";
import { contains, wrapped } from "../syntax/tree.js";
import type { CheckedFile } from "../types/checked-file.js";
import { isAsync } from "../types/returns.js";
import { stepOf, type Step } from "./queries/clean-ups.js";
import { bare, calleeName, calleeNode, encloses, evaluatedBy } from "./queries/syntax.js";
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
      ...markers.flatMap(({ call, owner }) => skippedCleanUp(file.ts, call, owner) ?? []),
    ];
    return reports.length > 0 ? [() => reports] : [];
  },
};

/** Whether the rule would report a marker of `owner` in the place of `node`. */
export function isUnsafePlace(file: CheckedFile, node: ts.Node, owner: Owner): boolean {
  return skippedHooks(file, owner, node.end).length > 0 || !!skippedCleanUp(file.ts, node, owner);
}

/** These name their functions `useThing` too, but run them once, so their order does not matter. */
const otherFrameworks = /^(#app|#imports|@?(nuxt|solid|svelte|vue)(js|use)?([-/].*)?)$/;

/** The hooks that `owner` calls once its first marker, which ends at `markerEnd`, has run. */
function skippedHooks(file: CheckedFile, owner: Owner, markerEnd: number): Report[] {
  const { ts, sourceFile, fileName } = file;
  if (!owner.body || !isComponentOrHook(ts, owner) || /\.(vue|svelte)$/.test(fileName)) return [];
  const isOfOtherFramework = sourceFile.statements
    .filter(ts.isImportDeclaration)
    .some(({ moduleSpecifier: it }) => ts.isStringLiteral(it) && otherFrameworks.test(it.text));
  if (isOfOtherFramework) return [];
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
  if (owner.asteriskToken || isAsync(ts, owner)) return false;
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

/** For each clean-up, the step that makes it necessary, and those that make it needless again. */
const cleanUps = [
  { step: "rollback", start: "begin", ends: ["commit", "rollback"] },
  { step: "release", start: "acquire", ends: ["release"] },
] as const;

function skippedCleanUp(ts: Compiler, call: ts.Node, owner: Owner): Report | undefined {
  const stepsIn = (root: ts.Node | undefined, step: Step): ts.Node[] =>
    root ? evaluatedBy(ts, root).filter((node) => stepOf(ts, node) === step) : [];
  const attempts: ts.TryStatement[] = [];
  for (let node: ts.Node = call; node !== owner; node = node.parent) {
    if (ts.isTryStatement(node) && encloses(node.tryBlock, call)) attempts.push(node);
  }
  for (const { tryBlock, catchClause } of attempts) {
    for (const { step, start, ends } of cleanUps) {
      const [skipped] = stepsIn(catchClause, step);
      if (!skipped) continue;
      // A `finally` block can do it, and so can the marker's converter or an `inspectErr`.
      const isDoneAnyway =
        attempts.some(({ finallyBlock }) => stepsIn(finallyBlock, step).length > 0) ||
        contains(ts, call, (node) => stepOf(ts, node) === step);
      const [started] = stepsIn(tryBlock, start);
      const isTooEarly = !!started && started.end > call.pos;
      const isTooLate = ends
        .flatMap((end) => stepsIn(tryBlock, end))
        .some((end) => alwaysRunsBefore(ts, end, call));
      if (isDoneAnyway || isTooEarly || isTooLate) continue;
      const name = ts.isCallExpression(skipped) ? calleeName(ts, skipped) : undefined;
      return { node: call, messageId: step, data: { name } };
    }
  }
  return undefined;
}

/** Whether `first` is in a statement above `second`, and in no branch that `second` is not in. */
function alwaysRunsBefore(ts: Compiler, first: ts.Node, second: ts.Node): boolean {
  const statement = ts.findAncestor(first, ts.isStatement);
  return (
    !!statement &&
    first.pos < second.end &&
    (ts.isBlock(statement.parent) || ts.isCaseOrDefaultClause(statement.parent)) &&
    encloses(statement.parent, second)
  );
}
