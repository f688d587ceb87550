// How long `trymark annotate` takes, beside a check of the project that it leaves.
import { join } from "node:path";
import ts from "typescript";
import {
  buildPackage,
  checkout,
  createWorkspace,
  measure,
  readFlags,
  writeProject,
} from "../build-time/workspace.js";
import { describeMachine, figure, table, updatePage } from "../shared/report.js";
import { median } from "../shared/statistics.js";
import { project, shapes } from "./projects.js";

const flags = readFlags();
const { modules, rounds } = flags.quick ? { modules: 20, rounds: 1 } : { modules: 1000, rounds: 3 };
const trymark = join(checkout, "dist/esm/cli.js");
const tsc = join(checkout, "node_modules/typescript/bin/tsc");

buildPackage();
const workspace = createWorkspace();
const rows = Object.entries(shapes).map(([title, shape]) => {
  const runs = Array.from({ length: rounds }, (_, round) => {
    const dir = writeProject(workspace, project(shape, modules));
    const annotate = measure(dir, [trymark, "annotate"]);
    const check = measure(dir, [tsc, "--noEmit"]);
    // This fails if a type is missing or too narrow.
    if (round === 0) measure(dir, [trymark, "build", "--noEmit"]);
    return { annotate, check };
  });
  const middle = (key: "seconds" | "megabytes"): [number, number] => [
    median(runs.map(({ check }) => check[key])),
    median(runs.map(({ annotate }) => annotate[key])),
  ];
  const [check, annotate] = middle("seconds");
  return [title, ...[check, annotate, annotate / check, ...middle("megabytes")].map(figure)];
});

const header = ["Calls", "`tsc`, s", "`annotate`, s", "Ratio", "`tsc`, MB", "`annotate`, MB"];
const machine = `Measured on ${describeMachine()}, with Node ${process.versions.node} and TypeScript ${ts.version}.`;
const results = `${table([header, ...rows])}\n\n${machine}`;
console.log(results);
if (flags.write) await updatePage(join(checkout, "docs/benchmarks/annotate.md"), { results });
