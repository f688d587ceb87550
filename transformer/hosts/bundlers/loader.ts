// A loader for any tool that takes webpack's: `{ loader: "trymark/loader", options: { trace: true } }`.
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import { lowerSource } from "../../source/lower-source.js";
import { buildStamp, readFlags } from "../../source/options.js";
import { ASSET_QUERY } from "../../source/source-files.js";
import { checkCompiled } from "./leftovers.js";
import { keyCacheBy, type CachingContext } from "./loader-cache.js";

/** What we use of webpack's loader context. Turbopack has none of the names that start with `_`. */
interface Context extends CachingContext {
  readonly resourcePath: string;
  readonly resourceQuery: string;
  readonly rootContext: string;
  getOptions(): object;
  callback(error: Error | null, code?: string, map?: unknown): void;
}

/** Compiles `try$`, and leaves types and JSX to the next loader. It must see the file first. */
export default function trymark(this: Context, source: string, map?: unknown): void {
  // `stamp` is there for a cache that goes by a loader's options.
  const options = Object.entries(this.getOptions()).filter(([name]) => name !== "stamp");
  const settings = { ...readFlags(Object.fromEntries(options)), root: this.rootContext };
  const isAsset = this._module?.type?.startsWith("asset") || ASSET_QUERY.test(this.resourceQuery);
  if (isAsset) return this.callback(null, source, map);
  const lowered = lowerSource(source, this.resourcePath, settings);
  if (!lowered) {
    checkCompiled(source, this.resourcePath, settings.root);
    return this.callback(null, source, map);
  }
  keyCacheBy(buildStamp(settings), this);
  // A loader passes on a version 3 map, as an object or as JSON.
  const merged = map ? remapping([lowered.map, map as SourceMapInput], () => null) : lowered.map;
  // Where Turbopack merges modules, it finds the map of each by `file`.
  this.callback(null, lowered.code, { ...merged, file: this.resourcePath });
}
