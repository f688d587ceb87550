// A bundler knows the host's built-ins only as they are written.
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { transformSource } from "../../../transformer/index.js";
import { folder } from "./fixtures.js";

function lowered(body, top = "") {
  const source = `import { try$ } from "trymark"; ${top} export function f(r, dir) { ${body} }`;
  return transformSource(source, "a.ts").code;
}

const bundled = (code, options) =>
  buildSync({
    stdin: { contents: code, resolveDir: `${folder}/..`, loader: "ts" },
    ...{ bundle: true, write: false, platform: "node", external: ["trymark"], ...options },
  }).outputFiles[0].text;

test.for([
  "require(`./types/${try$(r)}.json`)",
  'require("./types/" + try$(r) + ".json")',
  'require("./types/" + dir + try$(r) + try$(r) + ".json")',
  'import("./types/" + dir + try$(r) + ".json")',
])("esbuild bundles the files of %s", (call) => {
  expect(bundled(lowered(`return ${call};`))).toContain("moduleResolution");
  const declared = lowered(`return ${call};`, "declare const require: any;");
  expect(bundled(declared)).toContain("moduleResolution");
});

test("esbuild drops console.debug, and keeps the marker", () => {
  const code = bundled(lowered('console.debug("lang", try$(r));'), { drop: ["console"] });
  expect(code).not.toContain("console");
  expect(code).toContain("if (!r.ok) return r;");
});

test.for([
  "require.resolve(@)",
  "import.meta.resolve(@)",
  "import.meta.hot.accept(@)",
  "module.hot.accept(@)",
  "window.console.log(@)",
  "new Worker(new URL(`./${@}.js`, import.meta.url))",
  "navigator.serviceWorker.register(@)",
  "JSON.stringify(__dirname + @)",
  "String.raw `a${@}`",
])("%s stays as it is written", (call) => {
  expect(lowered(`return ${call.replace("@", "try$(r)")};`)).toContain(
    `return ${call.replace("@", "r.value")};`,
  );
});

test.for([
  ["a variable of the same name", "let console;", "console.log(try$(r))", "logMethod"],
  ["a method that the file replaces", "console.log = dir;", "console.log(try$(r))", "logMethod"],
  ["a global that the file replaces", "require = dir;", "require(try$(r))", "savedRequire"],
  ["a built-in's value, which may change", "", "RegExp.$1 + try$(r)", "saved$1"],
  ["a method of such a value", "", "RegExp.$1.concat(try$(r))", "concatMethod"],
])("%s is still read before the marker", ([, top, call, temporary]) => {
  expect(lowered(`return ${call};`, top)).toContain(`const ${temporary} =`);
});
