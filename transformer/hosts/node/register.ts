// `node --import trymark/register app.ts`: compiles `try$` and strips types as files are loaded.
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { loadCompiler, loadParser } from "../../../analysis/compiler/load-compiler.js";
import { settingsFromEnvironment } from "../../source/options.js";
import { scriptAt } from "../../source/source-files.js";
import { afterLoad, loadContext, type LoadContext, type Loaded } from "./load.js";
import { hasOtherLoader, hookLoading, hookResolving } from "./require-hook.js";
import { Import } from "./resolve.js";

type Hook<Context, Answer> = (
  name: string,
  context: Context,
  next: (name: string, context: Context) => Answer,
) => Answer;

/** Node has `registerHooks` from 22.15. Its hooks serve both `import` and `require`. */
const modules: typeof Module & {
  registerHooks?: (hooks: {
    resolve: Hook<{ parentURL?: string }, { url: string; shortCircuit?: boolean }>;
    load: Hook<LoadContext, Loaded>;
  }) => void;
} = Module;

const isPlaywright = /node_modules[\\/](\.bin[\\/]|@)?playwright/.test(process.argv[1] ?? "");
const settings = { ...settingsFromEnvironment(), ignoresMaps: isPlaywright };
process.setSourceMapsEnabled(true);
// Deno cannot load the compiler from inside a hook.
if (process.versions.deno) {
  loadParser();
  loadCompiler(settings.root);
}

if (modules.registerHooks) {
  const found = (file: string) => ({ url: pathToFileURL(file).href, shortCircuit: true });
  modules.registerHooks({
    resolve(specifier, context, next) {
      const request = new Import(specifier, scriptAt(context.parentURL), settings);
      const mapped = request.mapped();
      if (mapped) return found(mapped);
      try {
        const resolved = next(specifier, context);
        const url = request.sourceAt(resolved.url);
        return url === resolved.url ? resolved : { url, shortCircuit: true };
      } catch (error) {
        return found(request.recovered(error));
      }
    },
    load: (url, context, next) =>
      afterLoad(url, context, next(url, loadContext(url, context)), settings),
  });
  if (hasOtherLoader()) hookLoading(settings);
} else {
  modules.register("./node-hooks.js", import.meta.url, { data: settings });
  hookLoading(settings);
  hookResolving(settings);
}
