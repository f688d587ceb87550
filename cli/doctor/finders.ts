// For each tool that takes more than one line: where a package uses it, and whether trymark is there.
import { join, resolve } from "node:path";
import { importsOf, isFile, readCode, readJson, usesModule } from "./code-text.js";
import { valuesOf, type Command } from "./commands.js";
import { folderTest, type Package } from "./project.js";
import { hasTransformer, optionsOf, tsconfigAt } from "./tsconfig.js";
import {
  codeWithImports,
  commandsFor,
  configsOf,
  hasEntry,
  isPatched,
  mayMeetMarker,
  preloads,
  runsSource,
  testFiles,
  tsconfigsOf,
  type Config,
  type Use,
} from "./uses.js";

export type Finder = (it: Package) => Use[];
type Configs = (it: Package) => Config[];

/** The configs of a tool whose command is `program` and whose file is `program.config.*`. */
export const configs =
  (program: string, args?: RegExp): Configs =>
  (it) =>
    configsOf(it, commandsFor(it, program, args), [`${program}.config.*`], program);

/** Those of `all` whose text passes `test`: one tool's config tells which other tool it runs. */
export const where =
  (all: Configs, test: (code: string) => boolean): Configs =>
  (it) =>
    all(it).filter(({ code }) => test(code));

/** A tool that is set up if its config uses one of our `modules`. */
export const withPlugin =
  (all: Configs, ...modules: string[]): Finder =>
  (it) =>
    all(it).map(({ where, code }) => ({
      where,
      isSetUp: modules.some((one) => usesModule(code, one)),
    }));

/** A tool that is set up if its config names ts-patch's compiler, and tsconfig.json has our entry. */
export const withPatchedCompiler =
  (all: Configs): Finder =>
  (it) =>
    all(it).map(({ where, code }) => ({
      where,
      isSetUp: (code.includes("ts-patch/compiler") || isPatched(it)) && hasEntry(it),
    }));

/** A runtime that is set up if each command that runs source preloads `module`. */
export const withPreload =
  (program: string, module: string): Finder =>
  (it) =>
    commandsFor(it, program)
      .filter((command) => command.args[0] !== "build" && runsSource(it, command))
      .map((where) => ({ where, isSetUp: preloads(it, where, module) }));

/** A command that takes no plugin. After `trymark build` in its script, it is given the output. */
export const withNoHook =
  (program: string, args?: RegExp): Finder =>
  (it) =>
    commandsFor(it, program, args)
      .filter((command) => !followsBuild(it, command))
      .map((where) => ({ where, isSetUp: false }));

function followsBuild(it: Package, command: Command): boolean {
  return commandsFor(it, "trymark", /^build(?!.*--noEmit)/).some(
    (build) =>
      build.script === command.script && it.commands.indexOf(build) < it.commands.indexOf(command),
  );
}

export const trymarkBuild: Finder = (it) =>
  commandsFor(it, "trymark", /^build/).map((where) => ({ where, isSetUp: true }));

export const tspc: Finder = (it) =>
  [...commandsFor(it, "tspc"), ...(isPatched(it) ? commandsFor(it, "tsc") : [])]
    .flatMap((command) => tsconfigsOf(it, command))
    .map(({ path, options }) => ({ where: path, isSetUp: hasTransformer(options) }));

/** Only where it emits JavaScript. */
export const plainTsc: Finder = (it) =>
  [...(isPatched(it) ? [] : commandsFor(it, "tsc")), ...commandsFor(it, "tsgo")]
    .filter(
      ({ args }) =>
        !args.some((arg) => /^--(noEmit|emitDeclarationOnly|clean|init|version)$/i.test(arg)),
    )
    .filter((command) =>
      tsconfigsOf(it, command).some(
        ({ options }) => !options.noEmit && !options.emitDeclarationOnly,
      ),
    )
    .map((where) => ({ where, isSetUp: false }));

