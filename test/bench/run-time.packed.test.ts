// `npm run bench` on a fresh clone. Nothing here depends on how fast anything ran.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { freshClone } from "../support/clone.js";
import { run } from "../support/project.js";

let clone;
beforeAll(() => {
  clone = freshClone();
});

const bench = (args) => run(clone, "npm", ["run", "--silent", "bench", "--", ...args.split(" ")]);

test("all contestants give the same answers, on every engine", async () => {
  const { status, stdout, output } = await bench("--answers --failures 50,100");
  expect(status, output).toBe(0);
  expect(stdout.match(/^.* agree$/gm)).toEqual(
    ["node20", "node24", "bun"].flatMap((engine) => [
      `${engine}, validation, 50%: 13 agree`,
      `${engine}, parser, 50%: 12 agree`,
      `${engine}, pipeline, 50%: 11 agree`,
      `${engine}, propagation, 100%: 5 agree`,
    ]),
  );
});

const shortRun = "--engine node24 --workload parser --failures 10 --contestant trymark --rounds 1";

test("a run prints times, bytes and sizes", async () => {
  const { status, stdout, output } = await bench(shortRun);
  expect(status, output).toBe(0);
  expect(stdout).toMatch(/^\| hand-written +\| +[\d,.]+ ns \|$/m);
  expect(stdout).toMatch(/^\| trymark, traced +\| +[\d.]+× ±0% \|$/m);
  expect(stdout).toMatch(/^\| parser: trymark, optimized( +\| +[1-9][\d,]+){3} \|$/m);
  const [plain, optimized] = [
    ...stdout.matchAll(/^\| trymark(?:, optimized)? +\| +([\d,]+) \|$/gm),
  ].map(([, bytes]) => Number(bytes.replace(",", "")));
  // The Results are about half of what the parser allocates.
  expect(optimized).toBeLessThan(plain * 0.75);
});

test("a contestant with a wrong error fails the run", async () => {
  const path = join(clone, "bench/run-time/workloads/parser/trymark.ts");
  const source = readFileSync(path, "utf8");
  writeFileSync(path, source.replace('"an operand"', '"a number"'));
  const { status, stderr } = await bench(shortRun);
  writeFileSync(path, source);
  expect(stderr).toContain('"trymark" and "hand-written" give different answers.');
  expect(status).toBe(1);
});
