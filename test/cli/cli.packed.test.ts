// What `trymark build` promises beyond the modes of tsc.
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { installProject, locked, run } from "../support/project.js";
import {
  answer,
  installed,
  main,
  parse,
  project,
  tsconfig,
  widerParse,
} from "../support/compilers.js";

const command = ["trymark", "build"];
const passes = { status: 0, output: "" };
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

describe.each([6, 7])("on TypeScript %s", (version) => {
  let create;
  beforeAll(async () => {
    const root = await installed(version);
    create = (files) =>
      project(root, command, { "tsconfig.json": tsconfig({ plugins: [] }), ...files });
  });

  test("takes -p, --trace and the compiler's options, and needs no plugin entry", async () => {
    const app = create({ "my configs/build.json": { extends: "../tsconfig.json" } });
    const args = ["-p", "my configs/build.json", "--outDir", "out", "--newLine", "crlf", "--trace"];
    expect(await app.build(...args)).toMatchObject(passes);
    expect(await app.node("out/main.js")).toBe(answer);
    expect(app.read("out/main.js")).toMatch(/\$trace\("double", "..\/src\/main.ts", 7, 13.*\r\n/);
  });

  const text = `/* é 😀 */ ${main.replace("const n =", 'const n = "é😀".length * 0 +')}`;
  test.each([
    ["UTF-8 with a byte-order mark and CRLF", (it) => `\ufeff${it.replaceAll("\n", "\r\n")}`],
    ["UTF-16", utf16],
    ["big-endian UTF-16", (it) => utf16(it).swap16()],
    ["Latin-1", (it) => Buffer.from(it.replaceAll("😀", "üü"), "latin1")],
  ])("reads %s, and gives exact positions", async (encoding, encode) => {
    const app = create({
      "base.json": encode(`// é\n${JSON.stringify(tsconfig())}`),
      "tsconfig.json": encode('{ /* é */ "extends": "./base.json", }'),
      "src/main.ts": encode(`${text}const ok: 1 = 2;\n`),
      "src/parse.ts": widerParse,
    });
    const { stdout, stderr } = await app.build();
    expect(stderr).toMatch(
      encoding === "Latin-1" ? /^warning: src\/main\.ts:1 is not UTF-8, .*Windows-1252.*\n$/ : /^$/,
    );
    expect(stdout.match(/^.*error TS\d+/gm)).toEqual([
      "src/main.ts(7,32): error TS90201",
      "src/main.ts(12,7): error TS2322",
    ]);
    expect(await app.node("dist/main.js")).toBe(answer);
  });

  test("warns of Windows-1252 in a file that is only imported, with or without a marker", async () => {
    const latin1 = (it) => Buffer.from(it.replaceAll("😀", "üü"), "latin1");
    const app = create({
      "tsconfig.json": tsconfig({}, { include: [], files: ["src/index.ts"] }),
      "src/index.ts": 'import "./main.js";',
      "src/main.ts": latin1(text),
      "src/parse.ts": latin1(`${widerParse}export const drink = "café";`),
    });
    const { stdout, stderr } = await app.build();
    expect(stderr.match(/^warning: \S+/gm).sort()).toEqual([
      "warning: src/main.ts:1",
      "warning: src/parse.ts:7",
    ]);
    expect(stdout).toMatch(/^src\/main\.ts\(7,32\): error TS90201/);
  });

  test("a tsconfig.json with only references needs -b, as Vite's has", async () => {
    const app = create({
      "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }] },
      "tsconfig.app.json": tsconfig({ noEmit: true }),
      "src/parse.ts": widerParse,
    });
    expect(await app.build("--noEmit")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: tsconfig\.json has only references.*\n.* build -b\n$/),
    });
    expect((await app.build("-b", "--noEmit")).stdout).toContain("error TS90201");
  });

  test.each([
    [
      "broken JSON",
      '{ "compilerOptions": { "strict" true } }',
      /tsconfig\.json\(1,33\): error TS1005/,
    ],
    ["an unknown option", tsconfig({ strikt: true }), /tsconfig\.json\(\d+,5\): error TS5025/],
    [
      "options that clash",
      tsconfig({ declarationMap: true }),
      /tsconfig\.json\(\d+,5\): error TS5069/,
    ],
    ["a missing base", tsconfig({}, { extends: "./gone.json" }), /error TS5083: .*gone\.json/],
    ["no sources", tsconfig({}, { include: ["gone"] }), /error TS18003/],
    [
      "a wrong trace",
      tsconfig({ plugins: [{ transform: "trymark/transformer", trace: "yes" }] }),
      /^error: .*"trace".* not "yes"/,
    ],
  ])("names the fault of a tsconfig.json with %s", async (_, config, error) => {
    const { status, output } = await create({ "tsconfig.json": config }).build();
    expect(output).toMatch(error);
    expect(status).toBe(1);
  });

  test("-b names a missing reference and a cycle", async () => {
    const app = create({ "tsconfig.json": { files: [], references: [{ path: "lib" }] } });
    expect(await app.build("-b")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/TS5083.*lib\/tsconfig.json/),
    });
    app.write({ "lib/tsconfig.json": { files: [], references: [{ path: ".." }] } });
    expect(await app.build("-b")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("TS6202"),
    });
  });

  test("leaves a syntax error to the compiler", async () => {
    const app = create({ "src/main.ts": main.replace("parse(text))", "parse(text)") });
    expect(await app.build()).toMatchObject({
      status: 1,
      output: "src/main.ts(7,29): error TS1005: ')' expected.\n",
    });
  });

  test("-b redoes what tsc has built or overwritten, and --clean takes it all away", async () => {
    const app = create();
    for (const args of [["-b"], ["-p", "."]]) {
      await app.tool("tsc", ...args);
      expect(await app.node("dist/main.js")).toContain("try$ was not compiled");
      expect(await app.build("-b")).toMatchObject(passes);
      expect(await app.node("dist/main.js")).toBe(answer);
    }
    expect(await app.build("-b", "--clean")).toMatchObject(passes);
    expect(
      readdirSync(app.dir, { recursive: true }).filter((it) => /\.js$|tsbuildinfo/.test(it)),
    ).toEqual([]);
  });

  test("finishes a build that could not write a file", async () => {
    const app = create({ "tsconfig.json": tsconfig({ incremental: true }) });
    mkdirSync(join(app.dir, "dist/main.js"), { recursive: true });
    expect(await app.build()).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("TS5033"),
    });
    rmSync(join(app.dir, "dist/main.js"), { recursive: true });
    expect(await app.build()).toMatchObject(passes);
    expect(await app.node("dist/main.js")).toBe(answer);
  });

  test("finishes a build that was killed, whichever file it was about to write", async () => {
    const app = create({
      "tsconfig.json": tsconfig({ composite: true }),
      // Kills the build as it opens its nth file for writing, having emptied it.
      "kill.cjs": `const fs = require("node:fs");
        let left = Number(process.env.NTH);
        for (const name of ["openSync", "writeFileSync"]) {
          const original = fs[name];
          fs[name] = (path, ...rest) => {
            const writes = name === "writeFileSync" || rest[0] === "w";
            if (!writes || --left > 0) return original(path, ...rest);
            try { original(path, name === "openSync" ? "w" : ""); } finally { process.kill(process.pid, "SIGKILL"); }
          };
        }
        require("node:module").syncBuiltinESMExports();`,
    });
    const cli = join(app.dir, "../node_modules/.bin/trymark");
    let killed = 0;
    for (let status; status !== 0; killed++) {
      app.write({ "src/parse.ts": `${parse()}export const pass = ${killed};\n` });
      await app.tool("tsc", "-b", "--force");
      ({ status } = await run(app.dir, process.execPath, ["-r", "./kill.cjs", cli, "build", "-b"], {
        NTH: killed + 1,
      }));
      expect([0, null]).toContain(status);
      expect(await app.build("-b")).toMatchObject(passes);
      expect(await app.node("dist/main.js")).toBe(answer);
    }
    expect(killed).toBeGreaterThan(2);
  });
});

test("without a compiler it says what to install, and still prints its help", async () => {
  const app = project(await installProject(), command);
  for (const args of [["build"], ["annotate"]]) {
    expect(await app.tool("trymark", ...args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: .*\n.*npm install --save-dev typescript@latest\n$/),
    });
  }
  expect((await app.tool("trymark", "--help")).stdout).toMatch(/^Usage:/);
});

test("on a compiler that ts-patch has patched, each marker is lowered and reported once", async () => {
  const root = await installProject([locked("typescript"), locked("ts-patch")]);
  const app = project(root, command, { "src/parse.ts": widerParse });
  expect((await app.tool("ts-patch", "install")).status).toBe(0);
  expect((await app.build("--trace")).stdout.match(/error TS\d+/g)).toEqual(["error TS90201"]);
  expect(app.read("dist/main.js")).toContain("$trace");
  expect(await app.node("dist/main.js")).toBe(answer);
});
