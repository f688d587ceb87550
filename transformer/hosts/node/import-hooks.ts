// Hooks for `import` where Node has no `registerHooks` (before 22.15). They run on a thread of their own.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { pathToFileURL } from "node:url";
import type { Settings } from "../../source/options.js";
import { loadHook } from "./compile.js";
import { resolveSource } from "./resolve.js";
import { scriptAt } from "../../source/source-files.js";

let settings: Settings;

export const initialize: InitializeHook<Settings> = (given) => {
  settings = given;
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    const file = resolveSource(error, specifier, scriptAt(context.parentURL), settings);
    return next(pathToFileURL(file).href, context);
  }
};

export const load: LoadHook = (url, context, next) =>
  loadHook(url, context, settings) ?? next(url, context);
