// Every tool that the doctor knows. A test holds the support table of docs/setup.md to this one.
import { usesModule } from "./code-text.js";
import * as find from "./finders.js";
import {
  configs,
  where,
  withNoHook,
  withPatchedCompiler,
  withPlugin,
  withPreload,
} from "./finders.js";

export interface Tool {
  /** Also the heading of its section. */
  readonly name: string;
  /** The page of that section, in docs/. A tool with no page cannot compile markers. */
  readonly page?: string;
  readonly checksTypes?: boolean;
  readonly find: find.Finder;
  /** What to do: a sentence, then the lines to add, as its section has them. */
  readonly fix: readonly [advice: string, ...lines: string[]];
}

const TSCONFIG_ENTRY = [
  '"plugins": [',
  '  { "name": "trymark/editor", "transform": "trymark/transformer", "transformProgram": true },',
  "],",
];

const plugin = (entry: string, use = "plugins: [trymark()]"): Tool["fix"] => [
  "Add the plugin:",
  `import trymark from "trymark/${entry}";`,
  use,
];

const onPage = (page: string, tools: readonly Tool[]): Tool[] =>
  tools.map((it) => ({ ...it, page }));

const isVue = (code: string): boolean => code.includes("@vitejs/plugin-vue");
const isSvelte = (code: string): boolean => code.includes("@sveltejs/");
const isTypescriptPlugin = (code: string): boolean => code.includes("@rollup/plugin-typescript");
const isTsLoader = (code: string): boolean =>
  code.includes("ts-loader") && !/transpileOnly\s*:\s*true/.test(code);
const isTsJest = (code: string): boolean =>
  code.includes("ts-jest") && !code.includes("trymark/jest");
const isBareLoader = (code: string): boolean => usesModule(code, "trymark/loader");

const vite = configs("vite", /^(?!preview)/);
const rollup = configs("rollup");
const webpack = where(configs("webpack"), (code) => !isBareLoader(code));
const rspack = where(configs("rspack"), (code) => !isBareLoader(code));

const compilers: Tool[] = [
  {
    name: "trymark build",
    checksTypes: true,
    find: find.trymarkBuild,
    fix: ["Run it:", "npx trymark build"],
  },
  {
    name: "tspc",
    checksTypes: true,
    find: find.tspc,
    fix: ["Add to compilerOptions:", ...TSCONFIG_ENTRY],
  },
];

const bundlers: Tool[] = [
  {
    name: "Vite",
    find: withPlugin(
      where(vite, (it) => !isVue(it) && !isSvelte(it)),
      "trymark/vite",
    ),
    fix: plugin("vite"),
  },
  { name: "Vitest", find: withPlugin(find.vitestConfigs, "trymark/vite"), fix: plugin("vite") },
  {
    name: "Rollup",
    find: withPlugin(
      where(rollup, (it) => !isTypescriptPlugin(it)),
      "trymark/rollup",
    ),
    fix: plugin("rollup"),
  },
  {
    name: "Rolldown",
    find: withPlugin(configs("rolldown"), "trymark/rollup"),
    fix: plugin("rollup"),
  },
  { name: "tsdown", find: withPlugin(configs("tsdown"), "trymark/rollup"), fix: plugin("rollup") },
  {
    name: "@rollup/plugin-typescript",
    checksTypes: true,
    find: withPlugin(where(rollup, isTypescriptPlugin), "trymark/transformer", "trymark/rollup"),
    fix: [
      "Give it the transformer:",
      'import trymark from "trymark/transformer";',
      "const transformers = (program) => ({ before: [trymark(program)] });",
      "typescript({ transformers, recreateTransformersOnRebuild: true })",
    ],
  },
  {
    name: "esbuild",
    find: withPlugin(find.esbuildScripts, "trymark/esbuild"),
    fix: plugin("esbuild"),
  },
  { name: "tsup", find: find.tsup, fix: plugin("esbuild", "esbuildPlugins: [trymark()]") },
  {
    name: "webpack",
    find: withPlugin(
      where(webpack, (it) => !isTsLoader(it)),
      "trymark/webpack",
    ),
    fix: plugin("webpack"),
  },
  {
    name: "ts-loader",
    checksTypes: true,
    find: withPatchedCompiler(where(webpack, isTsLoader)),
    fix: [
      "Give the loader the compiler of ts-patch, and add the entry to compilerOptions in tsconfig.json:",
      'options: { compiler: "ts-patch/compiler" },',
      ...TSCONFIG_ENTRY,
    ],
  },
  { name: "Rspack", find: withPlugin(rspack, "trymark/rspack"), fix: plugin("rspack") },
  {
    name: "trymark/loader",
    find: withPlugin(
      where((it) => [...configs("webpack")(it), ...configs("rspack")(it)], isBareLoader),
      "trymark/loader",
    ),
    fix: ["Add a rule:", 'enforce: "pre", loader: "trymark/loader"'],
  },
];

