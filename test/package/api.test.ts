// The public API, as reports in api/. A change to it must show in the diff: after a build,
// `npx vitest run test/package/api -u` writes them anew.
import { readdirSync, readFileSync, rmSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { afterAll, expect, test } from "vitest";
import plugin from "../../eslint-plugin/index.js";
import { usage } from "../../cli/usage.js";
import { FLAG_NAMES } from "../../transformer/source/options.js";
import { checkout } from "../support/project.js";

const manifest = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
const entries = Object.entries(manifest.exports)
  .filter(([, target]) => target.import)
  .map(([path, target]) => [
    path === "." ? "index" : path.slice(2),
    join(checkout, target.import.types),
  ]);
const scratch = mkdtempSync(join(tmpdir(), "trymark-api-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const configOf = (name, types) =>
  ExtractorConfig.prepare({
    packageJsonFullPath: join(checkout, "package.json"),
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: checkout,
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: "es2023", module: "nodenext", strict: true, types: [] },
          files: [types],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: scratch,
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
    },
  });

let compilerState;

test.each(entries)("the types of %s", async (name, types) => {
  const config = configOf(name, types);
  const additionalEntryPoints = entries.map(([, path]) => path);
  compilerState ??= CompilerState.create(config, { additionalEntryPoints });
  Extractor.invoke(config, {
    compilerState,
    localBuild: true,
    messageCallback(message) {
      message.handled = true;
    },
  });
  const report = readFileSync(join(scratch, `${name}.api.md`), "utf8");
  const code = /```ts\n([^]*)```/.exec(report)[1].replace(/^ *\/\/.*\n/gm, "");
  await expect(`${code.trim()}\n`).toMatchFileSnapshot(join(checkout, `api/${name}.txt`));
});

test("the rules, their options and messages, and the configs", async () => {
  const withoutProse = (key, value) =>
    key === "description" && typeof value === "string" ? undefined : value;
  const rules = Object.entries(plugin.rules).map(([name, { meta, defaultOptions }]) => [
    name,
    {
      options: meta.schema,
      defaults: meta.defaultOptions ?? defaultOptions,
      messages: Object.keys(meta.messages),
    },
  ]);
  const configs = Object.entries(plugin.configs).map(([name, { rules, settings }]) => [
    name,
    { rules, settings },
  ]);
  const report = { rules: Object.fromEntries(rules), configs: Object.fromEntries(configs) };
  await expect(`${JSON.stringify(report, withoutProse, 2)}\n`).toMatchFileSnapshot(
    join(checkout, "api/lint-rules.txt"),
  );
});

test("the commands, flags and environment variables", async () => {
  const sources = ["runtime", "analysis", "transformer", "cli"].flatMap((folder) =>
    readdirSync(join(checkout, folder), { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => readFileSync(join(checkout, folder, name), "utf8")),
  );
  const variables = new Set([
    ...FLAG_NAMES.map((name) => `TRYMARK_${name.toUpperCase()}`),
    ...sources.flatMap((text) => text.match(/TRYMARK_(?!NAME)[A-Z_]+/g) ?? []),
  ]);
  await expect(`${usage}\nEnvironment: ${[...variables].sort().join(", ")}\n`).toMatchFileSnapshot(
    join(checkout, "api/command.txt"),
  );
});
