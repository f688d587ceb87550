// The command line, run from source. test/hosts has the builds, with the packed package.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { checkout, run, writeFiles } from "../support/project.js";

const dir = mkdtempSync(join(tmpdir(), "trymark cli "));
const bundle = join(checkout, `node_modules/.cache/trymark-cli-${process.pid}.mjs`);
const trymark = (...args) => run(dir, process.execPath, [bundle, ...args]);
const source = `import { Ok, try$, type Result } from "trymark";
export function twice(r: Result<number, "é">): Result<number, "é"> {
  return Ok(try$(r) * 2);
}
`;

beforeAll(async () => {
  const entryPoints = [join(checkout, "cli/main.ts")];
  await build({
    entryPoints,
    outfile: bundle,
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
  });
  writeFiles(dir, {
    "src/utf 16.ts": Buffer.from(`\ufeff${source}`, "utf16le"),
    "src/misplaced.ts": `${source}try$(Ok(1));\n`,
    "notes.txt": "",
    "empty/tsconfig.json": {},
  });
});
afterAll(() => [dir, bundle].forEach((path) => rmSync(path, { recursive: true })));

test("--version and --help", async () => {
  expect(await trymark("--version")).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
  for (const args of [["--help"], ["help"], ["build", "-h"]]) {
    expect(await trymark(...args)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Usage:/),
    });
  }
});

test("expand prints the lowered source, with its types", async () => {
  const { status, stdout } = await trymark("expand", "src/utf 16.ts");
  expect(stdout).toContain('twice(r: Result<number, "é">)');
  expect(stdout).toMatch(/if \(!r\.ok\)\s+return r;\s+return Ok\(r\.value \* 2\);/);
  expect(status).toBe(0);
});

test("expand --trace records the marker", async () => {
  expect((await trymark("expand", "--trace", "src/utf 16.ts")).stdout).toContain(
    '$trace("twice", "src/utf 16.ts", 3, 13',
  );
});

test.each([
  ["", 2, /^error: Name a command/],
  ["bild", 2, /^error: Unknown command "bild"/],
  ["expand", 2, /^error: expand takes one file/],
  ["expand --tarce a.ts", 2, /^error: expand has no option --tarce/],
  ["expand gone.ts", 1, /^error: There is no file gone\.ts/],
  ["expand src", 1, /^error: src is a folder/],
  ["expand notes.txt", 1, /^error: notes\.txt is not a TypeScript or JavaScript file/],
  ["expand src/misplaced.ts", 1, /^src\/misplaced\.ts\(5,1\): error TS90101: /],
  ["build", 1, /^error: There is no tsconfig\.json in /],
  ["build -p src", 1, /^error: There is no file src\/tsconfig\.json/],
  ["build --noEmitt", 2, /^error: .*Did you mean 'noEmit'/],
  ["build -b --outDir x", 2, /^error: .*may not be used with '--build'/],
  ["build src/misplaced.ts", 2, /^error: build compiles a project/],
  ["build --compiler 8", 2, /^error: --compiler takes 7 .* or 6/],
  ["build --checkers many", 2, /^error: --checkers takes a whole number/],
  ["build --builders 2", 2, /^error: --builders may only be used with -b/],
  ["build -p empty --singleThreaded", 2, /^error: --singleThreaded is an option of TypeScript 7/],
  ["build -p empty --compiler 7", 1, /^error: --compiler 7 needs TypeScript 7/],
  ["build --init", 2, /^error: build has no option --init/],
])("trymark %s exits with %i", async (line, status, error) => {
  expect(await trymark(...line.split(" ").filter(Boolean))).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringMatching(error),
  });
});
