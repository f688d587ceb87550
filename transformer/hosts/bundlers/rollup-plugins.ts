// The plugins for Rollup's interface, which Rolldown and Vite have too. One lowers a module before
// any other plugin sees it, and one checks it after them all.
import { MARKER } from "../../../analysis/syntax/markers.js";
import { CompileError } from "../../source/compile-error.js";
import { lowerSource, type Output } from "../../source/lower-source.js";
import type { Settings } from "../../source/options.js";
import { ASSET_QUERY, COMPONENT, isPublished } from "../../source/source-files.js";
import { lowerComponent } from "./components/lower-component.js";
import { SVELTE_MODULE } from "./components/scripts.js";
import { loweredComponents } from "./components/source-maps.js";
import { checkCompiled, isDependencyScan } from "./leftovers.js";

/** The id of a script or a component: its file, then perhaps a query. */
const SOURCE_ID = /^(.*?\.(?:[cm]?[jt]sx?|vue|svelte|astro))([?#].*)?$/;

/** The module is a part of a component, which the framework's plugin has taken out of it. */
const PART_QUERY = /[?&](vue|svelte|astro)(&|=|$)/;

/** A component has no map of its own: see components/source-maps.ts. */
type Lowered = Output | { code: string; map: null };

/** What Rolldown tells of a module. */
interface Meta {
  readonly moduleType?: string | undefined;
}

export interface RollupPlugin {
  readonly name: string;
  readonly transform: {
    readonly order: "pre" | "post";
    readonly filter: { id?: RegExp; code: string | RegExp };
    handler(this: void, code: string, id: string, meta?: Meta): Lowered | undefined;
  };
}

export function loweringPlugin(settings: Settings): RollupPlugin {
  const handler = (code: string, id: string, meta?: Meta): Lowered | undefined => {
    const [, file, query = ""] = SOURCE_ID.exec(id) ?? [];
    if (file === undefined || !isCode(id, meta)) return undefined;
    try {
      return lowerModule(code, file, query, settings);
    } catch (error) {
      throw error instanceof CompileError ? withLocation(error, file) : error;
    }
  };
  const filter = { id: SOURCE_ID, code: MARKER };
  return { name: "trymark", transform: { order: "pre", filter, handler } };
}

export function checkingPlugin(settings: Settings): RollupPlugin {
  const handler = (code: string, id: string, meta?: Meta): undefined => {
    const file = (SOURCE_ID.exec(id)?.[1] ?? id).replace(/^\0|\?.*/g, "");
    if (isCode(id, meta)) checkCompiled(code, file, settings.root);
    return undefined;
  };
  // Vue's template may reach the marker by another name, through `$setup`.
  const filter = { code: /try\$|\$setup/ };
  return { name: "trymark:check", transform: { order: "post", filter, handler } };
}

/** An `options` hook that adds the check. A plugin has one `transform`, and ours lowers. */
export function addingCheck(settings: Settings): <T extends { plugins?: unknown }>(input: T) => T {
  return (input) => {
    const plugins = [input.plugins].flat(Infinity);
    if (isDependencyScan(plugins)) return input;
    return { ...input, plugins: [...plugins, checkingPlugin(settings)] };
  };
}

function isCode(id: string, meta: Meta | undefined): boolean {
  return !ASSET_QUERY.test(id) && /^[jt]sx?$/.test(meta?.moduleType ?? "js");
}

function lowerModule(
  code: string,
  file: string,
  query: string,
  settings: Settings,
): Lowered | undefined {
  if (COMPONENT.test(file) && PART_QUERY.test(query)) {
    // It was lowered with the whole, unless Astro's dev server has read the file anew for a script.
    return query.includes("astro&type=script") ? lowerSource(code, file, settings) : undefined;
  }
  const isComponent = COMPONENT.test(file) || (SVELTE_MODULE.test(file) && !isPublished(file));
  if (!isComponent) return lowerSource(code, file, settings);
  const lowered = lowerComponent(code, file, settings);
  loweredComponents.set(file, lowered);
  return lowered && { code: lowered.code, map: null };
}

/** Given a `loc`, Vite shows the code around an error, and links to it. */
function withLocation(error: CompileError, file: string): Error {
  const [first] = error.diagnostics;
  return Object.assign(
    error,
    first && { loc: { file, line: first.line, column: first.column - 1 } },
  );
}
