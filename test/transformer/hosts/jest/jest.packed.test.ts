// What Jest needs of a transformer, beyond compiling the markers.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { succeeded, toolbox } from "../../../support/toolbox.js";
import { section } from "../setup-page.js";
import { ESM, failure } from "../snippets.js";

const jest = section("Jest");
const create = toolbox(jest.packages);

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

  test("hoists the constants that a factory reads, and no other variable", async () => {
    const project = await create({
      ...jest.files,
      "a.ts": 'export const a: unknown = "real";',
      "b.ts": Buffer.from('\uFEFFexport const b = "é";', "utf16le"),
      "a.test.ts": `
        import { a } from "./a.js"; import { b } from "./b.js";
        const VALUE = "mocked", late = b.toUpperCase();
        const data = { list: [-1, 2 * 3, \`n\${1}\`], get: () => late, named } as const;
        const imported = { b };
        function named() {}
        jest.mock("./a.js", () => ({ a: [VALUE, data, () => imported] }));
        test("mocked", () => {
          const [value, { list, get }, lazy] = a;
          expect([value, list, get(), lazy()]).toEqual(["mocked", [-1, 6, "n1"], "É", { b: "é" }]);
        });`,
    });
    succeeded(await project.sh("jest --testTimeout 600000"));
  });

  test("counts no branch for decorator metadata, which is still right", async () => {
    const project = await create({
      ...jest.files,
      "tsconfig.json": {
        compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true },
      },
      "db.ts": "export class Db {}",
      "a.ts": `import { Db } from "./db.js";
        export const seen: unknown[] = [];
        Object.assign(Reflect, { metadata: (_: string, value: unknown) => () => void seen.push(value) });
        const mark = (..._: unknown[]) => {};
        @mark export class Service {
          constructor(readonly db: Db) {}
          @mark sign(n: number, _: Db): Promise<string> | string { return n < 0 ? "-" : "+"; }
        }`,
      "a.test.ts": `import { seen, Service } from "./a.js"; import { Db } from "./db.js";
        test("a", () => {
          expect(seen).toContainEqual([Db]);
          expect([-1, 1].map((n) => new Service(new Db()).sign(n))).toEqual(["-", "+"]);
        });`,
    });
    succeeded(await project.sh("jest --coverage --coverageReporters lcovonly"));
    const report = readFileSync(join(project.dir, "coverage/lcov.info"), "utf8");
    expect(/SF:a\.ts[^]*?(BRF:\d+\nBRH:\d+)/.exec(report)[1]).toBe("BRF:2\nBRH:2");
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
