// Times `trymark check` on TypeScript 7 beside `tsc --noEmit` 7, and beside ESLint with the same rules.
// Usage: npm run bench:check -- [--quick] [--write]
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { loadavg } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ESLint } from "eslint";
import { buildPackage, createWorkspace, readFlags } from "../build-time/workspace.js";
import { describeMachine, figure, table, updatePage } from "../shared/report.js";
import { median } from "../shared/statistics.js";
import { checkout, createProject, markedZod, services } from "./projects.js";

const flags = readFlags();
const rounds = flags.quick ? 1 : 3;

buildPackage();
const workspace = createWorkspace("@typescript/native@npm:typescript@7.1");
const native = join(workspace, "node_modules/@typescript/native");
const { version } = JSON.parse(readFileSync(join(native, "package.json"), "utf8"));
const contestants = [
  { args: [join(native, "bin/tsc"), "--noEmit"], runsRules: false },
  { args: [join(checkout, "dist/esm/cli.js"), "check"], runsRules: true },
  {
    args: [join(checkout, "node_modules/eslint/bin/eslint.js"), "--no-inline-config", "src"],
    runsRules: true,
  },
];

const eslintConfig = `import trymark from "trymark/eslint-plugin";
import tseslint from ${JSON.stringify(pathToFileURL(join(checkout, "node_modules/typescript-eslint/dist/index.js")))};
const languageOptions = { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } };
export default [tseslint.configs.base, { files: ["**/*.ts"], languageOptions }, trymark.configs.recommended];`;

/** The seconds of one process, which must report what our rules find and nothing else. */
function measure(cwd: string, args: readonly string[], reports: number): number {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  const errors = stdout.match(/^.*( {2}error {2}|: error TS).*/gm) ?? [];
  if (
    stderr ||
    errors.length !== reports ||
    !errors.every((it) => it.includes("must-use-result"))
  ) {
    throw new Error(`${args.join(" ")} did not make ${reports} reports:\n${stdout}${stderr}`);
  }
  return seconds;
}

const rows = [markedZod, ...services].map((project, index) => {
  const dir = join(workspace, String(index));
  createProject(dir, project);
  writeFileSync(join(dir, "eslint.config.js"), eslintConfig);
  const runs = Array.from({ length: rounds }, () =>
    contestants.map(({ args, runsRules }) =>
      measure(dir, args, runsRules ? project.reports.trymark : 0),
    ),
  );
  // Rounded first, so that each ratio follows from the figures beside it.
  const [tsc = 0, check = 0, eslint = 0] = contestants.map((_, at) =>
    Number(median(runs.map((run) => run[at]!)).toPrecision(3)),
  );
  const times = [tsc, check, eslint].map((seconds) => `${figure(seconds)} s`);
  return [project.name, ...times, (check / tsc).toFixed(2), (check / eslint).toFixed(2)];
});

const header = [
  "Project",
  "`tsc --noEmit` 7",
  "`trymark check`",
  "ESLint",
  "Check ÷ tsc",
  "Check ÷ ESLint",
];
const check =
  `${table([header, ...rows])}\n\n${describeMachine()}; Node ${process.versions.node}, ` +
  `TypeScript ${version}, ESLint ${ESLint.version}; medians of ${rounds} rounds, ` +
  `at a load average of ${loadavg()[1]?.toFixed(1)}.`;
console.log(check);
if (flags.write) await updatePage(join(checkout, "docs/benchmarks/lint.md"), { check });
