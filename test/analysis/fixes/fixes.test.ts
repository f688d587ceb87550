// Each case is a file with one problem. Its fix must make just the marked edits, and then compile.
import { join } from "node:path";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";
import { applyEdits } from "../../../analysis/fixes/edits.js";
import { fixFor } from "../../../analysis/fixes/fixes.js";
import { checkMarkers } from "../../../analysis/types/check.js";
import { writeFiles } from "../../support/project.js";
import { after, buildErrors, createProject, programIn, tsconfig } from "./workspace.js";

const library = {
  "errors.ts": `
    export interface Io { kind: "io" }
    export class Parse { readonly kind = "parse" }
    export type Net = "refused" | "timeout";
    export type Any = Io | Parse;
    export enum Code { Low, High }
    export namespace Api { export interface Gone { kind: "gone" } }
    export default class Fatal { readonly fatal = true }`,
  "config.ts": `
    import { defineErrors, type ErrorsOf, type Result } from "trymark";
    export const ConfigError = defineErrors("ConfigError", { Io: "io", Syntax: "syntax", Empty: "empty" });
    export type ConfigError = ErrorsOf<typeof ConfigError>;
    export const Bare = defineErrors("Bare", { Lost: "lost" });
    export declare function config(): Result<number, ConfigError>;`,
  "api.ts": `
    import type { Option, Result } from "trymark";
    import type Fatal from "./errors.js";
    import type { Api, Code, Io, Net, Parse } from "./errors.js";
    type Private = { kind: "private"; inner: Inner[] };
    type Inner = "a" | Io;
    interface Secret { kind: "secret" }
    export declare const key: unique symbol;
    export declare function read(): Result<string, Io>;
    export declare function parse(): Result<number, Parse>;
    export declare function fetch(): Promise<Result<string, Net | Io>>;
    export declare function find(): Option<number>;
    export declare function code(): Result<Code.Low, Code>;
    export declare function gone(): Result<boolean, Api.Gone | Fatal>;
    export declare function hidden(): Result<number, Private>;
    export declare function secret(): Result<number, Secret>;
    export declare function vague(): Result<number, unknown>;
    export declare function loose(): Result<number, any>;
    export declare function keyed(): Result<{ [key]: <T>(item: T) => Io }, () => void>;`,
  "barrel.ts": `
    export * from "trymark";
    export * from "./api.js";
    export type { Io as IoError } from "./errors.js";`,
  "theirs.ts": `
    import type { Result as Better } from "better-result";
    import type { Result, ResultAsync } from "neverthrow";
    import type { Result as Es } from "ts-results-es";
    export declare function count(): Result<number, "closed">;
    export declare function countLater(): ResultAsync<number, "late">;
    export declare function better(): Better<number, "worse">;
    export declare function es(): Es<number, "es">;`,
  "home/union.ts": `
    export type Either<E, T> = { ok: true; value: T } | { ok: false; error: E };
    export declare function right<T>(value: T): { ok: true; value: T };
    export declare function either(): Either<"left", number>;
    export declare function inline(): { ok: true; value: number } | { ok: false; error: "inline" };`,
  "class/outcome.ts": `
    export declare class Outcome<T, E> {
      static ok<T>(value: T): Outcome<T, never>;
      readonly value: T;
      readonly error: E;
      isOk(): boolean;
    }
    export declare function outcome(): Outcome<number, "out">;`,
};

