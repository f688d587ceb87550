// Lints one project with one contestant, in a process of its own, and prints a Measurement.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { ESLint, type Linter } from "eslint";
import tseslint from "typescript-eslint";

export interface Measurement {
  /** Milliseconds inside the rules, with the type checking that they ask for. */
  rules: number;
  /** Milliseconds of the whole lint, with parsing. */
  whole: number;
  reports: number;
  lines: number;
}

const [cwd = "", contestant] = process.argv.slice(2);
const rules: Linter.Config =
  contestant === "trymark"
    ? createRequire(join(cwd, "package.json"))("trymark/eslint-plugin").configs.recommended
    : { rules: { "@typescript-eslint/no-floating-promises": "error" } };
const parserOptions = { projectService: true, tsconfigRootDir: cwd };
const eslint = new ESLint({
  cwd,
  stats: true,
  allowInlineConfig: false,
  overrideConfigFile: true,
  overrideConfig: [
    tseslint.configs.base,
    { files: ["**/*.ts"], languageOptions: { parserOptions } },
    rules,
  ],
});

const start = performance.now();
const results = await eslint.lintFiles("src");
const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);
const measurement: Measurement = {
  whole: performance.now() - start,
  rules: sum(
    results
      .flatMap(({ stats }) => stats?.times.passes ?? [])
      .flatMap((pass) => Object.values(pass.rules ?? {}).map(({ total }) => total)),
  ),
  reports: sum(results.map(({ messages }) => messages.length)),
  lines: sum(results.map(({ filePath }) => readFileSync(filePath, "utf8").split("\n").length)),
};
console.log(JSON.stringify(measurement));
