import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Linter } from "eslint";
import tseslint from "typescript-eslint";
import { describe, expect, it } from "vitest";
import plugin from "../../eslint-plugin/index.js";
import { checkout } from "../support/project.js";
import { createProgram, lint, lintWith, once } from "./project.js";

const names = Object.keys(plugin.rules);
const pageOf = (name) => readFileSync(fileURLToPath(plugin.rules[name].meta.docs.url), "utf8");

describe("the plugin", () => {
  it("names itself", () => {
    const { version } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
    expect(plugin.meta).toEqual({ name: "trymark", version, namespace: "trymark" });
  });

  it("has every rule in strict, and seven in recommended", () => {
    const files = readdirSync(join(checkout, "eslint-plugin/rules"));
    expect(Object.keys(plugin.configs.strict.rules).sort()).toEqual(
      files.map((file) => `trymark/${file.replace(".ts", "")}`),
    );
    expect(plugin.configs.recommended.rules).toEqual({
      "trymark/must-use-result": "error",
      "trymark/no-err-in-transaction": "error",
      "trymark/no-extra-error-fields": "error",
      "trymark/no-misused-result": "error",
      "trymark/no-unsafe-early-return": "error",
      "trymark/no-unwrap": "error",
      "trymark/valid-try": "error",
    });
  });

  it("lets both configs and the plugin itself stand together", () => {
    const config = [{ plugins: { trymark: plugin } }, ...Object.values(plugin.configs)];
    expect(new Linter().verify("export {};", config, "eslint.config.js")).toEqual([]);
  });

  it.each(names)("%s refuses an unknown option", (name) => {
    const rules = { [`trymark/${name}`]: ["error", { allow: true }] };
    expect(() => new Linter().verify("", { plugins: { trymark: plugin }, rules })).toThrow(
      /should NOT have (additional properties|more than 0 items)/,
    );
  });
});

describe("without type information", () => {
  const verify = (code, file, ...configs) =>
    new Linter().verify(code, [{ files: ["*.ts"] }, tseslint.configs.base, ...configs], file);

  it.each(names)("%s says how to turn it on", (name) => {
    const config = { plugins: { trymark: plugin }, rules: { [`trymark/${name}`]: "error" } };
    expect(() => verify("", "a.ts", config)).toThrow(
      new RegExp(`trymark/${name} needs type information.*a\\.ts[^]*projectService: true`),
    );
  });

  it("a JavaScript file is an error only if it imports trymark", () => {
    const { strict } = plugin.configs;
    expect(verify(`import "trymark/eslint-plugin"; "trymark";`, "a.js", strict)).toEqual([]);
    expect(() => verify(`import { Ok } from "trymark";`, "a.js", strict)).toThrow("needs type");
  });

  it("a file with disableTypeChecked is passed over", () => {
    const configs = [plugin.configs.strict, tseslint.configs.disableTypeChecked];
    expect(verify(`import { Ok } from "trymark";`, "a.ts", ...configs)).toEqual([]);
  });
});

it("typescript-eslint lets `expect.any` go to our matchers", () => {
  const program = createProgram({
    "a.ts": `import type { VariantMatchers } from ${JSON.stringify(join(checkout, "runtime/matchers.js"))};
      declare const assertion: VariantMatchers<void, ReturnType<typeof f>>, anything: any;
      assertion.toBeErr(anything), assertion.toBeOk(anything);
      Math.abs(anything);`,
  });
  const reports = lintWith(program, "a.ts", {
    plugins: { ts: tseslint.plugin },
    rules: { "ts/no-unsafe-argument": "error", "ts/no-unsafe-call": "error" },
  });
  expect(reports.map(({ line }) => line)).toEqual([4]);
});

describe("the examples of a rule's page", () => {
  const samples = names.flatMap((name) =>
    [...pageOf(name).matchAll(/^```ts.*\n([^]*?)^```/gm)].map(([, code], index) => ({
      name,
      file: `${name}-${index}.ts`,
      code,
    })),
  );
  const program = once(() =>
    createProgram(Object.fromEntries(samples.map(({ file, code }) => [file, code]))),
  );

  it.each(samples)("$file is reported where it says so", ({ name, file, code }) => {
    const lines = code
      .split("\n")
      .flatMap((line, at) => (/\/\/ reported/.test(line) ? at + 1 : []));
    expect(lint(program(), file, name).map(({ line }) => line)).toEqual(lines);
  });
});
