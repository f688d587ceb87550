// What Node, Bun, Deno and the tools on top of Node each need of a loader, beyond compiling the markers.
import { describe, expect, test } from "vitest";
import { runtimePath } from "../../../../scripts/runtimes.js";
import { section } from "../setup-page.js";
import { CJS, ESM, failure } from "../snippets.js";
import { toolbox } from "../../../support/toolbox.js";

const recipes = {
  tsx: section("tsx"),
  deno: section("Deno"),
  playwright: section("Playwright Test"),
};
const create = toolbox(Object.values(recipes).flatMap(({ packages }) => packages));

describe.concurrent.each(["node20", "node22", "node24"])("trymark/register on %s", (name) => {
  async function node(files, { flag = "--import", main = "main.ts", links, env } = {}) {
    const project = await create(files, links);
    return project.sh(`node ${flag} trymark/register ${main}`, { runtime: runtimePath(name), env });
  }

  test.each(["--import", "--require"])("runs a CommonJS project with %s", async (flag) => {
    const { output } = await node(
      {
        "package.json": { type: "commonjs" },
        "lib/index.ts": `${ESM} export const a: string = ${failure("a")};`,
        "b.js": `${CJS} exports.b = ${failure("b")};`,
        "c.mts": `${ESM} export const c: string = await ${failure("c")};`,
        "d.mjs": "export const d = 'd';",
        "main.ts": `
          import { a } from "./lib";
          import b = require("./b.js");
          const { d } = require("./d.mjs");
          console.log(require.main === module, __filename in require.cache, a, b.b, d);
          import("./c.mjs").then(({ c }) => console.log(c));`,
      },
      { flag },
    );
    expect(output).toBe("true true a b d\nc\n");
  });

  test("finds and compiles what an ES module imports", async () => {
    const { output } = await node(
      {
        "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
        "packages/linked/package.json": { name: "linked", type: "module", exports: "./index.ts" },
        "packages/linked/index.ts": `${ESM} export const a: string = ${failure("a")};`,
        "src/b.ts": `${ESM} export const b: string = ${failure("b")};`,
        "src/c#.ts": `${ESM} export const c: string = ${failure("c")};`,
        "d.cts": `${ESM} console.log("once"); export const d: string = ${failure("d")};`,
        "e.json": '"e"',
        "main.ts": `
          import { a } from "linked";
          import { b } from "@/b";
          import { c } from "./src/c%23.ts?v=1";
          import { d } from "./d.cjs";
          import e from "./e.json" with { type: "json" };
          import again = require("./d.cts");
          console.log(a, b, c, d, e, again.d);`,
      },
      { links: { linked: "packages/linked" } },
    );
    expect(output).toBe("once\na b c d e d\n");
  });

  test.each([
    [
      "ESM by its syntax",
      {},
      `${ESM} console.log(await ${failure("a")}, typeof require);`,
      "a undefined",
    ],
    [
      "CommonJS by its syntax",
      {},
      `${CJS} console.log(${failure("a")}, typeof require);`,
      "a function",
    ],
    [
      "CommonJS by tsconfig.json",
      { module: "nodenext" },
      `${ESM} console.log(${failure("a")}, typeof require);`,
      "a function",
    ],
  ])(
    "in a package with no type, takes a file as %s",
    async (_, compilerOptions, main, expected) => {
      const files = { "package.json": {}, "tsconfig.json": { compilerOptions }, "main.ts": main };
      expect((await node(files)).output).toBe(`${expected}\n`);
    },
  );

  test("follows the options of the referenced project that holds a file", async () => {
    const { output } = await node({
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "base.json": '\uFEFF// A comment.\n{ "compilerOptions": { "experimentalDecorators": true } }',
      "tsconfig.app.json": {
        extends: "./base.json",
        compilerOptions: { target: "esnext", ofNewerCompiler: true },
      },
      "main.ts": `\uFEFF${ESM}
        const log = (_: object, key: string) => console.log(key);
        class A { @log method() {} }
        { using a = { [Symbol.dispose]: () => console.log(${failure("disposed")}) }; }`,
    });
    expect(output).toBe("method\ndisposed\n");
  });

  test.each([
    ["a syntax error", { "main.ts": "\nconst a: = 1;" }, "main.ts:2:10: error TS1110"],
    [
      "a bad tsconfig.json",
      { "main.ts": "", "tsconfig.json": '{\n  "a" 1 }' },
      "tsconfig.json:2:7: error TS1005",
    ],
    ["a missing module", { "main.ts": 'import "./gone.js";' }, "ERR_MODULE_NOT_FOUND"],
    [
      "a module that is only declared",
      { "main.ts": 'import "./a.js";', "a.d.ts": "" },
      "ERR_MODULE_NOT_FOUND",
    ],
  ])("reports %s", async (_, files, message) => {
    const { status, stderr } = await node(files);
    expect(stderr).toContain(message);
    expect(status).toBe(1);
  });

  test.each(["module", "commonjs"])(
    "chooses and reads files as tsc does, in a %s",
    async (type) => {
      const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
      const { stdout, stderr } = await node({
        "package.json": { type, imports: { "#own": "./own.js" } },
        "tsconfig.json": {
          compilerOptions: { paths: { config: ["./src/config.ts"], "*": ["./src/*"] } },
        },
        "node_modules/config/index.js": 'exports.a = "the package";',
        "node_modules/other/index.js": 'exports.other = "other";',
        "src/config.ts": 'export const a = "paths";',
        "src/os.ts": 'export const EOL = "not the built-in";',
        "b.js": 'throw new Error("stale");',
        "b.ts": 'export const b = "source";',
        "own.js": 'throw new Error("stale");',
        "own.ts": 'export const own = "own";',
        "le.ts": utf16(`${ESM} export const le = ${failure("é")};`),
        "be.ts": utf16('export const be = "ü";').swap16(),
        "latin.ts": Buffer.from('\nexport const latin = "café";', "latin1"),
        "main.ts": `
        import { a } from "config"; import { other } from "other"; import { EOL } from "os";
        import { b } from "./b.js"; import { own } from "#own";
        import { le } from "./le.js"; import { be } from "./be.js"; import "./latin.js";
        console.log(a, other, EOL.length, b, own, le, be, "\uFFFD");
        // A warning from the thread of the hooks takes a moment to arrive.
        setTimeout(() => {}, 200);`,
      });
      expect(stdout, stderr).toBe("paths other 1 source own é ü \uFFFD\n");
      expect(stderr.match(/TrymarkWarning: .*? is not UTF-8, and may be Windows-1252/g)).toEqual([
        expect.stringContaining("latin.ts:2 "),
      ]);
    },
  );

  test("compiles what an earlier hook gives", async () => {
    const { output } = await node(
      {
        "hooks.mjs": `
          export async function load(url, context, next) {
            const loaded = await next(url, context);
            if (!url.endsWith("main.ts")) return loaded;
            return { ...loaded, source: String(loaded.source).replace("BEFORE", "import") };
          }`,
        "earlier.mjs": `
          import Module from "node:module";
          const change = (source) => String(source).replace("BEFORE", "require");
          if (Module.registerHooks) {
            Module.registerHooks({
              load(url, context, next) {
                const loaded = next(url, context);
                const word = url.endsWith("main.ts") ? "import" : "require";
                return /ts$/.test(url) ? { ...loaded, source: String(loaded.source).replace("BEFORE", word) } : loaded;
              },
            });
          } else {
            Module.register("./hooks.mjs", import.meta.url);
            const load = Module._extensions[".js"];
            Module._extensions[".js"] = (module, file) => {
              const run = module._compile;
              if (/ts$/.test(file)) module._compile = (text, ...rest) => run.call(module, change(text), ...rest);
              load(module, file);
            };
          }`,
        "a.cts": `${ESM} export const a: string = ${failure("BEFORE")};`,
        "main.ts": `${ESM} import lib = require("./a.cts"); console.log(${failure("BEFORE")}, lib.a);`,
      },
      { flag: "--import ./earlier.mjs --import" },
    );
    expect(output).toBe("import require\n");
  });

  test("reaches worker threads", async () => {
    const { output } = await node({
      "worker.ts": `${ESM} console.log(${failure("worker")} as string);`,
      "main.ts":
        'import { Worker } from "node:worker_threads"; new Worker(new URL("./worker.ts", import.meta.url));',
    });
    expect(output).toBe("worker\n");
  });
});

