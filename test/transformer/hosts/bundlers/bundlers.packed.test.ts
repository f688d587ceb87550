// Which modules the bundler plugins take, and which they leave.
import { describe, expect, test } from "vitest";
import { section } from "../setup-page.js";
import { succeeded, toolbox } from "../../../support/toolbox.js";

const bundlers = ["Vite", "Rollup", "esbuild", "webpack", "Rspack"].map((name) => {
  const { command, ...rest } = section(name);
  return { name, command: name === "Vite" ? `${command} --ssr src/main.ts` : command, ...rest };
});
const { packages: typescriptPlugin } = section("@rollup/plugin-typescript");
const create = toolbox([...bundlers.flatMap(({ packages }) => packages), ...typescriptPlugin]);
const bundler = (name) => bundlers.find((it) => it.name === name);

const marked = (name) => `
  import { Err, Ok, try$ } from "trymark";
  export const ${name} = () => (() => Ok(try$(Err("${name}"))))().error;`;

/** Another library's `try$`: a plain function, as compilers that escape keywords name it. */
const foreign = {
  "node_modules/foreign/package.json": { name: "foreign", type: "module", exports: "./index.js" },
  "node_modules/foreign/try.js": "export function try$(value) { return value; }",
  "node_modules/foreign/index.js": `
    import { try$ } from "./try.js";
    export const foreign = () => try$("foreign");`,
};

async function buildAndRun({ command, files }, sources, links) {
  const project = await create({ ...files, ...sources }, links);
  const built = succeeded(await project.sh(command));
  return { built: built.output, printed: (await project.sh("node dist/main.js")).output };
}

