// One program through every tool of docs/setup.md, configured by that page's own snippets.
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { runtimePath } from "../../../scripts/runtimes.js";
import { checkout } from "../../support/project.js";
import { hosts } from "./host-table.js";
import { page } from "./setup-page.js";
import { readFolder } from "../../support/toolbox.js";

const app = readFolder(join(checkout, "fixtures/hosts/app"));
const tsconfig = JSON.parse(app["tsconfig.json"]);

const RESULTS =
  "results: Ok 3; Err x is no number; Ok 4; Err später: y is no number; " +
  "Ok <b>n = 4</b>; Err z is no number; Ok 4; Err a is no number; " +
  "Ok 16; Err b is no number; Ok 5; Err empty.";

/** The line, and the column of `text` in it, of the line of a file that has `comment`. */
function find(source, comment, text) {
  const lines = source.split("\n");
  const index = lines.findIndex((line) => line.includes(comment));
  return { line: index + 1, column: lines[index].indexOf(text) + 1 };
}

const thrown = find(app["src/app.ts"], "thrown here", "throw");
const traced = find(app["src/parse.ts"], "traced here", "try$");
const TRACE = `src/parse.ts:${traced.line}:${traced.column}`;

const misplaced = `${app["src/parse.ts"]}\nexport const port: number = try$(parse("80")); // wrong\n`;
const wrong = find(misplaced, "// wrong", "try$");

const mistyped = `${app["src/parse.ts"]}
export function lost(): Result<number, Error> {
  return Ok(try$(parse("80")));
}
`;

/** The program, with the file of an extension that a tool lacks turned into a `.ts` file. */
function appWithout(extension) {
  if (!extension) return app;
  const imported = `.${extension.replace("ts", "js")}"`;
  const files = Object.entries(app).map(([name, text]) => [
    name.replace(`.${extension}`, ".ts"),
    text.replace(imported, '.js"'),
  ]);
  return Object.fromEntries(files);
}

/** Builds and runs the program. `built` tells whether the output is that of a bundle. */
async function runIn(project, host, changes) {
  const { "tsconfig.json": own = "{}", ...files } = host.files;
  const added = ts.parseConfigFileTextToJson("tsconfig.json", own).config.compilerOptions;
  const compilerOptions = { ...tsconfig.compilerOptions, ...added, ...host.compilerOptions };
  const config = { "tsconfig.json": { ...tsconfig, compilerOptions } };
  project.write({ ...appWithout(host.lacks), ...files, ...config, ...changes });
  const runtime = host.runtime && runtimePath(host.runtime);
  const first = await project.sh(host.command, { runtime, env: host.env });
  if (!host.bundle || first.status !== 0) return { ...first, built: false };
  return { ...(await project.sh(`node --enable-source-maps ${host.bundle}`)), built: true };
}

describe.concurrent.each(hosts)("$name", (host) => {
  // In one folder and in turn, so that a cache that outlives a change of options would show.
  let shared;
  const go = async (changes, setup = host) =>
    runIn(await (shared ??= host.project({})), setup, changes);
  const inTurn = { concurrent: false };

  test("gives the same output, and a stack that points at the source", inTurn, async () => {
    const { output, status } = await go();
    expect(output).toContain(RESULTS);
    expect(output).toMatch(new RegExp(`RangeError: the end[^]*?crash.*app\\.ts:${thrown.line}:`));
    expect(output).not.toContain(TRACE);
    expect(status).toBe(1);
  });

  test("traces when asked to", inTurn, async () => {
    const { output } = await go({}, host.tracing(host));
    expect(output).toContain(RESULTS);
    expect(output).toMatch(new RegExp(`[ (]${TRACE}\\b`));
  });

  test("fails on a misplaced marker, with file, line and column", inTurn, async () => {
    const { output, status, built } = await go({ "src/parse.ts": misplaced });
    const place = `src/parse\\.ts[:(]${wrong.line}[:,]${wrong.column}\\b`;
    expect(output).toMatch(new RegExp(place));
    expect(output).toContain("TS90101: try$ is outside a function");
    expect(output).not.toContain(RESULTS);
    expect({ built, failed: status !== 0 }).toEqual({ built: false, failed: true });
  });

  if (host.checksTypes) {
    test("fails on a failure that does not fit the return type", inTurn, async () => {
      const { output, status, built } = await go({ "src/parse.ts": mistyped });
      expect(output).toMatch(/TS902\d\d: try\$ can return string/);
      expect({ built, failed: status !== 0 }).toEqual({ built: false, failed: true });
    });
  }
});

test("the support table has the tools that are tested here, and says which check types", () => {
  const rows = [...page.matchAll(/^\| \[(.+?)\].*\| (yes|no) +\|/gm)];
  const claimed = Object.fromEntries(rows.map(([, tool, checks]) => [tool, checks === "yes"]));
  const tested = hosts.toReversed().map(({ heading, checksTypes }) => [heading, !!checksTypes]);
  expect(claimed).toEqual(Object.fromEntries(tested));
});
