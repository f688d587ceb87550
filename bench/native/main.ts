// `trymark build` on TypeScript 7 beside `tspc` on 6.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { project, tsconfig } from "../build-time/projects.js";
import {
  buildPackage,
  checkout,
  createWorkspace,
  measure,
  readFlags,
  tspc,
  verifyOutput,
  writeProject,
} from "../build-time/workspace.js";
import { describeMachine, figure, table, updatePage } from "../shared/report.js";
import { median } from "../shared/statistics.js";

const flags = readFlags();
const { modules, rounds } = flags.quick ? { modules: 50, rounds: 1 } : { modules: 500, rounds: 5 };

buildPackage();
const workspace = createWorkspace("@typescript/native@npm:typescript@7.1");
const native = join(workspace, "node_modules/@typescript/native");
const { version } = JSON.parse(readFileSync(join(native, "package.json"), "utf8"));
const contestants = [
  { args: [tspc], lowers: true },
  { args: [join(checkout, "dist/esm/cli.js"), "build"], lowers: true },
  { args: [join(native, "bin/tsc")], lowers: false },
];
const create = (size: number, every: number): string =>
  writeProject(workspace, { ...project(size, every), "tsconfig.json": tsconfig(true) });
for (const { args } of contestants) measure(create(2, 1), args);

const rows = [
  ["Files with markers", "`tspc`, s", "`trymark build`, s", "Plain `tsc` 7, s", "Ratio", "Target"],
];
for (const [title, every] of [
  ["One in three", 3],
  ["All", 1],
] as const) {
  const runs = contestants.map((contestant) => ({ ...contestant, times: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { args, lowers, times } of runs) {
      const dir = create(modules, every);
      times.push(measure(dir, args).seconds);
      if (lowers) await verifyOutput(join(dir, "dist"));
    }
  }
  const [patched = NaN, ours = NaN, plain = NaN] = runs.map(({ times }) => median(times));
  const figures = [patched, ours, plain, patched / ours].map(figure);
  rows.push([title, ...figures, `2: ${patched / ours >= 2 ? "met" : "missed"}`]);
}

const machine = `Measured on ${describeMachine()}, with Node ${process.versions.node}, and TypeScript ${ts.version} and ${version}.`;
const results = `${table(rows)}\n\n${machine}`;
console.log(results);
if (flags.write) await updatePage(join(checkout, "docs/benchmarks/native.md"), { results });
