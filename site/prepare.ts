// Fills pages/ for VitePress: the manual as it is, and the playground's compiler.
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { build } from "rolldown";

const read = (path: string): string => readFileSync(path, "utf8");
const libraries = dirname(createRequire(resolve("../package.json")).resolve("typescript"));

/** The files that the playground's program sees beside the user's, by their paths there. */
function programFiles(): Record<string, string> {
  const files: Record<string, string> = {
    "/node_modules/trymark/package.json": read("../package.json"),
  };
  const declarations = readdirSync("../dist", { recursive: true, encoding: "utf8" }).filter(
    (name) =>
      /^(cjs.types.runtime.*|(esm|cjs).(index|interop)\.d\.ts|cjs.package\.json)$/.test(name) &&
      /\.\w+$/.test(name),
  );
  for (const name of declarations) {
    files[`/node_modules/trymark/dist/${name.replaceAll("\\", "/")}`] = read(join("../dist", name));
  }
  for (const name of readdirSync(libraries).filter((it) =>
    /^lib\.(es|decorators)(?!.*full)/.test(it),
  )) {
    files[`/lib/${name}`] = read(join(libraries, name)).replace(/\/\*[^]*?\*\//g, "");
  }
  return files;
}

rmSync("pages", { recursive: true, force: true });
cpSync("../docs", "pages/docs", { recursive: true });
cpSync("../README.md", "pages/index.md");
cpSync("playground/playground.md", "pages/playground.md");
cpSync("../dist/cjs/typescript/LICENSE.txt", "pages/public/typescript-licence.txt");

const runtime = {
  trymark: read("../dist/cjs/index.js"),
  "trymark/interop": read("../dist/cjs/interop.js"),
};
await build({
  input: "playground/compiler.ts",
  platform: "browser",
  resolve: {
    alias: {
      "node:path": createRequire(import.meta.url).resolve("pathe"),
      "node:fs": resolve("playground/no-disk.ts"),
      typescript: resolve("../dist/cjs/typescript/compiler.js"),
    },
  },
  // TypeScript asks for these only where it finds itself in Node.
  external: (id) => /^(fs|path|os|crypto|inspector|perf_hooks|source-map-support)$/.test(id),
  transform: {
    define: { FILES: JSON.stringify(programFiles()), RUNTIME: JSON.stringify(runtime) },
  },
  output: { format: "iife", file: "pages/public/compiler.js", minify: { compress: false } },
});