const cases = {
  "imports the Result and the error": `
import { Ok, try$«, type Result» } from "trymark";
import { read } from "./api.js"; // Stays here.«
import type { Io } from "./errors.js";»
export function run()«: Result<string, Io>» { return Ok(try$(read())); }`,
  "follows the file's quotes, semicolons and line ends": `
import {
  Ok,
  try$, // The marker.«
  type Result,»
} from 'trymark'
import { read } from './api.js'«
import type { Io } from './errors.js'»
export const run = ()«: Result<{ text: string }, 'empty' | Io>» =>
  Ok({ text: try$(read(), () => 'empty') + try$(read()) })`.replaceAll("\n", "\r\n"),
  "joins an import of types, and keeps the aliases of a union": `
import { Ok, try$, type Result } from "trymark";
import { fetch } from "./api.js";
import type { Io«, Net» } from "./errors.js";
export type Kept = Io;
export const run = async ()«: Promise<Result<string, Io | Net>>» => Ok(try$(await fetch()));`,
  "uses an alias in scope for the errors": `
import { Ok, try$, type Result } from "trymark";
import { parse, read } from "./api.js";
import type { Any as Failure } from "./errors.js";
export function run()«: Result<string, Failure>» { try$(parse()); return Ok(try$(read())); }`,
  "uses no alias that holds more errors": `
import { Ok, try$, type Result } from "trymark";
import { read } from "./api.js";
import type { Any«, Io» } from "./errors.js";
export type Kept = Any;
export function run()«: Result<string, Io>» { return Ok(try$(read())); }`,
  "uses an alias of a Result with just those errors": `
import { Ok, try$, type Result } from "trymark";
import { read } from "./api.js";
import type { Io, Parse } from "./errors.js";
export type Wide<T> = Result<T, Io | Parse>;
type IoResult<T> = Result<T, Io>;
export function run()«: IoResult<string>» { return Ok(try$(read())); }`,
  "uses an alias that is computed": `
import { Ok, try$, type Result } from "trymark";
import { read } from "./api.js";
import { ConfigError } from "./config.js";
export const defaults = { text: "" };
type Settings = typeof defaults;
type IoError = Extract<ConfigError, { kind: "Io" }>;
export const run = ()«: Result<Settings, IoError>» => Ok({ text: try$(read(), ConfigError.Io) });`,
  "uses no alias that is made from the function's own type": `
import { Err, Ok, try$, type ErrorOf, type Result, type ValueOf } from "trymark";
declare const given: Result<string, "c">;
export function run(n: number)«: Result<{ text: string }, "a" | "b" | "c">» {
  if (n > 0) return Err("a");
  return n < 0 ? Err("b") : Ok({ text: try$(given) });
}
type Ran = ReturnType<typeof run>;
export type Value = ValueOf<Ran>;
export type Failure = ErrorOf<Ran>;
type Given<F> = F extends (n: never) => infer R ? ValueOf<R> : never;
export type ByHelper = Given<typeof run>;
const { config } = { config: (() => run(0))().unwrap() };
export type Config = typeof config;`,
  "uses an alias of errors that hold a class with a marker": `
import { Ok, try$, type Result } from "trymark";
type Failure = { kind: "late"; order: Order } | "gone";
type Outcome<T> = Result<T, Failure>;
export class Order {
  ship(given: Outcome<1>)«: Outcome<1>» { return Ok(try$(given)); }
}`,
  "uses a renamed import": `
import { Ok, try$, type Result as Outcome } from "trymark";
import { read } from "./api.js";
import type * as errors from "./errors.js";
export function run()«: Outcome<string, errors.Io>» { return Ok(try$(read())); }`,
  "imports through the barrel that the file uses": `
import { Ok, read, try$«, type IoError, type Result» } from "./barrel.js";
export function run()«: Result<string, IoError>» { return Ok(try$(read())); }`,
  "does not take another library's Result for ours": `
import type { Result } from "neverthrow";
import { Ok, try$«, type Result as TrymarkResult» } from "trymark";
import { parse } from "./api.js";«
import type { Parse as ErrorsParse } from "./errors.js";»
export type Parse = Result<1, 2>;
export function run()«: TrymarkResult<number, ErrorsParse>» { return Ok(try$(parse())); }`,
  "gets past a type parameter and a declaration that hide a name": `
import { Ok, try$, type Result } from "trymark";
import { fetch } from "./api.js";«
import type { Io as ErrorsIo, Net } from "./errors.js";»
export type Promise = 1;
export async function run<Io>(item: Io)«: globalThis.Promise<Result<Io, ErrorsIo | Net>>» {
  try$(await fetch());
  return Ok(item);
}`,
  "names enums, namespaces and default exports": `
import { Ok, try$, type Result } from "trymark";
import { code, gone } from "./api.js";«
import type { Api, Code, default as Fatal } from "./errors.js";»
export function run()«: Result<{ code: Code.Low; gone: boolean }, Api.Gone | Code | Fatal>» {
  return Ok({ code: try$(code()), gone: try$(gone()) });
}`,
  "writes out an alias that is not exported": `
import { Ok, try$, type Result } from "trymark";
import { hidden } from "./api.js";«
import type { Io } from "./errors.js";»
export const run = ()«: Result<number, { kind: "private"; inner: (Io | "a")[] }>» => Ok(try$(hidden()));`,
  "names unique symbols and generic functions": `
import { Ok, try$, type Result } from "trymark";
import { keyed, read«, type key» } from "./api.js";«
import type { Io } from "./errors.js";»
export const run = ()«: Result<{ [key]: <T>(item: T) => Io }, (() => void) | Io>» => (try$(read()), Ok(try$(keyed())));`,
  "names a family of defined errors": `
import { Ok, try$, type Result } from "trymark";
import { config«, type ConfigError» } from "./config.js";
export const run = ()«: Result<number, ConfigError>» => Ok(try$(config()));`,
  "names a part of a family": `
import { Ok, try$, type Result«, type DefinedError, type ErrorsOf» } from "trymark";
import { parse, read } from "./api.js";
import { Bare, ConfigError } from "./config.js";
export function run()«: Result<number, DefinedError<"Bare", "Lost", unknown> | ErrorsOf<typeof ConfigError, "Io" | "Syntax">>» {
  try$(read(), ConfigError.Io);
  return Ok(try$(parse(), ConfigError.Syntax) + try$(parse(), Bare.Lost));
}`,
  "writes an Option, and puts a lone parameter in parentheses": `
import { Some, try$«, type Option» } from "trymark";
import { find } from "./api.js";
export const all = [1].map(«(»n«): Option<number>» => Some(n + try$(find())));`,
  "writes the parts of a generic Result": `
import { Ok, try$, type Result«, type ErrorOf, type ValueOf» } from "trymark";
export const run = <R extends Result<unknown, unknown>>(result: R)«: Result<ValueOf<R>, ErrorOf<R>>» => Ok(try$(result));`,
  "keeps a value of type any": `
import { Ok, try$, type Result } from "trymark";
export const run = (text: Result<string, "no">)«: Result<{ data: any }, "no">» => Ok({ data: JSON.parse(try$(text)) });`,
  "keeps what is returned beside the Result": `
import { Ok, try$, type Result } from "trymark";
export function run(given?: Result<1, "no">)«: Result<1, "no"> | undefined» {
  return given && Ok(try$(given));
}`,
  "writes what a generator yields": `
import { Ok, try$, type Result } from "trymark";
export async function* run(a: Result<1, "a">, b: Result<2, "b">)«: AsyncGenerator<Result<1 | 2, "a" | "b">>» {
  yield Ok(try$(a));
  yield Ok(try$(b));
}`,

  "writes neverthrow's Result": `
import { ok«, type Result» } from "neverthrow";
import { try$ } from "trymark/interop";
import { count, countLater } from "./theirs.js";
export const run = async ()«: Promise<Result<number, "closed" | "converted">>» =>
  ok(try$(count()) + try$(await countLater(), () => "converted"));`,
  "does not take our Result for neverthrow's": `
import { ok«, type Result as NeverthrowResult» } from "neverthrow";
import type { Result } from "trymark";
import { try$ } from "trymark/interop";
import { count } from "./theirs.js";
export type Kept = Result<1, 2>;
export const run = ()«: NeverthrowResult<number, "closed">» => ok(try$(count()));`,
  "writes better-result's Result": `
import { Result } from "better-result";
import { try$ } from "trymark/interop";
import { better } from "./theirs.js";
export const run = ()«: Result<number, "worse">» => Result.ok(try$(better()));`,
  "writes ts-results-es's Result": `
import { Ok«, type Result» } from "ts-results-es";
import { try$ } from "trymark/interop";
import { es } from "./theirs.js";
export const run = ()«: Result<number, "es">» => Ok(try$(es()));`,
  "writes a home-made union, with its own order of parameters": `
import { try$ } from "trymark/interop";
import { either, right«, type Either» } from "./home/union.js";
export const run = ()«: Either<"left", number>» => right(try$(either()));`,
  "writes out a home-made union that has no name": `
import { try$ } from "trymark/interop";
import { inline, right } from "./home/union.js";
export const run = ()«: { ok: true; value: number } | { ok: false; error: "inline" }» => right(try$(inline()));`,
  "writes a home-made class": `
import { try$ } from "trymark/interop";
import { outcome, Outcome } from "./class/outcome.js";
export const run = ()«: Outcome<number, "out">» => Outcome.ok(try$(outcome()));`,

  "widens the error type": `
import { Ok, try$, type Result } from "trymark";
import { fetch } from "./api.js";
import type { Io«, Net» } from "./errors.js";
export const run = async (): Promise<Result<string, Io« | Net»>> => Ok(try$(await fetch()));`,
  "widens what a generator yields": `
import { Ok, try$, type Result } from "trymark";
export async function* run(given: Result<1, "no">): AsyncIterable<Result<1, "a"« | "no"»>> { yield Ok(try$(given)); }`,
  "widens an alias that a generator yields": `
import { Ok, try$, type Result«, type Err» } from "trymark";
type Item = Result<1, "a">;
export function* run(given: Result<1, "no">): Generator<Item« | Err<"no">», void> { yield Ok(try$(given)); }`,
  "widens the promise that a callback's failure comes in": `
import { Ok, try$, type Result } from "trymark";
export const run = (given: Result<1, "no">): Result<1, "a"> | Promise<Result<1, "a"« | "no"»>> => (async () => Ok(try$(given)))();`,
  "widens never": `
import { Ok, try$, type Result } from "trymark";
export const run = (given: Result<1, "no">): Result<1, ‹never›«"no"»> => Ok(try$(given));`,
  "widens an alias of a promise": `
import { Ok, try$, type Result } from "trymark";
type Task<E, T> = Promise<Result<T, E>>;
export const run = async (given: Result<1, "no">): Task<"a"« | "no"», 1> => Ok(try$(given));`,
  "widens an alias of a promise that fixes its errors": `
import { Ok, try$, type Result«, type Err» } from "trymark";
type Task = Promise<Result<1, "a">>;
export const run = async (given: Result<1, "no">): «Promise<Awaited<»Task«> | Err<"no">>» => Ok(try$(given));`,
  "widens past a constraint": `
import { Ok, try$, type Result«, type Err» } from "trymark";
type Strict<T, E extends Error> = Result<T, E>;
export const run = (given: Result<1, "no">): Strict<1, Error>« | Err<"no">» => Ok(try$(given));`,
  "widens neverthrow's Result": `
import { ok, type Result } from "neverthrow";
import { try$ } from "trymark/interop";
import { count } from "./theirs.js";
export const run = (): Result<string, "a"« | "closed"»> => ok(String(try$(count())));`,
  "widens an alias of neverthrow's Result": `
import { ok, type Result } from "neverthrow";
import { try$ } from "trymark/interop";
import { count } from "./theirs.js";
type Own<T> = Result<T, "a">;
export type Kept = Own<1>;
export const run = (): ‹Own<string>›«Result<string, "a" | "closed">» => ok(String(try$(count())));`,
  "awaits a ResultAsync": `
import { ok, type Result } from "neverthrow";
import { try$ } from "trymark/interop";
import { countLater } from "./theirs.js";
export const run = async (): Promise<Result<number, "late">> => ok(try$(«await »countLater()));`,
};

