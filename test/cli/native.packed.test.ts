// TypeScript 7: how it is installed, and that our check gives the same verdicts on it.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadNative } from "../../analysis/compiler/native-api.js";
import { whileWaiting } from "../../analysis/compiler/native-waiting.js";
import { checkout, installProject, locked, run } from "../support/project.js";
import { expectedCodes, fixtureNames, folder } from "../analysis/types/fixtures.js";
import {
  answer,
  installed,
  main,
  project,
  tsconfig,
  typeError,
  widerParse,
} from "../support/compilers.js";

const command = ["trymark", "build"];

/** Only the native compiler leaves a record of this name. */
async function expectNativeBuild(app) {
  expect(await app.build("--incremental")).toMatchObject({ status: 0, output: "" });
  expect(app.has("tsconfig.trymark.tsbuildinfo")).toBe(true);
  expect(await app.node("dist/main.js")).toBe(answer);
}

test("after the documented install, tsc is 7 and typescript-eslint works", async () => {
  const page = readFileSync(join(checkout, "docs/setup.md"), "utf8");
  const packages = /^npm install --save-dev (.*@typescript\/native.*)$/m.exec(page)[1].split(" ");
  const root = await installProject(packages);
  const app = project(root, command, {
    "eslint.config.js": `import tseslint from "typescript-eslint";
      export default [...tseslint.configs.recommendedTypeChecked, { languageOptions: { parserOptions: { projectService: true } } }];`,
  });
  await expectNativeBuild(app);

  // Both versions have a command named tsc, and each install may link it anew.
  for (const args of [["install", locked("eslint"), locked("typescript-eslint")], ["ci"]]) {
    expect((await run(root, "npm", [...args, "--prefer-offline"])).status).toBe(0);
    expect((await app.tool("tsc", "--version")).stdout).toMatch(/^Version 7\./);
  }
  app.write({ "src/floating.ts": "Promise.resolve();\n" });
  expect((await app.tool("eslint", "src")).stdout).toMatch(/no-floating-promises\n\n. 1 problem/);
});

test("typescript@7 is all that it needs, also to clean and for --compiler 6", async () => {
  const root = await installProject(["typescript@7.1"]);
  const app = project(root, command);
  await expectNativeBuild(app);
  expect(await app.build("-b", "--clean")).toMatchObject({ status: 0, output: "" });
  expect(app.has("dist/main.js")).toBe(false);

  // These libraries are in other files in 7 than in 6.
  app.write({
    "tsconfig.json": tsconfig({ lib: ["esnext", "esnext.array", "es2026.math"] }),
    "src/new.ts": "export const all = Array.fromAsync([Math.sumPrecise([1])]);",
  });
  expect(await app.build("--compiler", "6")).toMatchObject({ status: 0, output: "" });
  expect(await app.node("dist/main.js")).toBe(answer);

  // The default target of 7 has them too.
  app.write({ "tsconfig.json": tsconfig({ target: undefined, lib: undefined }) });
  expect(await app.build("--compiler", "6", "--noEmit")).toMatchObject({ status: 0, output: "" });
});

test("the fixtures of the type check have the same errors, and the same advice", async () => {
  const app = project(await installed(7), command);
  rmSync(join(app.dir, "src"), { recursive: true });
  cpSync(folder, app.dir, { recursive: true });
  const config = JSON.parse(app.read("tsconfig.json"));
  delete config.compilerOptions.paths;
  app.write({ "tsconfig.json": config });

  const { stdout } = await app.build("--checkers", "3");
  const errors = [...stdout.matchAll(/^(.*)\((\d+),\d+\): error TS(\d+)/gm)];
  // Where no overload fits, the two compilers have different codes.
  const same = (code) => code.replace(/2769$/, "2345");
  expect(errors.map(([, name, line, code]) => same(`${name} ${line}: ${code}`)).sort()).toEqual(
    fixtureNames.flatMap((name) => expectedCodes(name).map((it) => same(`${name} ${it}`))).sort(),
  );

  // The compilers order the members of a union differently, so compare the words.
  const advice = (text) =>
    [...text.matchAll(/^(\S+): error TS9\d{4}: .*\n(.*)/gm)]
      .map(([, place, line]) => `${place} ${line.match(/\w+/g).sort().join(" ")}`)
      .sort();
  const recorded = fixtureNames.map((name) => app.read(name.replace(/\.\w+$/, ".diagnostics.txt")));
  expect(advice(stdout)).toEqual(advice(recorded.join("")));
});

