// trymark/interop as it is installed, on the real libraries, from both kinds of module.
import { expect, test } from "vitest";
import { project, tsconfig } from "../../support/compilers.js";
import { installProject, locked } from "../../support/project.js";

/** The same function in each library. */
const quarter = (imports, ok, err, from = "./barrel.mjs") => `${imports}
import { try$ } from "${from}";
const half = (n: number): Result<number, string> => (n % 2 ? ${err}(n + " is odd") : ${ok}(n / 2));
export async function quarter(n: number): Promise<Result<number, string>> {
  const first = try$(await Promise.resolve(half(n)));
  return ${ok}(try$(half(first), (error) => "then " + error));
}
`;

const neverthrow = 'import { err, ok, type Result } from "neverthrow";';
const files = {
  "tsconfig.json": tsconfig({ plugins: [] }),
  "src/barrel.mts": 'export { try$ } from "trymark/interop";',
  "src/neverthrow.mts": quarter(neverthrow, "ok", "err"),
  "src/required.cts": `${quarter(neverthrow, "ok", "err", "trymark/interop")}
    export { toResult } from "trymark/interop";`,
  "src/es.mts": quarter('import { Err, Ok, type Result } from "ts-results-es";', "Ok", "Err"),
  "src/better.mts": quarter('import { Result } from "better-result";', "Result.ok", "Result.err"),
  "src/ours.mts": quarter('import { Err, Ok, type Result } from "trymark";', "Ok", "Err"),
  "src/main.mts": `import { errAsync } from "neverthrow";
import { Err, traceOf } from "trymark";
import { toResult } from "trymark/interop";
import * as better from "./better.mjs";
import * as es from "./es.mjs";
import * as neverthrow from "./neverthrow.mjs";
import * as ours from "./ours.mjs";
import * as required from "./required.cjs";
declare const console: { log(...values: unknown[]): void };

for (const { quarter } of [neverthrow, required, es, better, ours]) {
  const results = await Promise.all([8, 3, 6].map(async (n) => toResult(await quarter(n))));
  console.log(results.join(", "), results.map((it) => traceOf(it).length).join(""));
}
console.log(String(await required.toResult(errAsync("no"))));
console.log((await toResult(errAsync("no"))).constructor === Err("no").constructor);
`,
};

const output = (ourTraces) =>
  ["000", "000", "000", "000", ourTraces]
    .map((traces) => `Ok(2), Err("3 is odd"), Err("then 3 is odd") ${traces}\n`)
    .join("") + 'Err("no")\ntrue\n';

test("it builds and runs with neverthrow, ts-results-es and better-result, traced or not", async () => {
  const packages = ["typescript", "neverthrow", "ts-results-es", "better-result"].map(locked);
  const app = project(await installProject(packages), ["trymark", "build"], files);
  expect(await app.build()).toMatchObject({ status: 0, output: "" });
  expect(await app.node("dist/main.mjs")).toBe(output("000"));
  expect(await app.build("--trace")).toMatchObject({ status: 0, output: "" });
  expect(await app.node("dist/main.mjs")).toBe(output("011"));
});