describe.concurrent("trymark/bun", () => {
  const bun = async (command, files) =>
    (await create(files)).sh(command, { runtime: runtimePath("bun") });

  test("leaves Bun's own ways as they are", async () => {
    const { output } = await bun("bun --preload trymark/bun main.ts", {
      "a.cjs": `${CJS} module.exports = ${failure("é😀")};`,
      "b.cjs": 'module.exports = "b";',
      "c.ts": "try$",
      "main.ts": `#!/usr/bin/env bun\n${ESM}
        import text from "./c.ts" with { type: "text" };
        console.log(require("./a.cjs"), require("./b.cjs"), text, ${failure("main")});`,
    });
    expect(output).toBe("é😀 b try$ main\n");
  });

  test("works in bun test", async () => {
    const { output } = await bun("bun test --preload trymark/bun", {
      "a.test.ts": `${ESM} test("a", () => expect(${failure("a")}).toBe("a"));`,
    });
    expect(output).toContain("1 pass");
  });

  test("compiles TypeScript in Bun 1.3, and leaves CommonJS to it", async () => {
    const name = `@oven/bun-${process.platform}-${process.arch.replace("arm64", "aarch64")}`;
    const project = await toolbox([...section("Bun").packages, `${name}@1.3.14`])({
      "a.cjs": 'module.exports = "a";',
      "b.ts": 'export const b: string = "b";',
      "main.ts": `${ESM} import a from "./a.cjs"; import { b } from "./b"; console.log(a, b, ${failure("c")});`,
    });
    const { output } = await project.sh(
      `../node_modules/${name}/bin/bun --preload trymark/bun main.ts`,
    );
    expect(output).toBe("a b c\n");
  });
});

