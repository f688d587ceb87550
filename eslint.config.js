import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each may import those before it. */
const layers = ["compiler", "analysis", "lowering", "source", "hosts", "cli"].map(
  (name) => `transformer/${name}`,
);
const zones = [
  ...layers.slice(0, -1).map((target, index) => ({ target, from: layers.slice(index + 1) })),
  { target: "runtime", from: ["transformer", "eslint-plugin"] },
  { target: "transformer", from: ["runtime", "eslint-plugin"] },
  { target: "eslint-plugin", from: ["runtime", ...layers.slice(2)] },
];

export default defineConfig(
  // Fixtures are test data: many are wrong on purpose, and the rest is emitted.
  globalIgnores(["**/dist/", "**/coverage/", "fixtures/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: {
      globals: globals.node,
      parserOptions: { tsconfigRootDir: import.meta.dirname },
    },
  },
  {
    files: ["{runtime,transformer,eslint-plugin,scripts}/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["{runtime,transformer,eslint-plugin}/**/*.ts"],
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
