// `npm start` and the example that it runs, on a fresh clone.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { freshClone } from "../support/clone.js";
import { findings } from "../support/eslint.js";
import { run, scratchFolder, writeFiles } from "../support/project.js";

let clone;
let example;
let first;

beforeAll(async () => {
  clone = freshClone();
  example = join(clone, "examples/check-packages");
  first = await run(clone, "npm", ["start"]);
});

/** Runs the built tool in a folder. */
const check = (dir, ...args) =>
  run(dir, process.execPath, [join(example, "dist/main.js"), ...args]);

function folderWith(files) {
  const dir = scratchFolder();
  writeFiles(dir, files);
  return dir;
}

const good = { name: "@team/tool", version: "1.0.0-rc.1+5", license: "MIT" };

describe("npm start", () => {
  test("installs, builds and checks the installed packages", () => {
    expect(first.status, first.output).toBe(0);
    const [, checked] = /^Checked (\d+) files: \d+ with problems\.$/m.exec(first.stdout);
    const installed = readFileSync(join(clone, "node_modules/.package-lock.json"), "utf8");
    expect(Number(checked)).toBe(Object.keys(JSON.parse(installed).packages).length);
  });

  test("shows a function beside its emitted JavaScript", () => {
    expect(first.stdout).toMatch(/try\$\(await readText\(path\)\); +│ .*= await readText\(path\);/);
    expect(first.stdout).toMatch(/│ +if \(!(\w+)\.ok\) return \1;/);
    expect(first.stdout).not.toMatch(/│.*try\$/);
  });

  test("takes paths from where it was typed, and fails on a problem", async () => {
    writeFiles(clone, { "docs/my app/package.json": { ...good, version: "1.0" } });
    const { status, stdout } = await run(join(clone, "docs"), "npm", ["start", "--", "my app"]);
    expect(stdout).toContain(
      'my app/package.json:3:14: version must be like "1.2.3", but is "1.0"',
    );
    expect(status).toBe(1);
  });

  test("stops where a failure does not fit the return type", async () => {
    const path = join(example, "src/manifest.ts");
    const source = readFileSync(path, "utf8");
    writeFileSync(path, source.replaceAll("Problem", "FileError"));
    const { status, output } = await run(clone, "npm", ["start"]);
    writeFileSync(path, source);
    expect(output).toMatch(/src\/manifest\.ts.*try\$ can return/);
    expect(output).not.toContain("Checked");
    expect(status).not.toBe(0);
  });
});

