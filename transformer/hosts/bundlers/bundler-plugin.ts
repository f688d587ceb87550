// What the five bundler plugins share. unplugin gives it each bundler's form.
import type { UnpluginBuildContext, UnpluginContext, UnpluginOptions } from "unplugin";
import { MARKER } from "../../analysis/markers.js";
import type { Output } from "../../source/lower-source.js";

/** The id of a script: its file, then perhaps a query. */
const SCRIPT_ID = /^(.*?\.[cm]?[jt]sx?)([?#].*)?$/;

/** The module is the file's text or address, not its code. */
const ASSET_QUERY = /[?&](raw|url)(&|$)/;

type Context = UnpluginBuildContext & UnpluginContext;

/** A plugin that runs `lower` before the other transforms, which would move lines and columns. */
export function bundlerPlugin(
  lower: (code: string, file: string, context: Context) => Output | undefined,
): UnpluginOptions {
  const transform = {
    order: "pre",
    filter: { id: SCRIPT_ID, code: MARKER },
    handler(this: Context, code: string, id: string): Output | undefined {
      const [, file = id, query = ""] = SCRIPT_ID.exec(id) ?? [];
      return ASSET_QUERY.test(query) ? undefined : lower(code, file, this);
    },
  };
  return { name: "trymark", enforce: "pre", transform };
}
