import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { TSESLint } from "@typescript-eslint/utils";

const configNames = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((end) => `eslint.config.${end}`);

/** The folder that the paths in options and settings start from. */
export function projectRoot({
  cwd,
  filename,
  languageOptions,
}: Readonly<TSESLint.RuleContext<string, unknown[]>>): string {
  const fileFolder = dirname(resolve(cwd, filename));
  return languageOptions.parserOptions?.tsconfigRootDir ?? configFolder(fileFolder) ?? cwd;
}

/** The nearest folder, at or above `folder`, that has an ESLint config. */
function configFolder(folder: string): string | undefined {
  if (configNames.some((name) => existsSync(join(folder, name)))) return folder;
  const parent = dirname(folder);
  return parent === folder ? undefined : configFolder(parent);
}
