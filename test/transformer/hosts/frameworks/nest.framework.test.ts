// Nest's CLI, set up as the page says, on an app with injected classes and a path alias.
import { expect, test, vi } from "vitest";
import { runtimePath } from "../../../../scripts/runtimes.js";
import { succeeded, toolbox } from "../../../support/toolbox.js";
import { section } from "../setup-page.js";
import { edited, fixture, parse, PATIENCE, placeOf, thrownAt, tracedSums } from "./places.js";

const { packages, command, files } = section("Nest");
const create = toolbox([
  ...packages,
  "@nestjs/core@12",
  "@nestjs/common@12",
  "@nestjs/swagger@12",
  "@nestjs/platform-express@12",
  "reflect-metadata@0.2",
  "rxjs@7",
  ...["webpack@5", "ts-loader@9", "webpack-node-externals@3", "tsconfig-paths-webpack-plugin@4"],
]);
const sources = { ...fixture("nest"), "src/parse.ts": parse, "package.json": {} };
const MAIN = "src/main.ts";
const onNode24 = () => ({ runtime: runtimePath("node24") });
const run = (app) => app.sh("node --enable-source-maps dist/main.js", onNode24());

const wrong = {
  [MAIN]: `${sources[MAIN]}try$(parse("1")); // misplaced
export const lost = (): Result<number, Error> => Ok(try$(parse("1"))); // mistyped`,
};
const misplaced = `${placeOf(wrong, MAIN, "// misplaced", "try$")} - error TS90101`;
const mistyped = `${placeOf(wrong, MAIN, "// mistyped", "try$")} - error TS90201`;

test("the build runs, with its source map and traces", async () => {
  const entry = '{ "name": "trymark/nest", "options": { "trace": true, "optimize": true } }';
  const app = await create({ ...sources, ...edited(files, '"trymark/nest"', entry) });
  succeeded(await app.sh(command, onNode24()));
  const { stdout, stderr } = await run(app);
  expect(stdout).toBe(`${tracedSums(sources, MAIN)}\n`);
  expect(/^ +at .*/m.exec(stderr)[0]).toMatch(thrownAt(sources, MAIN));
});

test("the webpack builder compiles markers too", async () => {
  // Nest keeps a package out of the bundle only if it is in the project's own node_modules.
  const app = await create({ ...sources, ...files }, { "@nestjs": "../node_modules/@nestjs" });
  succeeded(await app.sh(`${command} --builder webpack`, onNode24()));
  expect((await run(app)).stdout).toBe("Ok 3; Err x is no number\n");
});

const swagger = { name: "@nestjs/swagger", options: { introspectComments: true } };

test.for([
  ["before", ["trymark/nest", swagger]],
  ["after", [swagger, "trymark/nest"]],
])("listed %s Swagger's plugin, it leaves a handler its schema", async ([, plugins]) => {
  const app = await create({
    ...sources,
    ...fixture("nest-swagger"),
    "nest-cli.json": { compilerOptions: { plugins } },
  });
  // Swagger's plugin garbles an import under a folder with a letter outside ASCII.
  const copy = "cp -r . ../swagger-$$ && cd ../swagger-$$";
  const { stdout } = succeeded(
    await app.sh(`${copy} && ${command} && node dist/main.js`, onNode24()),
  );
  const { operation, answers } = JSON.parse(stdout);
  expect(operation.summary).toBe("Finds a user");
  expect(JSON.stringify(operation.responses)).toContain("#/components/schemas/UserDto");
  expect(answers).toEqual([{ id: 7 }, { id: 0 }]);
});

test("the build reports each error once", async () => {
  const { status, output } = await (
    await create({ ...sources, ...files, ...wrong })
  ).sh(command, onNode24());
  expect(output.match(/src\S+ - error TS\d+/g).sort()).toEqual([misplaced, mistyped]);
  expect(status).toBe(1);
});

test("an incremental build does not keep what was built without the plugin", async () => {
  const app = await create({ ...sources, "nest-cli.json": {} });
  succeeded(await app.sh(command, onNode24()));
  app.write(edited(files, '"deleteOutDir": true,', ""));
  const { status, output } = await app.sh(command, onNode24());
  expect(output).toContain("dist/main.js was built without trymark");
  expect(status).toBe(1);
  succeeded(await app.sh(command, onNode24()));
  expect((await run(app)).stdout).toBe("Ok 3; Err x is no number\n");
});

test("watch mode reports a misplaced marker until it is gone, and then compiles again", async () => {
  const app = await create({ ...sources, ...files, ...wrong });
  const server = await app.start(
    `${command} --watch --preserveWatchOutput`,
    /Found \d+ error/,
    onNode24(),
  );
  expect(server.output()).toContain(misplaced);
  const rebuild = async (changes) => {
    const seen = server.output().length;
    app.write(changes);
    const found = () => /Found \d+ error/.exec(server.output().slice(seen))?.[0];
    return vi.waitUntil(found, { timeout: PATIENCE, interval: 250 });
  };
  expect(await rebuild({ "src/other.ts": "export {};" })).toBe("Found 1 error");
  expect(await rebuild({ [MAIN]: sources[MAIN] })).toBe("Found 0 error");
  expect((await run(app)).stdout).toBe("Ok 3; Err x is no number\n");
});
