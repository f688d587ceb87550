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
  throw new TypeError(
    `The option "trace" of trymark/transformer must be true or false, not ${JSON.stringify(trace)}.`,
  );
}

/** All that our output depends on, apart from the project and the compiler. */
export function buildStamp({ trace }: PluginOptions): string {
  return `trymark@${manifest.version}${trace ? "+trace" : ""}`;
}
