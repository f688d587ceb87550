import assert from "node:assert";
import { format, inspect } from "node:util";
import { expect, test } from "vitest";
import { Err, None, Ok, Some } from "../../../runtime/index.js";

test.each([
  [Ok(5), "Ok(5)", "Ok(5)"],
  [Ok(), "Ok(undefined)", "Ok(undefined)"],
  [Err("no"), 'Err("no")', "Err('no')"],
  [Some(Ok(None)), "Some(Ok(None))", "Some(Ok(None))"],
  [Ok({ a: [1, 2], b: null }), "Ok({ a: [1, 2], b: null })", "Ok({ a: [ 1, 2 ], b: null })"],
  [Ok(new Set([1])), "Ok([object Set])", "Ok(Set(1) { 1 })"],
  [Ok(/a/), "Ok(/a/)", "Ok(/a/)"],
])("%s prints as it is written", (value, text, logged) => {
  expect([String(value), `${value}`, value.toString()]).toEqual([text, text, text]);
  expect(format(value)).toBe(logged);
});

test("a value that holds itself prints", () => {
  const list = [];
  const cyclic = Ok(list);
  list.push(cyclic);
  expect(String(cyclic)).toBe("Ok([Ok([Circular])])");
  expect(inspect(cyclic, { depth: null })).toBe("Ok([ [Circular] ])");
});

test("logging keeps the depth and the colours that were asked for", () => {
  expect(inspect({ a: Ok({ b: { c: 1 } }) }, { depth: 1 })).toBe("{ a: Ok({ b: [Object] }) }");
  expect(inspect(Ok(5), { colors: true })).toBe(`Ok(${inspect(5, { colors: true })})`);
});

test.each([Ok(5), Err(5), Some(5), None])("arithmetic on %s says to unwrap it", (value) => {
  for (const use of [(x) => x + 1, (x) => 2 * x, (x) => -x, (x) => x < 1, Number, Math.abs]) {
    expect(() => use(value)).toThrow(
      new TypeError(`${value} is not a plain value: unwrap it first.`),
    );
  }
});

test("equality tells every value from every other", () => {
  const make = () => [
    ...[Ok, Err, Some].flatMap((wrap) =>
      [1, 2, undefined, [1], Ok(1), Some(1), None].map((each) => wrap(each)),
    ),
    None,
    Err(1).context("a"),
    Err(2).context("a"),
  ];
  make().forEach((a, i) =>
    make().forEach((b, j) => {
      (i === j ? expect(a) : expect(a).not).toEqual(b);
      (i === j ? assert.deepStrictEqual : assert.notDeepStrictEqual)(a, b);
    }),
  );
});
