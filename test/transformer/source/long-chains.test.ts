// The printer climbs from each name to its file. Counting those steps shows the growth with no clock.
import ts from "typescript";
import { expect, test } from "vitest";
import { analyse } from "../../../analysis/syntax/markers.js";
import { walk } from "../../../analysis/syntax/tree.js";
import { lowerFile, parse } from "../../../transformer/source/transform-source.js";

function stepsUp(terms) {
  const source = `import { try$ } from "trymark"; (a) => try$(a)${" + a".repeat(terms)};`;
  const file = parse(ts, source, "a.ts");
  analyse(ts, file);
  let steps = 0;
  walk(ts, file, (node) => {
    let { parent } = node;
    Object.defineProperty(node, "parent", {
      get: () => (steps++, parent),
      set: (it) => (parent = it),
    });
  });
  lowerFile(ts, file, { root: "/" });
  const counted = steps;
  // The type check may read the same tree afterwards.
  walk(ts, file, (node, parent) => expect(node.parent === parent).toBe(true));
  return counted;
}

test("a chain ten times as long takes ten times as many steps to print", () => {
  expect(stepsUp(1000) / stepsUp(100)).toBeLessThan(12);
});