test("the flags of TypeScript 7 reach it, and --compiler picks the compiler", async () => {
  const app = project(await installed(7), command, {
    // Keeps what is sent to the compiler's process.
    "spy.cjs": `const fs = require("node:fs");
      const { writeSync } = fs;
      const log = fs.openSync("sent.log", "w");
      fs.writeSync = (fd, data, ...rest) => (writeSync(log, data, ...rest), writeSync(fd, data, ...rest));`,
  });
  const cli = join(app.dir, "../node_modules/.bin/trymark");
  const flags = ["--checkers", "2", "--singleThreaded", "-b", "--builders", "2", "--compiler", "7"];
  expect(await app.node("-r", "./spy.cjs", cli, "build", ...flags, "--optimize")).toBe("");
  const [compilerOptions] = app.read("sent.log").match(/"compilerOptions":.*?"noEmitOnError"/);
  expect(compilerOptions).toContain('"checkers":2');
  expect(compilerOptions).toContain('"singleThreaded":true');
  expect(await app.node("dist/main.js")).toBe(answer);

  rmSync(join(app.dir, "tsconfig.trymark.tsbuildinfo"));
  expect(await app.build("--compiler", "6", "--incremental")).toMatchObject({
    status: 0,
    output: "",
  });
  expect([app.has("tsconfig.tsbuildinfo"), app.has("tsconfig.trymark.tsbuildinfo")]).toEqual([
    true,
    false,
  ]);
  expect(await app.node("dist/main.js")).toBe(answer);
});

test("work runs while the compiler answers, and its failure does not disturb the next answer", async () => {
  const native = await loadNative(await installed(7));
  const api = new native.API({ cwd: checkout });
  onTestFinished(() => api.close());
  const parse = (flag) => api.parseCommandLine([flag]).options;
  const prepare = vi.fn(() => {
    throw new Error("too deep");
  });
  expect(whileWaiting(api, () => parse("--strict"), prepare)).toEqual({ strict: true });
  expect(parse("--noEmit")).toEqual({ noEmit: true });
  expect(prepare).toHaveBeenCalledOnce();

  const askMeanwhile = vi.fn(() => parse("--noEmit"));
  expect(whileWaiting(api, () => parse("--strict"), askMeanwhile)).toEqual({ strict: true });
  expect(askMeanwhile.mock.results[0].type).toBe("throw");
  expect(parse("--checkJs")).toEqual({ checkJs: true });
});

test("-b records all that each project reads, though they share one compiler", async () => {
  const app = project(await installed(7), command, {
    "tsconfig.json": { files: [], references: [{ path: "a.json" }, { path: "b.json" }] },
    "a.json": tsconfig({ outDir: "a" }),
    "b.json": tsconfig({ outDir: "b" }),
    "src/parse.ts": 'export * from "parser";\n',
    "node_modules/parser/package.json": { name: "parser", type: "module", types: "index.d.ts" },
  });
  const declare = (error) =>
    app.write({
      "node_modules/parser/index.d.ts": `export function parse(text: string): import("trymark").Result<number, ${error}>;`,
    });
  declare('"nan"');
  expect(await app.build("-b")).toMatchObject({ status: 0, output: "" });
  declare('"nan" | "huge"');
  expect((await app.build("-b")).stdout.match(/TS90201/g)).toHaveLength(2);
});

