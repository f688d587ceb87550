// Every mode of tsc, through ts-patch and through `trymark build`.
import { statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import {
  answer,
  installed,
  main,
  parse,
  plugin,
  project,
  tsconfig,
  typeError,
  widerParse,
} from "../../../support/compilers.js";

const passes = { status: 0, stdout: "" };

function expectFailure({ status, stdout }, error = typeError) {
  expect(stdout).toMatch(error);
  expect(stdout.match(/error TS/g)).toHaveLength(1);
  expect(status).not.toBe(0);
}

/** `parse` and `main` as two projects. */
const solution = {
  "tsconfig.json": { files: [], references: [{ path: "app" }] },
  "lib/tsconfig.json": tsconfig({ composite: true }),
  "lib/src/parse.ts": parse(),
  "app/tsconfig.json": tsconfig({}, { references: [{ path: "../lib" }] }),
  "app/src/main.ts": main.replace("./parse.js", "../../lib/dist/parse.js"),
};

describe.each([
  ["tspc", 5.9],
  ["tspc", 6],
  ["trymark build", 5.9],
  ["trymark build", 6],
  ["trymark build", 7],
])("%s on TypeScript %s", (command, version) => {
  let create;
  beforeAll(async () => {
    const root = await installed(version);
    create = (files) => project(root, command.split(" "), files);
  });

  test("changes nothing but the JavaScript of files with markers, and maps it to the source", async () => {
    const options = { declaration: true, declarationMap: true, sourceMap: true };
    const app = create({ "tsconfig.json": tsconfig(options) });
    expect(await app.build()).toMatchObject(passes);
    expect(await app.node("dist/main.js")).toBe(answer);
    expect(app.read("dist/main.js")).toContain("// A comment on the marker.");

    app.write({ "throw.js": 'import { double } from "./dist/main.js"; double("-1");' });
    expect(await app.node("--enable-source-maps", "throw.js")).toMatch(
      /double \(.*src\/main\.ts:8:20\)/,
    );

    expect(await app.tool("tsc", "--outDir", "same")).toMatchObject(passes);
    for (const name of ["parse.js", "parse.js.map", "parse.d.ts", "main.d.ts", "main.d.ts.map"]) {
      expect(app.read(`dist/${name}`)).toBe(app.read(`same/${name}`));
    }
  });

  test("emits CommonJS, with an inline map that holds the original source", async () => {
    const app = create({
      "package.json": { type: "commonjs" },
      "tsconfig.json": tsconfig({ inlineSourceMap: true, inlineSources: true, target: "es2015" }),
    });
    expect(await app.build()).toMatchObject(passes);
    const stack = await app.node(
      "--enable-source-maps",
      "-e",
      'require("./dist/main.js").double("-1")',
    );
    expect(stack).toContain(answer);
    expect(stack).toMatch(/src\/main\.ts:8:20\)/);
    const map = JSON.parse(atob(app.read("dist/main.js").split("base64,")[1]));
    expect(map).toMatchObject({ sources: ["../src/main.ts"], sourcesContent: [main] });
  });

  test("fails with --noEmit and --noEmitOnError, writing nothing, and in a plain build", async () => {
    const app = create({ "src/parse.ts": widerParse });
    expectFailure(await app.build("--noEmit"));
    expectFailure(await app.build("--noEmitOnError"));
    expect(app.has("dist")).toBe(false);
    expectFailure(await app.build());
    expect(await app.node("dist/main.js")).toBe(answer);
  });

  test("lets @ts-expect-error and --noCheck hide a type error, but never a misplaced marker", async () => {
    const app = create({
      "src/parse.ts": widerParse,
      "src/main.ts": main.replace("A comment on the marker.", "@ts-expect-error"),
    });
    expect(await app.build("--noEmitOnError")).toMatchObject(passes);
    expect(await app.node("dist/main.js")).toBe(answer);
    app.write({ "src/main.ts": `${main}// @ts-ignore\ntry$(parse("1"));\n` });
    expectFailure(await app.build("--noCheck"), /src\/main\.ts\(13,1\): error TS90101/);
  });

  test("--incremental keeps an error until it is fixed, in an imported type", async () => {
    const app = create({ "tsconfig.json": tsconfig({ incremental: true }) });
    expect(await app.build()).toMatchObject(passes);
    app.write({ "src/parse.ts": widerParse });
    expectFailure(await app.build());
    expectFailure(await app.build());
    app.write({ "src/parse.ts": parse() });
    expect(await app.build()).toMatchObject(passes);

    const written = () => statSync(join(app.dir, "dist/main.js")).mtimeMs;
    const before = written();
    expect(await app.build()).toMatchObject(passes);
    expect(written()).toBe(before);
  });

  test("--incremental redoes what plain tsc built, and what another trace setting built", async () => {
    const traced = (trace) => ({
      "tsconfig.json": tsconfig({ incremental: true, plugins: [{ ...plugin, trace }] }),
    });
    const app = create(traced(false));
    await app.tool("tsc");
    expect(await app.node("dist/main.js")).toContain("try$ was not compiled");
    expect(await app.build()).toMatchObject(passes);
    expect(await app.node("dist/main.js")).toBe(answer);

    app.write(traced(true));
    expect(await app.build()).toMatchObject(passes);
    expect(app.read("dist/main.js")).toContain('$trace("double", "src/main.ts", 7, 13');
    app.write(traced(false));
    expect(await app.build()).toMatchObject(passes);
    expect(app.read("dist/main.js")).not.toContain("$trace");
  });

  test("takes optimize from an entry that also serves the editor, and rebuilds for it", async () => {
    const config = (optimize) => ({
      "tsconfig.json": tsconfig({
        composite: true,
        plugins: [{ name: "trymark/editor", ...plugin, optimize }],
      }),
    });
    const app = create({
      ...config(false),
      "package.json": { type: "commonjs" },
      // The pass needs the callee in the same module.
      "src/main.ts": main.replace(/^.*\n.*\n/, parse().replace("Ok,", "Ok, try$,")),
    });
    expect(await app.build()).toMatchObject(passes);
    expect(app.read("dist/main.js")).not.toContain("parse$bare");
    const declarations = app.read("dist/main.d.ts");

    app.write(config(true));
    expect(await app.build()).toMatchObject(passes);
    expect(app.read("dist/main.js")).toContain("parse$bare(text)");
    expect(app.read("dist/main.d.ts")).toBe(declarations);
    expect(await app.node("dist/main.js")).toBe(answer);
  });

  test("-b builds references, and sees an error that another project causes", async () => {
    const app = create(solution);
    expect(await app.build("-b")).toMatchObject(passes);
    expect(await app.node("app/dist/main.js")).toBe(answer);
    app.write({ "lib/src/parse.ts": widerParse });
    expectFailure(await app.build("-b"));
    expectFailure(await app.build("-b"));
    app.write({ "lib/src/parse.ts": parse() });
    expect(await app.build("-b")).toMatchObject(passes);
    expect((await app.build("-b", "--verbose")).stdout).toMatch(
      /'app\/tsconfig.json' is up to date/,
    );
  });

  test.each([
    ["--watch", [], {}, "", ""],
    ["-b --watch", ["-b"], solution, "lib/", "app/"],
  ])(
    "%s reports an error, clears it, and takes in a new file",
    async (_, args, files, lib, own) => {
      const app = create(files);
      const build = app.watch(...args);
      await build.until(/Found 0 errors/);
      // tsc -b says that it is watching just before it is, and may miss a single edit.
      const editing = setInterval(() => app.write({ [`${lib}src/parse.ts`]: widerParse }), 500);
      await build.until(typeError).finally(() => clearInterval(editing));
      app.write({ [`${lib}src/parse.ts`]: parse() });
      await build.until(/Found 0 errors/);
      expect(await app.node(`${own}dist/main.js`)).toBe(answer);
      const added = 'import { Ok, try$ } from "trymark";\ntry$(Ok(1));\n';
      app.write({ [`${own}src/new/added.ts`]: added });
      await build.until(/added\.ts\(2,1\): error TS90101/);
    },
  );

  test.runIf(command === "tspc")("lowers and fails without transformProgram too", async () => {
    const app = create({
      "tsconfig.json": tsconfig({ plugins: [{ transform: plugin.transform }] }),
    });
    expect(await app.build()).toMatchObject(passes);
    expect(await app.node("dist/main.js")).toBe(answer);
    app.write({ "src/parse.ts": widerParse });
    expectFailure(await app.build());
    expectFailure(await app.build("--noEmit"));
    expectFailure(await app.build("--incremental"));
    expectFailure(await app.build("--incremental"));
  });
});
