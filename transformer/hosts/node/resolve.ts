// Where TypeScript takes an import to lead, in the cases where Node would choose otherwise.
import { existsSync, realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { loadCompiler } from "../../../analysis/compiler/load-compiler.js";
import type { Settings } from "../../source/options.js";
import { isPublished, needsTranspiling, scriptAt } from "../../source/source-files.js";
import { optionsFor } from "../../source/tsconfig-lookup.js";

const NOT_FOUND = ["MODULE_NOT_FOUND", "ERR_MODULE_NOT_FOUND", "ERR_UNSUPPORTED_DIR_IMPORT"];

/** One import or `require`, in the file `parent`. */
export class Import {
  readonly #specifier: string;
  readonly #parent: string | undefined;
  readonly #root: string;

  constructor(specifier: string, parent: string | undefined, { root }: Settings) {
    this.#specifier = specifier;
    // Installed packages probe for optional modules, which is no reason to load the compiler.
    this.#parent = parent === undefined || isPublished(parent) ? undefined : parent;
    this.#root = root;
  }

  /** Before Node is asked: the file that `paths` names, which goes before a package of that name. */
  mapped(): string | undefined {
    const specifier = this.#specifier;
    const parent = this.#parent;
    const isBare = !specifier.startsWith(".") && !isAbsolute(specifier) && !isBuiltin(specifier);
    if (!isBare || !parent || !needsTranspiling(parent)) return undefined;
    const { paths, baseUrl } = optionsFor(loadCompiler(this.#root), parent, this.#root);
    return paths || baseUrl ? this.#ask(parent, false) : undefined;
  }

  /** Once Node has found `file`: the source beside it, of which it is the output. */
  sourceOf(file: string): string {
    const isOwn = /^[.#]/.test(this.#specifier) && needsTranspiling(this.#parent ?? "");
    if (!isOwn || !/\.[cm]?jsx?$/.test(file) || isPublished(file)) return file;
    const sources = [file.replace(/jsx?$/, "ts"), file.replace(/jsx?$/, "tsx")];
    return sources.find((source) => existsSync(source)) ?? file;
  }

  /** As `sourceOf`, for a URL. Its query stays. */
  sourceAt(url: string): string {
    const file = scriptAt(url);
    const source = file && this.sourceOf(file);
    if (!source || source === file) return url;
    const { search, hash } = new URL(url);
    return pathToFileURL(source).href + search + hash;
  }

  /** Once Node has failed: `./a.ts` for `./a.js` or `./a`. Throws Node's `error` if there is none. */
  recovered(error: unknown): string {
    const isMissing =
      error instanceof Error && "code" in error && NOT_FOUND.includes(String(error.code));
    // `loadCompiler` looks for a package.json, so asking it about one would never end.
    const mayBeSource = isMissing && !this.#specifier.endsWith("/package.json");
    const file = mayBeSource && this.#parent ? this.#ask(this.#parent, true) : undefined;
    if (file === undefined) throw error;
    return file;
  }

  #ask(parent: string, inPackages: boolean): string | undefined {
    const ts = loadCompiler(this.#root);
    const options = {
      ...optionsFor(ts, parent, this.#root),
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      resolvePackageJsonExports: inPackages,
      resolvePackageJsonImports: inPackages,
    };
    const { resolvedModule } = ts.resolveModuleName(this.#specifier, parent, options, {
      ...ts.sys,
      // A declaration file cannot be run, and would hide the JavaScript beside it.
      fileExists: (path) => !/\.d\.[cm]?ts$/.test(path) && ts.sys.fileExists(path),
    });
    if (!resolvedModule) return undefined;
    // In a package Node chooses better, as it knows its own conditions.
    if (resolvedModule.isExternalLibraryImport && !inPackages) return undefined;
    return realpathSync(resolvedModule.resolvedFileName);
  }
}
