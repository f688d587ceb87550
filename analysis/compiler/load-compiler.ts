// Chooses a TypeScript: the project's own 5.9 or 6, or a part of 6 that this package carries.
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { memoize } from "../maps.js";
import type { Compiler } from "./compiler.js";
import { useLibraries } from "./program.js";
import { verifyCompiler } from "./verify.js";

/** The build fills this in, as it moves this file. */
declare const CARRIED: string | undefined;
const carriedFolder = typeof CARRIED === "string" ? CARRIED : "../../dist/cjs/typescript";
const fromHere = createRequire(import.meta.url);
/** scripts/cut-typescript.ts makes these, with each export that our source names. */
const carried = memoize(
  (part: "parser" | "compiler") => fromHere(`${carriedFolder}/${part}.js`) as Compiler,
);

/**
 * The parser, factory and printer of TypeScript 6, and its reader of tsconfig files. It loads in a
 * fraction of the time of a compiler, and has no function that needs a program or a checker.
 */
export function loadParser(): Compiler {
  return carried("parser");
}

/**
 * TypeScript 5.9 or 6 as the project in the folder `from` has it, so that its options mean what
 * they mean to its tsc. Failing that it is our own 6, which cannot check types without libraries.
 */
export function loadCompiler(from: string = process.cwd()): Compiler {
  return installedCompiler(from) ?? carried("compiler");
}

/** As `loadCompiler`, for a program whose types are checked. Beside 7, it has the libraries of 7. */
export function loadCompilerWithLibraries(from: string): Compiler {
  const installed = installedCompiler(from);
  if (installed) return installed;
  const native = findNative(from);
  if (!native) {
    const old = findPackage([from], ["typescript"], () => true);
    throw new Error(
      `trymark needs TypeScript 5.9 or later to check types${old ? `, but found ${old.version}` : ""}.\n` +
        "  Install it: npm install --save-dev typescript@latest",
    );
  }
  const binaries = `@typescript/typescript-${process.platform}-${process.arch}/package.json`;
  return carriedWith(join(dirname(createRequire(native.manifest).resolve(binaries)), "lib"));
}

const carriedWith = memoize((libraries: string): Compiler => {
  useLibraries(carried("compiler"), libraries, readdirSync(libraries));
  return carried("compiler");
});

/** The TypeScript 5.9 or 6 that the project in the folder `from` has, or else that this package sees. */
export const installedCompiler = memoize((from: string): Compiler | undefined => {
  const found = findPackage(
    [from, import.meta.url],
    ["typescript", "@typescript/typescript6"],
    (version) => /^(5\.9|6)\./.test(version),
  );
  // The version check is what vouches for the type.
  return found && verifyCompiler(found.load(found.name) as Compiler);
});

export interface Installed {
  readonly name: string;
  readonly version: string;
  /** The path of its package.json. */
  readonly manifest: string;
  /** The `require` that finds it. */
  readonly load: NodeJS.Require;
}

/** TypeScript 7, if the project in the folder `from` has it, under its own name or the usual alias. */
export function findNative(from: string): Installed | undefined {
  return findPackage([from], ["@typescript/native", "typescript"], (it) => parseInt(it) >= 7);
}

/** `places` are folders, or the URL of a module. */
function findPackage(
  places: readonly string[],
  names: readonly string[],
  accepts: (version: string) => boolean,
): Installed | undefined {
  for (const place of places) {
    const load = createRequire(place.startsWith("file:") ? place : resolve(place, "package.json"));
    for (const name of names) {
      const manifest = manifestOf(load, name);
      if (manifest === undefined) continue;
      // Every package.json has a version.
      const { version } = load(manifest) as { version: string };
      if (accepts(version)) return { name, version, manifest, load };
    }
  }
  return undefined;
}

function manifestOf(load: NodeJS.Require, name: string): string | undefined {
  try {
    return load.resolve(`${name}/package.json`);
  } catch (error) {
    if (error instanceof Object && "code" in error && error.code === "MODULE_NOT_FOUND") {
      return undefined;
    }
    throw error;
  }
}