test("a later 7.x whose API has changed gets an error that names --compiler 6", async () => {
  const app = project(await installed(7), command, {
    "node_modules/@typescript/native/package.json": {
      version: "7.9.0",
      type: "module",
      exports: { "./package.json": "./package.json", "./*": "./api.js" },
    },
    "node_modules/@typescript/native/api.js": "export {};",
  });
  expect(await app.build()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: .*TypeScript 7\.9\.0.*\n.*--compiler 6/),
  });
  expect(await app.build("--compiler", "6")).toMatchObject({ status: 0, output: "" });
});

/** A content mapper that makes TypeScript of a `.note` file by adding a line at the top. */
const mapper = `const answers = {
  initialize: () => ({ positionEncoding: "utf-16", diagnosticSource: "note" }),
  openProject: () => ({}),
  transform: ({ content }) => ({
    text: "//\\n" + content,
    extension: ".ts",
    mappings: [[3, content.length, 0, content.length, 0]],
  }),
};
let input = "";
process.stdin.on("data", (data) => {
  for (input += data; ; ) {
    const [head, length] = /^Content-Length: (\\d+)\\r\\n\\r\\n/.exec(input) ?? [];
    const end = head?.length + Number(length);
    if (!(end <= input.length)) return;
    const { id, method, params } = JSON.parse(input.slice(head.length, end));
    input = input.slice(end);
    const reply = JSON.stringify({ jsonrpc: "2.0", id, result: answers[method]?.(params) ?? null });
    process.stdout.write("Content-Length: " + reply.length + "\\r\\n\\r\\n" + reply);
  }
});`;

test("content mappers run with --runExternalCode, and the markers of their files are checked", async () => {
  const app = project(await installed(7), command, {
    "base.json": tsconfig({}, { contentMappers: [{ package: "mapper" }] }),
    "tsconfig.json": { extends: "./base.json" },
    "node_modules/mapper/main.cjs": mapper,
    "node_modules/mapper/package.json": {
      name: "mapper",
      version: "1.0.0",
      typescript: { contentMapper: { exec: ["node", "main.cjs"], extensions: [".note"] } },
    },
    "src/copy.note": main,
    "src/user.ts":
      'import type { double } from "./copy.note";\nexport type Double = typeof double;\n',
  });
  expect(await app.build()).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^error TS18068: .*--runExternalCode/),
  });
  const flags = ["--runExternalCode", "--outDir", "out", "--target", "es2020"];
  expect(await app.build(...flags)).toMatchObject({ status: 0, output: "" });
  expect(await app.node("out/main.js")).toBe(answer);

  const hidden = main.replace("A comment on the marker.", "@ts-expect-error");
  app.write({ "src/parse.ts": widerParse, "src/main.ts": hidden, "src/hidden.note": hidden });
  expect((await app.build(...flags)).stdout.match(/^.*error TS\d+/gm)).toEqual([
    "src/copy.note(7,13): error TS90201",
  ]);
});

test("files without a marker come out as from tsc, with or without a const enum to inline", async () => {
  const app = project(await installed(7), command, {
    "package.json": { type: "commonjs" },
    "src/types.ts": `export interface Shape {} export enum Side { left } export class Box {}
      export namespace Inner { export type Size = 1; export const size = 1; }`,
    "src/uses.ts": `import { Shape, Side, Box, Inner } from "./types.js";
      import * as unused from "./types.js";
      import Size = Inner.Size;
      import size = Inner.size;
      export { Shape, Box };
      export { Shape as Form } from "./types.js";
      export enum Turn { left = Side.left }
      export const all: [Size, unused.Side, number] = [size, Side.left, Level.high];`,
    "src/script.ts": "namespace Global { export const one = 1; }",
  });
  for (const modifier of ["", "const"]) {
    app.write({ "src/level.d.ts": `declare ${modifier} enum Level { high = 7 }` });
    expect(await app.build()).toMatchObject({ status: 0, output: "" });
    await app.tool("tsc", "--outDir", "same");
    for (const name of ["types.js", "uses.js", "script.js"]) {
      expect(app.read(`dist/${name}`)).toBe(app.read(`same/${name}`));
    }
    expect(app.read("dist/uses.js").includes("7 /* Level.high */")).toBe(modifier === "const");
  }
});