const ours = `import { Ok, try$ } from "trymark";\nimport * as api from "./api.js";\n`;
const unfixable = {
  "an interface that is not exported": `${ours}export const run = () => Ok(try$(api.secret()));`,
  "an unknown error": `${ours}export const run = () => Ok(try$(api.vague()));`,
  "an error of type any": `${ours}export const run = () => Ok(try$(api.loose()));`,
  "an unknown error in a written type": `${ours}import type { Result } from "trymark";
    export const run = (): Result<number, "a"> => Ok(try$(api.vague()));`,
  "an alias that would be left unused": `import { ok, type Result } from "neverthrow";
    import { try$ } from "trymark/interop";
    type Own = Result<1, "a">;
    export const run = (given: Result<1, "b">): Own => ok(try$(given));`,
  "a class of the function's own": `${ours}export function run() { class Own {} try$(api.read()); return Ok(new Own()); }`,
  "a value whose code has an error": `${ours}export const run = () => Ok({ list: [misspelt], text: try$(api.read()) });`,
  "`this` inside an object": `${ours}export class Job { run() { return Ok({ job: this, text: try$(api.read()) }); } }`,
  "a type parameter that another hides": `${ours}declare function pair<U>(u: U): <T>(t: T) => [T, U];
    export const run = <T>(item: T) => (try$(api.read()), Ok(pair(item)));`,
  "a key that hides a type parameter": `${ours}declare function flags<T>(item: T): { [K in keyof T]: 1 };
    export const run = <K>(item: K) => (try$(api.read()), Ok(flags(item)));`,
  "a generator that also returns a value": `${ours}export function* run() { yield Ok(try$(api.read())); return 1; }`,
  "a generator whose type is an alias": `${ours}type Items = Generator<import("trymark").Result<string, "a">>;
    export function* run(): Items { yield Ok(try$(api.read())); }`,
  "a nameless class": `${ours}export function run() { try$(api.read()); return Ok(new (class {})()); }`,
  "a nameless type that holds itself": `${ours}const chain = { next() { return chain; } };
    export function run() { try$(api.read()); return Ok(chain); }`,
};

