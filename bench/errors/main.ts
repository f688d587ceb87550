// What a defined error costs beside `new Error`.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { runtimePath, type Runtime } from "../../scripts/runtimes.js";
import { installPeers } from "../shared/install.js";
import { describeMachine, figure, table, updatePage } from "../shared/report.js";
import { median, spread } from "../shared/statistics.js";

const ROUNDS = 41;
const BASELINE = "new Error";
const engines: Runtime[] = ["node20", "node24", "bun"];

const flags = process.argv.slice(2);
if (flags.some((flag) => flag !== "--write")) {
  console.error("Usage: npm run bench:errors -- [--write]");
  process.exit(2);
}

installPeers();
const runs = engines.map((engine) => {
  const run = (...args: string[]) => execFileSync(runtimePath(engine), args, { encoding: "utf8" });
  const samples: Record<string, number[]> = JSON.parse(
    run(join(import.meta.dirname, "worker.js"), String(ROUNDS)),
  );
  const baseline = samples[BASELINE] ?? [];
  const cases = Object.entries(samples).map(([name, times]) => {
    // Within a round, both met the same load.
    const ratios = times.map((time, round) => time / (baseline[round] ?? NaN));
    const time = median(times);
    return { name, time, ratio: time / median(baseline), spread: spread(ratios) };
  });
  const version = run("--version").trim().replace("v", "");
  return { title: `${engine === "bun" ? "Bun" : "Node"} ${version}`, cases };
});

const cells = runs.map(({ cases }) =>
  cases.map(({ name, time, ratio, spread }) =>
    name === BASELINE
      ? `${figure(time)} ns`
      : `${figure(time)} ns, ${ratio.toFixed(3)} ±${Math.round(spread * 100)}%`,
  ),
);
const rows = (runs[0]?.cases ?? []).map(({ name }, row) => [
  name,
  ...cells.map((column) => column[row] ?? ""),
]);
const results = [
  table([["Error", ...runs.map(({ title }) => title)], ...rows]),
  `Measured on ${describeMachine()}.`,
].join("\n\n");

console.log(results);
if (flags.includes("--write")) {
  await updatePage(join(import.meta.dirname, "../../docs/benchmarks/errors.md"), { results });
}
