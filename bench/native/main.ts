// `trymark build` on TypeScript 7, beside plain `tsc` 7 and `tspc` on 6.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { runtimePath } from "../../scripts/runtimes.js";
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
import { markedZod } from "../lint/projects.js";
import { describeMachine, figure, table, updatePage } from "../shared/report.js";
import { median } from "../shared/statistics.js";

const flags = readFlags();
const { modules, rounds } = flags.quick ? { modules: 50, rounds: 1 } : { modules: 500, rounds: 3 };

buildPackage();
const workspace = createWorkspace("@typescript/native@npm:typescript@7.1");
const native = join(workspace, "node_modules/@typescript/native");
const { version } = JSON.parse(readFileSync(join(native, "package.json"), "utf8"));
const cli = [join(checkout, "dist/esm/cli.js"), "build"];
const tsc = [join(native, "bin/tsc")];
const node24 = runtimePath("node24");
const contestants = [
  { title: "Plain `tsc` 7", args: tsc, lowers: false },
  { title: "`trymark build`", args: cli, lowers: true },
  { title: "`trymark build` on Node 24", args: cli, lowers: true, node: node24 },
  { title: "`tspc` on TypeScript 6", args: [tspc], lowers: true },
];
const create = (size: number, every: number): string =>
  writeProject(workspace, { ...project(size, every), "tsconfig.json": tsconfig(true) });
// ts-patch and Node each fill a cache on their first run.
for (const { args, node } of contestants) measure(create(2, 1), args, node);

function zod(): string {
  const dir = writeProject(workspace, { "tsconfig.json": tsconfig(true) });
  markedZod.write(join(dir, "src"));
  return dir;
}
async function verifyZod(dist: string): Promise<void> {
  const { z } = await import(pathToFileURL(join(dist, "index.js")).href);
  const { range0 } = await import(pathToFileURL(join(dist, "compile.js")).href);
  if (z.number().safeParse("1").success || range0("a", "").error !== "nan") {
    throw new Error(`The output in ${dist} gives wrong answers.`);
  }
}
const subjects = [
  { name: "Markers in 1 file of 3", create: () => create(modules, 3), verify: verifyOutput },
  { name: "Markers in all", create: () => create(modules, 1), verify: verifyOutput },
  { name: "Zod", create: zod, verify: verifyZod },
];

const rows = contestants.map(({ title }) => [title]);
for (const subject of subjects) {
  const runs = contestants.map((contestant) => ({ ...contestant, times: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { args, node, lowers, times } of runs) {
      const dir = subject.create();
      times.push(measure(dir, args, node).seconds);
      if (lowers) await subject.verify(join(dir, "dist"));
    }
  }
  // Rounded first, so that each ratio follows from the figures beside it.
  const seconds = runs.map(({ times }) => Number(median(times).toPrecision(3)));
  seconds.forEach((time, at) => rows[at]?.push(figure(time), figure(time / seconds[0]!)));
}
rows.unshift(["Build", ...subjects.flatMap(({ name }) => [`${name}, s`, "Ratio"])]);

const machine = `Measured on ${describeMachine()}, with Node ${process.versions.node}, and TypeScript ${ts.version} and ${version}.`;
const results = `${table(rows)}\n\n${machine}`;
console.log(results);
if (flags.write) await updatePage(join(checkout, "docs/benchmarks/native.md"), { results });
