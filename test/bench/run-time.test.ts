// The arithmetic of the run-time benchmark, on made-up laps.
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { drawChart } from "../../bench/run-time/chart.js";
import { readOptions } from "../../bench/run-time/options.js";
import { contestants, exceptions, handWritten, trymark } from "../../bench/run-time/plan.js";
import { timeRatio } from "../../bench/run-time/race.js";
import { updatePage } from "../../bench/shared/report.js";
import { checkout } from "../support/project.js";

function lap(turns) {
  return { nanoseconds: turns.reduce((a, b) => a + b) / turns.length, turns, bytes: null };
}

/** `times` has each contestant's nanoseconds, by round, and in a list by turn. */
function race(failurePercent, times) {
  const laps = Object.entries(times).map(([name, rounds]) => [
    contestants.find((each) => each.name === name),
    rounds.map((times) => lap([times].flat())),
  ]);
  return { engine: "node24", workload: "validation", failurePercent, laps: new Map(laps) };
}

test("a ratio is taken within each round", () => {
  const laps = race(0, { "hand-written": [100, 400, 200], trymark: [300, 400, 400] });
  expect(timeRatio(laps, trymark, handWritten)).toEqual({ median: 2, spread: 0.25 });
});

test("a ratio pairs the turns of a round, and a disturbed turn does not count", () => {
  const laps = race(0, { "hand-written": [[100, 200, 100]], trymark: [[110, 220, 900]] });
  expect(timeRatio(laps, trymark, handWritten).median).toBe(1.1);
});

test("a distant contestant's long pauses count", () => {
  const laps = race(0, { "hand-written": [[100, 100, 100]], exceptions: [[200, 200, 800]] });
  expect(timeRatio(laps, exceptions, handWritten).median).toBe(4);
});

test("the chart's bars are in proportion", () => {
  const times = { "hand-written": [100], trymark: [200], exceptions: [500] };
  const svg = drawChart(new Map([["Node", [race(10, times)]]]));
  const [one, two, five] = [...svg.matchAll(/width="(\d+)"[^>]*class="bar/g)].map(([, n]) => +n);
  expect([two / one, five / one]).toEqual([2, 5]);
  expect(svg).toContain(">5.00×<");
});

test("new figures replace the old ones on the page, and nothing else", async () => {
  const folder = mkdtempSync(join(tmpdir(), "trymark-page-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const page = join(folder, "run-time.md");
  copyFileSync(join(checkout, "docs/benchmarks/run-time.md"), page);
  const before = readFileSync(page, "utf8");
  await updatePage(page, { machine: "machine", results: "results" });
  const after = before.replace(/(<!-- (\w+) -->)[^]*?(<!-- \/\2 -->)/g, "$1\n\n$2\n\n$3");
  await expect(updatePage(page, { machine: "x", other: "y" })).rejects.toThrow("<!-- other -->");
  expect(readFileSync(page, "utf8")).toBe(after);
});

test.each([
  ["--engine deno", '--engine has no "deno".'],
  ["--rounds 0", '--rounds takes a whole number from 1, not "0".'],
  ["--write --engine bun", "--write needs the whole run"],
  ["--workload parser --failures 100", "Nothing would run"],
])("%s is refused", (args, message) => {
  expect(() => readOptions(args.split(" "))).toThrow(message);
});
