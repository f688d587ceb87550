// The real React Compiler on what we emit: alone, and in Vite. next.framework.test.ts has it in Next.
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { transformSource } from "../../../../transformer/index.js";
import { pageOpener } from "../../../support/browser.js";
import { succeeded, toolbox } from "../../../support/toolbox.js";
import { section } from "../setup-page.js";
import { AGE, fixture, textOf } from "./places.js";

const create = toolbox([
  ...section("Vite").packages,
  ...["react@19", "react-dom@19", "@vitejs/plugin-react@6"],
  ...["@rolldown/plugin-babel@0", "@babel/core@7", "babel-plugin-react-compiler@1"],
]);
const newPage = pageOpener();

test.for(["[trymark(options), ...others]", "[...others, trymark(options)]"])(
  "in Vite, with the plugins %s, a component shows each error and stays memoised",
  async (plugins) => {
    const app = await create({
      ...fixture("react"),
      "index.html": `<div></div><script type="module" src="main.jsx"></script>`,
      "main.jsx": `import { createRoot } from "react-dom/client";
        import { Age } from "./age.jsx";
        createRoot(document.querySelector("div")).render(<Age />);`,
      "vite.config.js": `import babel from "@rolldown/plugin-babel";
        import react, { reactCompilerPreset } from "@vitejs/plugin-react";
        import trymark from "trymark/vite";
        const options = { optimize: true };
        const others = [react(), babel({ presets: [reactCompilerPreset()] })];
        export default { plugins: ${plugins}, build: { minify: false } };`,
    });
    succeeded(await app.sh("vite build && grep -q 'years$bare' dist/assets/*.js"));
    const [url] = await app.start("vite preview --host 127.0.0.1 --port 0", /http:\S+/);
    const page = await newPage();
    await page.goto(url);
    expect(await textOf(page, "age")).toBe(AGE);
  },
);

/** `@` is a marker. */
const statements = [
  "log(a.b(@), a?.b(@), a?.[@], new A(...a, @), `${a}${@}`, a + @, './' + a + @);",
  "log(a && @, a || @, a ?? @, a ? @ : b, (log(), @), typeof @, delete a.b[@]);",
  "log({ ...a, b, [a]: b, c: @ }, [...a, @], <A.B {...a} b={b.c}>{@}</A.B>);",
  "log(try$(a, (error) => [error]), try$(a, b), try$(a, ({ c }, d) => { return c; }));",
  "let x = 1; x += @; x = @; a.b = @; a[b] *= @; log(x);",
  "const [x = @] = a; log(x);",
  "const [, [x] = @, ...y] = a; log(() => [x, y]);",
  "let x, y; [x = @, y] = a; log(x, y);",
  "const { x = @, y: { z } = @, ...rest } = a; log(x, z, rest);",
  "const { ...rest } = @; log(rest);",
  "if (@) log(); else if (@) log();",
  "while (@) log();",
  "do log(); while (@);",
  "do { if (a) continue; log(); } while (@);",
  "for (let i = @; i < 3; i++) log(i);",
  "for (let i = 0; i < @; i++) log(i);",
  "for (let i = 0; i < 3; i += @) log(i);",
  "for (let i = 0; i < 3; i += @) { if (a) continue; log(i); }",
  "for (let i = 0, end = @; i < end; i++) log(i);",
  "for (const cursor = a.open(), end = @; cursor.at < end; cursor.next()) log();",
  "for (const x of @) log(x);",
  "for (const x in @) log(x);",
  "outer: while (@) for (const x of a) { if (x) continue outer; }",
  "switch (@) { case 1: log(); }",
  "switch (a) { case 1: log(); case @: log(); }",
  "try { log(@); } catch { log(); }",
  "try { a.b(@, try$(a, (error) => [error])); } catch { log(); }",
  "throw @;",
];

test("what it compiles with a plain call, it compiles with a marker", async () => {
  const require = createRequire(`${(await create({})).dir}/`);
  const compiler = require("babel-plugin-react-compiler");
  function verdict(code) {
    const kinds = [];
    const logger = { logEvent: (_, { kind, detail }) => kinds.push(detail?.reason ?? kind) };
    require("@babel/core").transformSync(code, {
      ...{ filename: "a.jsx", configFile: false, parserOpts: { plugins: ["jsx"] } },
      plugins: [[compiler, { logger }]],
    });
    return kinds.join();
  }
  for (const statement of statements) {
    const source = `import { Ok, try$ } from "trymark";
      export function useGo(b) {
        useThing();
        return (a) => { ${statement.replaceAll("@", "try$(step(a))")} return Ok(); };
      }`;
    const lowered = [false, true].map((trace) => transformSource(source, "a.jsx", { trace }).code);
    expect
      .soft([source, ...lowered].map(verdict), statement)
      .toEqual(Array(3).fill("CompileSuccess"));
  }
});
