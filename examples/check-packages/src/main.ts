import { parseArgs } from "node:util";
import { context, Err, Ok, Result, runMain, try$, type ContextError } from "trymark";
import type { Problem } from "./errors.js";
import { findManifests } from "./find.js";
import { readManifest } from "./manifest.js";
import { count, describe } from "./report.js";
import { checkManifest } from "./rules.js";

const usage = `Usage: npm start -- [path...]

Checks package.json files. A path is such a file, a package's folder, or a node_modules folder.
With no path it surveys ./node_modules, and problems do not fail the run.`;

async function checkFile(path: string): Promise<Result<unknown, Problem[]>> {
  const manifest = try$(await readManifest(path), (problem) => [problem]);
  return checkManifest(manifest);
}

async function main(): Promise<Result<void, ContextError | string>> {
  const { values, positionals } = try$(
    Result.try(() => parseArgs({ allowPositionals: true, options: { help: { type: "boolean" } } })),
    context("cannot read the arguments: see --help"),
  );
  if (values.help) {
    console.log(usage);
    return Ok();
  }

  const isSurvey = positionals.length === 0;
  const searches = (isSurvey ? ["node_modules"] : positionals).map(findManifests);
  const paths = try$(Result.all(await Promise.all(searches))).flat();

  let faulty = 0;
  for (const path of paths) {
    const checked = await checkFile(path);
    if (checked.ok) continue;
    faulty++;
    for (const problem of checked.error) console.log(describe(path, problem));
  }
  console.log(`Checked ${count(paths.length, "file")}: ${faulty} with problems.`);
  return faulty === 0 || isSurvey ? Ok() : Err(`${count(faulty, "file")} failed the check`);
}

// For an Err this prints the error with its causes, and sets the exit code to 1.
await runMain(main);
