import {
  decodedMappings,
  encodedMappings,
  presortedDecodedMap,
  TraceMap,
  traceSegment,
  type EncodedSourceMap,
  type SourceMapSegment,
} from "@jridgewell/trace-mapping";
import type { SourceMap } from "../../analysis/compiler/print.js";

const inlineMap = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

/** An output file of lowered source, with its source map composed with that of the `lowering`. */
export function withOriginalPositions(path: string, text: string, lowering: SourceMap): string {
  const compose = (json: string): string => {
    // The compiler has just written it.
    const emitted = JSON.parse(json) as EncodedSourceMap;
    const mappings = composeMappings(new TraceMap(emitted), new TraceMap(lowering));
    const sourcesContent = emitted.sourcesContent && lowering.sourcesContent;
    return JSON.stringify({ ...emitted, mappings, sourcesContent });
  };
  if (path.endsWith(".map")) return compose(text);
  return text.replace(inlineMap, (encoded) =>
    Buffer.from(compose(Buffer.from(encoded, "base64").toString())).toString("base64"),
  );
}

/** Each map has one source and no names, which makes this half the work of a general remapping. */
function composeMappings(outer: TraceMap, inner: TraceMap): string {
  const mappings = decodedMappings(outer).map((line) => {
    const segments: SourceMapSegment[] = [];
    for (const segment of line) {
      const original = segment.length === 1 ? null : traceSegment(inner, segment[2], segment[3]);
      if (!original || original.length === 1) continue;
      const last = segments.at(-1);
      if (last?.[2] === original[2] && last[3] === original[3]) continue;
      segments.push([segment[0], 0, original[2], original[3]]);
    }
    return segments;
  });
  return encodedMappings(presortedDecodedMap({ version: 3, sources: [], names: [], mappings }));
}
