import {
  decodedMappings,
  encodedMappings,
  presortedDecodedMap,
  TraceMap,
  traceSegment,
  type EncodedSourceMap,
  type SourceMapSegment,
} from "@jridgewell/trace-mapping";
import type { LoweredCopy } from "../passes/record.js";

const inlineMap = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

/** An output file of a lowered `copy`, with a source map that leads on to the `source` of that. */
export function withOriginalPositions(
  path: string,
  text: string,
  copy: LoweredCopy,
  source: string,
): string {
  const compose = (json: string): string => {
    // The compiler has just written it.
    const emitted = JSON.parse(json) as EncodedSourceMap;
    const mappings = composeMappings(new TraceMap(emitted), copy);
    const sourcesContent = emitted.sourcesContent && [source];
    return JSON.stringify({ ...emitted, mappings, sourcesContent });
  };
  if (path.endsWith(".map")) return compose(text);
  return text.replace(inlineMap, (encoded) =>
    Buffer.from(compose(Buffer.from(encoded, "base64").toString())).toString("base64"),
  );
}

/** Each map has one source and no names, which makes this half the work of a general remapping. */
function composeMappings(outer: TraceMap, copy: LoweredCopy): string {
  const inner = new TraceMap({ version: 3, sources: [], names: [], mappings: copy.mappings });
  const copiedFrom: [line: number, shift: number][] = [];
  for (const [line, sourceLine, count, shift] of copy.copied) {
    for (let at = 0; at < count; at++)
      copiedFrom[line + at] = [sourceLine + at, at === 0 ? shift : 0];
  }
  const originOf = (line: number, column: number): Readonly<SourceMapSegment> | null => {
    const from = copiedFrom[line];
    return from
      ? [0, 0, from[0], Math.max(column + from[1], 0)]
      : traceSegment(inner, line, column);
  };
  const mappings = decodedMappings(outer).map((line) => {
    const segments: SourceMapSegment[] = [];
    for (const segment of line) {
      const original = segment.length === 1 ? null : originOf(segment[2], segment[3]);
      if (!original || original.length === 1) continue;
      const last = segments.at(-1);
      if (last?.[2] === original[2] && last[3] === original[3]) continue;
      segments.push([segment[0], 0, original[2], original[3]]);
    }
    return segments;
  });
  return encodedMappings(presortedDecodedMap({ version: 3, sources: [], names: [], mappings }));
}
