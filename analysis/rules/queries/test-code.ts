// Tells test code from the rest.
import path from "node:path";
import picomatch from "picomatch";
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler.js";
import { memoize } from "../../maps.js";
import { bare, isMember, keyOf, operatorOf } from "./syntax.js";

/** What Vitest and Jest take for tests, type tests, benchmarks and mocks. */
export const conventionalTestFiles: string[] = [
  "**/*.{test,spec,test-d,spec-d,bench,benchmark}.?([cm])[jt]s?(x)",
  "**/{test,spec}.?([cm])[jt]s?(x)",
  "**/{__tests__,__mocks__}/**",
];

const matcherOf = memoize((pattern: string) =>
  picomatch(pattern.replace(/^!/, ""), { dot: true, windows: false }),
);

/** Only the path below `root` counts. The last pattern that matches decides; `!` excludes. */
export function isTestFile(fileName: string, root: string, patterns: readonly string[]): boolean {
  const paths = /^([a-z]:|\\\\)/i.test(root) ? path.win32 : path.posix;
  const parts = paths.relative(root, paths.resolve(root, fileName)).split(paths.sep);
  const below = parts.filter((part) => part !== "..").join("/");
  const decisive = patterns.findLast((pattern) => matcherOf(pattern)(below));
  return decisive !== undefined && !decisive.startsWith("!");
}

/** Whether `node` runs only when `import.meta.vitest` is set. */
export function isInSourceTest(ts: Compiler, node: ts.Node): boolean {
  for (let child = node; child.parent; child = child.parent) {
    const condition = conditionFor(ts, child);
    if (condition && impliesVitest(ts, condition)) return true;
  }
  return false;
}

/** What must be true for the parent of `child` to run it. */
function conditionFor(ts: Compiler, child: ts.Node): ts.Node | false {
  const { parent } = child;
  if (ts.isIfStatement(parent)) return child === parent.thenStatement && parent.expression;
  if (ts.isConditionalExpression(parent)) return child === parent.whenTrue && parent.condition;
  const isAnd = ts.isBinaryExpression(parent) && operatorOf(ts, parent) === "&&";
  return isAnd && child === parent.right && parent.left;
}

function impliesVitest(ts: Compiler, condition: ts.Node): boolean {
  const node = bare(ts, condition);
  if (isMember(ts, node)) {
    return keyOf(ts, node) === "vitest" && ts.isMetaProperty(bare(ts, node.expression));
  }
  if (!ts.isBinaryExpression(node)) return false;
  const operator = operatorOf(ts, node);
  if (operator === "&&") return impliesVitest(ts, node.left) || impliesVitest(ts, node.right);
  const tested = `${operator} ${node.right.getText()}`;
  return /^(!==? undefined|!= null)$/.test(tested) && impliesVitest(ts, node.left);
}
