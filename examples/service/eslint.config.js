import { defineConfig, globalIgnores } from "eslint/config";
import trymark from "trymark/eslint-plugin";
import tseslint from "typescript-eslint";

export default defineConfig(globalIgnores(["dist/"]), {
  files: ["src/**/*.ts"],
  extends: [tseslint.configs.base, trymark.configs.strict],
  rules: {
    // A job queue or a router that is typed to take `unknown` does not look at a Result.
    "trymark/must-use-result": ["error", { trustUnknown: false }],
    "trymark/no-err-in-transaction": ["error", { additionalMethods: ["atomically"] }],
  },
  languageOptions: {
    parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
  },
});
