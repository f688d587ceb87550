// The plugin for webpack and for Rspack, whose interfaces are the same.
import type { UnpluginOptions } from "unplugin";
import { bundlerPlugin } from "./bundler-plugin.js";
import { buildStamp, readFlags, type Options } from "../../source/options.js";
import { lowerSource } from "../../source/lower-source.js";

interface WebpackPlugin {
  apply(compiler: object): void;
}

interface Compiler {
  readonly context: string;
  readonly options: { readonly cache?: boolean | { readonly type?: string; version?: string } };
}

interface NativeContext {
  readonly loaderContext?: { readonly _module?: { readonly type: string } };
}

/** `create` is unplugin's adapter for one of the two. */
export function webpackPlugin(
  create: (factory: () => UnpluginOptions) => () => WebpackPlugin,
  options: Options | undefined,
): WebpackPlugin {
  const flags = readFlags(options);
  return {
    apply(compiler: Compiler) {
      const settings = { ...flags, root: compiler.context };
      // A cache on disk must not outlive a change of our version or options.
      const { cache } = compiler.options;
      if (typeof cache === "object" && cache.type !== "memory") {
        cache.version = `${cache.version ?? ""}${buildStamp(settings)}`;
      }
      const plugin = bundlerPlugin((code, file, context) => {
        // In these two bundlers it is the one with a loader context.
        const native = context.getNativeBuildContext?.() as NativeContext | undefined;
        const isAsset = native?.loaderContext?._module?.type.startsWith("asset");
        return isAsset ? undefined : lowerSource(code, file, settings);
      });
      create(() => plugin)().apply(compiler);
    },
  };
}
