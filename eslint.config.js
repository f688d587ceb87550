import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each may import those before it. */
const layers = [
  "analysis",
  "transformer/lowering",
  "transformer/source",
  "transformer/hosts",
  "cli",
];
const zones = [
  { target: "analysis/compiler", from: "analysis", except: ["./compiler", "./maps.ts"] },
  ...layers.slice(0, -1).map((target, index) => ({ target, from: layers.slice(index + 1) })),
  { target: "runtime", from: ["analysis", "transformer", "eslint-plugin", "cli"] },
  { target: ["analysis", "transformer", "cli"], from: ["runtime", "eslint-plugin"] },
  { target: "eslint-plugin", from: ["runtime", "transformer", "cli"] },
];

export default defineConfig(
  // Fixtures are test data: many are wrong on purpose, and the rest is emitted.
  globalIgnores([
    "**/dist/",
    "**/coverage/",
    "fixtures/",
    "site/pages/",
    "site/.vitepress/{cache,.temp}/",
  ]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: {
      globals: globals.node,
      parserOptions: { tsconfigRootDir: import.meta.dirname },
    },
  },
  {
    files: ["{runtime,analysis,transformer,eslint-plugin,cli,scripts}/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["{runtime,analysis,transformer,eslint-plugin,cli}/**/*.ts"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts"] } })],
    },
    rules: { "import-x/no-restricted-paths": ["error", { basePath: import.meta.dirname, zones }] },
  },
  {
    files: ["runtime/**/*.ts"],
    rules: {
      "import-x/no-cycle": "error",
      "@typescript-eslint/no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex: "^[^.]", message: "The runtime imports no package.", allowTypeImports: true },
          ],
        },
      ],
    },
  },
  { files: ["eslint-plugin/rules/*.ts"], extends: [eslintPlugin.configs.recommended] },
);
