// How much code `optimize` adds to each workload's module.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { table } from "../shared/report.js";
import { outputFolder } from "./compile.js";
import { optimized, trymark, type Contestant, type Workload } from "./plan.js";

/** As emitted, minified, and gzipped after that. What the module imports is not counted. */
function sizesOf({ build, module }: Contestant, workload: Workload): number[] {
  const path = join(outputFolder, build, workload, `${module}.js`);
  const { outputFiles } = buildSync({
    entryPoints: [path],
    bundle: true,
    external: ["trymark", "./task.js"],
    format: "esm",
    minify: true,
    write: false,
  });
  const minified = Buffer.concat(outputFiles.map(({ contents }) => contents));
  return [readFileSync(path), minified, gzipSync(minified)].map(({ length }) => length);
}

export function sizeTable(workloads: readonly Workload[]): string {
  const rows = workloads.flatMap((workload) =>
    [trymark, optimized].map((contestant) => [
      `${workload}: ${contestant.name}`,
      ...sizesOf(contestant, workload).map((size) => size.toLocaleString("en-US")),
    ]),
  );
  return table([["", "emitted", "minified", "minified and gzipped"], ...rows]);
}