const frameworks: Tool[] = [
  {
    name: "Next",
    find: withPlugin(configs("next", /^(?!start|lint|telemetry|info)/), "trymark/next"),
    fix: [
      "Wrap the config:",
      'import withTrymark from "trymark/next";',
      "export default withTrymark({});",
    ],
  },
  {
    name: "Vue",
    find: withPlugin(where(vite, isVue), "trymark/vite"),
    fix: plugin("vite", "plugins: [vue(), trymark()]"),
  },
  {
    name: "Svelte",
    find: withPlugin(where(vite, isSvelte), "trymark/vite"),
    fix: plugin("vite", "plugins: [svelte(), trymark()]"),
  },
  {
    name: "Astro",
    find: withPlugin(configs("astro", /^(dev|build)/), "trymark/vite"),
    fix: plugin("vite", "vite: { plugins: [trymark()] }"),
  },
  {
    name: "Nest",
    checksTypes: true,
    find: find.nest,
    fix: ["Add to compilerOptions in nest-cli.json:", '"plugins": ["trymark/nest"]'],
  },
  {
    name: "Metro",
    find: withPlugin(find.metroConfigs, "trymark/metro"),
    fix: [
      "Add to Metro's config:",
      'transformer: { babelTransformerPath: require.resolve("trymark/metro") },',
    ],
  },
  {
    name: "wrangler",
    checksTypes: true,
    find: find.wrangler,
    fix: [
      "Let it bundle the output of trymark build:",
      '"main": "dist/worker.js",',
      '"build": { "command": "npx trymark build", "watch_dir": "src" },',
    ],
  },
  {
    name: "Angular",
    checksTypes: true,
    find: find.angular,
    fix: [
      "Make `ts-patch install` the prepare script, and add to compilerOptions:",
      '"isolatedModules": false,',
      ...TSCONFIG_ENTRY,
    ],
  },
];

const runners: Tool[] = [
  {
    name: "Node",
    find: withPreload("node", "trymark/register"),
    fix: ["Add the loader:", "node --import trymark/register"],
  },
  {
    name: "tsx",
    find: withPreload("tsx", "trymark/register"),
    fix: ["Add the loader:", "tsx --import trymark/register"],
  },
  {
    name: "Deno",
    find: withPreload("deno", "trymark/register"),
    fix: [
      "Add the flag, and a file trymark.js with the import:",
      "--preload ./trymark.js",
      'import "trymark/register";',
    ],
  },
  { name: "Bun", find: find.bun, fix: ["Add the plugin:", "bun --preload trymark/bun"] },
  {
    name: "Jest",
    find: withPlugin(
      where(find.jestConfigs, (it) => !isTsJest(it)),
      "trymark/jest",
    ),
    fix: ["Add to Jest's config:", 'transform: { "\\\\.[cm]?[jt]sx?$": "trymark/jest" },'],
  },
  {
    name: "ts-jest",
    checksTypes: true,
    find: withPatchedCompiler(where(find.jestConfigs, isTsJest)),
    fix: [
      "Give it the compiler of ts-patch, and add the entry to compilerOptions in tsconfig.json:",
      'transform: { "\\\\.[cm]?[jt]sx?$": ["ts-jest", { compiler: "ts-patch/compiler" }] },',
      ...TSCONFIG_ENTRY,
    ],
  },
  {
    name: "Playwright Test",
    find: find.playwright,
    fix: [
      "Add the variable to its command, and the option to its config:",
      'NODE_OPTIONS="--import trymark/register"',
      'build: { external: ["**/*"] }',
    ],
  },
];

const BUILD_INSTEAD: Tool["fix"] = [
  "It runs no plugins. In its place, or ahead of it, run:",
  "trymark build",
];
const LOAD_INSTEAD: Tool["fix"] = [
  "It runs no plugins. In its place, run:",
  "node --import trymark/register",
];

/** Tools that compile code, and that trymark cannot be added to. */
const withoutRecipe: Tool[] = [
  {
    name: "tsc",
    find: find.plainTsc,
    fix: ["It emits each marker as it is. In its place, run:", "trymark build"],
  },
  {
    name: "esbuild's command",
    find: withNoHook("esbuild", /\.[cm]?tsx?\b/),
    fix: ["It takes no plugins. Call esbuild from a script, with:", ...plugin("esbuild").slice(1)],
  },
  { name: "bun build", find: withNoHook("bun", /^build .*\.[cm]?tsx?\b/), fix: BUILD_INSTEAD },
  { name: "swc", find: withNoHook("swc"), fix: BUILD_INSTEAD },
  { name: "Babel", find: withNoHook("babel"), fix: BUILD_INSTEAD },
  { name: "Parcel", find: withNoHook("parcel"), fix: BUILD_INSTEAD },
  { name: "ts-node", find: withPreload("ts-node", "trymark/register"), fix: LOAD_INSTEAD },
];

/** Commands that compile code in a way that the doctor cannot judge. */
export const UNTESTED_PROGRAMS: readonly string[] =
  "nuxt nuxi nitro storybook rsbuild react-scripts craco gatsby nx mocha ava cypress".split(" ");

export const TOOLS: readonly Tool[] = [
  ...onPage("setup.md", compilers),
  ...onPage("setup/bundlers.md", bundlers),
  ...onPage("setup/frameworks.md", frameworks),
  ...onPage("setup/runners.md", runners),
  ...withoutRecipe,
];

/** The address of a tool's section, from docs/. */
export function sectionOf({ name, page = "setup.md" }: Tool): string {
  const anchor = name
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");
  return `${page}#${anchor}`;
}
