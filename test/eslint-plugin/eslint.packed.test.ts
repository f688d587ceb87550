// The packed plugin under real versions of ESLint and TypeScript.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { eslint, findings } from "../support/eslint.js";
import { checkout, installProject, locked, run, writeFiles } from "../support/project.js";
import { once } from "./project.js";

const current = ["eslint", "typescript-eslint", "@typescript-eslint/utils", "typescript"].map(
  locked,
);
const oldest = [
  "eslint@9.24.0",
  "typescript-eslint@8.40.0",
  "@typescript-eslint/utils@8.40.0",
  "typescript@5.9",
];

const [documented, ...fragments] = [
  ...readFileSync(join(checkout, "docs/lint.md"), "utf8").matchAll(/```js\n([^]*?)```/g),
].map(([, code]) => code);
/** The config of the page that has `text`, with the imports of the first. */
const documentedWith = (text) =>
  documented.split("export default")[0] + fragments.find((code) => code.includes(text));
const strict = documented.replace("configs.recommended", "configs.strict");
const asCommonJs = (config) =>
  config
    .replace(/import (.*) from (.*);/g, "const $1 = require($2);")
    .replace("export default", "module.exports =");

const tsconfig = {
  compilerOptions: { strict: true, target: "es2022", module: "nodenext", skipLibCheck: true },
  include: ["src"],
};

const everyRule = `import { defineErrors, matchKind, Ok, try$, type Result } from "trymark";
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
declare function transaction(work: () => unknown): void; transaction(f);
const row = { id: 1, secret: 2 }; Ok(defineErrors("E", { Gone: (_: { id: number }) => "" }).Gone(row));
function useState(): Result<1, Error> { try$(f()); return useState(); }
matchKind(row.id ? defineErrors("A", { X: "" }).X() : defineErrors("B", { X: "" }).X(), { X: () => 1 });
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
  "no-err-in-transaction",
  "no-extra-error-fields",
  "no-unsafe-early-return",
  "no-ambiguous-kind",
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
      "listing.config.js": config.replace(
        "languageOptions:",
        `settings: { trymark: { resultTypes: [{ from: "file", path: "src/own.ts", name: "Own" }] } }, $&`,
      ),
      "src/own.ts": `type Own = { ok: true; value: 1 } | { ok: false; error: 2 };
        export declare function own(): Own; own();`,
    });
    expect((await findings(dir, "--config", "listing.config.js", "src/own.ts")).found).toEqual([
      "src/own.ts:2 trymark/must-use-result",
    ]);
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
  await install("@typescript-eslint/utils@8.39.0");
  expect(await load()).toContain("needs @typescript-eslint/utils 8.40 or later, but found 8.39.0");
  await install(locked("@typescript-eslint/utils"));
  expect(await load()).toContain("npm install --save-dev eslint");
  await install("eslint@8.57.1");
  expect(await load()).toContain("needs eslint 9.24 or later, but found 8.57.1");
  await install(locked("eslint"));
  expect(await load()).toContain("npm install --save-dev typescript@6\n");
  await install("typescript@5.4.5");
  expect(await load()).toContain("needs typescript 5.9 or later, but found 5.4.5");
  await install("typescript@7");
  expect(await load()).toContain(
    "npm install --save-dev typescript@6 @typescript/native@npm:typescript@7",
  );
  await install(...current);
  writeFiles(dir, { "eslint.config.js": documented.replace("projectService: true", "") });
  const { status, stderr } = await eslint(dir, ".");
  expect(status).toBe(2);
  expect(stderr).toMatch(/needs type information[^]*projectService: true/);

  await install("oxlint@1.98.0");
  const rules = { "trymark/must-use-result": "error" };
  writeFiles(dir, { ".oxlintrc.json": { jsPlugins: ["trymark/eslint-plugin"], rules } });
  const { output } = await run(dir, "npx", ["oxlint", "src"]);
  expect(output).toContain("which oxlint does not give to plugins");
});

test("other Result types are left alone until a config names them", async () => {
  const additionalTypes = [
    { from: "package", package: "neverthrow", name: ["Err", "ResultAsync"] },
  ];
  const rules = { "trymark/must-use-result": ["error", { additionalTypes }] };
  const dir = await installProject([...current, locked("neverthrow"), locked("ts-results-es")], {
    "tsconfig.json": tsconfig,
    "eslint.config.js": strict,
    "neverthrow.config.js": documentedWith("configs.neverthrow"),
    "listing.config.js": documentedWith("resultTypes"),
    "additional.config.js": `import base from "./eslint.config.js";
      export default [...base, { rules: ${JSON.stringify(rules)} }];`,
    "src/outcome.ts": `export type Outcome = { ok: true; value: 1 } | { ok: false; error: 2 };`,
    "src/a.ts": `import { ok, type Result, type ResultAsync } from "neverthrow";
      declare function f(): Result<number, Error>; declare function load(): ResultAsync<number, Error>;
      f();
      await load();
      if (f().isErr()) console.log(f().unwrapOr(0), await load().match(String, String), ok(1));
      console.log(f() ? 1 : f()._unsafeUnwrap());
      declare function own(): import("./outcome.js").Outcome; own();
      declare function theirs(): import("ts-results-es").Result<1, 2>; theirs().unwrap();`,
  });
  const found = async (config) =>
    (await findings(dir, "--config", config, "src")).found.map((each) =>
      each.replace(/src\/a.ts:|trymark\//g, ""),
    );
  const drops = ["3 must-use-result", "4 must-use-result"];
  expect(await found("eslint.config.js")).toEqual([]);
  expect(await found("neverthrow.config.js")).toEqual([
    ...drops,
    "6 no-misused-result",
    "6 no-unwrap",
  ]);
  expect(await found("listing.config.js")).toEqual(["7 must-use-result", "8 no-unwrap"]);

  // A project that has only the parser lacks this package, and its additionalTypes work without it.
  rmSync(join(dir, "node_modules/@typescript-eslint/type-utils"), { recursive: true });
  writeFiles(dir, {
    "eslint.config.js": documented
      .replace(`tseslint from "typescript-eslint"`, `parser from "@typescript-eslint/parser"`)
      .replace("tseslint.configs.base", "{ languageOptions: { parser } }"),
  });
  expect(await found("additional.config.js")).toEqual(drops);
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

describe("under other parsers", () => {
  const script = `import { Ok, type Result } from "trymark";
