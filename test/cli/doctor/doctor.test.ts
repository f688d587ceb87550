// How the doctor reads scripts, configs and workspaces. tools.test.ts tries each tool's own recipe.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { doctor, examine } from "../../../cli/doctor/doctor.js";
import { UsageError } from "../../../cli/usage.js";
import { checkout } from "../../support/project.js";
import { page, section } from "../../transformer/hosts/setup-page.js";
import { folderWith, MARKED, report } from "./projects.js";

const VITE = section("Vite").files["vite.config.js"];
const ENTRY = { plugins: [{ transform: "trymark/transformer", transformProgram: true }] };

/** The rows of the report's table, with single spaces. */
const rowsOf = ({ text }) =>
  (text.match(/^(ok|missing|unchecked) .*/gm) ?? []).map((row) => row.replace(/ +/g, " "));

/** `ok Tool` or `missing Tool` for each row, in a project with one script. */
function verdicts(script, files = {}, manifest = {}, name = "go") {
  const { text, isHealthy } = report({
    "package.json": { scripts: { [name]: script }, ...manifest },
    "src/main.ts": 'import "./marked.js";',
    "src/marked.ts": MARKED,
    ...files,
  });
  const rows = [...text.matchAll(/^(ok|missing|unchecked) +(.+?) {2}/gm)].map(
    ([, status, tool]) => `${status} ${tool}`,
  );
  expect(isHealthy).toBe(!rows.some((row) => row.startsWith("missing")));
  return rows.join(", ");
}

test("it prints the report of the set-up page, and fails", () => {
  const dir = folderWith({
    "package.json": {
      scripts: {
        check: "trymark build --noEmit",
        dev: "vite",
        test: "jest",
        build: "electron-vite build",
      },
    },
    "vite.config.js": VITE,
    "src/a.ts": MARKED,
  });
  const write = vi.spyOn(process.stdout, "write").mockImplementation(() => true);
  onTestFinished(() => write.mockRestore());
  expect(doctor([join(dir, "src")])).toBe(false);
  expect(write.mock.calls).toEqual([[/```text\n([^]*?)```/.exec(page)[1]]]);
});

test.each([
  ["cross-env A=1 npx --yes vite build", "missing Vite"],
  ['concurrently -k "npm run api" "vite --open"', "missing Vite"],
  ["dotenv -e .env -- next dev", "missing Next"],
  ["node --experimental-vm-modules node_modules/jest/bin/jest.js", "missing Jest"],
  ["rm -rf dist;(pnpm exec tsup) && echo 'vite' || npm run jest", "missing tsup"],
  ["vite preview && next start", ""],
  ["tsc", "missing tsc"],
  ["tsc --noEmit", ""],
  ["ts-node src/main.ts", "missing ts-node"],
  ["trymark build && node dist/main.js", "ok trymark build"],
  ["node --watch src/main.ts", "missing Node"],
  ["node --test 'src/*.ts'", "missing Node"],
  ["node --import=trymark/register src/main.ts", "ok Node"],
  ["NODE_OPTIONS='--no-warnings --import trymark/register' tsx watch src/main.ts", "ok tsx"],
  ["export NODE_OPTIONS=--import=trymark/register && node src/main.ts", "ok Node"],
  ["node --import trymark/register src/main.ts && node src/main.ts", "ok Node, missing Node"],
  ["bun run lint", ""],
])("the script %s", (script, expected) => {
  expect(verdicts(script)).toBe(expected);
});

test.each([
  ["electron-vite build", "unchecked electron-vite"],
  ["esbuild src/main.ts --bundle && bun build src/main.ts", "unchecked esbuild, unchecked bun"],
  ["rimraf dist && trymark build && babel dist -d out", "ok trymark build, unchecked babel"],
  ["node scripts/make.js", "unchecked node"],
  ["pnpm -r build && npm run lint && yarn build && vue-tsc -b", ""],
])("the build script %s", (script, expected) => {
  expect(verdicts(script, {}, {}, "build")).toBe(expected);
});

