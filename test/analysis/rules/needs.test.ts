import { expect, test } from "vitest";
import { withNeedsMet } from "../../../analysis/rules/needs.js";

// A number stands for a node, and is its own type.
const isEven = (_, type) => type % 2 === 0;
const isTriple = (_, type) => type % 3 === 0;

test.for([
  ["runs", (meanwhile) => meanwhile()],
  ["skips", () => {}],
])("no candidate of many portions is lost, if the checker %s the work meanwhile", ([, wait]) => {
  const asked = new Set();
  let requests = 0;
  const types = {
    askAbout(nodes, meanwhile = () => {}) {
      requests++;
      wait(meanwhile);
      for (const node of nodes) asked.add(node);
    },
    typeAt: (node) => (asked.has(node) ? node : expect.unreachable(`${node} was not asked ahead`)),
    each: (items, work) => items.map(work),
  };
  const jobs = [0, 3000, 0, 9000, 1, 0, 2999, 0];
  const searched = [];
  let next = 0;
  const candidatesOf = (count, index) => {
    searched.push(index);
    return Array.from({ length: count }, () => next++).map((node) => ({
      node,
      needs: [isEven, isTriple].map((each) => [[node], each]),
    }));
  };

  const left = withNeedsMet(types, jobs, candidatesOf).map(({ node }) => node);
  expect(left).toEqual(Array.from({ length: 2500 }, (_, index) => 6 * index));
  expect(searched).toEqual([...jobs.keys()]);
  // Two portions for the first need, and one request for the second.
  expect(requests).toBe(3);
});
