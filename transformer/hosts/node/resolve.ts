import { realpathSync } from "node:fs";
import type { Settings } from "../../source/options.js";
import { loadCompiler } from "../../compiler/load-compiler.js";
import { isPublished } from "../../source/source-files.js";
import { optionsFor } from "../../source/tsconfig-lookup.js";

const NOT_FOUND = ["MODULE_NOT_FOUND", "ERR_MODULE_NOT_FOUND", "ERR_UNSUPPORTED_DIR_IMPORT"];

/**
 * The file that TypeScript takes an import to mean, once Node has failed to find it: `./a.ts` for
 * `./a.js` or `./a`, or one that `paths` names. Throws Node's `error` again if there is none.
 */
export function resolveSource(
  error: unknown,
  specifier: string,
  parent: string | undefined,
  { root }: Settings,
): string {
  const isMissing =
    error instanceof Error && "code" in error && NOT_FOUND.includes(String(error.code));
  // Installed packages probe for optional modules, which is no reason to load the compiler.
  if (!isMissing || !parent || isPublished(parent)) throw error;
  const ts = loadCompiler(root);
  const options = {
    ...optionsFor(ts, parent, root),
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  // A declaration file cannot be run, and would hide the JavaScript beside it.
  const fileExists = (path: string): boolean =>
    !/\.d\.[cm]?ts$/.test(path) && ts.sys.fileExists(path);
  const { resolvedModule } = ts.resolveModuleName(specifier, parent, options, {
    ...ts.sys,
    fileExists,
  });
  if (!resolvedModule) throw error;
  return realpathSync(resolvedModule.resolvedFileName);
}
