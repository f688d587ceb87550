// For each tool that takes more than one line: whether trymark is set up where a package uses it.
import { join, resolve } from "node:path";
import type ts from "typescript";
import { valuesOf } from "./commands.js";
import { importsOf, readCode, readJson, usesModule } from "./files.js";
import { globTest, type Package } from "./project.js";
import {
  byConfig,
  codeWithImports,
  commandsFor,
  isPatched,
  mayMeetMarker,
  preloads,
  runsSource,
  testsMayMeetMarker,
  tsconfigsOf,
  type Use,
} from "./uses.js";

/** What to do: a sentence, then the lines to add. */
export type Fix = readonly [advice: string, ...lines: string[]];

export interface Verdict {
  readonly isSetUp: boolean;
  /** Where that is not the use's own config. */
  readonly file?: string;
  /** Where the tool's usual lines are not it. */
  readonly fix?: Fix | undefined;
}

/** Gives nothing for a use that is another tool's, or that meets no marker. */
export type Judge = (use: Use) => boolean | undefined | Verdict[];

/** A tool that is set up if its config uses one of our `modules`. */
export const hasPlugin =
  (...modules: string[]): Judge =>
  ({ code }) =>
    modules.some((one) => usesModule(code, one));

/** A runtime that is set up if a command that runs source preloads `module`. */
export const hasPreload =
  (module: string): Judge =>
  ({ it, commands: [command] }) =>
    command && runsSource(it, command) ? preloads(it, command, module) : undefined;

export function hasEntry({ plugins }: ts.CompilerOptions, key: string, value: string): boolean {
  return (
    Array.isArray(plugins) && plugins.some((entry) => Reflect.get(Object(entry), key) === value)
  );
}

const hasTransformer = (options: ts.CompilerOptions): boolean =>
  hasEntry(options, "transform", "trymark/transformer");
const optionsOf = (it: Package, path = "."): ts.CompilerOptions =>
  tsconfigsOf(it, ["-p", path])[0]!.options;

/** A tool that is set up if its config names ts-patch's compiler, and tsconfig.json has our entry. */
export const hasPatchedCompiler: Judge = ({ it, code }) =>
  (code.includes("ts-patch/compiler") || isPatched(it)) && hasTransformer(optionsOf(it));

/** Plain `tsc` counts only where it emits JavaScript, and as tspc where it is patched. */
export const tsc =
  (isTspc: boolean): Judge =>
  ({ it, commands: [command] }) => {
    const { program = "", args = [] } = command ?? {};
    if (isTspc !== (program === "tspc" || (program === "tsc" && isPatched(it)))) return undefined;
    const configs = tsconfigsOf(it, args).filter(({ fileNames }) =>
      mayMeetMarker(
        it,
        fileNames.map((name) => resolve(name)),
      ),
    );
    if (isTspc)
      return configs.map(({ path, options }) => ({ file: path, isSetUp: hasTransformer(options) }));
    const emits = configs.some(({ options }) => !options.noEmit && !options.emitDeclarationOnly);
    return emits && !/--(noEmit|emitDeclarationOnly|clean|init|version)\b/i.test(args.join())
      ? false
      : undefined;
  };

