// Runs the samples of a page that are marked `ts packed`, with the packages that they import.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { checkout } from "../support/project.js";
import { succeeded } from "../support/toolbox.js";
import { samplesOf } from "./extract.js";

/** Builds them in one project from `create`, and checks that each prints its `text output`. */
export async function expectRecipes(path, create) {
  const samples = samplesOf(path, readFileSync(join(checkout, path), "utf8")).filter(
    ({ flags }) => "packed" in flags,
  );
  expect(samples).not.toEqual([]);
  const compilerOptions = { strict: true, module: "nodenext", skipLibCheck: true, types: ["node"] };
  const project = await create({
    "tsconfig.json": { compilerOptions },
    ...Object.fromEntries(samples.map(({ line, code }) => [`line-${line}.ts`, code])),
  });
  succeeded(await project.sh("trymark build"));
  for (const { line, output } of samples) {
    const { stdout } = succeeded(await project.sh(`node line-${line}.js`));
    expect.soft(stdout.trimEnd(), `${path}:${line}`).toBe(output);
  }
  return project;
}