const nameOf = (title) => `${title.replace(/\W+/g, "-")}.ts`;

/** Applies the fix of the first problem in each file. Gives their new texts, by title. */
function fixAll(dir, titles, name = nameOf) {
  const program = programIn(dir);
  const checker = program.getTypeChecker();
  const entries = titles.map((title) => {
    const sourceFile = program.getSourceFile(join(dir, name(title)));
    const [problem] = checkMarkers(ts, checker, sourceFile);
    if (!problem) return [title, "There is no problem to fix."];
    const fix = problem.remedy && fixFor({ ts, program, checker, sourceFile }, problem.remedy);
    const text = fix && applyEdits(sourceFile.text, fix.edits);
    if (text) writeFiles(dir, { [name(title)]: text });
    return [title, text];
  });
  return Object.fromEntries(entries);
}

describe("under nodenext and verbatimModuleSyntax", () => {
  const all = { ...cases, ...unfixable };
  let fixed, errors;
  beforeAll(() => {
    const files = Object.entries(all).map(([title, text]) => [nameOf(title), text]);
    const dir = createProject({ ...library, ...Object.fromEntries(files) });
    fixed = fixAll(dir, Object.keys(all));
    errors = buildErrors(dir);
  });

  it.each(Object.keys(cases))("%s", (title) => {
    expect(fixed[title]).toBe(after(cases[title]));
    expect(errors.filter((error) => error.startsWith(`${nameOf(title)}:`))).toEqual([]);
  });
  it.each(Object.keys(unfixable))("offers nothing for %s", (title) => {
    expect(fixed[title]).toBeUndefined();
  });
});

