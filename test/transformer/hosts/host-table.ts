// The hosts of every-host.packed.test.ts. A row is a section of a set-up page and what a test must
// add: `bundle` is the file to run after `command`, `withOptions` turns the row into one that has
// `trace` and `optimize` on, and `lacks` names an extension that the tool itself cannot handle.
import { section } from "./setup-page.js";
import { toolbox } from "../../support/toolbox.js";

const OPTIONS = "{ trace: true, optimize: true }";

/** Gives a function that makes this replacement in a row's files. */
const edit = (from, to) => (host) => {
  const files = Object.entries(host.files).map(([name, text]) => [name, text.replace(from, to)]);
  return { ...host, files: Object.fromEntries(files) };
};
const inPlugin = edit("trymark()", `trymark(${OPTIONS})`);
const inTransformer = edit("trymark(program)", `trymark(program, ${OPTIONS})`);
const inTsconfig = edit('"transformProgram": true', '$&, "trace": true, "optimize": true');
const inEnvironment = (host) => ({ ...host, env: { TRYMARK_TRACE: "1", TRYMARK_OPTIMIZE: "1" } });

/** The row as it is before a user sets it up. */
export const withoutTrymark = (host) => ({
  ...edit(
    /trymark\((program)?\)|\{ "name": "trymark.*\}|\{[^{]*"trymark\/loader".*?\}[^}]*\}/g,
    "...[]",
  )(edit(/\{ "name": "trymark.*\},/, "")(host)),
  command: host.command.replace("trymark build", "tsc"),
});

function row(heading, { args = "", files = {}, ...rest }) {
  const snippets = section(heading);
  return {
    name: heading,
    heading,
    packages: snippets.packages,
    command: `${snippets.command} ${args}`,
    files: { ...snippets.files, ...files },
    ...rest,
  };
}

const variant = (host, suffix, changes) => ({
  ...host,
  name: `${host.name}, ${suffix}`,
  ...changes,
});

/** Rows that share one install: of `packages`, or else of what their sections name. */
function installed(rows, packages = rows.flatMap((host) => host.packages), prefix) {
  const project = toolbox(packages, prefix);
  return rows.map((host) => ({ ...host, project }));
}

const bundle = "dist/main.js";
const asTest = (header = "") => ({
  "app.test.js": `${header}\nimport { main } from "./src/app.js";\ntest("app", () => main(), 600_000);`,
});

const cli = row("trymark build", {
  bundle,
  checksTypes: true,
  withOptions: (host) => ({ ...host, command: `${host.command} --trace --optimize` }),
});
const tspc = row("tspc", { bundle, checksTypes: true, withOptions: inTsconfig });

const withCts = (stripper) =>
  edit("export default {", `$& ${stripper}: { include: /\\.[cm]?tsx?$/ },`);
const vite = row("Vite", { args: "--ssr src/main.ts --sourcemap", bundle, withOptions: inPlugin });
const viteServer = row("Vite", {
  name: "Vite's SSR server",
  command: "node serve.js",
  files: {
    "serve.js": `
      import { createServer } from "vite";
      const server = await createServer({ server: { middlewareMode: true, ws: false } });
      try {
        await (await server.environments.ssr.runner.import("/src/app.ts")).main();
      } catch (error) {
        console.error(error.stack);
        process.exitCode = 1;
      }
      await server.close();`,
  },
  withOptions: inPlugin,
});
const vitest = row("Vitest", {
  files: { ...section("Vite").files, ...asTest('import { test } from "vitest";') },
  withOptions: inPlugin,
});

const esbuild = row("esbuild", { bundle, columnsFromZero: true, withOptions: inPlugin });
const webpack = row("webpack", { bundle, withOptions: inPlugin });
const transpileOnly = edit(
  /loader: "swc-loader"[^]*?\n {4}\]/,
  'loader: "ts-loader", options: { transpileOnly: true } }]',
);
const node = row("Node", { withOptions: inEnvironment });

const jest = row("Jest", {
  files: asTest(),
  withOptions: edit('"trymark/jest"', `[$&, ${OPTIONS}]`),
});
const asModules = edit(
  "export default {",
  '$& extensionsToTreatAsEsm: [".ts", ".tsx", ".mts", ".cts"],',
);
const tsJest = row("ts-jest", {
  files: {
    "app.test.js": 'const { main } = require("./src/app.js"); test("app", () => main(), 600_000);',
  },
  compilerOptions: { module: "commonjs", moduleResolution: "bundler" },
  lacks: "mts",
  checksTypes: true,
  withOptions: inTsconfig,
});

/** These need no TypeScript 6 in the project, and are run without one. */
const onSeven = [
  ...[cli, node, jest].map((host) =>
    variant(host, "TypeScript 7", { packages: host === cli ? [] : host.packages }),
  ),
  vite,
  withCts("oxc")(vitest),
  row("Rolldown", { bundle, withOptions: inPlugin }),
  row("Rollup", { bundle, withOptions: inPlugin }),
  esbuild,
  webpack,
  row("Rspack", { bundle, withOptions: inPlugin }),
  row("trymark/loader", { bundle, withOptions: edit("options: {}", `options: ${OPTIONS}`) }),
  row("Bun", { runtime: "bun", withOptions: inEnvironment }),
];

export const hosts = [
  ...installed([
    cli,
    tspc,
    withCts("oxc")(viteServer),
    row("tsdown", { bundle: "dist/main.mjs", runtime: "node24", withOptions: inPlugin }),
    row("tsup", { bundle, columnsFromZero: true, withOptions: inPlugin }),
    row("@rollup/plugin-typescript", {
      bundle,
      lacks: "cts",
      checksTypes: true,
      withOptions: inTransformer,
    }),
    variant(edit("/\\.tsx?$/", "/\\.[cm]?tsx?$/")(transpileOnly(webpack)), "transpileOnly", {
      compilerOptions: { module: "esnext", moduleResolution: "bundler" },
    }),
    row("ts-loader", { bundle, checksTypes: true, withOptions: inTsconfig }),
    ...[20, 22, 24].map((major) => variant(node, major, { runtime: `node${major}` })),
    jest,
    variant(asModules(jest), "as ESM", { env: { NODE_OPTIONS: "--experimental-vm-modules" } }),
    tsJest,
  ]),
  ...installed(
    [
      ...[cli, tspc, node].map((host) => variant(host, "TypeScript 5.9")),
      ...[vite, viteServer].map((host) => variant(withCts("esbuild")(host), "version 7")),
    ],
    ["typescript@5.9", "ts-patch@3.3", "vite@7"],
    // Vite 7's module runner maps no stack in a folder with a space in its name.
    "app-",
  ),
  ...installed([variant(cli, "7 beside 6")], section("TypeScript 7").packages),
  ...installed(onSeven, ["typescript@7", ...onSeven.flatMap((host) => host.packages)]),
];
