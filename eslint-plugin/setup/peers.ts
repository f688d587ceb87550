// The plugin's optional peers, loaded so that one that is missing or too old gets its install command.
import { createRequire } from "node:module";
import type * as Utils from "@typescript-eslint/utils";

/** The oldest version of each peer that the plugin runs on, and what to install to get a newer. */
const peers = {
  "@typescript-eslint/utils": {
    oldest: "8.40",
    upgrade: "@typescript-eslint/utils@8 typescript-eslint@8",
  },
  eslint: { oldest: "9.24", upgrade: "eslint@latest" },
  typescript: { oldest: "5.9", upgrade: "typescript@6" },
};

const fromPlugin = createRequire(import.meta.url);

function locate(from: NodeJS.Require, name: string): string | undefined {
  try {
    return from.resolve(`${name}/package.json`);
  } catch {
    return undefined;
  }
}

function missing(name: string, install: string): Error {
  return new Error(
    `trymark/eslint-plugin needs the package ${name}.\n  npm install --save-dev ${install}`,
  );
}

/** Throws if `version` of a peer is older than the plugin needs. */
function checkVersion(name: keyof typeof peers, version: string): void {
  const { oldest, upgrade } = peers[name];
  if (version.localeCompare(oldest, "en", { numeric: true }) >= 0) return;
  throw new Error(
    `trymark/eslint-plugin needs ${name} ${oldest} or later, but found ${version}.\n` +
      `  npm install --save-dev ${upgrade}`,
  );
}

function findPeer(
  from: NodeJS.Require,
  name: keyof typeof peers,
  install: string,
): { path: string; version: string } {
  const path = locate(from, name);
  if (path === undefined) throw missing(name, install);
  // Every package.json has a version.
  const { version } = from(path) as { version: string };
  checkVersion(name, version);
  return { path, version };
}

const fromUtils = createRequire(
  findPeer(fromPlugin, "@typescript-eslint/utils", "@typescript-eslint/utils typescript@6").path,
);
findPeer(fromUtils, "eslint", "eslint");

const compilerVersion = findPeer(fromUtils, "typescript", "typescript@6").version;
if (parseInt(compilerVersion) >= 7) {
  throw new Error(
    `trymark/eslint-plugin needs TypeScript 5.9 or 6 under the name "typescript", as ` +
      `typescript-eslint does, but found ${compilerVersion}. To keep both compilers:\n` +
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
