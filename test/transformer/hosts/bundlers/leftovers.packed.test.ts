// A marker that gets past a bundler's plugin fails the build, and nothing else does.
import { describe, expect, test } from "vitest";
import { succeeded, toolbox } from "../../../support/toolbox.js";
import { section } from "../setup-page.js";

const bundlers = ["Vite", "Rollup", "Rolldown", "esbuild", "webpack", "Rspack"].map((name) => {
  const { command, ...rest } = section(name);
  return { name, command: name === "Vite" ? `${command} --ssr src/main.ts` : command, ...rest };
});
const tsup = section("tsup");
const create = toolbox([...bundlers, tsup].flatMap(({ packages }) => packages));

/** Its marker is at 2:30. */
const marked = (from = "trymark") =>
  `import { Err, Ok, try$ } from "${from}";\nexport const get = () => (Ok(try$(Err("no"))));`;
const PLACE = "2:30";
/** esbuild counts columns from 0. */
const failure = (name, file) =>
  name === "esbuild"
    ? new RegExp(`${file}:2:29:.*TS90302`)
    : new RegExp(`${file}:${PLACE}: error TS90302`);

/** Makes a bundler take `.logic` files as JavaScript, which trymark knows nothing of. */
function withLogicFiles({ name, files }) {
  const [[file, text]] = Object.entries(files);
  const options = {
    esbuild: 'loader: { ".logic": "js" },',
    Rolldown: 'moduleTypes: { ".logic": "js" },',
  };
  return { [file]: text.replace(/export default \{|build\(\{/, `$& ${options[name] ?? ""}`) };
}

const library = (name, source, dependencies) => ({
  [`node_modules/${name}/package.json`]: {
    name,
    type: "module",
    exports: "./index.js",
    dependencies,
  },
  [`node_modules/${name}/index.js`]: source,
});

/** Vite would leave an installed package out of a server's bundle. */
const bundlingAll = ({ name, files }) =>
  name === "Vite"
    ? {
        "vite.config.js": files["vite.config.js"].replace(
          "default {",
          "$& ssr: { noExternal: true },",
        ),
      }
    : files;

describe.concurrent.each(bundlers)("$name", (host) => {
  test("fails for a type of file that it does not compile", async () => {
    const project = await create({
      ...withLogicFiles(host),
      "src/barrel.ts": 'export { Err, Ok, try$ } from "trymark";',
      "src/rules.logic": marked("./barrel.ts"),
      "src/main.ts": 'import { get } from "./rules.logic"; console.log(get());',
    });
    const { status, output } = await project.sh(host.command);
    expect(output).toMatch(failure(host.name, "src/rules\\.logic"));
    expect(status).not.toBe(0);
  });

  test("fails for a package that was published uncompiled", async () => {
    const project = await create({
      ...bundlingAll(host),
      ...library("raw", marked(), { trymark: "*" }),
      "src/main.ts": 'import { get } from "raw"; console.log(get());',
    });
    const { status, output } = await project.sh(host.command);
    expect(output).toMatch(failure(host.name, "node_modules/raw/index\\.js"));
    expect(output).toContain("Publish the package compiled");
    expect(status).not.toBe(0);
  });

  test("passes barrels, another library's try$, compiled packages and mere mentions", async () => {
    const project = await create({
      ...withLogicFiles({ ...host, files: bundlingAll(host) }),
      // It depends on trymark, and yet the try$ that it calls is its own.
      ...library("other", 'import { try$ } from "./try.js"; export const other = try$("other");', {
        trymark: "*",
      }),
      "node_modules/other/try.js": "export function try$(value) { return value; }",
      ...library(
        "compiled",
        'import { try$ } from "trymark"; export const compiled = "try$(compiled)";',
        { trymark: "*" },
      ),
      "src/barrel.logic":
        'import { try$ } from "trymark"; export { try$ }; export * from "trymark";',
      "src/mention.logic": `
        import { Ok } from "trymark";
        const retry$ = (value) => value; // Not try$(value).
        export const mention = retry$(Ok("try$(text)")).value;`,
      "src/get.js": marked("./barrel.logic"),
      "src/main.ts": `
        import { compiled } from "compiled";
        import { other } from "other";
        import { get } from "./get.js";
        import { mention } from "./mention.logic";
        export * from "./barrel.logic";
        console.log(get().error, other, compiled, mention);`,
    });
    succeeded(await project.sh(host.command));
    expect((await project.sh("node dist/main.js")).output).toBe(
      "no other try$(compiled) try$(text)\n",
    );
  });
});

test.concurrent("Vite's dev server refuses a module whose import a later plugin adds", async () => {
  const project = await create({
    "auto.js": "export const get = (result) => try$(result);",
    "serve.js": `
      import trymark from "trymark/vite";
      import { createServer } from "vite";
      const autoImport = { name: "auto", enforce: "post", transform: (code) => 'import { try$ } from "trymark";' + code };
      const server = await createServer({ plugins: [trymark(), autoImport], server: { middlewareMode: true, ws: false } });
      await server.environments.ssr.transformRequest("/auto.js").catch((error) => console.log(error.message));
      await server.close();`,
  });
  expect((await project.sh("node serve.js")).stdout).toContain("auto.js:1:32: error TS90302");
});

test.concurrent.each(["webpack", "Rspack"])(
  "%s fails for a request that turns our loader off, in CommonJS output too",
  async (name) => {
    const { command, files } = bundlers.find((it) => it.name === name);
    const project = await create({
      ...files,
      "src/cjs.cjs": `
        module.exports = () => 'const trymark_1 = require("trymark"); exports.get = (r) => (0, trymark_1.try$)(r);';`,
      "src/get.js": marked(),
      "src/main.ts": 'import { get } from "!!./cjs.cjs!./get.js"; console.log(get());',
    });
    const { status, output } = await project.sh(command);
    expect(output).toMatch(failure(name, "src/get\\.js"));
    expect(status).not.toBe(0);
  },
);

test.concurrent("tsup fails where swc takes the files first, and takes compiled ones", async () => {
  const project = await create({
    ...tsup.files,
    "tsconfig.json": {
      compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true },
    },
    "src/main.ts": marked(),
  });
  const { status, output } = await project.sh(tsup.command);
  expect(output).toMatch(/src\/main\.ts:2:29:.*TS90302/);
  expect(status).not.toBe(0);

  succeeded(
    await project.sh("trymark build --noCheck --rootDir src --outDir out && tsup out/main.js"),
  );
  const print = 'import("./dist/main.js").then(({ get }) => console.log(get().error))';
  expect((await project.sh(`node -e '${print}'`)).output).toBe("no\n");
});

test.concurrent("esbuild, with other plugins and options", async () => {
  const project = await create({
    "get.js": marked(),
    "misplaced.js": 'import { try$ } from "trymark";\nconst é = try$(1);',
    "main.js": 'import { get } from "./get.js"; console.log(get().error);',
    "second.js": 'import { Ok } from "trymark"; console.log(Ok(1));',
    "text.js":
      'import text from "./get.js"; import * as all from "trymark"; console.log(text, all);',
    "virtual.js": 'import { get } from "made-up"; console.log(get());',
    "build.js": `
      import { build } from "esbuild";
      import { readFileSync } from "node:fs";
      import trymark from "trymark/esbuild";
      import { transformSource } from "trymark/transformer";

      const source = readFileSync("get.js", "utf8");
      const loads = (result) => ({ name: "first", setup: (it) => it.onLoad({ filter: /get\\.js$/ }, () => result) });
      const first = [loads({ contents: source }), trymark()];
      const madeUp = { name: "made-up", setup(it) {
        it.onResolve({ filter: /^made-up$/ }, ({ path }) => ({ path, namespace: "virtual" }));
        it.onLoad({ filter: /./, namespace: "virtual" }, () => ({ contents: source, resolveDir: "." }));
      } };
      const stdin = (contents) => ({ entryPoints: [], stdin: { contents, sourcefile: "in.js", resolveDir: "." } });
      const cases = {
        first: { plugins: first },
        minified: { plugins: first, minify: true },
        external: { plugins: first, packages: "external", minify: true },
        commonjs: { plugins: first, packages: "external", format: "cjs" },
        split: { plugins: first, entryPoints: ["main.js", "second.js"], splitting: true, minify: true },
        written: { plugins: first, write: true },
        unbundled: { plugins: first, entryPoints: ["get.js"], bundle: false },
        virtual: { plugins: [trymark(), madeUp], entryPoints: ["virtual.js"] },
        misplaced: { entryPoints: ["misplaced.js"] },
        misplacedInStdin: stdin(readFileSync("misplaced.js")),
        stdin: stdin(source + "console.log(get().error);"),
        twice: { plugins: [trymark({ trace: true }), trymark()] },
        loweredByFirst: { plugins: [loads({ contents: transformSource(source, "get.js").code }), trymark()] },
        asText: { plugins: [loads({ contents: source, loader: "text" }), trymark()], entryPoints: ["text.js"] },
      };
      const outcomes = {};
      for (const [name, options] of Object.entries(cases)) {
        const defaults = { entryPoints: ["main.js"], bundle: true, format: "esm", outdir: "dist", write: false };
        outcomes[name] = await build({ ...defaults, logLevel: "silent", plugins: [trymark()], ...options }).then(
          async ({ outputFiles: [{ text }] }) => {
            let printed;
            console.log = (it) => (printed = it);
            await import("data:text/javascript," + encodeURIComponent(text));
            return printed;
          },
          ({ errors }) => errors.map(({ text, location: at }) => [text.slice(0, 7), at.file, at.line, at.column].join(" ")).join(),
        );
      }
      process.stdout.write(JSON.stringify(outcomes));`,
  });
  const left = "TS90302 get.js 2 29";
  expect(JSON.parse(succeeded(await project.sh("node build.js")).stdout)).toEqual({
    first: left,
    minified: left,
    external: left,
    commonjs: left,
    split: left,
    written: left,
    unbundled: left,
    virtual: "TS90302 made-up 1 0",
    // The é takes two bytes.
    misplaced: "TS90101 misplaced.js 2 11",
    misplacedInStdin: "TS90101 in.js 2 11",
    stdin: "no",
    twice: "no",
    loweredByFirst: "no",
    asText: marked(),
  });
});

test("esbuild's watch mode shows the error, which no caller would catch", async () => {
  const project = await create({
    "rules.logic": marked(),
    "watch.js": `
      import { context } from "esbuild";
      import trymark from "trymark/esbuild";
      const options = { entryPoints: ["rules.logic"], loader: { ".logic": "js" }, outdir: "dist" };
      await (await context({ ...options, plugins: [trymark()] })).watch();`,
  });
  const [shown] = await project.start("node watch.js", /TS90302[^]*?(\S+:\d+:\d+):/);
  expect(shown).toMatch(/rules\.logic:2:29:$/);
});