const vite = (text) => ({ "vite.config.ts": text });
const nest = (compilerOptions) => ({ "nest-cli.json": { compilerOptions } });
const NEST = { plugins: [{ name: "trymark/nest" }] };
const nestMonorepo = (compilerOptions, own) => ({
  "nest-cli.json": { compilerOptions, projects: { a: {}, b: { compilerOptions: own } } },
});
const nextJest = (key) => ({
  "jest.config.js": `export default require("next/jest")()({ transform: { ${JSON.stringify(key)}: "trymark/jest" } });`,
});
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

test.each([
  ["a config with no script", "", vite("export default {};"), "missing Vite"],
  [
    "a plugin that is commented out",
    "vite",
    vite(VITE.replace("[trymark()]", "[/* trymark() */]")),
    "missing Vite",
  ],
  [
    "a glob that looks like a comment",
    "vite",
    vite(`const a = "src/**/*";\n${VITE} /* */`),
    "ok Vite",
  ],
  ["a declaration beside the config", "vite", { ...vite(VITE), "vite.config.d.ts": "" }, "ok Vite"],
  ["require", "vite", vite('exports.plugins = [require("trymark/vite")()];'), "ok Vite"],
  [
    "a shared file",
    "vite",
    { ...vite('export { default } from "./shared.js";'), "shared.ts": VITE },
    "ok Vite",
  ],
  [
    "a named config",
    "vite build -c other.js",
    { "other.js": "", ...vite(VITE) },
    "ok Vite, missing Vite",
  ],
  [
    "Vitest's own config",
    "vitest",
    { ...vite(VITE), "vitest.config.ts": "" },
    "ok Vite, missing Vitest",
  ],
  ["a script that meets no marker", "tsx tool.ts", { "tool.ts": 'import "node:fs";' }, ""],
  ["a script with an alias", "tsx tool.ts", { "tool.ts": 'import "@/marked";' }, "missing tsx"],
  ["JavaScript with a marker", "node tool.js", { "tool.js": MARKED }, "missing Node"],
  [
    "traced output",
    "node lib/a.js",
    { "lib/a.js": 'import { try$ } from "trymark"; f("try$(r)");' },
    "",
  ],
  [
    "browser tests that import no source",
    "playwright test",
    { "a.spec.ts": 'import "@playwright/test";', "node_modules/@playwright/test/index.js": "" },
    "",
  ],
  [
    "a preload in bunfig.toml",
    "bun src/main.ts; bun test",
    { "bunfig.toml": '[test]\npreload = ["trymark/bun"]' },
    "missing Bun, ok Bun",
  ],
  [
    "a task of Deno's",
    "",
    { "deno.jsonc": '{ "tasks": { "a": "deno run -A src/main.ts", } }' },
    "missing Deno",
  ],
  [
    "a project of Nest's with its own plugins",
    "nest build",
    nestMonorepo(NEST, { plugins: [] }),
    "ok Nest, missing Nest",
  ],
  [
    "a project of Nest's with its own builder",
    "nest build",
    nestMonorepo(NEST, { builder: "swc" }),
    "ok Nest, missing Nest",
  ],
  [
    "Nest on rspack",
    "nest build",
    { ...nestMonorepo({ builder: "rspack" }), "rspack.config.js": 'require("trymark/rspack")' },
    "ok Rspack, ok Nest",
  ],
  [
    "Nest on rspack, without the plugin",
    "nest build",
    nest({ ...NEST, builder: "rspack" }),
    "missing Nest",
  ],
  ["next/jest with another key", "jest", nextJest("\\.tsx?$"), "missing Jest"],
  ["next/jest with its own key", "jest", nextJest("^.+\\.(js|jsx|ts|tsx|mjs)$"), "ok Jest"],
  [
    "ts-jest with isolatedModules",
    "jest",
    {
      ...section("ts-jest").files,
      "tsconfig.json": { compilerOptions: { ...ENTRY, isolatedModules: true } },
    },
    "missing Jest",
  ],
  [
    "SvelteKit's service worker",
    "vite",
    {
      ...vite(`import "@sveltejs/kit/vite"; ${VITE}`),
      "src/service-worker.ts": 'import "./marked";',
    },
    "ok Svelte, missing Svelte",
  ],
  ["a config in UTF-16", "vite", vite(utf16(VITE)), "ok Vite"],
  [
    "a tsconfig in UTF-16, with CRLF",
    "tspc",
    { "tsconfig.json": utf16(`{ // a\r\n "compilerOptions": ${JSON.stringify(ENTRY)},\r\n}`) },
    "ok tspc",
  ],
  [
    "a regular expression that looks like a comment",
    "vite",
    vite(`const a = /[/*]/;\n${VITE} /* */`),
    "ok Vite",
  ],
  ["Nest's swc builder", "nest build", nest({ ...NEST, builder: "swc" }), "missing Nest"],
  ["Nest's builder in a flag", "nest start -b swc", nest(NEST), "ok Nest, missing Nest"],
  [
    "noEmit in the references",
    "tsc -b",
    {
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "tsconfig.app.json": '{ "compilerOptions": { /* As in Vite. */ "noEmit": true, }, }',
    },
    "",
  ],
  [
    "an inherited entry",
    "tspc -p src",
    { "src/tsconfig.json": { extends: "../base" }, "base.json": { compilerOptions: ENTRY } },
    "ok tspc",
  ],
  [
    "an entry that is overridden",
    "tspc",
    {
      "tsconfig.json": { extends: "./base.json", compilerOptions: { plugins: [] } },
      "base.json": { compilerOptions: ENTRY },
    },
    "missing tspc",
  ],
  [
    "a patched tsc",
    "ts-patch install && tsc",
    { "tsconfig.json": { compilerOptions: ENTRY } },
    "ok tspc",
  ],
  [
    "Angular with isolatedModules",
    "ts-patch install && ng build",
    {
      "tsconfig.json": { compilerOptions: { ...ENTRY, isolatedModules: true } },
    },
    "missing Angular",
  ],
])("%s", (_, script, files, expected) => {
  expect(verdicts(script, files, { devDependencies: { "@playwright/test": "1" } })).toBe(expected);
});

