// The plugin's optional peers, loaded so that a missing one gets its install command.
import { createRequire } from "node:module";
import type * as Utils from "@typescript-eslint/utils";

const fromPlugin = createRequire(import.meta.url);

function locate(from: NodeJS.Require, name: string, install: string): string {
  try {
    return from.resolve(`${name}/package.json`);
  } catch (cause) {
    throw new Error(
      `trymark/eslint-plugin needs the package ${name}.\n  npm install --save-dev ${install}`,
      { cause },
    );
  }
}

const fromUtils = createRequire(
  locate(fromPlugin, "@typescript-eslint/utils", "@typescript-eslint/utils typescript@6"),
);
locate(fromUtils, "eslint", "eslint");

const manifest = fromUtils(locate(fromUtils, "typescript", "typescript@6")) as { version: string };
if (parseInt(manifest.version) >= 7) {
  throw new Error(
    `trymark/eslint-plugin needs TypeScript 5.9 or 6 under the name "typescript", as ` +
      `typescript-eslint does, but found ${manifest.version}. To keep both compilers:\n` +
      `  npm install --save-dev typescript@6 @typescript/native@npm:typescript@7`,
  );
}

const utils = fromPlugin("@typescript-eslint/utils") as typeof Utils;

export const Syntax: typeof Utils.AST_NODE_TYPES = utils.AST_NODE_TYPES;
export const ASTUtils: typeof Utils.ASTUtils = utils.ASTUtils;

/** The `typescript` that the parser runs, unless the project has several. */
export function loadUsualCompiler(): unknown {
  return fromUtils("typescript");
}

/** What each CommonJS module of this process exports. */
export function loadedModules(): unknown[] {
  return Object.values(fromPlugin.cache).map((module): unknown => module?.exports);
}
