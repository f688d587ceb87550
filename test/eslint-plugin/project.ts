// The project that the rule tests stand in: in memory, with the real runtime as "trymark", and the
// real declarations of other Result libraries.
import { join } from "node:path";
import * as parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import ts from "typescript";
import plugin from "../../eslint-plugin/index.js";
import { analyse } from "../../analysis/syntax/markers.js";
import { checkMarkers } from "../../analysis/types/check.js";

export const root = "/project";

export const shared = {
  "globals.d.ts": `
    import type { Option, Result } from "trymark";
    import type { A, B } from "./errors.js";
    declare global {
      function f(input?: unknown): Result<number, A>;
      function g(input?: unknown): Result<string, B>;
      function load(input?: unknown): Promise<Result<number, A>>;
      function find(input?: unknown): Option<number>;
      function use(...values: unknown[]): void;
      function count(): number;
      const flag: boolean;
      const text: string;
      const xs: number[];
      const store: { save(): Result<void, A>; load(): Promise<Result<number, A>> } | undefined;
    }`,
  "errors.ts": `
    export interface A { kind: "a"; message: string }
    export interface B { kind: "b" }
    export class Wrapped { readonly kind = "wrapped"; constructor(readonly cause?: unknown) {} }`,
  "neverthrow.ts": `
    import type { Result, ResultAsync } from "neverthrow";
    import type { A, B } from "./errors.js";
    export declare function f(input?: unknown): Result<number, A>;
    export declare function g(input?: unknown): Result<string, B>;
    export declare function load(input?: unknown): ResultAsync<number, A>;`,
  "barrel.ts": `
    export * from "trymark";
    export type { Result as Outcome } from "trymark";`,
  "node_modules/@types/node/index.d.ts": `
    declare module "node:path" {
      /** @throws {TypeError} if a part is not a string */
      export function join(...parts: string[]): string;
    }`,
  "node_modules/other/index.d.ts": `
    export class Ok<T> { ok: true; value: T; unwrap(): T; map(f: unknown): this; flatten(): this; mapErr(f: unknown): this; unwrapOr(x: T): T }
    export class Err<E> { ok: false; error: E; unwrap(): never; map(f: unknown): this; flatten(): this; mapErr(f: unknown): this; unwrapOr<T>(x: T): T }
    export type Result<T, E> = Ok<T> | Err<E>;
    export function other(): Result<number, string>;`,
};

const inCheckout = (path) => [join(import.meta.dirname, "../..", path)];
const paths = {
  trymark: inCheckout("runtime/index.ts"),
  "trymark/interop": inCheckout("runtime/interop.ts"),
  neverthrow: inCheckout("node_modules/neverthrow/dist/index.d.ts"),
  "ts-results-es": inCheckout("node_modules/ts-results-es/dist/esm/index.d.ts"),
  zod: inCheckout("node_modules/zod/index.d.ts"),
  "better-result": inCheckout("node_modules/better-result/dist/index.d.mts"),
};

const parsed = new Map();

/** `make`, run at the first call. A run that `-t` narrows then builds only the programs it needs. */
export function once(make) {
  let value;
  return () => (value ??= make());
}

/** A program of `files`, named below the root. What is on disk is parsed once. */
export function createProgram(files, compilerOptions = {}) {
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    moduleDetection: ts.ModuleDetectionKind.Force,
    jsx: ts.JsxEmit.Preserve,
    lib: ["lib.es2023.d.ts", "lib.esnext.disposable.d.ts", "lib.dom.d.ts"],
    types: [],
    allowJs: true,
    checkJs: true,
    noEmit: true,
    verbatimModuleSyntax: true,
    paths,
    ...compilerOptions,
  };
  const texts = new Map(
    Object.entries({ ...shared, ...files }).map(([name, text]) => [`${root}/${name}`, text]),
  );
  const disk = ts.createCompilerHost(options, true);
  return ts.createProgram([...texts.keys()], options, {
    ...disk,
    getCurrentDirectory: () => root,
    directoryExists: undefined,
    fileExists: (name) => texts.has(name) || disk.fileExists(name),
    getSourceFile(name, version) {
      if (texts.has(name)) return ts.createSourceFile(name, texts.get(name), version, true);
      if (!parsed.has(name)) parsed.set(name, disk.getSourceFile(name, version));
      return parsed.get(name);
    },
  });
}

/** What a build would say of one file: the compiler's errors, and ours. */
export function buildErrors(program, name) {
  const file = program.getSourceFile(`${root}/${name}`);
  return [
    ...[...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"),
    ),
    ...[...analyse(ts, file).problems, ...checkMarkers(ts, program.getTypeChecker(), file)].map(
      ({ message }) => message,
    ),
  ];
}

/** What `configs` report in one file of a program. */
export function lintWith(program, name, ...configs) {
  const base = {
    files: ["**/*.{ts,tsx,mts,js}"],
    languageOptions: { parser, parserOptions: { programs: [program] } },
    plugins: { trymark: plugin },
  };
  const { text, fileName } = program.getSourceFile(`${root}/${name}`);
  return new Linter({ cwd: root }).verify(text, [base, ...configs], fileName);
}

/** What one rule reports in one file of a program. */
export function lint(program, name, rule, options) {
  const rules = { [`trymark/${rule}`]: options ? ["error", options] : "error" };
  return lintWith(program, name, { rules });
}
