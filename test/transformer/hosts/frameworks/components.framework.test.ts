// Vue, Svelte and Astro, set up as the page says: the dev server and the build, run in Chromium.
import {
  generatedPositionFor,
  originalPositionFor,
  sourceContentFor,
  TraceMap,
} from "@jridgewell/trace-mapping";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { runtimePath } from "../../../../scripts/runtimes.js";
import { pageOpener } from "../../../support/browser.js";
import { succeeded, toolbox } from "../../../support/toolbox.js";
import { section } from "../setup-page.js";
import {
  edited,
  fixture,
  originOf,
  parse,
  PATIENCE,
  placeOf,
  textOf,
  thrownAt,
  tracedSums,
} from "./places.js";

const listen = "--host 127.0.0.1 --port 0";
const vite = { dev: `vite ${listen}`, preview: `vite preview ${listen}`, flags: "--sourcemap" };
const frameworks = [
  { name: "Vue", file: "src/App.vue", inMarkup: "{{ MARKER }}", ...vite },
  { name: "Svelte", file: "src/App.svelte", inMarkup: "{MARKER}", ...vite },
  {
    name: "Astro",
    file: "src/pages/index.astro",
    inMarkup: "{MARKER}",
    dev: `astro dev ${listen}`,
    preview: `astro preview ${listen}`,
    flags: "",
  },
].map((it) => ({ ...it, ...section(it.name) }));

const create = toolbox(
  frameworks.flatMap(({ packages }) => packages),
  "app-",
);
const newPage = pageOpener();
const onNode24 = () => ({ runtime: runtimePath("node24") });

describe.each(frameworks)("$name", ({ name, file, ...framework }) => {
  const sources = { ...fixture(name.toLowerCase()), "src/parse.ts": parse };
  const isAstro = name === "Astro";
  const config = edited(framework.files, "trymark()", "trymark({ trace: true, optimize: true })");
  const withMaps = edited(
    config,
    "vite: {",
    "devToolbar: { enabled: false }, $& build: { sourcemap: true },",
  );
  const project = (changes) => create({ ...sources, ...withMaps, ...changes });
  const build = `${framework.command} ${framework.flags}`;

  async function open(app, command) {
    const server = await app.start(command, /http:\/\/127\S+/, onNode24());
    const page = await newPage();
    await page.goto(server[0]);
    return { page, server };
  }

  // Vite loads the page again once it has pre-bundled the dependencies that it found.
  const expectResults = (page) =>
    vi.waitFor(
      async () => {
        expect(await textOf(page, "results")).toBe(tracedSums(sources, file));
        expect(await textOf(page, "plain")).toBe("Ok 8");
        expect(await textOf(page, "other")).toBe("Ok 5");
        const stack = await textOf(page, "stack");
        // The frontmatter has run in Node, which has applied Astro's map. That has no columns there.
        if (isAstro)
          expect(stack.split("\n")[1]).toContain(placeOf(sources, file, "thrown here", "if"));
        else expect(await originOf(stack)).toMatch(thrownAt(sources, file));
      },
      { timeout: PATIENCE, interval: 500 },
    );

  /** The component with `expression` in its markup, and the error for it. */
  function withMarkerInMarkup(expression) {
    const added = `<b>${framework.inMarkup.replace("MARKER", () => expression)}</b><!-- here -->`;
    const files = { [file]: sources[file].replace('<pre id="stack">', (it) => added + it) };
    return { files, error: `${placeOf(files, file, "-- here --", "try$")}: error TS90301` };
  }

  test("the build runs, with its source map and traces", async () => {
    const app = await project();
    const env = { NODE_OPTIONS: "--enable-source-maps" };
    succeeded(await app.sh(build, { ...onNode24(), env }));
    await expectResults((await open(app, framework.preview)).page);
    expect(succeeded(await app.sh("trymark doctor --output dist")).stdout).toMatch(/^ok: /);
    if (isAstro) {
      // Only a page's script is in the output. A marker in the frontmatter would stop the build.
      const script = 'import { try$ } from "trymark"; globalThis.f = (r) => try$(r);';
      app.write({ "astro.config.mjs": "export default {};", [file]: `<script>${script}</script>` });
      const { stdout } = await app.sh(
        `${framework.command} && trymark doctor --output dist`,
        onNode24(),
      );
      return expect(stdout).toContain("error: This try$ was not compiled");
    }

    // The second marker of a line is in another column once the first is lowered.
    const [name] = readdirSync(join(app.dir, "dist/assets")).filter((it) => it.endsWith(".js.map"));
    const map = new TraceMap(readFileSync(join(app.dir, "dist/assets", name), "utf8"));
    const source = map.sources.find((it) => it.endsWith(file));
    expect(sourceContentFor(map, source)).toBe(sources[file]);
    const [, line, column] = placeOf(sources, file, "traced here", "parse(b").split(":");
    const built = generatedPositionFor(map, { source, line: +line, column: column - 1 });
    expect(originalPositionFor(map, built)).toMatchObject({ line: +line, column: column - 1 });
  });

  test("the dev server runs it, follows an edit, and refuses a marker in the markup", async () => {
    const app = await project();
    const { page, server } = await open(app, framework.dev);
    await expectResults(page);

    // The watcher drops a change that comes right after another, so save until it is seen.
    const save = (files, check) =>
      vi.waitFor(
        async () => {
          app.write(files);
          await vi.waitFor(check, { timeout: 15_000, interval: 250 });
        },
        { timeout: PATIENCE },
      );
    await save(
      { [file]: sources[file].replace(") + try$(parse(b", ") - try$(parse(b") },
      async () => expect(await textOf(page, "results")).toContain("Ok -1;"),
    );
    const { files, error } = withMarkerInMarkup('try$(parse("1"))');
    await save(files, async () => {
      const overlays = await page.locator("vite-error-overlay .message-body").allTextContents();
      expect(server.output() + overlays.join()).toContain(error);
    });
    expect(server.output()).not.toContain("Failed to run dependency scan");
  });

  test("the build refuses a marker in the markup, even in a function", async () => {
    const { files, error } = withMarkerInMarkup('["1"].map((it) => Ok(try$(parse(it))))');
    const { status, output } = await (await project(files)).sh(build, onNode24());
    expect(output).toContain(error);
    expect(status).not.toBe(0);
  });
});