test("a config in package.json counts", () => {
  expect(verdicts("jest", {}, { jest: { transform: { ".": "trymark/jest" } } })).toBe("ok Jest");
});

test("the note on the editor names the tsconfig that has the sources", () => {
  const note = (plugins) =>
    report({
      "package.json": {},
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }],
      },
      "tsconfig.app.json": { compilerOptions: { plugins }, include: ["src"] },
      "tsconfig.node.json": { include: ["vite.config.ts"] },
      ...vite(VITE),
      "src/a.ts": MARKED,
    }).text.match(/For the editor.*/)?.[0];
  expect(note([])).toBe("For the editor, add to compilerOptions in tsconfig.app.json:");
  expect(note([{ name: "trymark/editor" }])).toBeUndefined();
});

const fake = (version, code = `exports.version = "${version}";`) => ({
  "fake/package.json": { version },
  "fake/index.js": code,
});

test.each([
  ["vite", {}, { trymark: null }, /cannot load trymark.*\n.*npm install trymark$/m],
  ["tspc", {}, { "ts-patch": null }, /npm install -D ts-patch$/m],
  ["tspc", fake("7.1.0"), { typescript: "fake" }, /npm install -D typescript@6$/m],
  ["trymark build", fake("7.0.2"), { typescript: "fake" }, /7\.1.*\n.* typescript@latest$/m],
  [
    "trymark build",
    fake("6.0.0", 'throw new Error("It is broken.")'),
    { typescript: "fake" },
    /It is broken/,
  ],
])("for %s it says what to install", (go, files, links, advice) => {
  const config = { "tsconfig.json": { compilerOptions: ENTRY }, ...vite(VITE) };
  const all = { "package.json": { scripts: { go } }, "a.ts": MARKED, ...config, ...files };
  expect(report(all).isHealthy).toBe(true);
  expect(report(all, "", links)).toEqual({ text: expect.stringMatching(advice), isHealthy: false });
});

