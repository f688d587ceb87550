// Times the `recommended` rules beside @typescript-eslint/no-floating-promises.
// Usage: npm run bench:lint -- [--rounds 3] [--write]
import { execFileSync, execSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ESLint } from "eslint";
import ts from "typescript";
import { describeMachine, figure, table, updatePage } from "../shared/report.js";
import { median } from "../shared/statistics.js";
import type { Measurement } from "./measure.js";
import { checkout, createProject, groups, type Project } from "./projects.js";

const { values } = parseArgs({
  options: { rounds: { type: "string", default: "3" }, write: { type: "boolean" } },
});
const rounds = Number(values.rounds);
if (!Number.isInteger(rounds) || rounds < 1) throw new Error("--rounds takes a number from 1.");

function measure(dir: string, project: Project, contestant: keyof Project["reports"]): Measurement {
  const args = ["--import", "tsx", join(import.meta.dirname, "measure.ts"), dir, contestant];
  const output = execFileSync(process.execPath, args, { cwd: checkout, encoding: "utf8" });
  const measurement: Measurement = JSON.parse(output);
  const expected = project.reports[contestant];
  if (expected !== undefined && measurement.reports !== expected) {
    throw new Error(
      `${project.name}: ${contestant} made ${measurement.reports} reports, not ${expected}.`,
    );
  }
  return measurement;
}

interface Pair {
  readonly ours: Measurement;
  readonly theirs: Measurement;
}

function row({ name }: Project, pairs: readonly Pair[], key: "rules" | "whole"): string[] {
  const ours = median(pairs.map((pair) => pair.ours[key]));
  const theirs = median(pairs.map((pair) => pair.theirs[key]));
  const ratios = pairs.map((pair) => pair.ours[key] / pair.theirs[key]);
  return [
    `${name} (${pairs[0]?.ours.lines.toLocaleString("en-US")} lines)`,
    `${figure(ours)} ms`,
    `${figure(theirs)} ms`,
    (ours / theirs).toFixed(2),
    `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`,
  ];
}

function compare(group: readonly Project[]): Record<"rules" | "whole", string[]>[] {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "trymark-lint-")));
  try {
    const subjects = group.map((project, index) => {
      const dir = join(root, String(index));
      const pairs: Pair[] = [];
      createProject(dir, project);
      return { project, dir, pairs };
    });
    for (let round = 0; round < rounds; round++) {
      let theirs: Measurement | undefined;
      for (const { project, dir, pairs } of subjects) {
        theirs ??= measure(dir, project, "floating");
        pairs.push({ ours: measure(dir, project, "trymark"), theirs });
      }
    }
    return subjects.map(({ project, pairs }) => ({
      whole: row(project, pairs, "whole"),
      rules: row(project, pairs, "rules"),
    }));
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

execSync("npm run build", { cwd: checkout, stdio: ["ignore", "ignore", "inherit"] });
const rows = groups.flatMap(compare);
const header = ["Project", "recommended", "no-floating-promises", "Ratio", "In single rounds"];
const sections = {
  whole: table([header, ...rows.map(({ whole }) => whole)]),
  rules: table([header, ...rows.map(({ rules }) => rules)]),
  machine:
    `${describeMachine()}; Node ${process.versions.node}, ESLint ${ESLint.version}, ` +
    `TypeScript ${ts.version}; rounds: ${rounds}.`,
};
console.log(
  `The whole lint\n\n${sections.whole}\n\nInside the rules\n\n${sections.rules}\n\n${sections.machine}`,
);
if (values.write) await updatePage(join(checkout, "docs/benchmarks/lint.md"), sections);
