// `trymark build` on TypeScript 7 beside `tspc` on 6.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import ts from "typescript";
import { project, tsconfig } from "../build-time/projects.ts";
import {
  buildPackage,
  checkout,
  createWorkspace,
  measure,
  tspc,
  verifyOutput,
  writeProject,
} from "../build-time/workspace.ts";
import { describeMachine, figure, table, updatePage } from "../shared/report.ts";
import { median, spread } from "../shared/statistics.ts";

const { values: flags } = parseArgs({
  options: { write: { type: "boolean" }, quick: { type: "boolean" } },
});
if (flags.write && flags.quick) throw new Error("--quick gives no figures to write.");
const { modules, rounds } = flags.quick ? { modules: 50, rounds: 1 } : { modules: 500, rounds: 5 };

buildPackage();
const workspace = createWorkspace("@typescript/native@npm:typescript@7.1");
const native = join(workspace, "node_modules/@typescript/native");
const { version } = JSON.parse(readFileSync(join(native, "package.json"), "utf8"));
const contestants = [
  { title: `\`tspc\` on ${ts.version}`, args: [tspc], lowers: true },
  {
    title: `\`trymark build\` on ${version}`,
    args: [join(checkout, "dist/esm/cli.js"), "build"],
    lowers: true,
  },
  {
    title: `\`tsc\` ${version}, leaving try$ as it is`,
    args: [join(native, "bin/tsc")],
    lowers: false,
  },
].map((contestant) => ({ ...contestant, times: [] as number[] }));

const create = (size: number): string =>
  writeProject(workspace, { ...project(size), "tsconfig.json": tsconfig(true) });
for (const { args } of contestants) measure(create(2), args);
for (let round = 0; round < rounds; round++) {
  for (const { args, lowers, times } of contestants) {
    const dir = create(modules);
    times.push(measure(dir, args).seconds);
    if (lowers) await verifyOutput(join(dir, "dist"));
  }
}

const [patched = NaN, ours = NaN] = contestants.map(({ times }) => median(times));
const results = [
  table([
    ["Build", "Time, s", "Spread", "Times as fast"],
    ...contestants.map(({ title, times }) => [
      title,
      figure(median(times)),
      `±${Math.round(100 * spread(times))}%`,
      figure(patched / median(times)),
    ]),
  ]),
  `Target, \`trymark build\` twice as fast as \`tspc\`: ${patched / ours >= 2 ? "met" : "missed"}.`,
  `Measured on ${describeMachine()}, with Node ${process.versions.node}.`,
].join("\n\n");
console.log(results);
if (flags.write) await updatePage(join(checkout, "docs/benchmarks/native.md"), { results });
