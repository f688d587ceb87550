// The plugin for webpack and for Rspack, whose interfaces are the same.
import { fileURLToPath } from "node:url";
import { CompileError } from "../../source/compile-error.js";
import { buildStamp, readFlags, type Options } from "../../source/options.js";
import { SCRIPT } from "../../source/source-files.js";
import { checkCompiled, mayHaveMarkers } from "./leftovers.js";

interface Hook<T> {
  tap(name: string, listener: (value: T) => void): void;
}

interface Module {
  readonly type: string;
  readonly resource?: string;
  /** The code that the loaders have made of it. */
  originalSource(): { source(): string | Buffer } | null;
}

interface Compilation {
  readonly errors: Error[];
  readonly hooks: { readonly finishModules: Hook<Iterable<Module>> };
}

interface Compiler {
  readonly context: string;
  readonly options: { readonly module: { readonly rules: object[] } };
  readonly hooks: { readonly compilation: Hook<Compilation> };
}

/** The built `trymark/loader`. Both formats of this module lie one folder below dist. */
export function loaderPath(): string {
  return fileURLToPath(new URL("../cjs/loader.js", import.meta.url));
}

export function webpackPlugin(options: Options | undefined): { apply(compiler: object): void } {
  const flags = readFlags(options);
  // The ident is part of a module's name, so no cache outlives a change of our version or options.
  const use = { loader: loaderPath(), options: flags, ident: buildStamp(flags) };
  return {
    apply(compiler: Compiler) {
      // Loaders run from the last rule to the first.
      compiler.options.module.rules.push({ test: SCRIPT, enforce: "pre", use: [use] });
      compiler.hooks.compilation.tap("trymark", (compilation) => {
        compilation.hooks.finishModules.tap("trymark", (modules) => {
          for (const module of modules) check(module, compilation, compiler.context);
        });
      });
    },
  };
}

/** The sources that have passed, which a watch build need not parse again. */
const passed = new WeakSet<object>();

function check(module: Module, compilation: Compilation, root: string): void {
  const file = module.resource?.replace(/\?.*/, "");
  if (!file || !module.type.startsWith("javascript") || !mayHaveMarkers(file)) return;
  const source = module.originalSource();
  if (!source || passed.has(source)) return;
  try {
    checkCompiled(source.source().toString(), file, root);
    passed.add(source);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    compilation.errors.push(error);
  }
}
