import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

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
    files: ["runtime/**"],
    rules: onlyImports("^(?!\\./)", "The runtime imports nothing outside itself."),
  },
  {
    files: ["eslint-plugin/**"],
    rules: onlyImports("transformer/(?!analysis/)", "Rules may import only the analysis."),
  },
  { files: ["eslint-plugin/rules/*.ts"], extends: [eslintPlugin.configs.recommended] },
);

function onlyImports(regex, message) {
  const patterns = [{ regex, message, allowTypeImports: true }];
  return { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] };
}
