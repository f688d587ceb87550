import { defineConfig, globalIgnores } from "eslint/config";
import trymark from "trymark/eslint-plugin";
import tseslint from "typescript-eslint";

export default defineConfig(
  globalIgnores(["**/dist/"]),
  {
    files: ["packages/*/src/**/*.ts"],
    extends: [tseslint.configs.base, trymark.configs.strict],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
  },
  {
    // Older code may keep its habits, but may not drop a Result.
    files: ["packages/legacy/**/*.ts"],
    rules: {
      "trymark/no-unwrap": ["error", { allowExpect: true }],
      "trymark/no-vague-error-type": "off",
      "trymark/prefer-try": "off",
    },
  },
);
