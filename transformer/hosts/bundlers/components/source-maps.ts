// A source map of ours would not do for a component: Vue's plugin ignores it for the parts that it
// loads itself, and Svelte's applies it twice. So we give none, and correct the maps that they give,
// which lead to the lowered text.
import {
  decodedMappings,
  encodedMappings,
  presortedDecodedMap,
  TraceMap,
  type EncodedSourceMap,
  type SourceMapSegment,
} from "@jridgewell/trace-mapping";
import type { LoweredComponent } from "./lower-component.js";

/** The latest lowering of each file. */
export const loweredComponents = new Map<string, LoweredComponent | undefined>();
/** A config may be resolved more than once. */
const corrected = new WeakSet<object>();

type Handler = (this: unknown, ...args: string[]) => unknown;
type Hook = Handler | { handler: Handler };

const FRAMEWORK_PLUGIN = /^(vite:vue|vite-plugin-svelte(:compile(-module)?|-module)?|astro:build)$/;

export function correctSourceMaps(plugins: readonly { name: string }[]): void {
  for (const plugin of plugins.filter(({ name }) => FRAMEWORK_PLUGIN.test(name))) {
    if (corrected.has(plugin)) continue;
    corrected.add(plugin);
    // Any plugin's hooks have one of these two forms.
    const hooks = plugin as { load?: Hook; transform?: Hook };
    for (const name of ["load", "transform"] as const) {
      const hook = hooks[name];
      if (!hook) continue;
      const own = typeof hook === "function" ? hook : hook.handler;
      const handler: Handler = async function (...args) {
        const result = (await own.apply(this, args)) as
          { map?: EncodedSourceMap | string } | undefined;
        const [file = "", query] = (args[name === "load" ? 0 : 1] ?? "").split("?");
        // The map of a part that is transformed leads to that part as it was loaded.
        const component =
          name === "transform" && query?.includes("type=")
            ? undefined
            : loweredComponents.get(file);
        if (!component || !result?.map) return result;
        const map =
          typeof result.map === "string"
            ? (JSON.parse(result.map) as EncodedSourceMap)
            : result.map;
        return { ...result, map: toSource(map, component) };
      };
      if (typeof hook === "function") hooks[name] = handler;
      else hook.handler = handler;
    }
  }
}

function toSource(
  map: EncodedSourceMap,
  { source, code, originOf }: LoweredComponent,
): EncodedSourceMap {
  // The component may have lost its last marker since it was lowered.
  const index = map.sourcesContent?.findIndex((text) => text === code || text === source) ?? -1;
  if (index < 0) return map;
  const [lowered, written] = [lineStarts(code), lineStarts(source)];
  const moved = (segment: SourceMapSegment): SourceMapSegment => {
    if (segment.length === 1 || segment[1] !== index) return segment;
    const position = originOf((lowered[segment[2]] ?? 0) + segment[3]);
    const line = written.findLastIndex((start) => start <= position);
    const place = [segment[0], index, line, position - written[line]!] as const;
    return segment.length === 5 ? [...place, segment[4]] : [...place];
  };
  const mappings = decodedMappings(new TraceMap(map)).map((line) => line.map(moved));
  return {
    ...map,
    mappings: encodedMappings(presortedDecodedMap({ ...map, mappings })),
    sourcesContent: map.sourcesContent?.with(index, source),
  };
}

function lineStarts(text: string): number[] {
  return [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
}
