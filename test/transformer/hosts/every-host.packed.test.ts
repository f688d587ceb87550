// One program through every compiler, bundler and loader, configured by the set-up pages' own snippets.
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { runtimePath } from "../../../scripts/runtimes.js";
import { checkout } from "../../support/project.js";
import { hosts, withoutTrymark } from "./host-table.js";
import { readFolder } from "../../support/toolbox.js";

const app = readFolder(join(checkout, "fixtures/hosts/app"));
const tsconfig = JSON.parse(app["tsconfig.json"]);

const RESULTS =
  "results: Ok 3; Err x is no number; Ok 4; Err später: y is no number; " +
  "Ok <b>n = 4</b>; Err z is no number; Ok 4; Err a is no number; " +
  "Ok 16; Err b is no number; Ok 5; Err empty.";
const FOREIGN = "foreign: 2, 3 is odd, then 3 is odd.";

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
  const build = async (changes, setup = host) =>
    runIn(await (shared ??= host.project({})), setup, changes);
  const oneAtATime = { concurrent: false };

  test("gives the same output, and a stack that points at the source", oneAtATime, async () => {
    const { output, status } = await build();
    expect(output).toContain(RESULTS);
    expect(output).toMatch(new RegExp(`RangeError: the end[^]*?crash.*app\\.ts:${thrown.line}:`));
    expect(output).toContain(FOREIGN);
    expect(output).toContain("optimized: false, aa, false.");
    expect(output).not.toContain(TRACE);
    expect(status).toBe(1);
  });

  test("traces and optimizes when asked to", oneAtATime, async () => {
    const { output } = await build({}, host.withOptions(host));
    expect(output).toContain(RESULTS);
    expect(output).toContain(FOREIGN);
    expect(output).toContain("optimized: true, aa, false.");
    expect(output).toMatch(new RegExp(`[ (]${TRACE}\\b`));
  });

  test("fails on a misplaced marker, with file, line and column", oneAtATime, async () => {
    const { output, status, built } = await build({ "src/parse.ts": misplaced });
    const column = wrong.column - (host.columnsFromZero ? 1 : 0);
    const place = `src/parse\\.ts[:(]${wrong.line}[:,]${column}\\b`;
    expect(output).toMatch(new RegExp(place));
    expect(output).toContain("TS90101: try$ is outside a function");
    expect(output).not.toContain(RESULTS);
    expect({ built, failed: status !== 0 }).toEqual({ built: false, failed: true });
  });

  if (host.bundle) {
    test(
      "doctor --output passes the output, and fails it when built without trymark",
      oneAtATime,
      async () => {
        const project = await (shared ??= host.project({}));
        const doctor = () => project.sh("trymark doctor --output dist");
        await build();
        expect(await doctor()).toMatchObject({ status: 0, stdout: expect.stringMatching(/^ok: /) });
        await project.sh("rm -r dist");
        expect((await build({}, withoutTrymark(host))).output).toContain("try$ was not compiled");
        expect(await doctor()).toMatchObject({
          status: 1,
          stdout: expect.stringMatching(/^dist.\S+: error: This try\$/m),
        });
      },
    );
  }

  if (host.checksTypes) {
    test("fails on a failure that does not fit the return type", oneAtATime, async () => {
      const { output, status, built } = await build({ "src/parse.ts": mistyped });
      expect(output).toMatch(/TS902\d\d: try\$ can return string/);
      expect({ built, failed: status !== 0 }).toEqual({ built: false, failed: true });
    });
  }
});