/** A file with a marker and one without. In each, stripping the types moves the lines. */
const program = {
  "src/marked.ts": `${ESM}
    interface Gone {
      a: 1;
    }
    export const marked = () => [${failure("a")}, new Error().stack!.split("\\n")[1]];`,
  "src/main.ts": `import { marked } from "./marked.js";
    interface Gone {
      a: 1;
    }

    console.log(...marked(), new Error().stack!.split("\\n")[1]);`,
};
const LINES = /^a +at .*marked\.ts:5:.* at .*main\.ts:6:/m;

describe.concurrent.each([
  ["node20", "module"],
  ["node20", "commonjs"],
  ["node24", "module"],
  ["node24", "commonjs"],
])("on %s, in a %s", (name, type) => {
  const runtime = () => runtimePath(name);

  test("tsx runs markers, and keeps the lines of every file", async () => {
    const project = await create({ "package.json": { type }, ...program });
    expect((await project.sh(recipes.tsx.command, { runtime: runtime() })).output).toMatch(LINES);
  });

  test("Playwright Test runs markers, traces them, and reports the right lines", async () => {
    const { files, command } = recipes.playwright;
    const project = await create({
      "package.json": { type },
      ...files,
      ...program,
      "a.spec.ts": `import { expect, test } from "@playwright/test";
        import { Err, Ok, traceOf, try$ } from "trymark";
        import "./src/main.js";
        interface Gone {
          a: 1;
        }
        test("fails", () => {
          const result = (() => Ok(try$(Err("b"))))();
          expect("traced at " + traceOf(result)[0].line).toBe("");
        });`,
    });
    const env = { TRYMARK_TRACE: "1" };
    const { output } = await project.sh(command.replace("npx ", ""), { runtime: runtime(), env });
    expect(output).toMatch(LINES);
    expect(output).toMatch(/a\.spec\.ts:7:\d+ › fails/);
    expect(output).toContain('"traced at 8"');
    expect(output).toMatch(/at .*a\.spec\.ts:9:/);
  });
});

test("Deno runs markers with the options of deno.json, and keeps the lines of every file", async () => {
  const project = await create({
    ...recipes.deno.files,
    ...program,
    "package.json": { type: "module", dependencies: { trymark: "*" } },
    "deno.json": { compilerOptions: { jsx: "react", jsxFactory: "h", lib: ["deno.ns", "esnext"] } },
    "a.test.tsx": `${ESM} const h = (...parts: unknown[]) => parts.join();
      Deno.test("a", () => console.log(<b>{${failure("tested")}}</b>));`,
  });
  const options = { runtime: runtimePath("deno"), env: { DENO_NO_UPDATE_CHECK: "1" } };
  expect((await project.sh(recipes.deno.command, options)).output).toMatch(LINES);
  const tested = await project.sh("deno test -A --no-check --preload ./trymark.js", options);
  expect(tested.output).toMatch(/b,,tested[^]*1 passed/);
});