describe("the module of a new import", () => {
  const user = (api, errors) => `
import { Ok, try$, type Result } from "trymark";
import { read } from "${api}";«
import type { Io } from "${errors}";»
export const run = ()«: Result<string, Io>» => Ok(try$(read()));`;

  it("follows the file's style: no extension, .ts, or a path alias", () => {
    const users = {
      "deep/bare.ts": user("../api", "../errors"),
      "deep/source.ts": user("../api.ts", "../errors.ts"),
      "deep/alias.ts": user("@/api", "@/errors"),
    };
    const dir = createProject({
      "tsconfig.json": tsconfig({
        module: "preserve",
        noEmit: true,
        allowImportingTsExtensions: true,
        paths: { "@/*": ["./*"] },
      }),
      "errors.ts": library["errors.ts"],
      "api.ts": library["api.ts"],
      "other.ts": `export type { Net } from "@/errors";`,
      ...users,
    });
    const fixed = fixAll(dir, Object.keys(users), (name) => name);
    for (const [name, text] of Object.entries(users)) expect(fixed[name]).toBe(after(text));
    expect(buildErrors(dir)).toEqual([]);
  });

  it("is a package's name, never a path into it", () => {
    const users = {
      "named.ts": `
import { Ok, try$, type Result } from "trymark";
import { query } from "./db.js";«
import type { DbError } from "driver";»
export const run = ()«: Result<number, DbError>» => Ok(try$(query()));`,
      "inner.ts": `
import { Ok, try$ } from "trymark";
import { raw } from "driver";
export const run = () => Ok(try$(raw()));`,
    };
    const dir = createProject({
      "node_modules/driver/package.json": { name: "driver", type: "module", exports: "./index.js" },
      "node_modules/driver/index.d.ts": `
        export type { DbError } from "./errors.js";
        export function raw(): import("trymark").Result<1, import("./errors.js").Inner>;`,
      "node_modules/driver/errors.d.ts": `export class DbError { db: 1 } export class Inner { inner: 1 }`,
      "db.ts": `import type { DbError } from "driver";
        export declare function query(): import("trymark").Result<number, DbError>;`,
      ...users,
    });
    expect(fixAll(dir, Object.keys(users), (name) => name)).toEqual({
      "named.ts": after(users["named.ts"]),
      "inner.ts": undefined,
    });
    expect(buildErrors(dir)).toEqual([expect.stringMatching(/^inner.ts:4 90202/)]);
  });
});