/** The bundler with `added` at the start of its options. */
function withOptions(name, added) {
  const [[file, text]] = Object.entries(bundler(name).files);
  return {
    ...bundler(name),
    files: { [file]: text.replace(/export default \{|build\(\{/, `$& ${added},`) },
  };
}

/** Rollup leaves it to a plugin to load an id with a query. */
function loadingQueries(rollup) {
  const load =
    '{ load(id) { if (id.includes("?")) return this.fs.readFile(id.split("?")[0], { encoding: "utf8" }); } }';
  const config = rollup.files["rollup.config.js"].replace("plugins: [", `$& ${load},`);
  return { ...rollup, files: { "rollup.config.js": config } };
}

describe.concurrent.each(bundlers)("$name", (host) => {
  test("compiles linked packages and ids with queries, but no installed JavaScript", async () => {
    const { printed } = await buildAndRun(
      host.name === "Rollup" ? loadingQueries(host) : host,
      {
        ...foreign,
        "packages/linked/package.json": { name: "linked", type: "module", exports: "./index.ts" },
        "packages/linked/index.ts": marked("linked"),
        "src/queried.js": marked("queried"),
        "src/main.ts": `
          import { foreign } from "foreign";
          import { linked } from "linked";
          import { queried } from "./queried.js?v=1";
          console.log(linked(), queried(), foreign());`,
      },
      { linked: "packages/linked" },
    );
    expect(printed).toBe("linked queried foreign\n");
  });

  test("loads the parser for the first file with the word try$, and not before", async () => {
    const spy = `process.on("exit", () => console.log(Object.keys(require.cache).join().match(/typescript.parser/)?.[0]));`;
    const loadsParser = async (main) => {
      const project = await create({ ...host.files, "spy.cjs": spy, "src/main.ts": main });
      const built = await project.sh(host.command, {
        env: { NODE_OPTIONS: "--require ./spy.cjs" },
      });
      return succeeded(built).stdout.includes("typescript/parser");
    };
    const plain = 'import { Ok } from "trymark"; const entry$1 = Ok(1); console.log(entry$1.ok);';
    expect([await loadsParser(plain), await loadsParser(marked("main"))]).toEqual([false, true]);
  });
});

const asText = (imported) => ({
  "src/text.ts": marked("text"),
  "src/main.ts": `import text from ${imported}; console.log(text);`,
});

test.concurrent.each([
  ["Vite", '"./text.ts?raw"'],
  ["esbuild", '"./text.ts" with { type: "text" }'],
])("%s gives the text of %s as it is", async (name, imported) => {
  const { printed } = await buildAndRun(bundler(name), asText(imported));
  expect(printed).toBe(`${marked("text")}\n`);
});

test.concurrent.each(["webpack", "Rspack"])("%s gives an asset as it is", async (name) => {
  const [[file, text]] = Object.entries(bundler(name).files);
  const asset = '$& { resourceQuery: /text/, type: "asset/source" },';
  const { printed } = await buildAndRun(
    { ...bundler(name), files: { [file]: text.replace("rules: [", asset) } },
    { ...asText('"./asset.js?text"'), "src/asset.js": marked("text") },
  );
  expect(printed).toBe(`${marked("text")}\n`);
});

test.concurrent("webpack gives a loader for ?raw the text as it is", async () => {
  const [[file, text]] = Object.entries(bundler("webpack").files);
  const raw = '$& { resourceQuery: /raw/, loader: "./raw.cjs" },';
  const { printed } = await buildAndRun(
    { ...bundler("webpack"), files: { [file]: text.replace("rules: [", raw) } },
    {
      ...asText('"./asset.js?raw"'),
      "src/asset.js": marked("text"),
      "raw.cjs": 'module.exports = (text) => "export default " + JSON.stringify(text);',
    },
  );
  expect(printed).toBe(`${marked("text")}\n`);
});

test.concurrent("esbuild keeps the loader that the build sets for an extension", async () => {
  const { printed } = await buildAndRun(
    withOptions("esbuild", 'loader: { ".js": "jsx", ".mjs": "text" }, jsxFactory: "String"'),
    {
      "src/text.mjs": marked("text"),
      "src/view.js": `${marked("view")} console.log(view(), <b />);`,
      "src/main.ts": 'import "./view.js"; import text from "./text.mjs"; console.log(text);',
    },
  );
  expect(printed).toBe(`view b\n${marked("text")}\n`);
});

test.concurrent.each([
  ["webpack", "plugin", "filesystem"],
  ["webpack", "loader", "filesystem"],
  ["Rspack", "plugin", "persistent"],
  ["Rspack", "loader", "persistent"],
])("%s's cache on disk does not outlive the %s's trace option", async (name, kind, type) => {
  const { command, files } = withOptions(name, `cache: { type: "${type}" }`);
  const [[file, text]] = Object.entries(files);
  const options = "{ trace: !!process.env.TRACE }";
  const rule = `{ test: /\\.ts$/, enforce: "pre", loader: "trymark/loader", options: ${options} },`;
  const project = await create({
    [file]:
      kind === "plugin"
        ? text.replace("trymark()", `trymark(${options})`)
        : text.replace("trymark()", "").replace("rules: [", (start) => start + rule),
    "src/main.ts": marked("main"),
  });
  const traces = async (env) => {
    succeeded(await project.sh(command, { env }));
    return (await project.sh("cat dist/main.js")).stdout.includes('"src/main.ts", ');
  };
  expect([await traces({}), await traces({ TRACE: "1" })]).toEqual([false, true]);
});

test.concurrent("Rollup runs the plugin first, wherever it is listed", async () => {
  const text = bundler("Rollup").files["rollup.config.js"].replace(
    /plugins: (\[[^]*\])/,
    "$&.reverse()",
  );
  const source = `interface A {\n  a: 1;\n}\nimport { try$ } from "trymark";\nconst a: A = try$(b);`;
  const project = await create({ "rollup.config.js": text, "src/main.ts": source });
  expect((await project.sh("rollup --config")).output).toContain("src/main.ts:5:14: error TS90101");
});

test.concurrent("Rollup warns that @rollup/plugin-typescript hides the source", async () => {
  const files = {
    "tsconfig.json": { compilerOptions: { rootDir: "src", outDir: "dist", noCheck: true } },
    "rollup.config.js": `
      import typescript from "@rollup/plugin-typescript";
      import trymark from "trymark/rollup";
      export default { input: "src/main.ts", output: { dir: "dist" }, plugins: [trymark(), typescript()] };`,
  };
  const sources = { "src/main.ts": `${marked("main")} console.log(main());` };
  const { built, printed } = await buildAndRun({ ...bundler("Rollup"), files }, sources);
  expect(built).toContain("Pass trymark/transformer to its `transformers` option");
  expect(printed).toBe("main\n");
});
