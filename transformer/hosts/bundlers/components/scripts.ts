// Finds the scripts of a Vue, Svelte or Astro component.
import type { Language } from "../../../source/source-files.js";

export interface Script {
  /** Where its code starts and ends in the component's text. */
  readonly start: number;
  readonly end: number;
  readonly language: Language;
}

/** A module that may use Svelte's runes, such as `cart.svelte.ts`. It counts as one script. */
export const SVELTE_MODULE = /\.svelte(\.[^./\\]+)*\.[jt]s$/;

/** A comment, or a script with its attributes and code. A quoted attribute may hold a `>`. */
const COMMENT_OR_SCRIPT =
  /<!--[^]*?-->|<script(?=[\s>])((?:"[^"]*"|'[^']*'|[^"'>])*)(?<!\/)>([^]*?)<\/script\s*>/dg;

/** The code between Astro's two `---`. Comments may come before it. */
const FRONTMATTER = /^(?:\s|<!--[^]*?-->)*---([^]*?)\n[ \t]*---/d;

/** The scripts that are JavaScript or TypeScript, in source order. */
export function scriptsOf(source: string, file: string): Script[] {
  if (SVELTE_MODULE.test(file)) {
    return [{ start: 0, end: source.length, language: file.endsWith("ts") ? "ts" : "js" }];
  }
  const isAstro = file.endsWith(".astro");
  const scripts: Script[] = [];
  const tags = new RegExp(COMMENT_OR_SCRIPT);
  const frontmatter = isAstro ? FRONTMATTER.exec(source)?.indices?.[1] : undefined;
  if (frontmatter) {
    scripts.push({ start: frontmatter[0], end: frontmatter[1], language: "ts" });
    tags.lastIndex = frontmatter[1];
  }
  for (const { 1: attributes = "", indices } of source.matchAll(tags)) {
    const range = indices?.[2];
    const language = languageOf(attributes, isAstro ? "ts" : "js");
    if (range && language) scripts.push({ start: range[0], end: range[1], language });
  }
  return scripts;
}

function languageOf(attributes: string, byDefault: Language): Language | undefined {
  const valueOf = (name: string): string | undefined =>
    new RegExp(`\\s${name}\\s*=\\s*["']?([^"'\\s]+)`).exec(attributes)?.[1];
  // Other types are data, such as application/ld+json.
  if (!/^(module|text\/(java|type)script)$/.test(valueOf("type") ?? "module")) return undefined;
  const lang = valueOf("lang")?.replace("typescript", "ts").replace("javascript", "js");
  return lang === undefined
    ? byDefault
    : (["js", "jsx", "ts", "tsx"] as const).find((it) => it === lang);
}

/** Spaces in place of `text`, on as many lines. */
export function blank(text: string): string {
  return text.replace(/[^\r\n]/g, " ");
}

/** The text with `inScript` applied to each script, and `inMarkup` to all around them. */
export function mapParts(
  source: string,
  scripts: readonly Script[],
  inScript: (text: string) => string,
  inMarkup: (text: string) => string,
): string {
  const parts = scripts.flatMap(({ start, end }, index) => [
    inMarkup(source.slice(scripts[index - 1]?.end ?? 0, start)),
    inScript(source.slice(start, end)),
  ]);
  return parts.join("") + inMarkup(source.slice(scripts.at(-1)?.end ?? 0));
}