test.each([
  ["another file has a marker", main],
  ["nothing is lowered", "export const enum Kind {}"],
])(
  "an imported file that is saved during the build is emitted as we read it, if %s",
  async (_, root) => {
    const app = project(await installed(7), command, {
      "tsconfig.json": tsconfig({}, { include: ["src/main.ts"] }),
      "src/main.ts": `import "./saved.js";\n${root}`,
      "src/saved.ts": main,
      // The compiler has read it by the time that we do.
      "save.cjs": `const fs = require("fs"), read = fs.readFileSync;
      fs.readFileSync = (path, ...rest) => {
        if (String(path).endsWith("saved.ts")) fs.writeFileSync(path, "export const saved = 1;");
        return read(path, ...rest);
      };`,
    });
    expect(await app.node("-r", "./save.cjs", "../node_modules/.bin/trymark", "build")).toBe("");
    expect(app.read("dist/saved.js")).toBe("export const saved = 1;\n");
  },
);

test("a file with a misplaced marker gets no JavaScript", async () => {
  const app = project(await installed(7), command, { "src/main.ts": `${main}try$(parse("1"));\n` });
  expect((await app.build()).status).toBe(1);
  expect([app.has("dist/parse.js"), app.has("dist/main.js")]).toEqual([true, false]);
});

test("an incremental build sees a lost output, a new package.json and a changed base", async () => {
  const app = project(await installed(7), command, {
    "base.json": tsconfig({ incremental: true }),
    "tsconfig.json": { extends: "./base.json" },
  });
  await expectNativeBuild(app);
  rmSync(join(app.dir, "dist"), { recursive: true });
  await expectNativeBuild(app);
  app.write({ "package.json": { type: "commonjs" } });
  await expectNativeBuild(app);
  app.write({ "base.json": tsconfig({ incremental: true, removeComments: true }) });
  await expectNativeBuild(app);
  expect(app.read("dist/main.js")).not.toContain("A comment");
});

test("an incremental build lowers a file again only if it or an option has changed", async () => {
  const app = project(await installed(7), command, {
    "tsconfig.json": tsconfig({ incremental: true }),
  });
  const record = "tsconfig.trymark.tsbuildinfo";
  const isKept = async (changes) => {
    app.write({ [record]: app.read(record).replace("A comment", "A kept comment"), ...changes });
    expect(await app.build()).toMatchObject({ status: 0, output: "" });
    return app.read("dist/main.js").includes("kept");
  };
  await app.build();
  expect(await isKept({ "src/parse.ts": `${app.read("src/parse.ts")}\n` })).toBe(true);
  expect(await isKept({ "src/main.ts": `${main}\n` })).toBe(false);
  const plugins = [{ transform: "trymark/transformer", trace: true }];
  expect(await isKept({ "tsconfig.json": tsconfig({ incremental: true, plugins }) })).toBe(false);
});

test("--watch outlives a broken tsconfig.json, and sees a missing package arrive", async () => {
  const app = project(await installed(7), command);
  const build = app.watch();
  await build.until(/Found 0 errors/);
  app.write({ "tsconfig.json": "{" });
  await build.until(/tsconfig\.json\(1,2\): error TS1005/);
  app.write({ "tsconfig.json": tsconfig(), "src/parse.ts": 'export * from "parser";\n' });
  await build.until(/error TS2307/);
  app.write({
    "node_modules/parser/index.ts": widerParse,
    "node_modules/parser/package.json": { name: "parser", type: "module", types: "index.ts" },
  });
  await build.until(typeError);
});

test("-b --noEmit refuses a reference, as tsc does, and trusts no old declarations", async () => {
  const app = project(await installed(7), command, {
    "tsconfig.json": tsconfig({}, { references: [{ path: "lib" }] }),
    "lib/tsconfig.json": tsconfig({ composite: true }),
    "lib/src/index.ts": "export {};",
  });
  expect(await app.build("-b", "--noEmit")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("TS6310"),
  });
});
