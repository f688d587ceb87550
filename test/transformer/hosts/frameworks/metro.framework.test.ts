// Metro with React Native's preset, set up as the page says. Node runs the bundle; hermesc compiles it.
import { AnyMap, originalPositionFor } from "@jridgewell/trace-mapping";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { runtimePath } from "../../../../scripts/runtimes.js";
import { succeeded, toolbox } from "../../../support/toolbox.js";
import { section } from "../setup-page.js";
import { edited, fixture, parse, placeOf, thrownAt, tracedSums } from "./places.js";

const { packages, command, files } = section("Metro");
const create = toolbox(
  [...packages, "hermes-compiler@260318099.0", "@babel/core@7", "@babel/runtime@7"],
  "app-",
);
const MAIN = "src/main.ts";
const FUNCTIONS = "src/functions.ts";

const sources = {
  "src/parse.ts": parse,
  [FUNCTIONS]: fixture("shared")["functions.ts"],
  [MAIN]: `import { Ok, type Result } from "trymark";
import { try$ } from "trymark/interop";
import { crash, sums } from "./functions";
import { parse, show, stackOf } from "./parse";

async function later(): Promise<Result<number, string>> {
  return Ok(try$(await Promise.resolve(parse("7"))));
}

console.log(sums);
console.log(stackOf(crash).split("\\n")[1]);
void later().then((it) => console.log(show(it)));
`,
};

/** The page's config, for a project with no `react-native` whose packages are in the folder above. */
async function project(config) {
  const app = await create({ ...sources, "package.json": { name: "app" } });
  const added = `
    maxWorkers: 2,
    watchFolders: [require("node:path").resolve("../node_modules")],
    resolver: { useWatchman: false },
    serializer: { getModulesRunBeforeMainModule: () => [], getPolyfills: () => [] },`;
  app.write(edited(config, "(__dirname), {", (start) => start + added));
  return app;
}

async function build(app, flags, env) {
  return app.sh(`${command} --source-map ${flags}`, { runtime: runtimePath("node24"), env });
}

/** The lines that the bundle prints, with the frame of a stack mapped to the source. */
async function run(app) {
  const [sums, frame, later] = succeeded(await app.sh("node bundle.js")).stdout.split("\n");
  const [, line, column] = /:(\d+):(\d+)\)?$/.exec(frame);
  const map = new AnyMap(readFileSync(join(app.dir, "bundle.map"), "utf8"));
  const found = originalPositionFor(map, { line: +line, column: column - 1 });
  return { sums, thrown: `${found.source}:${found.line}:${found.column + 1}`, later };
}

const expected = (sums) => ({
  sums,
  thrown: expect.stringMatching(thrownAt(sources, FUNCTIONS)),
  later: "Ok 7",
});

test("the bundle runs and hermesc takes it, and the cache does not outlive the options", async () => {
  const app = await project(files);
  succeeded(await build(app, "--dev --minify false"));
  expect(await run(app)).toEqual(expected("Ok 3; Err x is no number"));
  succeeded(await build(app, "--dev --minify false", { TRYMARK_TRACE: "1" }));
  expect(await run(app)).toEqual(expected(tracedSums(sources, FUNCTIONS)));

  // Metro shakes no tree, so the bundle holds the whole runtime.
  const hermesc = join(
    dirname(app.dir),
    "node_modules/hermes-compiler/hermesc/linux64-bin/hermesc",
  );
  succeeded(await app.sh(`"${hermesc}" -w -emit-binary -out bundle.hbc bundle.js`));

  const wrong = { [MAIN]: `${sources[MAIN]}try$(parse("1")); // misplaced` };
  app.write(wrong);
  const { status, output } = await build(app, "--dev --minify false");
  expect(output).toContain(`${placeOf(wrong, MAIN, "misplaced", "try$")}: error TS90101`);
  expect(status).not.toBe(0);
});

test("createTransformer goes in front of another transformer, in a minified build", async () => {
  const app = await project(
    edited(files, 'resolve("trymark/metro")', 'resolve("./metro-transformer.cjs")'),
  );
  succeeded(await build(app, "--minify"));
  expect(await run(app)).toEqual(expected(tracedSums(sources, FUNCTIONS)));
});
