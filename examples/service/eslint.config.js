import { defineConfig, globalIgnores } from "eslint/config";
import trymark from "trymark/eslint-plugin";
import tseslint from "typescript-eslint";

export default defineConfig(globalIgnores(["dist/"]), {
  files: ["src/**/*.ts"],
  extends: [tseslint.configs.base, trymark.configs.strict],
  languageOptions: {
    parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
  },
});