import { f } from "./f.js";
const shown = f();
function run(): Result<number, "a"> {
  f();
  return Ok(1);
}
void run();
`;
  const config = (
    parser,
    projectService,
    rules = {},
  ) => `import trymark from "trymark/eslint-plugin";
    import tseslint from "typescript-eslint";
    import * as svelte from "svelte-eslint-parser";
    import vue from "vue-eslint-parser";
    const parserOptions = { parser: tseslint.parser, projectService: ${projectService} };
    if (${parser} !== tseslint.parser) parserOptions.extraFileExtensions = [".${parser}"];
    const languageOptions = { parser: ${parser}, parserOptions };
    export default [trymark.configs.strict, { files: ["src/*.{ts,svelte,vue}"], languageOptions, rules: ${JSON.stringify(rules)} }];`;
  const install = once(() =>
    installProject(
      [
        ...current,
        "svelte@5",
        "svelte-eslint-parser@1",
        "vue-eslint-parser@10",
        "@typescript/native@npm:typescript@7.1",
      ],
      {
        "tsconfig.json": { ...tsconfig, include: ["src/*.ts", "src/*.svelte", "src/*.vue"] },
        "src/f.ts": `export declare function f(): import("trymark").Result<number, "a">;`,
      },
    ),
  );

  test("a Svelte file has reports and suggestions in their places, and its template reads", async () => {
    const dir = await install();
    const text = `<p>{shown.ok} {f()} {f().unwrap()}</p>\n<script lang="ts">\n${script}</script>\n`;
    writeFiles(dir, { "eslint.config.js": config("svelte", true), "src/A.svelte": text });
    const [{ messages }] = JSON.parse((await eslint(dir, "-f", "json", "src/A.svelte")).stdout);
    expect(messages.map(({ line, messageId }) => `${line} ${messageId}`)).toEqual([
      "1 unwrap",
      "7 dropped",
    ]);
    const { range, text: written } = messages[1].suggestions[0].fix;
    expect(text.slice(0, range[0]) + written + text.slice(range[1])).toBe(
      text.replace("type Result }", "type Result, try$ }").replace("  f();", "  try$(f());"),
    );
  });

  test.each(["vue", "svelte"])("a marker's error type is checked in a .%s file", async (kind) => {
    const dir = await install();
    const component = (lang, ...lines) =>
      [
        `<!-- A comment. -->\n<script${lang}>`,
        'import { Ok, try$ } from "trymark";',
        'import { f } from "./f.js";',
        ...lines,
        "</script>",
      ].join("\n");
    const result = (error) => `import("trymark").Result<number, "${error}">`;
    const body = "{ return Ok(try$(f())); }";
    writeFiles(dir, {
      "eslint.config.js": config(kind, true),
      [`src/Ts.${kind}`]: component(
        ' lang="ts"',
        `function fits(): ${result("a")} ${body}`,
        `function misfits(): ${result("b")} ${body}`,
      ),
      [`src/Js.${kind}`]: component(
        "",
        `/** @returns {${result("a")}} */ function fits() ${body}`,
        "try$(f());",
      ),
    });
    const { stdout } = await eslint(dir, "-f", "json", `src/Js.${kind}`, `src/Ts.${kind}`);
    const reports = JSON.parse(stdout).map(({ messages }) =>
      messages.map(({ line, message }) => `${line} ${/TS\d+/.exec(message)}`),
    );
    expect(reports).toEqual([["6 TS90101"], ["6 TS90201"]]);
  });

  test("the backend tsgo gives the same reports, and refuses the rules that fix", async () => {
    const dir = await install();
    const more = `declare const each: <T, E>(run: () => Result<T, E>) => Result<T, E>;
let unwrap; ({ unwrap } = f());
void each(() => Ok(try$(f())));
// @ts-expect-error
export const hidden = (): Result<number, "b"> => Ok(try$(f()));
/** @throws always */ declare function risky(): number;
export const safe = (): Result<number, "a"> => Ok(risky());`;
    writeFiles(dir, { "src/b.ts": script.replace("Ok,", "Ok, try$,") + more });
    const lintBy = (projectService, rules) => {
      writeFiles(dir, { "eslint.config.js": config("tseslint.parser", projectService, rules) });
      return findings(dir, "src/b.ts");
    };
    const native = '{ EXPERIMENTAL_backend: "tsgo" }';
    const { found } = await lintBy(native, {
      "trymark/prefer-try": 0,
      "trymark/prefer-combinator": 0,
    });
    expect(found).toEqual([
      "src/b.ts:3 trymark/must-use-result",
      "src/b.ts:5 trymark/must-use-result",
      "src/b.ts:10 trymark/no-unwrap",
      "src/b.ts:11 trymark/valid-try",
      "src/b.ts:15 trymark/no-throw-in-result-function",
    ]);
    expect((await lintBy(true)).found).toEqual(found);
    await expect(lintBy(native)).rejects.toThrow("cannot prove its fixes");
  });
});