/** Vitest reads Vite's config if it has none. At a root, `projects` hands over to other folders. */
export const vitestConfigs: Configs = (it) => {
  const ownConfigs = (one: Package, commands: Command[]): Config[] =>
    configsOf(one, commands, [
      "vitest.config.*",
      ...(commands.length > 0 ? ["vite.config.*"] : []),
    ]);
  const projectsOf = ({ code }: Config): string[] =>
    /\bprojects\s*:\s*\[([^\]{]*)\]/.exec(code)?.[1]?.match(/[^\s"'`,]+/g) ?? [];
  const root = it.project.packages[0]!;
  const fromRoot = ownConfigs(root, commandsFor(root, "vitest"))
    .filter((config) => folderTest(root.folder, projectsOf(config))(it.folder))
    .flatMap(({ commands }) => commands.map((command) => ({ ...command, args: [] })));
  if (!mayMeetMarker(it, testFiles(it))) return [];
  return ownConfigs(it, [...commandsFor(it, "vitest"), ...fromRoot])
    .filter((config) => projectsOf(config).length === 0)
    .map((config) => {
      // Astro lends Vitest its own config.
      const lent = config.code.includes("getViteConfig") ? configs("astro")(it) : [];
      return { ...config, code: [config, ...lent].map(({ code }) => code).join("\n") };
    });
};

export const jestConfigs: Configs = (it) =>
  mayMeetMarker(it, testFiles(it)) ? configs("jest")(it) : [];

/** esbuild has no config file. Its API is called from a script. */
export const esbuildScripts: Configs = (it) => {
  const others = it.project.packages.filter(({ folder }) => folder.length > it.folder.length);
  const nested = new Set(others.flatMap(({ sources }) => sources));
  return it.sources
    .filter((file) => !nested.has(file))
    .filter((file) => {
      const code = readCode(file);
      return importsOf(code).includes("esbuild") && /\b(build|context|buildSync)\s*\(/.test(code);
    })
    .map((file) => ({ where: file, code: codeWithImports(file, it), commands: [] }));
};

export const tsup: Finder = (it) => {
  const usesSwc =
    it.dependencies.includes("@swc/core") && optionsOf(tsconfigAt(it.folder)).emitDecoratorMetadata;
  const advice =
    "With emitDecoratorMetadata, swc takes each file first. Give tsup the output of `trymark build`.";
  const commands = [...commandsFor(it, "tsup"), ...commandsFor(it, "tsup-node")];
  return configsOf(it, commands, ["tsup.config.*"], "tsup")
    .filter(({ commands }) => !(usesSwc && commands.some((one) => followsBuild(it, one))))
    .map(({ where, code }) =>
      usesSwc
        ? { where, isSetUp: false, advice }
        : { where, isSetUp: usesModule(code, "trymark/esbuild") },
    );
};

export const bun: Finder = (it) => {
  // `bun test` reads the table [test], and other commands what comes before any table.
  const bunfig = readCode(join(it.folder, "bunfig.toml"));
  const partFor = ({ args }: Command): string =>
    (args[0] === "test" ? /^\[test\]((?!^\[)[^])*/m : /^((?!\n\[)(?!^\[)[^])*/).exec(bunfig)?.[0] ??
    "";
  const byFlag = withPreload("bun", "trymark/bun");
  // `withPreload` gives commands.
  return byFlag(it).map((use) => ({
    ...use,
    isSetUp: use.isSetUp || partFor(use.where as Command).includes("trymark/bun"),
  }));
};

const playwrightConfigs = configs("playwright", /^test/);

export const playwright: Finder = (it) =>
  mayMeetMarker(it, testFiles(it, { playwright: true }))
    ? playwrightConfigs(it).map(({ where, code, commands }) => ({
        where,
        isSetUp:
          /\bexternal\s*:/.test(code) &&
          commands.every((one) => preloads(it, one, "trymark/register")),
      }))
    : [];

export const metroConfigs: Configs = (it) =>
  configsOf(
    it,
    ["metro", "react-native", "expo"].flatMap((name) =>
      commandsFor(it, name, /^(start|serve|build|bundle|export|run)/),
    ),
    ["metro.config.*"],
    "metro",
  ).map((config) => {
    // The transformer may be a file of the project's, which the config names but does not import.
    const named = /babelTransformerPath[^,}]*?["'](\.[^"']+)/.exec(config.code)?.[1];
    const imported = named === undefined ? "" : codeWithImports(resolve(it.folder, named), it);
    return { ...config, code: config.code + imported };
  });

interface NestConfig {
  readonly compilerOptions: {
    readonly builder?: string | { readonly type?: string };
    readonly plugins?: readonly (string | { readonly name?: string })[];
  };
}

export const nest: Finder = (it) =>
  configsOf(it, commandsFor(it, "nest", /^(build|start)/), [
    "nest-cli.json",
    ".nest-cli.json",
    "nest.json",
  ]).map(({ where, commands }) => {
    const { compilerOptions } = typeof where === "string" ? readJson<NestConfig>(where) : {};
    const { builder = "tsc", plugins = [] } = compilerOptions ?? {};
    const builders = [
      typeof builder === "string" ? builder : builder.type,
      ...commands.flatMap((one) => valuesOf(one, "-b", "--builder")),
    ];
    const other = builders.find((name) => name === "swc" || name === "rspack");
    const advice =
      other && `Its ${other} builder runs no plugins. Use the tsc builder, or \`trymark build\`.`;
    const isListed = plugins.some(
      (one) => (typeof one === "string" ? one : one.name) === "trymark/nest",
    );
    return { where, isSetUp: isListed && !other, advice };
  });

export const wrangler: Finder = (it) =>
  // With Cloudflare's plugin, Vite compiles the code.
  it.dependencies.includes("@cloudflare/vite-plugin")
    ? []
    : configsOf(it, commandsFor(it, "wrangler", /^(dev|deploy)/), [
        "wrangler.{jsonc,json,toml}",
      ]).flatMap(({ where, code }) => {
        const main = /\bmain"?\s*[:=]\s*["']([^"']+)/.exec(code)?.[1];
        const isSource =
          main !== undefined && runsSource(it, { program: "", args: [main], variables: [] });
        const compiles = /\bcommand"?\s*[:=].*(trymark build|tspc)/.test(code);
        // Any other entry is the output of a tool that has a line of its own.
        return isSource || compiles ? [{ where, isSetUp: !isSource }] : [];
      });

export const angular: Finder = (it) => {
  const workspace = join(it.folder, "angular.json");
  if (!isFile(workspace) && commandsFor(it, "ng", /^(build|serve)/).length === 0) return [];
  const named = [...readCode(workspace).matchAll(/"tsConfig"\s*:\s*"([^"]+)"/g)].map(
    ([, name]) => name!,
  );
  return (named.length > 0 ? named : ["tsconfig.json"]).map((name) => {
    const where = resolve(it.folder, name);
    const options = optionsOf(where);
    return { where, isSetUp: isPatched(it) && hasTransformer(options) && !options.isolatedModules };
  });
};
