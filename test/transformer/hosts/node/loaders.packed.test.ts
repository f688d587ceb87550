// What Node, Bun and Jest each need of a loader, beyond compiling the markers.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runtimePath } from "../../../../scripts/runtimes.js";
import { section } from "../setup-page.js";
import { succeeded, toolbox } from "../../../support/toolbox.js";

const jest = section("Jest");
const create = toolbox(jest.packages);

const ESM = 'import { Err, Ok, try$ } from "trymark";';
const CJS = 'const { Err, Ok, try$ } = require("trymark");';
const failure = (text) => `(() => Ok(try$(Err("${text}"))))().error`;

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

describe.concurrent("trymark/jest", () => {
  test.each([
    ["the global", "", "jest"],
    ["an import", 'import { jest as j } from "@jest/globals";', "j"],
    ["a namespace", 'import * as globals from "@jest/globals";', "globals.jest"],
  ])("hoists jest.mock, called on %s", async (_, header, name) => {
    const project = await create({
      ...jest.files,
      "tsconfig.json": { compilerOptions: { module: "preserve", verbatimModuleSyntax: true } },
      "a.ts": 'export const a = "real";',
      "b.ts": 'export const b = "real";',
      "a.test.ts": `
        ${ESM} import { a } from "./a.js"; import { b } from "./b.js"; ${header}
        ${name}.mock("./a.js", () => ({ a: "mock" })).mock("./b.js", () => ({ b: "mock" }));
        test("mocked", async () => {
          expect([a, b, (await import("./a.js")).a, ${failure("c")}]).toEqual(["mock", "mock", "mock", "c"]);
        });`,
    });
    succeeded(await project.sh("jest --testTimeout 600000"));
  });

  test("compiles a file again when tsconfig.json changes", async () => {
    const project = await create({
      ...jest.files,
      "a.test.ts":
        'class A { a?: 1 } test("a", () => console.log(`keys: ${Object.keys(new A()).length}`));',
    });
    expect((await project.sh("jest --testTimeout 600000")).output).toContain("keys: 1");
    project.write({ "tsconfig.json": { compilerOptions: { useDefineForClassFields: false } } });
    expect((await project.sh("jest --testTimeout 600000")).output).toContain("keys: 0");
  });

  test("gives coverage on the original lines", async () => {
    const project = await create({
      ...jest.files,
      "a.ts": `${ESM}\n\nexport function a(): unknown {\n  try$(Err("a"));\n\n  return Ok(1);\n}`,
      "a.test.ts": 'import { a } from "./a.js"; test("a", () => void a());',
    });
    succeeded(await project.sh("jest --coverage --coverageReporters lcovonly"));
    const report = readFileSync(join(project.dir, "coverage/lcov.info"), "utf8");
    expect(report.match(/^DA:[4-9].*/gm)).toEqual([expect.stringMatching(/^DA:4,[1-9]/), "DA:6,0"]);
  });
});
