// The setting `resultTypes`: which types it takes for Results, and what it refuses.
import { describe, expect, it } from "vitest";
import plugin from "../../eslint-plugin/index.js";
import { createProgram, lintWith, once } from "./project.js";

const files = {
  "plain.ts": `
    export type Outcome<T, E> = { ok: true; value: T } | { ok: false; error: E };
    export type Frozen<T, E> = Readonly<{ success: true; data: T; error?: never }> | Readonly<{ success: false; error: E }>;
    export type Either<E, T> = { _tag: "Left"; left: E } | { _tag: "Right"; right: T };
    export type Pair<T, E> = [T, null] | [null, E];`,
  "classes.ts": `
    export declare class Box<T, E> { private held: T | E; isOk(): boolean }
    export declare class Half<T, E> { readonly error: E | undefined; getValue(): T }
    export abstract class Base<T, E> { abstract isOk(): boolean; abstract error: E | undefined }
    export class Bad<E> extends Base<never, E> { isOk() { return false; } declare error: E }`,
};

const fromFile = (name, path) => ({ from: "file", name, ...(path && { path }) });
const fromPackage = (name) => ({ from: "package", package: name, name: "Result" });
const from = (module, type) => `import("${module}").${type}`;

/** For each specifier, types whose drop is reported, and types whose drop is not. */
const listings = {
  neverthrow: {
    specifier: { from: "package", package: "neverthrow", name: ["Result", "ResultAsync"] },
    fallible: ["Result<1, 2>", "Err<1, 2>", "ResultAsync<1, 2>", "Result<1, 2> & { id: 1 }"],
    safe: ["Result<1, never>", "Ok<1, 2>", "ResultAsync<1, never>"],
    module: "neverthrow",
  },
  "ts-results-es": {
    specifier: fromPackage("ts-results-es"),
    fallible: ["Result<1, 2>", "Err<2>"],
    safe: ["Result<1, never>", "Ok<1>", "Option<1>"],
    module: "ts-results-es",
  },
  "better-result, which exports it under another name": {
    specifier: fromPackage("better-result"),
    fallible: ["Result<1, 2>"],
    safe: ["Result<1, never>", "Ok<1, 2>"],
    module: "better-result",
  },
  "a plain union, by its file": {
    specifier: fromFile("Outcome", "plain.ts"),
    fallible: ["Outcome<1, 2>", "Outcome<1, 2> & { ok: false }"],
    safe: ["Outcome<1, never>", "Outcome<1, 2> & { ok: true }", "Frozen<1, 2>"],
    module: "./plain.js",
  },
  "the wrong file": {
    specifier: fromFile("Outcome", "classes.ts"),
    safe: ["Outcome<1, 2>"],
    module: "./plain.js",
  },
  "a union of mapped types, by its name": {
    specifier: "Frozen",
    fallible: ["Frozen<1, 2>"],
    safe: ["Frozen<1, never>", "Outcome<1, 2>"],
    module: "./plain.js",
  },
  "left and right, by a pattern": {
    specifier: fromFile("/^Eith/"),
    fallible: ["Either<2, 1>"],
    safe: ["Either<never, 1>"],
    module: "./plain.js",
  },
  "one class for both variants": {
    specifier: fromFile(["Box", "Half", "Base"]),
    fallible: ["Box<1, 2>", "Half<1, 2>", "Base<1, 2>", "Bad<2>"],
    safe: ["Box<1, never>", "Half<1, never>", "Bad<never>"],
    module: "./classes.js",
  },
};

const cases = Object.entries(listings).map(([title, listing], index) => {
  const { specifier, fallible = [], safe, module } = listing;
  const types = [...fallible, ...safe].map((type) => from(module, type));
  // Each is behind an alias of its own, so no type has the listed name.
  const lines = [...types, "Readonly<{ ok: false; error: 2 }>"].map(
    (type, at) => `type T${at} = ${type}; declare function f${at}(): T${at}; f${at}();`,
  );
  return { title, specifier, name: `${index}.ts`, code: lines.join("\n"), fallible };
});

const program = once(() =>
  createProgram({
    ...files,
    ...Object.fromEntries(cases.map(({ name, code }) => [name, code])),
    "globals.d.ts": "",
    "both.ts": `import { f } from "./neverthrow.js"; f();
      declare function own(): import("./plain.js").Outcome<1, 2>; own();`,
  }),
);
const listing = (trymark) => ({ settings: { trymark } });
const linesReported = (name, ...configs) =>
  lintWith(program(), name, plugin.configs.recommended, ...configs).map(({ line }) => line);

describe("the setting resultTypes", () => {
  it.each(cases)("$title", ({ specifier, name, fallible }) => {
    expect(linesReported(name)).toEqual([]);
    expect(linesReported(name, listing({ resultTypes: [specifier] }))).toEqual(
      fallible.map((_, at) => at + 1),
    );
  });

  it("takes a path from the project root, where the program has another folder", () => {
    const root = { languageOptions: { parserOptions: { tsconfigRootDir: "/" } } };
    const resultTypes = [fromFile("Outcome", "project/plain.ts")];
    expect(linesReported("both.ts", root, listing({ resultTypes }))).toEqual([2]);
  });

  it("adds to configs.neverthrow, in either order", () => {
    const configs = [plugin.configs.neverthrow, listing({ resultTypes: ["Outcome"] })];
    expect(linesReported("both.ts", configs[0])).toEqual([1]);
    expect(linesReported("both.ts", ...configs)).toEqual([1, 2]);
    expect(linesReported("both.ts", ...configs.toReversed())).toEqual([1, 2]);
  });

  it.each([
    ["neverthrow", "must be an object"],
    [{ resultType: [] }, 'has no key "resultType"'],
    [{ resultTypes: "Result" }, "needs an array for resultTypes"],
    [{ resultTypes: [{ from: "package", name: "Result" }] }, "not a type specifier"],
    [{ resultTypes: [{ from: "file", name: [] }] }, "not a type specifier"],
    [{ resultTypes: [{ from: "lib", name: "A", path: "a.ts" }] }, "not a type specifier"],
    [{ resultTypes: ["Pair"] }, "/project/plain.ts:5: settings.trymark.resultTypes names this"],
  ])("refuses %j", (setting, message) => {
    expect(() => linesReported("both.ts", listing(setting))).toThrow(message);
  });
});