/** Vitest reads Vite's config if it has none. At a root, `projects` hands over to other folders. */
export function vitestUses(it: Package): Use[] {
  const usesIn = (one: Package, commands = commandsFor(one, /^vitest /)): Use[] =>
    byConfig(one, commands, ["vitest.config.*", ...(commands[0] ? ["vite.config.*"] : [])]);
  const projectsOf = ({ code }: Use): string[] =>
    /\bprojects\s*:\s*\[([^\]{]*)\]/.exec(code)?.[1]?.match(/[^\s"'`,]+/g) ?? [];
  const root = it.project.packages[0]!;
  const fromRoot = usesIn(root)
    .filter((use) => globTest(root.folder, projectsOf(use))(it.folder))
    .flatMap(({ commands }) => commands.map((command) => ({ ...command, args: [] })));
  return usesIn(it, [...commandsFor(it, /^vitest /), ...fromRoot]).filter(
    (use) => projectsOf(use).length === 0 && testsMayMeetMarker(it),
  );
}

export const vitest: Judge = ({ it, code }) =>
  // Astro lends Vitest its own config.
  [
    code,
    ...(code.includes("getViteConfig")
      ? byConfig(it, [], ["astro.config.*"]).map((use) => use.code)
      : []),
  ].some((text) => usesModule(text, "trymark/vite"));

/** esbuild has no config file. Its API is called from a script. */
export function esbuildUses(it: Package): Use[] {
  const others = it.project.packages.filter(({ folder }) => folder.length > it.folder.length);
  const nested = new Set(others.flatMap(({ sources }) => sources));
  return it.sources
    .filter((file) => !nested.has(file) && importsOf(file).includes("esbuild"))
    .filter((file) => /\b(build|context|buildSync)\s*\(/.test(readCode(file)))
    .map((file) => ({ it, where: file, code: codeWithImports(file, it), commands: [] }));
}

export const svelte: Judge = ({ it, code }) => [
  { isSetUp: usesModule(code, "trymark/vite") },
  ...it.sources
    .filter(globTest(it.folder, ["src/service-worker{,/index}.[jt]s"]))
    .filter((file) => code.includes("@sveltejs/kit") && it.project.leadsToMarker([file]) === "yes")
    .map((file): Verdict => ({
      file,
      isSetUp: false,
      fix: [
        "SvelteKit builds its service worker with no plugins. Use no try$ there, or in what it imports.",
      ],
    })),
];

/** Whether Jest's config leaves ts-jest to compile, in the one mode in which it runs our transformer. */
export const isTsJest = ({ it, code }: Use): boolean =>
  /ts-jest/.test(code) && !code.includes("trymark/jest") && !optionsOf(it).isolatedModules;

export const jest: Judge = ({ it, code }) => {
  if (!testsMayMeetMarker(it)) return undefined;
  const isSetUp = usesModule(code, "trymark/jest");
  if (code.includes("next/jest")) {
    // Next puts its own transformer first, unless ours has the same key.
    const key = String.raw`^.+\\.(js|jsx|ts|tsx|mjs)$`;
    const fix: Fix = [
      "Add to Jest's config, with exactly this key:",
      `transform: { "${key}": "trymark/jest" },`,
    ];
    return [{ isSetUp: isSetUp && code.includes(key), fix }];
  }
  const inPlace: Fix = [
    'With isolatedModules, ts-jest runs no plugin. In `transform`, replace "ts-jest" with:',
    '"trymark/jest"',
  ];
  const beside: Fix = [
    "Add to Jest's config, which leaves installed packages to the preset:",
    String.raw`transform: { "^(?!.*node_modules).*\\.tsx?$": "trymark/jest" },`,
  ];
  const preset = /\bpreset"?:\s*["']([^"']+)/.exec(code)?.[1] ?? "";
  const isNative = /jest-expo|react-native/.test(preset);
  return [
    {
      isSetUp,
      fix: isNative ? beside : !preset && /:\s*["']ts-jest["']/.test(code) ? inPlace : undefined,
    },
  ];
};

export const bun: Judge = (use) => {
  // `bun test` reads the table [test], and other commands what comes before any table.
  const part =
    use.commands[0]?.args[0] === "test" ? /^\[test\]((?!^\[)[^])*/m : /^((?!\n\[)(?!^\[)[^])*/;
  const byFlag = hasPreload("trymark/bun")(use);
  const bunfig = part.exec(readCode(join(use.it.folder, "bunfig.toml")))?.[0] ?? "";
  return byFlag === false ? bunfig.includes("trymark/bun") : byFlag;
};

export const playwright: Judge = ({ it, code, commands }) =>
  testsMayMeetMarker(it, { playwright: true })
    ? /\bexternal\s*:/.test(code) && commands.every((one) => preloads(it, one, "trymark/register"))
    : undefined;

interface NestProject {
  readonly projects?: Readonly<Record<string, NestProject>>;
  readonly compilerOptions?: {
    readonly builder?:
      string | { readonly type?: string; readonly options?: { readonly configPath?: string } };
    readonly plugins?: readonly (string | { readonly name?: string })[];
  };
}

/** Each option of a project in a monorepo takes the place of the root's. */
export const nest: Judge = ({ it, where, commands }) => {
  const root = typeof where === "string" ? readJson<NestProject>(where) : {};
  const flagged = commands.flatMap((one) => valuesOf(one, "-b", "--builder"));
  return Object.entries(root.projects ?? { "": root }).flatMap(([name, project]) => {
    const { builder = "tsc", plugins = [] } = {
      ...root.compilerOptions,
      ...project.compilerOptions,
    };
    const { type, options } =
      typeof builder === "string" ? { type: builder, options: undefined } : builder;
    return [type, ...flagged].map((each): Verdict => {
      if (each === "swc")
        return {
          isSetUp: false,
          fix: ["Its swc builder runs no plugins. Use the tsc builder, or `trymark build`."],
        };
      if (each === "rspack") {
        const file = resolve(it.folder, options?.configPath ?? "rspack.config.js");
        const fix: Fix = [
          "Add the plugin there:",
          'const trymark = require("trymark/rspack");',
          "module.exports = (config) => ({ ...config, plugins: [...config.plugins, trymark()] });",
        ];
        return { file, isSetUp: usesModule(codeWithImports(file, it), "trymark/rspack"), fix };
      }
      const isSetUp = plugins.some(
        (one) => (typeof one === "string" ? one : one.name) === "trymark/nest",
      );
      const hasOwn = name && project.compilerOptions?.plugins;
      return {
        isSetUp,
        fix: hasOwn
          ? [`Add to the plugins of the project "${name}":`, '"trymark/nest"']
          : undefined,
      };
    });
  });
};

export const wrangler: Judge = ({ it, code }) => {
  const main = /\bmain"?\s*[:=]\s*["']([^"']+)/.exec(code)?.[1] ?? "";
  // With Cloudflare's plugin, Vite compiles the code. Other output has a line of the tool that made it.
  if (it.dependencies.includes("@cloudflare/vite-plugin")) return undefined;
  if (runsSource(it, { args: [main] })) return false;
  return /\bcommand"?\s*[:=].*(trymark build|tspc)/.test(code) || undefined;
};

export const angular: Judge = ({ it, code }) =>
  (code.match(/(?<="tsConfig":")[^"]+/g) ?? ["tsconfig.json"]).map((name) => {
    const options = optionsOf(it, name);
    const isSetUp = isPatched(it) && hasTransformer(options) && !options.isolatedModules;
    return { file: resolve(it.folder, name), isSetUp };
  });
