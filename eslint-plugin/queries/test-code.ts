// Tells test code from the rest.
import path from "node:path";
import type { TSESTree } from "@typescript-eslint/utils";
import picomatch from "picomatch";
import { Syntax } from "../setup/peers.js";
import { keyOf, withoutWrappers } from "./syntax.js";

/** What Vitest and Jest take for tests, type tests, benchmarks and mocks. */
export const conventionalTestFiles: string[] = [
  "**/*.{test,spec,test-d,spec-d,bench,benchmark}.?([cm])[jt]s?(x)",
  "**/{test,spec}.?([cm])[jt]s?(x)",
  "**/{__tests__,__mocks__}/**",
];

/** Only the path below `root` counts. The last pattern that matches decides; `!` excludes. */
export function isTestFile(fileName: string, root: string, patterns: readonly string[]): boolean {
  const paths = /^([a-z]:|\\\\)/i.test(root) ? path.win32 : path.posix;
  const parts = paths.relative(root, paths.resolve(root, fileName)).split(paths.sep);
  const below = parts.filter((part) => part !== "..").join("/");
  const decisive = patterns.findLast((pattern) =>
    picomatch.isMatch(below, pattern.replace(/^!/, ""), { dot: true, windows: false }),
  );
  return decisive !== undefined && !decisive.startsWith("!");
}

/** Whether `node` runs only when `import.meta.vitest` is set. */
export function isInSourceTest(node: TSESTree.Node): boolean {
  for (let child = node; child.parent; child = child.parent) {
    const { parent } = child;
    if (parent.type === Syntax.IfStatement || parent.type === Syntax.ConditionalExpression) {
      if (child === parent.consequent && impliesVitest(parent.test)) return true;
    } else if (parent.type === Syntax.LogicalExpression && parent.operator === "&&") {
      if (child === parent.right && impliesVitest(parent.left)) return true;
    }
  }
  return false;
}

function impliesVitest(condition: TSESTree.Node): boolean {
  const node = withoutWrappers(condition);
  switch (node.type) {
    case Syntax.LogicalExpression:
      return node.operator === "&&" && (impliesVitest(node.left) || impliesVitest(node.right));
    case Syntax.BinaryExpression: {
      const { right } = node;
      const isNothing =
        (right.type === Syntax.Identifier && right.name === "undefined") ||
        (right.type === Syntax.Literal && right.raw === "null" && node.operator === "!=");
      return node.operator.startsWith("!=") && isNothing && impliesVitest(node.left);
    }
    case Syntax.MemberExpression:
      return keyOf(node) === "vitest" && withoutWrappers(node.object).type === Syntax.MetaProperty;
    default:
      return false;
  }
}
