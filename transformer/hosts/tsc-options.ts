import type ts from "typescript";
import manifest from "../../package.json" with { type: "json" };

/** What a tsconfig.json may set beside `"transform": "trymark/transformer"`. */
export interface PluginOptions {
  /** Record in each Err the markers that it passed through. */
  readonly trace?: boolean;
}

/** Our options out of a plugin entry, which also holds those of ts-patch. */
export function readOptions(entry: { readonly trace?: unknown } | undefined): PluginOptions {
  const trace = entry?.trace ?? false;
  if (typeof trace === "boolean") return { trace };
  throw new Error(
    `The option "trace" of trymark/transformer must be true or false, not ${JSON.stringify(trace)}.`,
  );
}

/** Our options as the plugin entry of a project has them. `trace` turns tracing on regardless. */
export function projectOptions({ plugins }: ts.CompilerOptions, trace: boolean): PluginOptions {
  const entries: readonly unknown[] = Array.isArray(plugins) ? plugins : [];
  const entry = entries.find(
    (it): it is object =>
      it instanceof Object && "transform" in it && it.transform === "trymark/transformer",
  );
  return { trace: readOptions(entry).trace === true || trace };
}

/** All that our output depends on, apart from the project and the compiler. */
export function buildStamp({ trace }: PluginOptions): string {
  return `trymark@${manifest.version}${trace ? "+trace" : ""}`;
}
