import { describe, expect, test, vi } from "vitest";
import { Err, None, Ok, Option, Panic, Result, Some, try$ } from "../../../runtime/index.js";

const double = (n) => n * 2;
const big = (n) => n > 1;
const length = (text) => text.length;
const seven = () => 7;

describe("a Result", () => {
  // The method, its arguments, and what it gives for Ok(2) and for Err("bad").
  test.each([
    ["isOk", [], true, false],
    ["isErr", [], false, true],
    ["isOkAnd", [big], true, false],
    ["isOkAnd", [(n) => n > 2], false, false],
    ["isErrAnd", [(e) => e === "bad"], false, true],
    ["isErrAnd", [(e) => e !== "bad"], false, false],
    ["match", [{ Ok: double, Err: length }], 4, 3],
    ["map", [double], Ok(4), Err("bad")],
    ["map", [Ok], Ok(Ok(2)), Err("bad")],
    ["mapOr", [0, double], 4, 0],
    ["mapOrElse", [length, double], 4, 3],
    ["mapErr", [length], Ok(2), Err(3)],
    ["and", [Ok("x")], Ok("x"), Err("bad")],
    ["and", [Err("late")], Err("late"), Err("bad")],
    ["andThen", [(n) => Err(n)], Err(2), Err("bad")],
    ["or", [Ok("x")], Ok(2), Ok("x")],
    ["or", [Err("late")], Ok(2), Err("late")],
    ["orElse", [(e) => Ok(e)], Ok(2), Ok("bad")],
    ["unwrapOr", [0], 2, 0],
    ["unwrapOrElse", [length], 2, 3],
    ["toOption", [], Some(2), None],
    ["errToOption", [], None, Some("bad")],
  ])("%s", (method, args, ofOk, ofErr) => {
    expect(Ok(2)[method](...args)).toStrictEqual(ofOk);
    expect(Err("bad")[method](...args)).toStrictEqual(ofErr);
  });

  test.each([
    ...["isOkAnd", "map", "inspect", "andThen"].map((method) => [method, Ok(2), Err(2)]),
    ...["isErrAnd", "mapErr", "inspectErr", "orElse", "unwrapOrElse"].map((method) => [
      method,
      Err(2),
      Ok(2),
    ]),
  ])(
    "%s calls back once, with the payload alone, and only for its variant",
    (method, calls, skips) => {
      const callback = vi.fn();
      skips[method](callback);
      calls[method](callback);
      expect(callback.mock.calls).toStrictEqual([[2]]);
    },
  );
});

describe("an Option", () => {
  // The method, its arguments, and what it gives for Some(2) and for None.
  test.each([
    ["isSome", [], true, false],
    ["isNone", [], false, true],
    ["isSomeAnd", [big], true, false],
    ["isSomeAnd", [(n) => n > 2], false, false],
    ["isNoneOr", [big], true, true],
    ["isNoneOr", [(n) => n > 2], false, true],
    ["match", [{ Some: double, None: seven }], 4, 7],
    ["map", [double], Some(4), None],
    ["map", [() => undefined], Some(undefined), None],
    ["mapOr", [0, double], 4, 0],
    ["mapOrElse", [seven, double], 4, 7],
    ["filter", [big], Some(2), None],
    ["filter", [(n) => n > 2], None, None],
    ["and", [Some("x")], Some("x"), None],
    ["and", [None], None, None],
    ["andThen", [(n) => Some(-n)], Some(-2), None],
    ["or", [Some("x")], Some(2), Some("x")],
    ["or", [None], Some(2), None],
    ["orElse", [() => Some("x")], Some(2), Some("x")],
    ["xor", [Some("x")], None, Some("x")],
    ["xor", [None], Some(2), None],
    ["zip", [Some("x")], Some([2, "x"]), None],
    ["zip", [None], None, None],
    ["unwrapOr", [0], 2, 0],
    ["unwrapOrElse", [seven], 2, 7],
    ["okOr", ["bad"], Ok(2), Err("bad")],
    ["okOrElse", [seven], Ok(2), Err(7)],
    ["toNullable", [], 2, null],
    ["toUndefined", [], 2, undefined],
  ])("%s", (method, args, ofSome, ofNone) => {
    expect(Some(2)[method](...args)).toStrictEqual(ofSome);
    expect(None[method](...args)).toStrictEqual(ofNone);
  });

  test.each(["orElse", "unwrapOrElse", "okOrElse", "withContext"])("%s is lazy", (method) => {
    const callback = vi.fn();
    Some(2)[method](callback);
    None[method](callback);
    expect(callback.mock.calls).toStrictEqual([[]]);
  });

  test("fromNullable takes only null and undefined for None", () => {
    const present = [0, "", false, NaN];
    expect(present.map(Option.fromNullable)).toStrictEqual(present.map((each) => Some(each)));
    expect([null, undefined].map(Option.fromNullable)).toStrictEqual([None, None]);
  });
});

test("inspect and inspectErr give the same value", () => {
  for (const value of [Ok(1), Err(1), Some(1), None]) expect(value.inspect(seven)).toBe(value);
  for (const value of [Ok(1), Err(1)]) expect(value.inspectErr(seven)).toBe(value);
});

test("flatten takes off one level", () => {
  expect([Ok(Ok(Ok(1))), Ok(Err(1)), Err(Err(1))].map((each) => each.flatten())).toStrictEqual([
    Ok(Ok(1)),
    Err(1),
    Err(Err(1)),
  ]);
  expect([Some(Some(None)), Some(None), None].map((each) => each.flatten())).toStrictEqual([
    Some(None),
    None,
    None,
  ]);
});

test.each([
  [Ok(Some(1)), Some(Ok(1))],
  [Ok(None), None],
  [Err("bad"), Some(Err("bad"))],
])("transpose goes both ways from %s", (result, option) => {
  expect(result.transpose()).toStrictEqual(option);
  expect(option.transpose()).toStrictEqual(result);
});

test("iter gives one value or none, and the values themselves are not iterable", () => {
  const values = [Ok([1]), Err(1), Some(undefined), None];
  expect(values.map((each) => [...each.iter()])).toStrictEqual([[[1]], [], [undefined], []]);
  expect(values.filter((each) => Symbol.iterator in each)).toEqual([]);
});

test("the own fields are ok, and value or error, and nothing else is enumerable", () => {
  const values = [Ok(), Err(1), Some(1), None];
  const expected = [["ok", "value"], ["ok", "error"], ["ok", "value"], ["ok"]];
  expect(values.map(Object.getOwnPropertyNames)).toEqual(expected);
  const enumerated = values.map((value) => {
    const keys = [];
    for (const key in value) keys.push(key);
    return keys;
  });
  expect(enumerated).toEqual(expected);
  expect(Object.isFrozen(None)).toBe(true);
});

test("Result.is and Option.is tell the families from each other and from look-alikes", () => {
  const values = [Ok(1), Err(1), Some(1), None, { ok: true, value: 1 }, null, undefined, 1];
  expect(values.filter(Result.is)).toStrictEqual([Ok(1), Err(1)]);
  expect(values.filter(Option.is)).toStrictEqual([Some(1), None]);
});

test("try$ that was not compiled always throws, and Result.try does not hide that", () => {
  for (const value of [Ok(1), Err(1), Some(1), None]) {
    expect(() => try$(value)).toThrow(/try\$ was not compiled.*npx trymark doctor/);
  }
  expect(() => Result.try(() => try$(Ok(1)))).toThrow(Panic);
});
