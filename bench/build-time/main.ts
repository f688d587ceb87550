// What the plugin adds to a build, and how that grows with the number of markers.
import { join } from "node:path";
import ts from "typescript";
import { describeMachine, figure, table, updatePage } from "../shared/report.js";
import { median } from "../shared/statistics.js";
import { longFunction, MARKERS_PER_MODULE, monorepo, project } from "./projects.js";
import { compilation } from "./scaling.js";
import {
  buildPackage,
  checkout,
  createWorkspace,
  measure,
  readFlags,
  tspc,
  verifyOutput,
  writeProject,
} from "./workspace.js";

const flags = readFlags();
const { packages, modules, rounds, markers } = flags.quick
  ? { packages: 2, modules: 20, rounds: 1, markers: 100 }
  : { packages: 10, modules: 100, rounds: 5, markers: 200 };
/** Two figures and their ratio, which is taken from them as they are printed. */
const compared = (before: number, after: number): string[] => {
  const [first, second] = [before, after].map((value) => Number(value.toPrecision(3)));
  return [figure(before), figure(after), figure(second! / first!)];
};

buildPackage();
const workspace = createWorkspace();
// ts-patch keeps the compiler that it has patched, so its first run is not like the others.
measure(writeProject(workspace, monorepo(1, 2, true)), [tspc, "-b"]);

const plain: ReturnType<typeof measure>[] = [];
const ours: typeof plain = [];
for (let round = 0; round < rounds; round++) {
  for (const plugin of round % 2 ? [true, false] : [false, true]) {
    const dir = writeProject(workspace, monorepo(packages, modules, plugin));
    (plugin ? ours : plain).push(measure(dir, [tspc, "-b"]));
    if (plugin) await verifyOutput(join(dir, `package${packages - 1}/dist`));
  }
}
const row = (title: string, key: "seconds" | "megabytes"): string[] => {
  const [before, after] = [plain, ours].map((runs) => median(runs.map((run) => run[key]))) as [
    number,
    number,
  ];
  return [title, ...compared(before, after)];
};
const overhead = table([
  ["`tspc -b`", "Without the plugin", "With it", "Ratio"],
  row("Time, s", "seconds"),
  row("Peak memory, MB", "megabytes"),
]);

const shapes = {
  "In one function": longFunction,
  "Across files": (count: number) => project(count / MARKERS_PER_MODULE),
};
const scaling = table([
  ["Markers", `${markers}, ms`, `${(10 * markers).toLocaleString("en-US")}, ms`, "Ratio"],
  ...Object.entries(shapes).map(([title, sources]) => {
    const small = compilation(workspace, sources(markers));
    const large = compilation(workspace, sources(10 * markers));
    large();
    const runs = Array.from({ length: rounds }, () => [small(), large()] as const);
    const [few, many] = [median(runs.map((run) => run[0])), median(runs.map((run) => run[1]))];
    return [title, ...compared(few * 1000, many * 1000)];
  }),
]);

const machine = `Measured on ${describeMachine()}, with Node ${process.versions.node} and TypeScript ${ts.version}.`;
console.log([overhead, scaling, machine].join("\n\n"));
if (flags.write) {
  await updatePage(join(checkout, "docs/benchmarks/build-time.md"), { overhead, scaling, machine });
}
