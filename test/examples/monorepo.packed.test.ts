// examples/monorepo, and what docs/lint.md says of a monorepo.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, expect, test } from "vitest";
import { eslint, findings } from "../support/eslint.js";
import { checkout, locked, run, scratchFolder, writeFiles } from "../support/project.js";

let dir;
let added = [];

function add(files) {
  writeFiles(dir, files);
  added.push(...Object.keys(files));
}

beforeAll(async () => {
  dir = scratchFolder();
  const filter = (path) => !/(node_modules|dist|\.tsbuildinfo)$/.test(path);
  cpSync(join(checkout, "examples/monorepo"), dir, { recursive: true, filter });
  const tools = ["eslint", "typescript-eslint", "@typescript-eslint/utils", "ts-patch"].map(locked);
  const args = ["install", "-D", "--prefer-offline", process.env.TRYMARK_TARBALL, ...tools];
  const { status, output } = await run(dir, "npm", args);
  expect(status, output).toBe(0);
});

afterEach(() => {
  for (const name of added) rmSync(join(dir, name), { force: true });
  added = [];
});

const drop = `import { parseQuantity } from "@shop/core";\nparseQuantity("3");\n`;
const unwrap = `import { priceInCents } from "@shop/legacy";\npriceInCents("tea", 1).unwrap();\n`;
const sure = `import { parseQuantity } from "@shop/core";\nparseQuantity("3").expect("it is 3");\n`;

const breaches = [
  "packages/app/src/drop.ts:2 trymark/must-use-result",
  "packages/app/src/expect.ts:2 trymark/no-unwrap",
  "packages/app/src/unwrap.ts:2 trymark/no-unwrap",
  "packages/legacy/src/drop.ts:2 trymark/must-use-result",
];

async function expectPolicy(...args) {
  add({
    "packages/app/src/drop.ts": drop,
    "packages/app/src/expect.ts": sure,
    "packages/app/src/unwrap.ts": unwrap,
    "packages/app/src/unwrap.test.ts": unwrap,
    "packages/legacy/src/drop.ts": drop,
    "packages/legacy/src/expect.ts": sure,
  });
  expect(await findings(dir, ...args, ".")).toMatchObject({ status: 1, found: breaches });
}

/** What a script that runs the compiler's form of the policy finds, as `findings` gives it. */
async function foundBy(script) {
  const { stdout } = await run(dir, "npm", ["run", script]);
  const lines = [...stdout.matchAll(/^(\S+)\((\d+),\d+\): error .*\((\S+)\)$/gm)];
  return lines.map(([, file, line, rule]) => `${file}:${line} ${rule}`).sort();
}

test("the policy holds across packages before anything is built, in each form", async () => {
  await expectPolicy();
  expect(await foundBy("check")).toEqual(breaches);
  expect(await foundBy("build")).toEqual(breaches);
});

test("it builds, runs and passes its own tests and lint", async () => {
  for (const script of ["build", "test", "check", "lint"]) {
    const { status, output } = await run(dir, "npm", ["run", script]);
    expect(status, output).toBe(0);
  }
  const start = (...args) => run(dir, "npm", ["start", "--silent", "--", ...args]);
  expect(await start("tea", "3")).toMatchObject({ status: 0, stdout: "3 x tea: 10.50\n" });
  const failed = await start("milk", "3");
  expect(failed.status).toBe(1);
  expect(failed.stderr).toMatch(/pricing milk[^]*we do not sell milk/);
});

test("the policy holds through built declarations", async () => {
  expect((await run(dir, "npm", ["run", "build"])).status).toBe(0);
  add({ "packages/app/tsconfig.lint.json": { extends: "../../tsconfig.base.json" } });
  add({ "packages/legacy/tsconfig.lint.json": { extends: "../../tsconfig.base.json" } });
  add({
    "built.config.js": `import config from "./eslint.config.js";
      const project = ["packages/core/tsconfig.json", "packages/*/tsconfig.lint.json"];
      const languageOptions = { parserOptions: { projectService: false, project } };
      export default [...config, { files: ["packages/**/*.ts"], languageOptions }];`,
  });
  await expectPolicy("--config", "built.config.js");
});

test("a package's own config displaces the policy, unless --config names the root's", async () => {
  add({
    "packages/app/src/drop.ts": drop,
    "packages/app/eslint.config.js": `import tseslint from "typescript-eslint";
      export default [{ ...tseslint.configs.base, files: ["**/*.ts"] }];`,
  });
  const file = "packages/app/src/drop.ts";
  expect(await findings(dir, file)).toEqual({ status: 0, found: [], files: 1 });
  const { found } = await findings(dir, "--config", "eslint.config.js", file);
  expect(found).toEqual([`${file}:2 trymark/must-use-result`]);
});

test("bulk suppressions let old findings pass, and no new one", async () => {
  const file = "packages/app/src/drop.ts";
  add({ [file]: drop, "eslint-suppressions.json": {} });
  expect((await eslint(dir, "--fix", "--suppress-all", file)).status).toBe(0);
  expect((await eslint(dir, file)).status).toBe(0);
  add({ [file]: `${drop}parseQuantity("4");\n` });
  expect((await eslint(dir, file)).status).toBe(1);
  add({ [file]: "export {};\n" });
  expect((await eslint(dir, file)).status).toBe(2);
  expect((await eslint(dir, "--prune-suppressions", file)).status).toBe(0);
  expect(JSON.parse(readFileSync(join(dir, "eslint-suppressions.json"), "utf8"))).toEqual({});
});
