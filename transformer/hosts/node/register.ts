// `node --import trymark/register app.ts`: compiles `try$` and strips types as files are loaded.
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { settingsFromEnvironment } from "../../source/options.js";
import { loadHook } from "./compile.js";
import { hookRequire } from "./require-hook.js";
import { resolveSource } from "./resolve.js";
import { scriptAt } from "../../source/source-files.js";

type Hook<Context> = (name: string, context: Context, next: Next<Context>) => object;
type Next<Context> = (name: string, context: Context) => object;

/** Node has `registerHooks` from 22.15. Its hooks serve both `import` and `require`. */
const modules: typeof Module & {
  registerHooks?: (hooks: {
    resolve: Hook<{ parentURL?: string }>;
    load: Hook<{ conditions: Iterable<string> }>;
  }) => void;
} = Module;

const settings = settingsFromEnvironment();
process.setSourceMapsEnabled(true);

if (modules.registerHooks) {
  modules.registerHooks({
    resolve(specifier, context, next) {
      try {
        return next(specifier, context);
      } catch (error) {
        const file = resolveSource(error, specifier, scriptAt(context.parentURL), settings);
        return { url: pathToFileURL(file).href, shortCircuit: true };
      }
    },
    load: (url, context, next) => loadHook(url, context, settings) ?? next(url, context),
  });
} else {
  modules.register("./node-hooks.js", import.meta.url, { data: settings });
  hookRequire(settings);
}
