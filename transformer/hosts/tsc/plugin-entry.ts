// Our entry in the `plugins` of a tsconfig.json.
import type ts from "typescript";
import { flagsFrom, type FlagName, type Flags, type Options } from "../../source/options.js";

/** What a tsconfig.json may set beside `"transform": "trymark/transformer"`. */
export type PluginOptions = Options;

/** Our options out of a plugin entry, which also holds those of ts-patch. */
export function readOptions(entry: Partial<Record<FlagName, unknown>> | undefined): Flags {
  return flagsFrom((name) => {
    const value = entry?.[name] ?? false;
    if (typeof value === "boolean") return value;
    throw new Error(
      `The option "${name}" of trymark/transformer must be true or false, not ${JSON.stringify(value)}.`,
    );
  });
}

/** Our options as the plugin entry of a project has them, with those of `forced` on regardless. */
export function projectOptions({ plugins }: ts.CompilerOptions, forced: Flags): Flags {
  const entries: readonly unknown[] = Array.isArray(plugins) ? plugins : [];
  const entry = entries.find(
    (it): it is object =>
      it instanceof Object && "transform" in it && it.transform === "trymark/transformer",
  );
  const own = readOptions(entry);
  return flagsFrom((name) => own[name] || forced[name]);
}
