import { pathToFileURL } from "node:url";
import { MARKER } from "../../analysis/syntax/markers.js";
import { CompileError } from "./compile-error.js";
import type { Settings } from "./options.js";
import type { SourceMap } from "../../analysis/compiler/print.js";
import { isPublished } from "./source-files.js";
import { transformSource } from "./transform-source.js";

export interface Output {
  readonly code: string;
  readonly map: SourceMap;
}

/** Lowers the markers of a file, or throws its errors. Gives nothing for a file that has none. */
export function lowerSource(source: string, file: string, settings: Settings): Output | undefined {
  if (!source.includes(MARKER) || isPublished(file)) return undefined;
  const { code, map, diagnostics } = transformSource(source, file, settings);
  if (diagnostics.length > 0) throw new CompileError(file, diagnostics, settings.root);
  return map ? { code, map } : undefined;
}

/** The code of `file` with its source map in a closing comment. */
export function withInlineMap({ code, map }: Output, file: string): string {
  // Readers take a source for a URL, in which `#` or `%` would not be part of the name.
  const json = JSON.stringify({ ...map, sources: [pathToFileURL(file).href] });
  const url = `data:application/json;base64,${Buffer.from(json).toString("base64")}`;
  return `${code}\n//# sourceMappingURL=${url}\n`;
}
