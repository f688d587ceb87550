// What a tsconfig.json says about trymark.
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { isFile, readJson } from "./code-text.js";

export interface CompilerOptions {
  readonly noEmit?: boolean;
  readonly emitDeclarationOnly?: boolean;
  readonly isolatedModules?: boolean;
  readonly emitDecoratorMetadata?: boolean;
  readonly plugins?: readonly ({ readonly name?: string; readonly transform?: string } | null)[];
}

interface Tsconfig {
  readonly extends: string | readonly string[];
  readonly compilerOptions: CompilerOptions;
  readonly references: readonly { readonly path: string }[];
  readonly files: readonly string[];
  readonly include: readonly string[];
}

/** The file that `path` means after `tsc -p`: itself, or the tsconfig.json in it. */
export function tsconfigAt(path: string): string {
  return path.endsWith(".json") ? path : join(path, "tsconfig.json");
}

/** Its options, with those that it inherits. */
export function optionsOf(path: string, below: readonly string[] = []): CompilerOptions {
  const { extends: bases = [], compilerOptions } = readJson<Tsconfig>(path);
  const inherited = [bases]
    .flat()
    .flatMap((name) => baseAt(name, path) ?? [])
    .filter((base) => !below.includes(base))
    .map((base) => optionsOf(base, [...below, path]));
  return [...inherited, compilerOptions].reduce<CompilerOptions>(
    (all, it) => ({ ...all, ...it }),
    {},
  );
}

export function hasTransformer({ plugins }: CompilerOptions): boolean {
  return plugins instanceof Array && plugins.some((it) => it?.transform === "trymark/transformer");
}

export function hasEditorPlugin({ plugins }: CompilerOptions): boolean {
  return plugins instanceof Array && plugins.some((it) => it?.name === "trymark/editor");
}

/** The projects that `tsc -b` builds for `path`, without those that only list others. */
export function projectsOf(path: string): string[] {
  const all = new Set([path]);
  const built: string[] = [];
  for (const config of all) {
    const { references = [], files, include } = readJson<Tsconfig>(config);
    for (const it of references) all.add(tsconfigAt(resolve(dirname(config), it.path)));
    if (!(files ?? include) || files?.length || include?.length) built.push(config);
  }
  return built;
}

function baseAt(name: string, from: string): string | undefined {
  const names = [name, `${name}.json`, `${name}/tsconfig.json`];
  if (name.startsWith(".")) return names.map((it) => resolve(dirname(from), it)).find(isFile);
  for (const it of names) {
    try {
      const path = createRequire(from).resolve(it);
      if (path.endsWith(".json")) return path;
    } catch {
      // The next spelling may be the right one.
    }
  }
  return undefined;
}
