// Every shape that result-fields.ts describes: the types, the check, the marker and toResult agree.
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { checkMarkers } from "../../../analysis/types/check.js";
import { resultFields } from "../../../analysis/types/result-fields.js";
import { Err, Ok } from "../../../runtime/index.js";
import { toResult } from "../../../runtime/interop.js";
import { transformSource } from "../../../transformer/index.js";
import { fixtureProgram, folder } from "../../analysis/types/fixtures.js";

const { test: method, flags, values, error } = resultFields;
const shapes = [method, ...flags].flatMap((flag) => values.map((value) => ({ flag, value })));

const source = 'const { try$ } = require("./barrel.js"); return (r) => [try$(r)];';
const marker = new Function("require", transformSource(source, "app.js").code)(() => ({}));

test.for(shapes)("the marker and toResult read $flag with $value", ({ flag, value }) => {
  const says = (answer) => ({ [flag]: flag === method ? () => answer : answer });
  for (const other of [{}, { [error]: null }]) {
    const success = { ...says(true), [value]: 0, ...other };
    expect([marker(success), toResult(success)]).toStrictEqual([[0], Ok(0)]);
  }
  for (const other of [{}, { [value]: null }]) {
    const failure = { ...says(false), [error]: "no", ...other };
    expect(marker(failure)).toBe(failure);
    expect(toResult(failure)).toStrictEqual(Err("no"));
  }
});

test.for(flags)("only a plain object with %s may leave its value out", (flag) => {
  const plain = [
    { [flag]: true },
    Object.assign(Object.create(null), { [flag]: true, error: null }),
  ];
  for (const success of plain) {
    expect([marker(success), toResult(success)]).toStrictEqual([[undefined], Ok()]);
  }
  const instance = Object.assign(new (class Reply {})(), { [flag]: true });
  for (const read of [marker, toResult]) expect(() => read(instance)).toThrow("not a Result");
});

test("of two names, the first counts", () => {
  const both = { [flags[0]]: true, [flags[1]]: false, [values[0]]: 1, [values[1]]: 2, [error]: 3 };
  expect([marker(both), toResult(both)]).toStrictEqual([[1], Ok(1)]);
});

test("the marker and toResult name the same fields when they refuse", () => {
  const needs = (read) => {
    try {
      return read({});
    } catch ({ message }) {
      return message.split(":")[1];
    }
  };
  expect(needs(marker)).toContain(values.join(" or "));
  expect(needs(toResult)).toBe(needs(marker));
});

test("each shape has its exact types, and its failure is checked", () => {
  const cases = shapes.map(({ flag, value }, at) => {
    const says = (answer) => `${flag}${flag === method ? "()" : ""}: ${answer}`;
    return `type R${at}<T, E> = { ${says(true)}; ${value}: T } | { ${says(false)}; ${error}: E };
      export const fits${at} = (r: R${at}<1, "a">): R${at}<2, "a" | "b"> => (is<1>()(try$(r)), make());
      export const misfits${at} = (r: R${at}<1, "a">): R${at}<2, "b"> => (try$(r), make());
      export const ours${at} = (r: R${at}<1, "a">) => is<Result<1, "a">>()(toResult(r));`;
  });
  const path = join(folder, "home-made.ts");
  const program = fixtureProgram({
    [path]: `import type { Result } from "trymark";
      import { toResult, try$ } from "trymark/interop";
      declare function make<R>(): R;
      declare function is<A>(): <B extends A>(value: B, ...narrower: [A] extends [B] ? [] : [never]) => void;
      ${cases.join("\n")}`,
  });
  const file = program.getSourceFile(path);
  expect(program.getSemanticDiagnostics(file).map((it) => it.messageText)).toEqual([]);
  const problems = checkMarkers(ts, program.getTypeChecker(), file);
  expect(problems.map(({ code, message }) => [code, /`(\w+)`/.exec(message)[1]])).toEqual(
    shapes.map((_, at) => [90201, `misfits${at}`]),
  );
});

test("a tag does not make a home-made success Effect's", () => {
  const tagged = { _tag: "Success", success: true, data: 1 };
  expect([marker(tagged), toResult(tagged)]).toStrictEqual([[1], Ok(1)]);
  expect(toResult({ _tag: "Success", success: true })).toStrictEqual(Ok(true));
});
