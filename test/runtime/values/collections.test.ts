import { describe, expect, test } from "vitest";
import { Err, None, Ok, Option, Result, Some } from "../../../runtime/index.js";

function* logged(items, log) {
  try {
    for (const item of items) {
      log.push(item);
      yield item;
    }
  } finally {
    log.push("closed");
  }
}

test("all and allErrors keep the shape", () => {
  const key = Symbol("key");
  for (const [all, wrap] of [
    [Result.all, Ok],
    [Result.allErrors, Ok],
    [Option.all, Some],
  ]) {
    expect(all([wrap(1), wrap("a")])).toStrictEqual(wrap([1, "a"]));
    expect(all(new Map([["a", wrap(1)]]).values())).toStrictEqual(wrap([1]));
    expect(all({ a: wrap(1), [key]: wrap(2) })).toStrictEqual(wrap({ a: 1, [key]: 2 }));
    expect(all([])).toStrictEqual(wrap([]));
    expect(all({})).toStrictEqual(wrap({}));
  }
});

test("a key named __proto__ stays a key", () => {
  const { value } = Result.all(Object.fromEntries([["__proto__", Ok({ admin: true })]]));
  expect(Object.keys(value)).toEqual(["__proto__"]);
  expect(value.admin).toBeUndefined();
});

test("all gives the first failure itself, and allErrors every error in order", () => {
  const first = Err("x");
  expect(Result.all([Ok(1), first, Err("y")])).toBe(first);
  expect(Result.all({ a: Ok(1), b: first, c: Err("y") })).toBe(first);
  expect(Option.all({ a: Some(1), b: None })).toBe(None);
  expect(Result.allErrors({ a: first, b: Ok(1), c: Err(undefined) })).toStrictEqual(
    Err(["x", undefined]),
  );
});

test.each([
  ["Result.all", Result.all, [Ok(1), Err(2), Ok(3)]],
  ["Result.any", Result.any, [Err(1), Ok(2), Ok(3)]],
  ["Option.all", Option.all, [Some(1), None, Some(3)]],
  ["Option.any", Option.any, [None, Some(2), Some(3)]],
])("%s stops reading as soon as it knows, and closes the iterator", (_, collect, items) => {
  const log = [];
  expect(collect(logged(items, log))).toBe(items[1]);
  expect(log).toStrictEqual([items[0], items[1], "closed"]);
});

test("any of no success", () => {
  expect(Result.any([Err(1), Err(2)])).toStrictEqual(Err([1, 2]));
  expect(Result.any([])).toStrictEqual(Err([]));
  expect(Option.any([])).toBe(None);
});

test("partition and filterMap keep the order, and undefined", () => {
  expect(Result.partition([Err(1), Ok(), Ok(3), Err(4)])).toStrictEqual([
    [undefined, 3],
    [1, 4],
  ]);
  expect(Option.filterMap("abc", (c) => (c === "b" ? None : Some(undefined)))).toStrictEqual([
    undefined,
    undefined,
  ]);
});

test("a million items", () => {
  const numbers = Array.from({ length: 1e6 }, (_, index) => index);
  const oks = numbers.map((n) => Ok(n));
  const errs = numbers.map((n) => Err(n));
  const lists = [
    Result.all(oks).value,
    Result.allErrors(errs).error,
    Result.any(errs).error,
    Result.partition(oks.values())[0],
    Option.all(numbers.map((n) => Some(n))).value,
    Option.filterMap(numbers, Some),
  ];
  for (const list of lists) expect([list.length, list.at(-1)]).toEqual([1e6, 1e6 - 1]);
});

test("the concurrent form", async () => {
  const load = async (n) => (n < 0 ? Err(n) : Ok(n));
  expect(Result.all(await Promise.all([1, 2].map(load)))).toStrictEqual(Ok([1, 2]));
  expect(Result.all(await Promise.all([1, -2, -3].map(load)))).toStrictEqual(Err(-2));
});

describe("bad input is refused, and never taken for a success or a failure", () => {
  test.each([
    [() => Result.all([Promise.resolve(Ok(1))]), "Expected a Result, but got [object Promise]."],
    [() => Result.partition([Some(1)]), "Expected a Result, but got Some(1)."],
    [() => Result.any([undefined]), "Expected a Result, but got undefined."],
    [() => Option.all([Ok(1)]), "Expected an Option, but got Ok(1)."],
    [() => Option.filterMap([1], (n) => n), "Expected an Option, but got 1."],
    [
      () => Result.all(Promise.resolve([Err(1)])),
      "Expected an iterable or a record, but got [object Promise].",
    ],
    [() => Result.all((async function* () {})()), "Expected an iterable or a record"],
    [() => Result.all(undefined), "Expected an iterable or a record, but got undefined."],
  ])("case %#", (call, message) => {
    expect(call).toThrow(TypeError);
    expect(call).toThrow(message);
  });
});

test("a field of a record that is undefined counts as absent, and a getter is read once", () => {
  let reads = 0;
  const record = {
    get a() {
      return Ok(++reads);
    },
    b: undefined,
  };
  expect([Result.all(record), Result.allErrors(record)]).toStrictEqual([
    Ok({ a: 1 }),
    Ok({ a: 2 }),
  ]);
  expect(Option.all({ a: Some(1), b: undefined })).toStrictEqual(Some({ a: 1 }));
});
