// TypeScript 7: how it is installed, and that our check gives the same verdicts on it.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkout, installProject, locked, run } from "../../support/project.js";
import { expectedCodes, fixtureNames, folder } from "../analysis/types/fixtures.js";
import {
  answer,
  installed,
  main,
  project,
  tsconfig,
  typeError,
  widerParse,
} from "../../support/compilers.js";

const command = ["trymark", "build"];

/** Only the native compiler leaves a record of this name. */
async function expectNativeBuild(app) {
  expect(await app.build("--incremental")).toMatchObject({ status: 0, output: "" });
  expect(app.has("tsconfig.trymark.tsbuildinfo")).toBe(true);
  expect(await app.node("dist/main.js")).toBe(answer);
}

test("after the documented install, tsc is 7 and typescript-eslint works", async () => {
  const page = readFileSync(join(checkout, "docs/cli.md"), "utf8");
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

test("typescript@7 asks for the API of 6 beside it, and works with it", async () => {
  const root = await installProject(["typescript@7.1"]);
  const app = project(root, command);
  expect(await app.build()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("npm install --save-dev @typescript/typescript6"),
  });
  await run(root, "npm", ["install", "--prefer-offline", "@typescript/typescript6@6"]);
  await expectNativeBuild(app);
});

test("the fixtures of the type check have the same errors", async () => {
  const app = project(await installed(7), command);
  rmSync(join(app.dir, "src"), { recursive: true });
  cpSync(folder, app.dir, { recursive: true });
  const config = JSON.parse(app.read("tsconfig.json"));
  delete config.compilerOptions.paths;
  app.write({ "tsconfig.json": config });

  const { stdout } = await app.build();
  expect(stdout).toContain("Add NetError to the error type");
  const errors = [...stdout.matchAll(/^(.*)\((\d+),\d+\): error TS(\d+)/gm)];
  expect(errors.map(([, name, line, code]) => `${name} ${line}: ${code}`).sort()).toEqual(
    fixtureNames.flatMap((name) => expectedCodes(name).map((it) => `${name} ${it}`)).sort(),
  );
});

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
