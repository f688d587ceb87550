// Compiles fixtures/optimize with the real compiler, and runs what it emits in a real process.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { attach } from "../../../../transformer/hosts/tsc/program.js";
import { transformSource } from "../../../../transformer/index.js";
import { checkout } from "../../../support/project.js";
import { emit, runAll } from "../fixtures.js";

const folder = join(checkout, "fixtures/optimize");
const sources = readdirSync(folder).filter((name) => name.endsWith(".ts"));
const names = sources.map((name) => name.slice(0, -3));
const libraries = new Map();

function createProgram(flags, settings = {}, rewrite = (text) => text) {
  const json = { target: "es2022", module: "esnext", lib: ["es2022", "esnext.disposable"] };
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...json, types: [], strict: true, skipLibCheck: true, noCheck: true, ...settings },
    folder,
  );
  const host = ts.createCompilerHost(options);
  host.getSourceFile = (name, version) => {
    const isFixture = name.startsWith(folder);
    const text = () => (isFixture ? rewrite(host.readFile(name), name) : host.readFile(name));
    const file = libraries.get(name) ?? ts.createSourceFile(name, text(), version);
    if (name.endsWith(".d.ts")) libraries.set(name, file);
    return file;
  };
  const program = ts.createProgram(
    sources.map((name) => join(folder, name)),
    options,
    host,
  );
  attach(ts, program, flags);
  return program;
}

/** All the emitted files go in one folder. */
function runs(program, type) {
  const files = Object.entries(emit(program)).map(([name, text]) => [
    name,
    text.replace("../lowering/", "./"),
  ]);
  return runAll(Object.fromEntries(files), names, { type });
}

let expected;
beforeAll(async () => {
  expected = await runs(createProgram({}));
});

test("each fixture has beside it what it does without the option", async () => {
  for (const name of names) {
    await expect(expected[name]).toMatchFileSnapshot(join(folder, `${name}.runs.txt`));
  }
});

test("each fixture has its optimized JavaScript beside it", async () => {
  const files = emit(createProgram({ optimize: true }, { target: "esnext" }));
  for (const name of names) {
    await expect(files[`${name}.js`]).toMatchFileSnapshot(join(folder, `${name}.js`));
  }
});

test.for([
  [{}, { noCheck: false }],
  [{}, { target: "es2015", module: "commonjs" }],
  [{ trace: true }, { module: "commonjs", isolatedModules: true, removeComments: true }],
])("the runs are the same with %j and %j", async ([flags, settings]) => {
  const program = createProgram({ ...flags, optimize: true }, settings);
  // A trace makes a new Err at each marker, which the fixture on identity shows.
  const wanted = flags.trace ? await runs(createProgram(flags)) : expected;
  expect(await runs(program, settings.module)).toEqual(wanted);
});

const printed = (text, name) => transformSource(text, name, { optimize: true }).code;

test("the runs are the same through transformSource", async () => {
  expect(await runs(createProgram({}, {}, printed))).toEqual(expected);
});

test("the printed TypeScript keeps the types of what it exports", () => {
  const source = `import { Err, Ok, try$, type Result } from "trymark";
    /** Documented. */
    export function first<T>(items: readonly T[], at = 0, label?: string): Result<T, string> {
      return at in items ? Ok(items[at]) : Err("empty");
    }
    export const both = (...lists: number[][]): Result<number, string> => Ok(try$(first(lists[0])));
    export default function top(): Result<number, string> { return Ok(try$(both([1]))); }`;
  const [optimized, original] = [printed(source, "a.ts"), source].map((text) => {
    const { outputText, diagnostics } = ts.transpileDeclaration(text, { reportDiagnostics: true });
    return { outputText, diagnostics };
  });
  expect(printed(source, "a.ts")).toMatch(/function first\$bare<T>[^]*const both\$bare/);
  expect(optimized).toEqual(original);
});
