// The package as users get it: from `npm pack`, and from a git URL.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { freshClone } from "../support/clone.js";
import {
  checkout,
  installProject,
  locked,
  run,
  scratchFolder,
  writeFiles,
} from "../support/project.js";
import { section } from "../transformer/hosts/setup-page.js";
import { succeeded } from "../support/toolbox.js";

const manifest = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
const tarball = process.env.TRYMARK_TARBALL;
const bin = (dir, name) => join(dir, "node_modules/.bin", name);

const succeed = async (...args) => succeeded(await run(...args));
const node = (dir, ...args) => run(dir, process.execPath, args);

/** A repository with the checkout's files as they are now, committed or not. */
async function gitUrl() {
  const repository = freshClone();
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  await succeed(repository, "git", ["init"]);
  await succeed(repository, "git", ["add", "--all"]);
  await succeed(repository, "git", [...identity, "commit", "--no-gpg-sign", "--message", "All"]);
  return `git+${pathToFileURL(repository)}`;
}

const program = `
  import { Err, Ok, try$, type Result } from "trymark";
  const double = (r: Result<number, string>): Result<number, string> => Ok(try$(r) * 2);
  console.log(String(double(Ok(2))), double(Err("no")).ok);
`;

test.each([
  ["npm pack", () => tarball],
  ["a git URL", gitUrl],
])("installed from %s, it builds and runs a program, as ESM and as CommonJS", async (_, source) => {
  const dir = scratchFolder();
  const { packages, files } = section("tspc");
  writeFiles(dir, { "package.json": { private: true } });
  await succeed(dir, "npm", ["install", "--prefer-offline", await source(), ...packages]);
  for (const type of ["module", "commonjs"]) {
    const app = join(dir, type);
    writeFiles(app, { ...files, "package.json": { type }, "main.ts": program });
    await succeed(app, bin(dir, "tspc"), ["--module", "nodenext"]);
    const emitted = readFileSync(join(app, "main.js"), "utf8");
    expect(emitted.includes('require("trymark")')).toBe(type === "commonjs");
    expect((await node(app, "main.js")).output).toBe("Ok(4) false\n");
  }
  expect((await succeed(dir, bin(dir, "trymark"), ["--version"])).stdout).toContain(
    manifest.version,
  );
});

test("publint finds nothing", async () => {
  const { output } = await succeed(checkout, bin(checkout, "publint"), ["--strict", tarball]);
  expect(output).toContain("All good");
});

test("@arethetypeswrong/cli finds nothing", async () => {
  const { output } = await succeed(checkout, bin(checkout, "attw"), [
    "--no-definitely-typed",
    tarball,
  ]);
  expect(output).toContain("No problems found");
});

describe("installed alone", () => {
  let installing;
  const alone = () => (installing ??= installProject());

  test("it brings no compiler, ESLint or bundler", async () => {
    const installed = readdirSync(join(await alone(), "node_modules"));
    expect(installed).toContain("trymark");
    expect(
      installed.filter((name) =>
        /typescript|eslint|^(vite|rollup|rolldown|esbuild|webpack|@rspack)$/.test(name),
      ),
    ).toEqual([]);
  });

  test("the runtime works, and an uncompiled marker points to the doctor", async () => {
    const dir = await alone();
    const { stdout, stderr } = await node(
      dir,
      "-e",
      'const { Ok, try$ } = require("trymark"); console.log(Ok(1)); try$(Ok(1))',
    );
    expect(stdout).toBe("Ok(1)\n");
    expect(stderr).toContain("try$ was not compiled. Run: npx trymark doctor");
    writeFiles(dir, { "main.ts": program, "vite.config.js": "export default {};" });
    const { output } = await run(dir, bin(dir, "trymark"), ["doctor"]);
    const [path] = /node_modules\/trymark\/docs\/\S+\.md/.exec(output);
    expect(readFileSync(join(dir, path), "utf8")).toContain('from "trymark/vite"');
  });

  const needNoPeer = Object.keys(manifest.exports).filter((it) => !/eslint|bun|json/.test(it));
  test.each(needNoPeer)(
    "%s loads, by import and by require, with the same names",
    async (entry) => {
      const name = JSON.stringify(join("trymark", entry));
      const script = `
      const shape = (it) => typeof it === "function" ? "function" : Object.keys(it).sort().join();
      const required = require(${name});
      import(${name}).then((all) => {
        const imported = Object.keys(all).join() === "default" ? all.default : all;
        console.log(shape(required) === shape(imported));
      });`;
      expect((await node(await alone(), "-e", script)).output).toBe("true\n");
    },
  );

  test("it compiles markers, in JavaScript and TypeScript", async () => {
    const dir = await alone();
    const script = program.replace(/, type Result|: Result<.*?>/g, "");
    writeFiles(dir, { "main.ts": program, "plain.js": script });
    for (const file of ["main.ts", "plain.js"]) {
      expect((await node(dir, "--import", "trymark/register", file)).output).toBe("Ok(4) false\n");
      const { stdout } = await succeed(dir, bin(dir, "trymark"), ["expand", file]);
      expect(stdout).toContain("if (!r.ok) return r;");
    }
  });

  test("the parts of TypeScript that it carries have their licence, and take under 4 MB", async () => {
    const folder = join(await alone(), "node_modules/trymark/dist/cjs/typescript");
    const sizes = readdirSync(folder).map((name) => statSync(join(folder, name)).size);
    expect(sizes.reduce((a, b) => a + b)).toBeLessThan(4_000_000);
    expect(readFileSync(join(folder, "LICENSE.txt"), "utf8")).toContain("Apache License");
  });

  test("the runtime loads none of them, and a plugin only the parser", async () => {
    const script = `
      const loaded = () => Object.keys(require.cache).flatMap((it) => it.match(/typescript.\\w+/) ?? []);
      require("trymark"), require("trymark/interop"), require("trymark/vite");
      console.log(loaded());
      require("trymark/transformer").transformSource(${JSON.stringify(program)}, "a.ts");
      console.log(loaded());`;
    expect((await node(await alone(), "-e", script)).output).toBe("[]\n[ 'typescript/parser' ]\n");
  });

  test("trymark/eslint-plugin gives the command that installs its missing peer", async () => {
    const { status, output } = await node(await alone(), "-e", 'import("trymark/eslint-plugin")');
    expect(output).toMatch(/npm install --save-dev .*@typescript-eslint\/utils/);
    expect(status).not.toBe(0);
  });
});

