// The packed plugin under real versions of ESLint and TypeScript.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { eslint, findings } from "../support/eslint.js";
import { checkout, installProject, locked, run, writeFiles } from "../support/project.js";

const current = ["eslint", "typescript-eslint", "@typescript-eslint/utils", "typescript"].map(
  locked,
);
const oldest = [
  "eslint@9.24.0",
  "typescript-eslint@8.40.0",
  "@typescript-eslint/utils@8.40.0",
  "typescript@5.9",
];

const [, documented] = /```js\n([^]*?)```/.exec(
  readFileSync(join(checkout, "docs/lint.md"), "utf8"),
);
const strict = documented.replace("configs.recommended", "configs.strict");
const asCommonJs = (config) =>
  config
    .replace(/import (.*) from (.*);/g, "const $1 = require($2);")
    .replace("export default", "module.exports =");

const tsconfig = {
  compilerOptions: { strict: true, target: "es2022", module: "nodenext", skipLibCheck: true },
  include: ["src"],
};

const everyRule = `import { Ok, try$, type Result } from "trymark";
declare function f(): Result<number, Error>;
f();
f().unwrap();
if (f()) console.log();
function inferred() { return Ok(try$(f())); }
function guard(): Result<1, Error> { const r = f(); if (!r.ok) return r; return Ok(1); }
function throws(): Result<1, Error> { throw new Error(); }
console.log(f().mapErr(() => 1));
export declare function vague(): Result<1, string>;
console.log(f().andThen((x) => Ok(x)));
`;
const reports = [
  "must-use-result",
  "no-unwrap",
  "no-misused-result",
  "valid-try",
  "prefer-try",
  "no-throw-in-result-function",
  "no-lost-error",
  "no-vague-error-type",
  "prefer-combinator",
].map((rule, index) => `src/a.ts:${index + 3} trymark/${rule}`);
const files = { "tsconfig.json": tsconfig, "src/a.ts": everyRule };

describe.each([
  ["ESLint 10 and TypeScript 6, as ES modules", current, "module", strict],
  ["ESLint 9 and TypeScript 5.9, as CommonJS", oldest, "commonjs", asCommonJs(strict)],
  ["TypeScript 7 beside 6", [...current, "@typescript/native@npm:typescript@7"], "module", strict],
])("%s", (_, packages, type, config) => {
  test("every rule reports, and the fixes apply", async () => {
    const dir = await installProject(packages, {
      ...files,
      "package.json": { name: "app", type },
      "eslint.config.js": config,
    });
    expect((await findings(dir, ".")).found).toEqual(reports);
    const { found } = await findings(dir, "--fix", ".");
    expect(found).toEqual(reports.filter((report) => !report.includes("prefer-")));
    expect(readFileSync(join(dir, "src/a.ts"), "utf8")).toContain("{ try$(f()); return Ok(1); }");
  });
});

test("the rules use the parser's TypeScript where a project has two", async () => {
  const dir = await installProject(current, { ...files, "tools/package.json": { name: "tools" } });
  expect(
    (
      await run(join(dir, "tools"), "npm", [
        "install",
        "--prefer-offline",
        locked("typescript-eslint"),
        "typescript@5.9",
      ])
    ).status,
  ).toBe(0);
  writeFiles(dir, {
    "tools/parser.mjs": `export { default } from "typescript-eslint";`,
    "eslint.config.js": strict.replace(`"typescript-eslint"`, `"./tools/parser.mjs"`),
  });
  expect((await findings(dir, ".")).found).toEqual(reports);
});

test("a config that uses the plugin passes the type checker", async () => {
  const dir = await installProject(current, {
    "eslint.config.ts": documented,
    "eslint.config.cts": documented,
  });
  const flags = ["--strict", "--noEmit", "--skipLibCheck", "--module", "nodenext"];
  const { status, output } = await run(dir, "npx", [
    "tsc",
    ...flags,
    "eslint.config.ts",
    "eslint.config.cts",
  ]);
  expect(status, output).toBe(0);
});

test("each gap in the set-up gets the line that closes it", async () => {
  const dir = await installProject([], files);
  const install = (...packages) =>
    run(dir, "npm", ["install", "--legacy-peer-deps", "--prefer-offline", ...packages]);
  const load = async () =>
    (await run(dir, "node", ["-e", `import("trymark/eslint-plugin")`])).stderr;

  expect(await load()).toContain("npm install --save-dev @typescript-eslint/utils typescript@6");
  await install(locked("@typescript-eslint/utils"));
  expect(await load()).toContain("npm install --save-dev eslint");
  await install(locked("eslint"));
  expect(await load()).toContain("npm install --save-dev typescript@6\n");
  await install("typescript@7");
  expect(await load()).toContain(
    "npm install --save-dev typescript@6 @typescript/native@npm:typescript@7",
  );
  await install(...current);
  writeFiles(dir, { "eslint.config.js": documented.replace("projectService: true", "") });
  const { status, stderr } = await eslint(dir, ".");
  expect(status).toBe(2);
  expect(stderr).toMatch(/needs type information[^]*projectService: true/);
});

test("additionalTypes covers neverthrow, which is otherwise left alone", async () => {
  const page = readFileSync(join(checkout, "docs/rules/must-use-result.md"), "utf8");
  const dir = await installProject([...current, "neverthrow@8.2.0"], {
    "tsconfig.json": tsconfig,
    "eslint.config.js": strict,
    "options.js": /```js\n([^]*?)```/.exec(page)[1],
    "migrating.config.js": `import base from "./eslint.config.js"; import options from "./options.js";
      export default [...base, options];`,
    "src/a.ts": `import "trymark";
      import { ok, type Result, type ResultAsync } from "neverthrow";
      declare function f(): Result<number, Error>; declare function load(): ResultAsync<number, Error>;
      f();
      load();
      await load();
      if (f().isErr()) console.log(f().unwrapOr(0), await load().match(String, String));
      ok(1);`,
  });
  expect((await findings(dir, ".")).found).toEqual([]);
  expect((await findings(dir, "--config", "migrating.config.js", ".")).found).toEqual(
    [4, 5, 6].map((line) => `src/a.ts:${line} trymark/must-use-result`),
  );
});

// Effect ships its source, and has a Result and an Option of its own.
test("recommended is silent on a large code base that does not use trymark", async () => {
  const dir = await installProject([...current, "effect@3.19.0"], {
    "eslint.config.js": documented,
    "tsconfig.json": tsconfig,
    // With a Result among the globals no rule can skip a file, and this shows that they ran.
    "src/global.d.ts": `declare function save(): import("trymark").Err<number>;`,
    "src/control.ts": `export {};\nsave();`,
  });
  cpSync(join(dir, "node_modules/effect/src"), join(dir, "src"), { recursive: true });
  const { found, files } = await findings(dir, "--no-inline-config", "src");
  expect(found).toEqual(["src/control.ts:2 trymark/must-use-result"]);
  expect(files).toBeGreaterThan(300);
});
