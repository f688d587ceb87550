// Where the imports of a project are looked for, so that a module that was missing is seen when it comes.
// TypeScript 7 can report its own look-ups, but then it takes twice as long to follow a new import.
import { dirname } from "node:path";
import type ts from "typescript";
import { loadParser } from "../../analysis/compiler/load-compiler.js";
import { memoize } from "../../analysis/maps.js";

/** A false match only has a few more paths watched. */
const IMPORT = /\b(?:from|import|require)[\s(]*["']([^"'\s]+)["']/g;

/** Gives a function that calls `note` for each path at which a file's imports may be. */
export function importFollower(
  options: ts.CompilerOptions,
  note: (path: string) => void,
): (path: string, text: string) => void {
  const ts = loadParser();
  const host: ts.ModuleResolutionHost = {
    fileExists: memoize((path: string) => (note(path), ts.sys.fileExists(path))),
    directoryExists: memoize((path: string) => (note(path), ts.sys.directoryExists(path))),
    readFile: memoize((path: string) => ts.sys.readFile(path)),
  };
  const followFrom = memoize((folder: string) =>
    memoize((name: string) =>
      ([ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const).forEach((mode) =>
        ts.resolveModuleName(name, `${folder}/any.ts`, options, host, undefined, undefined, mode),
      ),
    ),
  );
  return (path, text) => {
    const follow = followFrom(dirname(path));
    for (const [, name = ""] of text.matchAll(IMPORT)) follow(name);
  };
}
