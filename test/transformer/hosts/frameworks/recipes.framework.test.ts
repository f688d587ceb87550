// The tools that take no plugin, and have a recipe in its place.
import { expect, test } from "vitest";
import { runtimePath } from "../../../../scripts/runtimes.js";
import { succeeded, toolbox } from "../../../support/toolbox.js";
import { section } from "../setup-page.js";
import { edited, fixture, parse, thrownAt, tracedSums } from "./places.js";

const onNode24 = () => ({ runtime: runtimePath("node24") });

const functions = fixture("shared")["functions.ts"];
const FILE = "src/functions.ts";
const sources = { [FILE]: functions, "src/parse.ts": parse };
const mistyped = {
  [FILE]: `${functions}export const lost = (): Result<number, Error> => Ok(try$(parse("1")));`,
};
const compilerOptions = {
  target: "es2022",
  module: "preserve",
  strict: true,
  skipLibCheck: true,
  types: [],
  sourceMap: true,
  rootDir: "src",
  outDir: "dist",
};

test("wrangler serves what trymark build has compiled, with its source map and traces", async () => {
  const { packages, command, files } = section("wrangler");
  const app = await toolbox(
    packages,
    "app-",
  )({
    ...sources,
    ...edited(files, "trymark build", "$& --trace"),
    "tsconfig.json": { compilerOptions, include: ["src"] },
    "src/worker.ts": `
      import { crash, sums } from "./functions";
      export default { fetch: (request: Request) => new Response(request.url.endsWith("crash") ? String(crash()) : sums) };`,
  });
  const listen = "--ip 127.0.0.1 --port 0 --inspector-ip 127.0.0.1 --inspector-port 0";
  const [, url] = await app.start(`${command} ${listen}`, /Ready on (http:\S+)/, onNode24());
  expect(await (await fetch(url)).text()).toBe(tracedSums(sources, FILE));
  const crashed = await fetch(`${url}/crash`, { headers: { accept: "text/plain" } });
  expect(await crashed.text()).toMatch(thrownAt(sources, FILE));

  const examine = (main) =>
    app.sh(
      `wrangler deploy ${main} --dry-run --outdir out >&2 && trymark doctor --output out`,
      onNode24(),
    );
  expect((await examine("dist/worker.js")).stdout).toMatch(/^ok: /);
  expect((await examine("src/worker.ts")).stdout).toContain("error: This try$ was not compiled");
});

test("Angular compiles and checks markers once TypeScript is patched", async () => {
  const { packages, command, files } = section("Angular");
  const framework = ["core", "common", "compiler", "platform-browser"].map(
    (it) => `@angular/${it}@22`,
  );
  const options = {
    browser: "src/main.ts",
    index: false,
    tsConfig: "tsconfig.app.json",
    outputPath: "out",
    sourceMap: true,
    optimization: false,
  };
  const build = { builder: "@angular/build:application", options };
  const app = await toolbox(
    [...packages, ...framework, "rxjs@7", "tslib@2"],
    "app-",
  )({
    ...sources,
    ...edited(files, '"transformProgram": true', '$&, "trace": true'),
    "tsconfig.app.json": { extends: "./tsconfig.json", compilerOptions, include: ["src"] },
    "angular.json": {
      version: 1,
      cli: { analytics: false, cache: { enabled: false } },
      projects: { app: { projectType: "application", root: "", architect: { build } } },
    },
    "src/main.ts": `
      import { Component } from "@angular/core";
      import { Err, Ok, try$, type Result } from "trymark";
      import { crash, sums } from "./functions";

      @Component({ selector: "app-root", template: "{{ double().ok }}" })
      class App {
        input: Result<number, string> = Err("in a component");
        double(): Result<number, string> {
          return Ok(try$(this.input) * 2);
        }
      }
      console.log(sums);
      console.log(new App().double().unwrapErr());
      crash();`,
  });
  succeeded(await app.sh(command, onNode24()));
  const { stdout, stderr } = await app.sh(
    "node --enable-source-maps out/browser/main.js",
    onNode24(),
  );
  expect(stdout).toBe(`${tracedSums(sources, FILE)}\nin a component\n`);
  expect(/^ +at .*/m.exec(stderr)[0]).toMatch(thrownAt(sources, FILE));

  expect((await app.sh("trymark doctor --output out")).stdout).toMatch(/^ok: /);
  app.write({ "tsconfig.json": {} });
  const { stdout: report } = await app.sh("ng build && trymark doctor --output out", onNode24());
  expect(report).toContain("error: This try$ was not compiled");

  // Under isolatedModules the types are still checked, but nothing would be compiled.
  app.write({
    ...mistyped,
    ...edited(files, '"isolatedModules": false', '"isolatedModules": true'),
  });
  const { status, output } = await app.sh("ng build", onNode24());
  expect(output).toContain("TS90201");
  expect(output).toMatch(/TS90302: [^]*?"isolatedModules": false[^]*?src\/\w+\.ts:\d+/);
  expect(status).toBe(1);
});
