// Every tool that the doctor knows. A test holds the support table of docs/setup.md to this one.
import { usesModule } from "./files.js";
import * as judges from "./judges.js";
import { hasPatchedCompiler, hasPlugin, hasPreload, type Fix, type Judge } from "./judges.js";
import type { Package } from "./project.js";
import { byCommand, byConfig, commandsFor, testsMayMeetMarker, type Use } from "./uses.js";

export interface Tool {
  /** Also the heading of its section. */
  readonly name: string;
  /** The page of that section, in docs/. A tool with no page cannot compile markers. */
  readonly page?: string;
  readonly checksTypes?: boolean;
  readonly uses: (it: Package) => Use[];
  /** Tells this tool's configs from those of another that has the same command. */
  readonly only?: (use: Use) => boolean;
  readonly judge: Judge;
  /** As its section has it. */
  readonly fix: Fix;
  /** `typescript` is one with the JavaScript API, and `any` is any version that `trymark build` takes. */
  readonly loads?: readonly ("ts-patch" | "typescript" | "any")[];
}

const ENTRY = [
  '"plugins": [',
  '  { "name": "trymark/editor", "transform": "trymark/transformer", "transformProgram": true },',
  "],",
];

/** A tool that is run by `program`, with arguments that match `args`, and reads no config. */
const command = (program: string, args = ""): Pick<Tool, "uses"> => ({
  uses: (it) => byCommand(it, commandsFor(it, new RegExp(`^(${program}) ${args}`))),
});
/** As `command`, for a tool that reads a config file. */
const config = (
  program: string,
  args = "",
  files = [`${program}.config.*`],
): Pick<Tool, "uses"> => ({
  uses: (it) => byConfig(it, commandsFor(it, new RegExp(`^(${program}) ${args}`)), files, program),
});
const plugin = (entry: string, use = "plugins: [trymark()]"): Pick<Tool, "judge" | "fix"> => ({
  judge: hasPlugin(`trymark/${entry}`),
  fix: ["Add the plugin, beside any others:", `import trymark from "trymark/${entry}";`, use],
});
const preload = (program: string): Pick<Tool, "uses" | "judge" | "fix"> => ({
  ...command(program),
  judge: hasPreload("trymark/register"),
  fix: ["Add the loader:", `${program} --import trymark/register`],
});
const patched = { checksTypes: true, loads: ["ts-patch", "typescript"] } as const;

const has = (text: string) => (use: Use) => use.code.includes(text);
const not = (test: (use: Use) => boolean) => (use: Use) => !test(use);
const isVue = has("@vitejs/plugin-vue");
const isSvelte = has("@sveltejs/");
const isTypescriptPlugin = has("@rollup/plugin-typescript");
const isBareLoader = ({ code }: Use): boolean => usesModule(code, "trymark/loader");
const isTsLoader = (use: Use): boolean =>
  has("ts-loader")(use) && !/transpileOnly\s*:\s*true/.test(use.code) && !isBareLoader(use);
const isExpo = ({ it }: Use): boolean => it.dependencies.includes("expo");

const vite = config("vite", "(?!preview)");
const metro = config("metro|react-native|expo", "(start|serve|build|bundle|export|run)", [
  "metro.config.*",
]);

const compilers: Tool[] = [
  {
    name: "trymark build",
    loads: ["any"],
    checksTypes: true,
    ...command("trymark", "(build|check)"),
    judge: () => true,
    fix: ["Run it:", "npx trymark build"],
  },
  {
    name: "tspc",
    ...patched,
    ...command("tspc|tsc"),
    judge: judges.tsc(true),
    fix: ["Add to compilerOptions:", ...ENTRY],
  },
];

const bundlers: Tool[] = [
  { name: "Vite", ...vite, only: (use) => !isVue(use) && !isSvelte(use), ...plugin("vite") },
  { name: "Vitest", uses: judges.vitestUses, ...plugin("vite"), judge: judges.vitest },
  { name: "Rollup", ...config("rollup"), only: not(isTypescriptPlugin), ...plugin("rollup") },
  { name: "Rolldown", ...config("rolldown"), ...plugin("rollup") },
  { name: "tsdown", ...config("tsdown"), ...plugin("rollup") },
  {
    name: "@rollup/plugin-typescript",
    checksTypes: true,
    loads: ["typescript"],
    ...config("rollup"),
    only: isTypescriptPlugin,
    judge: hasPlugin("trymark/transformer", "trymark/rollup"),
    fix: [
      "Give it the transformer:",
      'import trymark from "trymark/transformer";',
      "const transformers = (program) => ({ before: [trymark(program)] });",
      "typescript({ transformers, recreateTransformersOnRebuild: true })",
    ],
  },
  { name: "esbuild", uses: judges.esbuildUses, ...plugin("esbuild") },
  { name: "tsup", ...config("tsup"), ...plugin("esbuild", "esbuildPlugins: [trymark()]") },
  {
    name: "webpack",
    ...config("webpack"),
    only: (use) => !isTsLoader(use) && !isBareLoader(use),
    ...plugin("webpack"),
  },
  {
    name: "ts-loader",
    ...patched,
    ...config("webpack"),
    only: isTsLoader,
    judge: hasPatchedCompiler,
    fix: [
      "Give the loader the compiler of ts-patch, and add the entry to compilerOptions in tsconfig.json:",
      'options: { compiler: "ts-patch/compiler" },',
      ...ENTRY,
    ],
  },
  { name: "Rspack", ...config("rspack"), only: not(isBareLoader), ...plugin("rspack") },
  {
    name: "trymark/loader",
    ...config("webpack|rspack", "", ["{webpack,rspack}.config.*"]),
    only: isBareLoader,
    judge: () => true,
    fix: ["Add a rule:", 'enforce: "pre", loader: "trymark/loader"'],
  },
];

