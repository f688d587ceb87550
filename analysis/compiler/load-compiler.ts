import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import type { Compiler } from "./compiler.js";
import { verifyCompiler } from "./verify.js";

const compilers = new Map<string, Compiler>();

/**
 * Loads the TypeScript 5.9 or 6 API as the project in the folder `from` has it, or else as this
 * package sees it. TypeScript 7 has no such API, so beside it that is `@typescript/typescript6`.
 */
export function loadCompiler(from: string = process.cwd()): Compiler {
  let compiler = compilers.get(from);
  if (!compiler) compilers.set(from, (compiler = find(from)));
  return compiler;
}

function find(from: string): Compiler {
  let unusable: string | undefined;
  for (const base of [join(resolve(from), "package.json"), import.meta.url]) {
    const load = createRequire(base);
    for (const name of ["typescript", "@typescript/typescript6"]) {
      const version = versionOf(load, name);
      if (version === undefined) continue;
      // The version check is what vouches for the type.
      if (/^(5\.9|6)\./.test(version)) return verifyCompiler(load(name) as Compiler);
      unusable ??= version;
    }
  }
  const found = unusable ? `, but found ${unusable}` : "";
  const missing = parseInt(unusable ?? "0") >= 7 ? "@typescript/typescript6" : "typescript@6";
  throw new Error(
    `trymark needs the API of TypeScript 5.9 or 6 to compile try$${found}.\n` +
      `  Install it: npm install --save-dev ${missing}`,
  );
}

/** The version of a package, if `load` can find it. */
export function versionOf(load: NodeJS.Require, name: string): string | undefined {
  try {
    // Every package.json has a version.
    return (load(`${name}/package.json`) as { version: string }).version;
  } catch (error) {
    if (error instanceof Object && "code" in error && error.code === "MODULE_NOT_FOUND") {
      return undefined;
    }
    throw error;
  }
}
