// Hooks for `import` where Node has no `registerHooks` (before 22.15). They run on a thread of their own.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { pathToFileURL } from "node:url";
import type { LoaderSettings } from "./compile.js";
import { scriptAt } from "../../source/source-files.js";
import { afterLoad, loadContext } from "./load.js";
import { Import } from "./resolve.js";

let settings: LoaderSettings;

export const initialize: InitializeHook<LoaderSettings> = (given) => {
  settings = given;
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const request = new Import(specifier, scriptAt(context.parentURL), settings);
  const mapped = request.mapped();
  if (mapped) return next(pathToFileURL(mapped).href, context);
  try {
    const resolved = await next(specifier, context);
    const url = request.sourceAt(resolved.url);
    return url === resolved.url ? resolved : { url };
  } catch (error) {
    return next(pathToFileURL(request.recovered(error)).href, context);
  }
};

export const load: LoadHook = async (url, context, next) =>
  afterLoad(url, context, await next(url, loadContext(url, context)), settings);
