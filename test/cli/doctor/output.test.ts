// `doctor --output` on what real bundlers write. every-host.packed.test.ts tries the other tools.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { build as rolldown } from "rolldown";
import { describe, expect, test } from "vitest";
import { examineOutput } from "../../../cli/doctor/output.js";
import { transformSource } from "../../../transformer/index.js";
import { folderWith } from "./projects.js";

const USE = "export const twice = (r) => Ok(q(r) * 2);";
const sources = {
  "an import": `import { Ok, try$ as q } from "trymark"; ${USE}`,
  interop: `import { Ok } from "trymark"; import { try$ as q } from "trymark/interop"; ${USE}`,
  "a namespace": 'import * as all from "trymark"; export const twice = (r) => all.Ok(all.try$(r));',
};
/** With this second entry, the whole runtime is in a shared chunk. */
const KEEPS_ALL =
  'import * as all from "trymark"; import * as more from "trymark/interop"; console.log(all, more);';

const withEsbuild = (options) => (dir, entryPoints) =>
  build({ absWorkingDir: dir, entryPoints, outdir: "out", bundle: true, ...options });
const withRolldown = (output, input) => (cwd, entries) =>
  rolldown({ cwd, input: entries, ...input, output: { dir: join(cwd, "out"), ...output } });
const bundlers = {
  "esbuild, not bundled": withEsbuild({ bundle: false, format: "cjs", minify: true }),
  "esbuild, not shaken": withEsbuild({ format: "iife", treeShaking: false, minify: true }),
  "esbuild, split": withEsbuild({ format: "esm", splitting: true, minify: true }),
  "esbuild, with a CommonJS runtime": withEsbuild({
    format: "cjs",
    platform: "node",
    conditions: [],
    minify: true,
  }),
  "Rolldown, as ESM": withRolldown({ minify: true }),
  "Rolldown, as CommonJS": withRolldown({ format: "cjs", minify: true }),
  "Rolldown, with the runtime outside": withRolldown({ minify: true }, { external: /^trymark/ }),
};

describe.each(Object.entries(bundlers))("%s", (_, bundle) => {
  test.each(Object.entries(sources))("a marker from %s", async (_, source) => {
    const compiled = transformSource(source, "a.js", { trace: true }).code;
    const dir = folderWith({ "left.js": source, "compiled.js": compiled, "all.js": KEEPS_ALL });
    for (const others of [[], ["all.js"]]) {
      const examine = async (entry) => {
        rmSync(join(dir, "out"), { recursive: true, force: true });
        await bundle(dir, [entry, ...others]);
        return examineOutput(join(dir, "out"));
      };
      expect(await examine("left.js")).toEqual({
        text: expect.stringMatching(/^\S*left\.js:\d+:\d+: error: .*\nA tool built/),
        isHealthy: false,
      });
      expect(await examine("compiled.js")).toEqual({
        text: expect.stringMatching(/^ok: /),
        isHealthy: true,
      });
    }
  });
});

const PANIC = '"try$ was not compiled. Run: npx trymark doctor"';
const verdict = (files) => /error|unchecked|ok/.exec(examineOutput(folderWith(files)).text)[0];

test.each([
  ["in the eval of a development build", { "a.js": 'eval("const x = (0,lib.try$)(r);")' }, "error"],
  ["written into its caller", { "a.js": `function f(r){log(r);panic(${PANIC})}` }, "error"],
  ["called where it stands", { "a.js": `let f=r=>function(){panic(${PANIC})}(r)` }, "error"],
  ["in a page", { "a.html": "<p>try$(a)</p><script>lib.try$(r)</script>" }, "error"],
  ["only in the text of a page", { "a.html": "<p>lib.try$(a)</p><script>f()</script>" }, "ok"],
  [
    "only in a string, or in a package",
    { "a.js": '"lib.try$(r)"', "b/node_modules/c.js": "a.try$(r)" },
    "ok",
  ],
  ["in a file that cannot be parsed", { "a.js": "try$(((" }, "unchecked"],
  ["handed to unknown code", { "a.js": `function t(){panic(${PANIC})}; use(t)` }, "unchecked"],
  [
    "beside another function of its name",
    { "a.js": "const o = { try$(x) {} }; o.try$(1)" },
    "unchecked",
  ],
  [
    "in Hermes bytecode",
    { "a.hbc": Buffer.from("\xc6\x1f\xbc\x03\xc1\x03\x19\x1ftry$", "latin1") },
    "unchecked",
  ],
])("try$ %s", (_, files, expected) => expect(verdict(files)).toBe(expected));

test("it names the source by the map, and refuses a folder with no JavaScript", async () => {
  const dir = folderWith({ "a.js": `\n\n${sources["an import"]}`, "empty/a.txt": "" });
  await withEsbuild({ minify: true, sourcemap: true, format: "esm" })(dir, ["a.js"]);
  expect(examineOutput(join(dir, "out")).text).toContain("It comes from ../a.js:3.");
  expect(() => examineOutput(join(dir, "empty"))).toThrow("There is no JavaScript in");
});