const workspaces = {
  "packages/source/package.json": {
    name: "@a/source",
    exports: "./src/index.ts",
    dependencies: { trymark: "*" },
  },
  "packages/source/src/index.ts": MARKED,
  "packages/built/package.json": {
    name: "built",
    exports: "./dist/index.js",
    scripts: { build: "tsc" },
  },
  "packages/built/index.ts": MARKED,
  "packages/config/package.json": { name: "config", exports: { "./vite": "./vite.js" } },
  "packages/config/vite.js": VITE,
  "packages/left-out/package.json": { scripts: { build: "tsc" } },
  "packages/left-out/index.ts": MARKED,
  "apps/web/package.json": { scripts: { dev: "next dev" }, dependencies: { "@a/source": "*" } },
  "apps/web/page.tsx": 'import "@a/source";',
  "apps/admin/main.ts": 'import "@a/source";',
  "apps/plain/main.ts": 'import "built";',
  "apps/admin/package.json": { dependencies: { "@a/source": "*" } },
  "apps/admin/vite.config.js": 'export { default } from "config/vite";',
  "apps/plain/package.json": { scripts: { dev: "vite" }, dependencies: { built: "*" } },
};
const linked = {
  "@a/source": "packages/source",
  built: "packages/built",
  config: "packages/config",
};
const globs = ["apps/*", "./packages/*/", "!packages/left-out"];
const WEB = 'missing Next apps/web/package.json, script "dev"';

test.each([
  ["npm", { "package.json": { workspaces: globs } }],
  ["Yarn", { "package.json": { workspaces: { packages: globs } } }],
  [
    "pnpm",
    {
      "package.json": {},
      "pnpm-workspace.yaml": `packages:\n  # All.\n${globs.map((it) => `  - "${it}" # one\n`).join("")}catalog:\n  a: packages/left-out`,
    },
  ],
  [
    "pnpm, as Windows saves it",
    {
      "package.json": {},
      "pnpm-workspace.yaml": utf16(`packages:\r\n${globs.map((it) => `  - '${it}'\r\n`).join("")}`),
    },
  ],
])("it reads the workspaces of %s, and leaves out those that meet no marker", (_, root) => {
  expect(rowsOf(report({ ...root, ...workspaces }, "", linked)).sort()).toEqual([
    WEB,
    'missing tsc packages/built/package.json, script "build"',
    "ok Vite apps/admin/vite.config.js",
  ]);
  expect(rowsOf(report({ ...root, ...workspaces }, "apps/web", linked))).toEqual([
    WEB.replace("apps/web/", ""),
  ]);
});

test("Vitest's projects each need the plugin, and the root does not", () => {
  const found = report({
    "package.json": { workspaces: ["*"], scripts: { test: "vitest" } },
    "vitest.config.js": 'export default { test: { projects: ["*"] } };',
    "a/package.json": {},
    "a/a.test.ts": MARKED,
    "a/vitest.config.js": VITE,
    "b/package.json": {},
    "b/b.test.ts": MARKED,
  });
  expect(rowsOf(found)).toEqual([
    "ok Vitest a/vitest.config.js",
    'missing Vitest b/package.json, script "test"',
  ]);
});

test("with no marker yet it lists every tool, and says that none checks types", () => {
  const { text } = report({ "package.json": { scripts: { start: "tsx a.ts" } }, "a.ts": "" });
  expect(text).toMatch(/^missing +tsx[^]*No file has a marker yet[^]*trymark check/);
});

test.each(readdirSync(join(checkout, "examples")))(
  "examples/%s has trymark in each of its tools",
  (name) => {
    const rows = rowsOf(examine(join(checkout, "examples", name)));
    expect(rows.filter((row) => !row.startsWith("ok"))).toEqual([]);
  },
);

test("bad input gets a clear error", () => {
  expect(() => doctor(["--fix"])).toThrow(UsageError);
  expect(() => doctor(["a", "b"])).toThrow("one folder at most");
  expect(() => doctor([join(checkout, "nowhere")])).toThrow(/There is no folder .*nowhere/);
  expect(() => report({ "package.json": "{ name }" })).toThrow(/package\.json:1 is not valid JSON/);
});
