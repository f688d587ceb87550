// Which files are ours to compile, going by their names.
import { existsSync, realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const SCRIPT = /\.[cm]?[jt]sx?$/;

/** A file that has scripts among its markup. */
export const COMPONENT = /\.(vue|svelte|astro)$/;

/** With this query, a module is the file's text or address, not its code. */
export const ASSET_QUERY = /[?&](raw|url)(&|$)/;

export type Language = "js" | "jsx" | "ts" | "tsx";

export function languageOf(file: string): Language {
  const base = /tsx?$/.test(file) ? "ts" : "js";
  return file.endsWith("x") ? `${base}x` : base;
}

/** Whether a file has types or JSX, so that no engine runs it as it is. */
export function needsTranspiling(file: string): boolean {
  return SCRIPT.test(file) && languageOf(file) !== "js";
}

/**
 * Whether a file is JavaScript of an installed package; a linked one does not count. It is compiled
 * already, so a `try$` in it is trymark's own, or another library's function of that name.
 */
export function isPublished(file: string): boolean {
  const inside = /[\\/]node_modules[\\/]/;
  if (needsTranspiling(file) || COMPONENT.test(file) || !inside.test(file)) return false;
  return !existsSync(file) || inside.test(realpathSync(file));
}

/** The path of the script at a URL, if that is what the URL names. */
export function scriptAt(url: string | undefined): string | undefined {
  const file = url?.startsWith("file:") ? fileURLToPath(url) : undefined;
  return file !== undefined && SCRIPT.test(file) ? file : undefined;
}
