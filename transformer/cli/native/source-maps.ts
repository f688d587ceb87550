import remapping, { type EncodedSourceMap } from "@jridgewell/remapping";
import type { SourceMap } from "../../hosts/print.js";

const inlineMap = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

/** An output file of lowered source, with its source map led on through that of the `lowering`. */
export function withOriginalPositions(path: string, text: string, lowering: SourceMap): string {
  const compose = (json: string): string => {
    // The compiler has just written it.
    const emitted = JSON.parse(json) as EncodedSourceMap;
    const { mappings, names } = remapping([emitted, lowering], () => null);
    const sourcesContent = emitted.sourcesContent && lowering.sourcesContent;
    return JSON.stringify({ ...emitted, names, mappings, sourcesContent });
  };
  if (path.endsWith(".map")) return compose(text);
  return text.replace(inlineMap, (encoded) =>
    Buffer.from(compose(Buffer.from(encoded, "base64").toString())).toString("base64"),
  );
}
