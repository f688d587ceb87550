// Hooks for `require`, where `registerHooks` is missing (before Node 22.15) or is passed by.
import Module from "node:module";
import { compileForNode, type LoaderSettings } from "./compile.js";
import { Import } from "./resolve.js";
import { SCRIPT } from "../../source/source-files.js";

interface Loading {
  readonly filename?: string | null;
  _compile: (source: string, file: string, format?: string) => unknown;
}

interface Loader {
  _extensions: Record<string, (module: Loading, file: string) => void>;
  _resolveFilename: (specifier: string, parent?: Loading, ...rest: unknown[]) => string;
}

// Undocumented, but what every such hook relies on.
const loader = Module as unknown as Loader;

/** Whether another tool, such as tsx, reads TypeScript for `require` past Node's `load` hooks. */
export function hasOtherLoader(): boolean {
  return ".ts" in loader._extensions;
}

export function hookLoading(settings: LoaderSettings): void {
  const { _extensions: extensions } = loader;
  // Node hands a file with an unknown extension to the loader of `.js`. Other tools add their own.
  for (const [extension, load] of Object.entries(extensions)) {
    if (!SCRIPT.test(extension)) continue;
    extensions[extension] = (module, file) => {
      const { _compile: run } = module;
      // The loader reads the file, lets earlier hooks change it, and then calls this.
      module._compile = (text, ...rest) => {
        module._compile = run;
        const compiled = SCRIPT.test(file) && compileForNode(text, file, settings);
        return compiled
          ? run.call(module, compiled.source, file, compiled.format)
          : run.call(module, text, ...rest);
      };
      load(module, file);
    };
  }
}

export function hookResolving(settings: LoaderSettings): void {
  const { _resolveFilename: resolveFilename } = loader;
  loader._resolveFilename = (specifier, parent, ...rest) => {
    const request = new Import(specifier, parent?.filename ?? undefined, settings);
    const mapped = request.mapped();
    if (mapped) return mapped;
    try {
      return request.sourceOf(resolveFilename.call(loader, specifier, parent, ...rest));
    } catch (error) {
      return request.recovered(error);
    }
  };
}
