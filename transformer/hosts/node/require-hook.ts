// Hooks for `require` where Node has no `registerHooks` (before 22.15).
import Module from "node:module";
import type { Settings } from "../../source/options.js";
import { compileForNode } from "./compile.js";
import { resolveSource } from "./resolve.js";
import { SCRIPT } from "../../source/source-files.js";

interface Loaded {
  readonly filename?: string | null;
  _compile(source: string, file: string, format: string): void;
}

interface Loader {
  _extensions: Record<string, (module: Loaded, file: string) => void> & {
    ".js": (module: Loaded, file: string) => void;
  };
  _resolveFilename: (specifier: string, parent?: Loaded, ...rest: unknown[]) => string;
}

export function hookRequire(settings: Settings): void {
  // Undocumented, but fixed in these versions, and what every such hook relies on.
  const loader = Module as unknown as Loader;
  const { _extensions: extensions, _resolveFilename: resolveFilename } = loader;
  const loadScript = extensions[".js"];
  // Node hands a file with an unknown extension to the loader of `.js`.
  extensions[".js"] = (module, file) => {
    const compiled = SCRIPT.test(file) && compileForNode(file, settings);
    if (compiled) module._compile(compiled.source, file, compiled.format);
    else loadScript(module, file);
  };
  loader._resolveFilename = (specifier, parent, ...rest) => {
    try {
      return resolveFilename.call(loader, specifier, parent, ...rest);
    } catch (error) {
      return resolveSource(error, specifier, parent?.filename ?? undefined, settings);
    }
  };
}