test("it installs beside TypeScript 7 with no peer conflict", async () => {
  const dir = await installProject(["--strict-peer-deps", "typescript@7"], { "main.ts": program });
  await succeed(dir, "npm", ["ls", "--all"]);
  expect((await node(dir, "--import", "trymark/register", "main.ts")).output).toBe("Ok(4) false\n");
});

describe("beside TypeScript 5.0 and ESLint 8", () => {
  let installing;
  const beside = () =>
    (installing ??= installProject(
      ["--strict-peer-deps", "typescript@5.0", "eslint@8", "@typescript-eslint/utils@6"],
      {
        "main.ts": program,
        "app.json": { files: ["main.ts"] },
        "errors.ts": `
        import * as trymark from "trymark";
        import * as interop from "trymark/interop";
        const Shop = trymark.defineErrors("Shop", { Gone: ({ id }: { id: number }) => String(id) });
        export const id: number = trymark.Err(Shop.Gone({ id: 1 })).error.id;
        export const ours: trymark.Result<number, never> = interop.toResult({ ok: true, value: 1 } as const);
        // @ts-expect-error
        trymark.Ok(1).map((n) => n.length);`,
      },
    ));

  test.each([
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
    ["commonjs", "node"],
  ])("the runtime installs, and type-checks with module %s", async (module, resolution) => {
    const dir = await beside();
    const options = ["--noEmit", "--strict", "--target", "es2020", "--types", "trymark"];
    const modules = ["--module", module, "--moduleResolution", resolution];
    await succeed(dir, bin(dir, "tsc"), [...options, ...modules, "main.ts", "errors.ts"]);
  });

  test.each([
    [
      ["node_modules/.bin/trymark", "build", "-p", "app.json"],
      /needs TypeScript 5\.9 .*found 5\.0/,
    ],
    [["-e", 'import("trymark/eslint-plugin")'], /eslint-plugin needs .*found/],
  ])("node %j says that it needs more", async (args, message) => {
    const { status, output } = await node(await beside(), ...args);
    expect(output).toMatch(message);
    expect(status).not.toBe(0);
  });
});

test("a typed config file needs none of the other bundlers' types", async () => {
  const hosts = ["vite", "rollup", "esbuild", "webpack", "rspack"];
  const config = `
    ${hosts.map((name) => `import ${name} from "trymark/${name}";`).join("\n")}
    export const plugins = [${hosts.map((name) => `${name}({ trace: true })`)}];
    // @ts-expect-error
    vite({ trace: "yes" });`;
  const dir = await installProject([locked("typescript")], { "a.mts": config, "b.cts": config });
  await succeed(dir, bin(dir, "tsc"), [
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "a.mts",
    "b.cts",
  ]);
});
