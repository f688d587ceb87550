// What shows only in a whole module: allocation, memory, import cycles, stacks and bundles.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { format } from "prettier";
import ts from "typescript";
import { expect, onTestFinished, test } from "vitest";
import * as runtime from "../../../../runtime/index.js";
import { transformSource } from "../../../../transformer/index.js";
import { createLowering } from "../../../../transformer/lowering/index.js";
import { withInlineMap } from "../../../../transformer/source/lower-source.js";
import { checkout, run, writeFiles } from "../../../support/project.js";

const imports = 'import { Err, Ok, try$ } from "trymark";';
const optimized = (source, name = "a.js") => transformSource(source, name, { optimize: true });

function toCommonJs(source, optimize = true) {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
  const before = [createLowering(ts, { root: "/", optimize })];
  return ts.transpileModule(source, { compilerOptions, transformers: { before } }).outputText;
}

function load(code, library = runtime) {
  const exports = {};
  new Function("exports", "require", code)(exports, () => library);
  return exports;
}

async function runMain(sources, ...flags) {
  const dir = mkdtempSync(join(tmpdir(), "trymark-optimize-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const [name, source] of Object.entries(sources)) {
    const output = optimized(source, name);
    writeFiles(dir, { [name]: output.map ? withInlineMap(output, join(dir, name)) : source });
  }
  mkdirSync(join(dir, "node_modules"));
  symlinkSync(checkout, join(dir, "node_modules/trymark"), "junction");
  const { status, stdout, output } = await run(dir, process.execPath, [...flags, "main.mjs"]);
  expect(status, output).toBe(0);
  return stdout.trim();
}

test("only the outermost Result is built", () => {
  const source = `${imports}
    const digit = (text) => (/\\d/.test(text) ? Ok(Number(text)) : Err(text));
    class Sum {
      #of(texts) {
        let total = 0;
        for (const text of texts) total += try$(digit(text), (error) => [error]);
        return Ok(total);
      }
      of = (texts) => Ok(try$(this.#of(texts)));
    }
    export const sum = new Sum().of;`;
  const built = (optimize, input) => {
    const names = [];
    const counted = (name) => (it) => (names.push(name), runtime[name](it));
    const { sum } = load(toCommonJs(source, optimize), { Ok: counted("Ok"), Err: counted("Err") });
    return [String(sum(input)), names.join()];
  };
  expect(built(false, "123")).toEqual(["Ok(6)", "Ok,Ok,Ok,Ok,Ok"]);
  expect(built(true, "123")).toEqual(["Ok(6)", "Ok"]);
  expect(built(true, "12x")).toEqual([built(false, "12x")[0], "Err"]);
});

test("a failure that the program has dropped is not kept alive", async () => {
  const main = `${imports}
    const references = [];
    function refuse() {
      const error = {};
      references.push(new WeakRef(error));
      return references.length > 9 ? Ok() : Err(error);
    }
    function overruled() { try { return refuse(); } finally { return Ok(); } }
    for (const drop of [
      () => refuse(),
      () => try$(refuse()),
      () => try$(refuse(), () => { throw 0; }),
      () => try$(overruled()),
    ]) {
      try { drop(); } catch {}
      await new Promise(setImmediate);
      gc();
      console.log(typeof references.at(-1).deref());
    }`;
  expect(optimized(main).code).toMatch(/refuse\$bare[^]*overruled\$bare/);
  expect(await runMain({ "main.mjs": main }, "--expose-gc")).toBe(
    Array(4).fill("undefined").join("\n"),
  );
});

test("a circular import can call a function before its module has run", async () => {
  const main = `${imports} import "./early.mjs";
    function positive(n) { return n === 0 ? Ok() : n > 0 ? Ok(n) : Err("negative"); }
    export function check(n) { return Ok([try$(positive(n))]); }
    export function tooEarly() { return Ok(try$(constant())); }
    const constant = () => Ok(1);`;
  const early = `import { check, tooEarly } from "./main.mjs";
    console.log(JSON.stringify([0, 1, -1].map(check)));
    try { tooEarly(); } catch (error) { console.log(error.name); }`;
  expect(optimized(main).code).toMatch(/positive\$bare[^]*constant\$bare/);
  expect(await runMain({ "main.mjs": main, "early.mjs": early })).toBe(
    '[{"ok":true,"value":[null]},{"ok":true,"value":[1]},{"ok":false,"error":"negative"}]\nReferenceError',
  );
});

test("a stack has the lines and columns of the source, and a frame more for a wrapper", async () => {
  const main = `${imports}
function inner() {
  return Ok(new Error().stack);
}
const middle = () =>
  Ok(try$(inner()));
function outer(
  unused,
) {
  return middle();
}
const other = () => try$(outer());
console.log(outer().value);`;
  const stack = await runMain({ "main.mjs": main }, "--enable-source-maps");
  const frames = [...stack.matchAll(/at (\S+) \(.*main\.mjs:(\d+:\d+)/g)].map(
    (it) => `${it[1]} ${it[2]}`,
  );
  expect(frames).toEqual([
    "inner$bare 3:13",
    "middle$bare 6:11",
    "outer$bare 10:10",
    "outer 7:1",
    "<anonymous> 13:13",
  ]);
});

test("a bundler drops the wrappers and functions that are not used, and then the slot", () => {
  const { code } = optimized(`${imports}
    function digit(text) { return text ? Ok(1) : Err("empty"); }
    const twice = (text) => Ok(try$(digit(text)) * 2);
    export function parse(text) { return Ok(try$(twice(text))); }
    export const version = 1;`);
  const bundle = (name) => {
    const contents = `${code.replaceAll("export ", "")}\nconsole.log(${name});`;
    const options = { bundle: true, external: ["trymark"], format: "esm", write: false };
    return buildSync({ stdin: { contents }, ...options }).outputFiles[0].text;
  };
  expect(bundle("parse")).toContain("digit$bare");
  expect(bundle("parse")).not.toMatch(/function digit\(|twice =/);
  expect(bundle("version")).not.toMatch(/fail|take|bare/);
});

test("a shebang and directives stay first, and no export is added", () => {
  const source = `#!/usr/bin/env node\n"use server";\n${imports}
    function digit(text) { return text ? Ok(1) : Err("empty"); }
    export async function action(text) { return Ok(try$(digit(text))); }`;
  const { code } = optimized(source);
  expect(code).toMatch(/^#!\/usr\/bin\/env node\n"use server";\nimport [^]*digit\$bare/);
  expect(code.match(/export .*/g)).toEqual(["export async function action(text) {"]);
});

test("every form of export gives the wrapper in CommonJS", () => {
  const code = toCommonJs(`${imports}
    export function a(n) { return n ? Ok(n) : Err("a"); }
    export const b = (n) => Ok(try$(a(n)));
    function c(n) { return Ok(try$(b(n))); }
    const d = (n) => Ok(try$(c(n)));
    export default function e(n) { return n > 1 ? Ok(try$(e(n - 1))) : d(n); }
    export { c, d as renamed };`);
  expect(new Set(code.match(/\w(?=\$bare)/g))).toEqual(new Set("abcde"));
  const exported = load(code);
  expect(Object.keys(exported).sort()).toEqual(["a", "b", "c", "default", "renamed"]);
  for (const it of Object.values(exported)) {
    expect([it(1), it(0)]).toEqual([runtime.Ok(1), runtime.Err("a")]);
  }
});

test("a chain of ten thousand operators is no deeper for the pass", () => {
  const { code, diagnostics } = optimized(`"use strict"; const { Ok, try$ } = require("trymark");
    exports.count = () => {
      const one = () => Ok(1);
      return Ok(try$(one()) + one().value${" + 1".repeat(10_000)});
    };`);
  expect(diagnostics).toEqual([]);
  expect(code).toContain("result$(one()).value + 1");
  expect(load(code).count()).toEqual(runtime.Ok(10_002));
});

test("the manual shows what its example really compiles to", async () => {
  const page = readFileSync(join(checkout, "docs/optimize.md"), "utf8");
  const [source, shown] = ["ts", "js"].map((it) => page.split(`\`\`\`${it}\n`)[1].split("```")[0]);
  const compilerOptions = { target: ts.ScriptTarget.ES2022 };
  const { outputText } = ts.transpileModule(optimized(source, "a.ts").code, { compilerOptions });
  expect(await format(outputText, { parser: "babel", printWidth: 100 })).toContain(shown);
});