describe("the tool", () => {
  test("keeps to the strict lint policy", async () => {
    writeFiles(example, {
      "eslint.config.js": `
        import { defineConfig } from "eslint/config";
        import trymark from "trymark/eslint-plugin";
        import tseslint from "typescript-eslint";

        export default defineConfig({
          files: ["**/*.ts"],
          extends: [tseslint.configs.base, trymark.configs.strict],
          languageOptions: { parserOptions: { projectService: true } },
        });`,
      "src/dropped.ts": 'import { parseJson } from "./json.js";\nparseJson("1");',
    });
    const { found } = await findings(example, "src");
    expect(found).toEqual(["src/dropped.ts:2 trymark/must-use-result"]);
  });

  test("reports every wrong field, with its position", async () => {
    const manifest = `{
  "name": "my tool",
  "type": "esm",
  "main": "lib/main",
  "types": "lib/main.d.ts",
  "bin": { "a": "lib/main.js", "b": "gone.js" },
  "engines": ["node"],
  "dependencies": { "a": 1, "b": "1", "c\\u001b\\n": null }
}`;
    const { status, stdout, stderr } = await check(
      folderWith({ "package.json": manifest, "lib/main.js": "" }),
      ".",
    );
    expect(stdout.split("\n")).toEqual([
      'package.json: version is missing: add it, or set "private": true',
      'package.json: license is missing: add it, or set "private": true',
      'package.json:2:11: name must be like "tool" or "@team/tool", but is "my tool"',
      'package.json:3:11: type must be "module" or "commonjs", but is "esm"',
      'package.json:5:12: types is "lib/main.d.ts", but there is no such file',
      'package.json:6:37: bin.b is "gone.js", but there is no such file',
      "package.json:7:14: engines must be an object, but is an array",
      "package.json:8:26: dependencies.a must be a string, but is 1",
      "package.json:8:52: dependencies.c%1B%0A must be a string, but is null",
      "Checked 1 file: 1 with problems.",
      "",
    ]);
    expect([status, stderr]).toEqual([1, "Error: 1 file failed the check\n"]);
  });

  test.each([
    ["a good manifest", good],
    ["a private one with no name", { private: true }],
    ["a byte-order mark", `\ufeff${JSON.stringify(good)}`],
    ["keys that every object has", '{ "private": true, "__proto__": 1, "constructor": 1 }'],
    ["a key whose last value is good", '{ "private": true, "type": 1, "type": "module" }'],
  ])("accepts %s", async (_, content) => {
    const { status, output } = await check(folderWith({ "a.json": content }), "a.json");
    expect([status, output]).toEqual([0, "Checked 1 file: 0 with problems.\n"]);
  });

  const utf16 = ":1:1: found UTF-16, UTF-32 or binary data: save the file as UTF-8";
  test.each([
    ["an empty file", " \n", ": the file is empty"],
    ["a trailing comma", '{\r\n"a": 1,\r\n}', ":3:1: not valid JSON: property name expected"],
    ["a comment", "// note\n{}", ":1:1: not valid JSON: invalid comment token"],
    ["a cut-off file", '{\n"a": 1', ":2:7: not valid JSON: close brace expected"],
    ["a line break in a string", '"a\nb"', ":1:1: not valid JSON: unexpected end of string"],
    ["an array", "\n[]", ":2:1: the manifest must be an object, but is an array"],
    ["UTF-16", Buffer.from("\ufeff{}", "utf16le"), utf16],
    ["UTF-16 with no mark", Buffer.from("{}", "utf16le").swap16(), utf16],
    [
      "Latin-1",
      Buffer.from('{\n"author": "Zoë" }', "latin1"),
      ":2:14: found a character in another encoding: save the file as UTF-8",
    ],
    ["deep nesting", "[".repeat(500_000), ": the JSON is nested too deeply"],
    ["a huge file", " ".repeat(1_000_001), ": the file is larger than 1000000 bytes"],
  ])("names the cause for %s", async (_, content, message) => {
    const { status, stdout } = await check(folderWith({ "a.json": content }), "a.json");
    expect([status, stdout]).toEqual([1, `a.json${message}\nChecked 1 file: 1 with problems.\n`]);
  });

  test("goes on after a file that it cannot read", async () => {
    const dir = folderWith({ "good/package.json": good });
    mkdirSync(join(dir, "odd/package.json"), { recursive: true });
    symlinkSync("loop", join(dir, "loop"));
    expect((await check(dir, "gone.json", "odd", "loop", "good")).stdout.split("\n")).toEqual([
      "gone.json: cannot read the file: no such file or directory",
      "odd/package.json: this is not a regular file",
      "loop: cannot read the file: too many symbolic links encountered",
      "Checked 4 files: 3 with problems.",
      "",
    ]);
  });

  test("finds scoped, nested and linked packages, and a survey does not fail", async () => {
    const dir = folderWith({
      "package.json": good,
      "node_modules/.cache/package.json": "",
      "node_modules/@team/a/package.json": good,
      "node_modules/@team/a/node_modules/b/package.json": "",
    });
    symlinkSync("..", join(dir, "node_modules/self"));
    const stdout =
      "node_modules/@team/a/node_modules/b/package.json: the file is empty\n" +
      "Checked 3 files: 1 with problems.\n";
    expect(await check(dir)).toMatchObject({ status: 0, stdout });
    expect(await check(dir, "node_modules/")).toMatchObject({ status: 1, stdout });
  });

  test.each([
    [[], /^Error: cannot list the packages in node_modules\n\nCaused by:\n +ENOENT/],
    [["--fix"], /^Error: cannot read the arguments: see --help\n\nCaused by:\n +Unknown option/],
  ])("reports what stops the run, with its cause: %j", async (args, report) => {
    const { status, stderr } = await check(scratchFolder(), ...args);
    expect(stderr).toMatch(report);
    expect(status).toBe(1);
  });
});