test.each(frameworks)("$name's own parser finds the scripts", async ({ name, file }) => {
  // A pattern would take one of these for the start of a script, or of a comment.
  const markup = {
    Vue: `<template><input placeholder="<script> tags" title="<!--"><textarea><script></textarea>é</template>`,
    Svelte: `<input placeholder="<script> tags" title="<!--">{"<script>"}é`,
    Astro: `<input placeholder="<script> tags" title="<!--">{"<script>"}é`,
  }[name];
  const script = 'import { try$ } from "trymark"; globalThis.f = (r) => try$(r);';
  const app = await create({
    [file]: `${markup}\n<script${name === "Vue" ? " setup" : ""}>${script}</script>\n<!-- a -->`,
    "run.js": `import { readFileSync } from "node:fs"; import { resolve } from "node:path"; import trymark from "trymark/vite";
      console.log(trymark().transform.handler(readFileSync("${file}", "utf8"), resolve("${file}")).code);`,
  });
  const [first, second] = succeeded(await app.sh("node run.js", onNode24())).stdout.split("\n");
  expect([first, second]).toEqual([markup, expect.stringContaining(".ok) return")]);
});

test("Vue's template cannot reach the marker by another name, in development or in a build", async () => {
  const component = (imported, used, lang) =>
    `<script setup ${lang}>import ${imported} from "trymark";</script>\n<template>{{ ${used}(r) }}</template>`;
  const app = await create({
    ...section("Vue").files,
    "Alias.vue": component("{ try$ as q }", "q", ""),
    "Namespace.vue": component("* as all", "all.try$", 'lang="ts"'),
    "run.js": `
      import { build, createServer } from "vite";
      const report = (error) => console.log(/\\w+\\.vue:.*TS\\d+/.exec(error.message)?.[0]);
      const files = ["Alias.vue", "Namespace.vue"];
      const server = await createServer({ server: { middlewareMode: true, ws: false }, logLevel: "silent" });
      for (const file of files) await server.environments.ssr.transformRequest("/" + file).catch(report);
      await server.close();
      for (const ssr of files) await build({ build: { ssr }, logLevel: "silent" }).catch(report);`,
  });
  const errors = "Alias.vue:2:14: error TS90301\nNamespace.vue:2:18: error TS90301\n";
  expect((await app.sh("node run.js", onNode24())).stdout).toBe(errors.repeat(2));
});