const frameworks: Tool[] = [
  {
    name: "Next",
    ...config("next", "(?!start|lint|telemetry|info)"),
    judge: hasPlugin("trymark/next"),
    fix: [
      "Wrap the config:",
      'import withTrymark from "trymark/next";',
      "export default withTrymark(nextConfig);",
    ],
  },
  { name: "Vue", ...vite, only: isVue, ...plugin("vite", "plugins: [trymark(), vue()]") },
  { name: "Svelte", ...vite, only: isSvelte, ...plugin("vite"), judge: judges.svelte },
  {
    name: "Astro",
    ...config("astro", "(dev|build)"),
    ...plugin("vite", "vite: { plugins: [trymark()] }"),
  },
  {
    name: "Nest",
    checksTypes: true,
    loads: ["typescript"],
    ...config("nest", "(build|start)", ["nest-cli.json", ".nest-cli.json", "nest.json"]),
    judge: judges.nest,
    fix: ["Add to compilerOptions in nest-cli.json:", '"plugins": ["trymark/nest"]'],
  },
  {
    name: "Expo",
    ...metro,
    only: isExpo,
    judge: hasPlugin("trymark/metro"),
    fix: [
      "Write metro.config.js, or add the third line to yours:",
      'const { getDefaultConfig } = require("expo/metro-config");',
      "const config = getDefaultConfig(__dirname);",
      'config.transformer.babelTransformerPath = require.resolve("trymark/metro");',
      "module.exports = config;",
    ],
  },
  {
    name: "Metro",
    ...metro,
    only: not(isExpo),
    judge: hasPlugin("trymark/metro"),
    fix: [
      "Add to Metro's config:",
      'transformer: { babelTransformerPath: require.resolve("trymark/metro") },',
    ],
  },
  {
    name: "wrangler",
    checksTypes: true,
    ...config("wrangler", "(dev|deploy)", ["wrangler.{jsonc,json,toml}"]),
    judge: judges.wrangler,
    fix: [
      "Let it bundle the output of trymark build:",
      '"main": "dist/worker.js",',
      '"build": { "command": "npx trymark build", "watch_dir": "src" },',
    ],
  },
  {
    name: "Angular",
    ...patched,
    ...config("ng", "(build|serve)(?!.* -c)", ["angular.json"]),
    judge: judges.angular,
    fix: [
      "Make `ts-patch install` the prepare script, and add to compilerOptions:",
      '"isolatedModules": false,',
      ...ENTRY,
    ],
  },
];

const runners: Tool[] = [
  { name: "Node", ...preload("node") },
  { name: "tsx", ...preload("tsx") },
  {
    name: "Deno",
    ...preload("deno"),
    fix: [
      "Add the flag, and a file trymark.js with the import:",
      "--preload ./trymark.js",
      'import "trymark/register";',
    ],
  },
  {
    name: "Bun",
    ...command("bun", "(?!build)"),
    judge: judges.bun,
    fix: ["Add the plugin:", "bun --preload trymark/bun"],
  },
  {
    name: "Jest",
    ...config("jest"),
    only: not(judges.isTsJest),
    judge: judges.jest,
    fix: ["Add to Jest's config:", 'transform: { "\\\\.[cm]?[jt]sx?$": "trymark/jest" },'],
  },
  {
    name: "ts-jest",
    ...patched,
    ...config("jest"),
    only: (use) => judges.isTsJest(use) && testsMayMeetMarker(use.it),
    judge: hasPatchedCompiler,
    fix: [
      "Give it the compiler of ts-patch, and add the entry to compilerOptions in tsconfig.json:",
      'transform: { "\\\\.[cm]?[jt]sx?$": ["ts-jest", { compiler: "ts-patch/compiler" }] },',
      ...ENTRY,
    ],
  },
  {
    name: "Playwright Test",
    ...config("playwright", "test"),
    judge: judges.playwright,
    fix: [
      "Add the variable to its command, and the option to its config:",
      'NODE_OPTIONS="--import trymark/register"',
      'build: { external: ["**/*"] }',
    ],
  },
];

const onPage = (page: string, tools: readonly Tool[]): Tool[] =>
  tools.map((it) => ({ ...it, page }));

export const TOOLS: readonly Tool[] = [
  ...onPage("setup.md", compilers),
  ...onPage("setup/bundlers.md", bundlers),
  ...onPage("setup/frameworks.md", frameworks),
  ...onPage("setup/runners.md", runners),
  {
    name: "tsc",
    loads: ["any"],
    ...command("tsc|tsgo"),
    judge: judges.tsc(false),
    fix: ["It emits each marker as it is. In its place, run:", "trymark build"],
  },
  {
    name: "ts-node",
    ...preload("ts-node"),
    fix: ["It runs no plugins. In its place, run:", "node --import trymark/register"],
  },
];

/** The address of a tool's section, from docs/. */
export function sectionOf({ name, page }: Tool): string {
  const anchor = name.toLowerCase().replace(/[^\w -]/g, "");
  return page ? `${page}#${anchor.replaceAll(" ", "-")}` : "setup.md#support";
}
