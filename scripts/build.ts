// Builds dist/esm and dist/cjs: a bundle and a declaration file for each entry of `exports`.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, cpSync, rmSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, resolve } from "node:path";
import { build, type Plugin } from "rolldown";
import manifest from "../package.json" with { type: "json" };
import { cutTypeScript } from "./cut-typescript.js";
import { licencesOf } from "./licences.js";
import { toolsSource } from "./tools-source.js";

interface Entry {
  source: string;
  /** With `default` alone, `require` gives the exported value itself. */
  exports: "named" | "default" | "both";
}

const host = (path: string, exports: Entry["exports"] = "default"): Entry => ({
  source: `transformer/hosts/${path}`,
  exports,
});

const runtime: Record<string, Entry> = { index: { source: "runtime/index", exports: "named" } };
/** These import the runtime, or hold a copy of what they need of it. */
const addOns: Record<string, Entry> = {
  interop: { source: "runtime/interop", exports: "named" },
  matchers: { source: "runtime/matchers", exports: "named" },
};
const tools: Record<string, Entry> = {
  transformer: { source: "transformer/index", exports: "both" },
  "eslint-plugin": { source: "eslint-plugin/index", exports: "default" },
  vite: host("bundlers/vite"),
  rollup: host("bundlers/rollup"),
  esbuild: host("bundlers/esbuild"),
  webpack: host("bundlers/webpack"),
  rspack: host("bundlers/rspack"),
  loader: host("bundlers/loader"),
  next: host("frameworks/next"),
  nest: host("frameworks/nest", "named"),
  metro: host("frameworks/metro", "named"),
  editor: host("editor/editor"),
  jest: host("jest/jest"),
  register: host("node/register", "named"),
  bun: host("node/bun", "named"),
};
/** Run or loaded by path, never imported by users. */
const programs: Record<string, string> = {
  "node-hooks": "transformer/hosts/node/import-hooks",
};

const command = { cli: "cli/main" };

/** An add-on imports the runtime as its users do, so that a bundle holds one copy of it. */
const oneRuntime: Plugin = {
  name: "one-runtime",
  resolveId: (id, importer) =>
    id === "./index.js" && importer && dirname(importer) === resolve("runtime")
      ? { id, external: true }
      : null,
};

function sources(entries: Record<string, Entry>): Record<string, string> {
  return Object.fromEntries(Object.entries(entries).map(([name, { source }]) => [name, source]));
}

/** Any other package that we import is bundled, so that users of the runtime need not install it. */
const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const bundled: string[] = [];
const sourceHash = createHash("sha256").update(toolsSource()).digest("hex").slice(0, 8);

async function bundle(format: "esm" | "cjs", entries: Record<string, string>): Promise<void> {
  const input = Object.fromEntries(
    Object.entries(entries).map(([name, source]) => [name, `${source}.ts`]),
  );
  const { output } = await build({
    input,
    transform: {
      define: { SOURCE_HASH: JSON.stringify(sourceHash), CARRIED: '"../cjs/typescript"' },
    },
    platform: "node",
    external: (id) => isBuiltin(id) || installed.some((name) => `${id}/`.startsWith(`${name}/`)),
    plugins: [oneRuntime],
    checks: { mixedExports: false },
    output: { format, dir: `dist/${format}`, chunkFileNames: "shared-[name].js", strict: true },
  });
  bundled.push(...output.flatMap((chunk) => (chunk.type === "chunk" ? chunk.moduleIds : [])));
}

function declaration(format: "esm" | "cjs", { source, exports }: Entry): string {
  // One set of types serves both formats, so that a Result can pass from one to the other.
  const folder = source === "runtime/index" || source === "runtime/interop" ? "../cjs" : ".";
  const path = JSON.stringify(`${folder}/types/${source}.js`);
  const named = `export * from ${path};\n`;
  const main = `export { default } from ${path};\n`;
  if (exports === "named") return named;
  if (exports === "both") return named + main;
  if (format === "esm") return main;
  return `import entry = require(${path});\ndeclare const main: typeof entry.default;\nexport = main;\n`;
}

rmSync("dist", { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { stdio: "inherit" });
cpSync("dist/esm/types", "dist/cjs/types", { recursive: true });
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
await cutTypeScript("dist/cjs/typescript");

for (const format of ["esm", "cjs"] as const) {
  // Bundled apart, so that the runtime is one file that imports nothing.
  await bundle(format, sources(runtime));
  for (const [name, source] of Object.entries(sources(addOns)))
    await bundle(format, { [name]: source });
  await bundle(format, { ...sources(tools), ...programs, ...(format === "esm" && command) });
  for (const [name, entry] of Object.entries({ ...runtime, ...addOns, ...tools })) {
    writeFileSync(`dist/${format}/${name}.d.ts`, declaration(format, entry));
  }
}
chmodSync("dist/esm/cli.js", 0o755);
writeFileSync("dist/LICENCES.txt", licencesOf(bundled));
