// `trymark doctor --output`: looks for uncompiled markers in what a build has written.
import { AnyMap, originalPositionFor } from "@jridgewell/trace-mapping";
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { markersIn, type Sighting } from "../../transformer/hosts/bundlers/built-output.js";
import { blank, mapParts, scriptsOf } from "../../transformer/hosts/bundlers/components/scripts.js";
import { readText } from "../../transformer/source/encoding.js";
import { filesBelow } from "./files.js";

const SCRIPT = /\.([cm]?js|jsx|(js)?bundle|hbc)$/;
const HERMES_MAGIC = "c61fbc03c103191f";

/** The report on the built files in `folder`, which is healthy unless a marker is found there. */
export function examineOutput(folder: string): { text: string; isHealthy: boolean } {
  const outputs = new Map<string, string>();
  const bytecode: Sighting[] = [];
  for (const path of filesBelow(folder, /^node_modules$/)) {
    if (path.endsWith(".html")) {
      const page = readText(path);
      const scripts = scriptsOf(page, path);
      const markup = (text: string): string => blank(text).replace(" ", ";");
      if (scripts.length > 0)
        outputs.set(
          path,
          mapParts(page, scripts, (it) => it, markup),
        );
    } else if (SCRIPT.test(path)) {
      const bytes = readFileSync(path);
      const isBytecode = bytes.toString("hex", 0, 8) === HERMES_MAGIC;
      outputs.set(path, isBytecode ? "" : readText(path));
      const doubt =
        "This is Hermes bytecode. Check a build that has none: expo export --no-bytecode";
      if (isBytecode && bytes.includes("try$")) bytecode.push({ path, line: 1, column: 1, doubt });
    }
  }
  if (outputs.size === 0) throw new Error(`There is no JavaScript in ${folder}. Build it first.`);

  const sightings = [...markersIn(outputs), ...bytecode];
  const count = sightings.filter(({ doubt }) => !doubt).length;
  const files = `${outputs.size} ${outputs.size === 1 ? "file" : "files"}`;
  const verdict =
    count > 0
      ? "A tool built this output without trymark. To find it, run: npx trymark doctor"
      : sightings.length > 0
        ? `No uncompiled marker was found in ${files}, but the places above are unchecked.`
        : `ok: no uncompiled marker in ${files}.`;
  return { text: `${[...sightings.map(describe), verdict].join("\n")}\n`, isHealthy: count === 0 };
}

function describe({ path, line, column, doubt }: Sighting): string {
  const place = `${relative("", path)}:${line}:${column}`;
  if (doubt) return `${place}: unchecked: ${doubt}`;
  let origin = "";
  try {
    const map = new AnyMap(readText(`${path}.map`));
    const found = originalPositionFor(map, { line, column: column - 1 });
    if (found.source) origin = ` It comes from ${found.source}:${found.line}.`;
  } catch {
    // A source map is a help where there is one.
  }
  return `${place}: error: This try$ was not compiled, and would throw when it runs.${origin}`;
}
