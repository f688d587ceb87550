// Finds the scripts of a Vue, Svelte or Astro component.
import type { Language } from "../../../source/source-files.js";
import { blocksByFramework, type Block } from "./parsers.js";

export interface Script extends Block {
  readonly language: Language;
}

/** A module that may use Svelte's runes, such as `cart.svelte.ts`. It counts as one script. */
export const SVELTE_MODULE = /\.svelte(\.[^./\\]+)*\.[jt]s$/;

/** The scripts that are JavaScript or TypeScript, in source order. */
export function scriptsOf(source: string, file: string): Script[] {
  if (SVELTE_MODULE.test(file)) {
    return [{ start: 0, end: source.length, language: file.endsWith("ts") ? "ts" : "js" }];
  }
  const blocks = blocksByFramework(source, file) ?? blocksByPattern(source, file);
  return blocks
    .toSorted((a, b) => a.start - b.start)
    .flatMap(({ start, end }) => {
      const tag = source.slice(source.lastIndexOf("<script", start), start);
      const isFrontmatter = !source.startsWith("</script", end);
      const language = isFrontmatter
        ? "ts"
        : languageOf(tag, file.endsWith(".astro") ? "ts" : "js");
      return language ? [{ start, end, language }] : [];
    });
}

/** A comment, another tag, or a script with its code. A quoted attribute may hold a `<` or a `>`. */
const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^"'<>])*`;
const MARKUP = `<!--[^]*?-->|<script(?=[\\s>])${ATTRIBUTES}(?<!/)>([^]*?)</script\\s*>|<\\w${ATTRIBUTES}>`;

/** The code between Astro's two `---`. Comments may come before it. */
const FRONTMATTER = /^(?:\s|<!--[^]*?-->)*---([^]*?)\n[ \t]*---/d;

/** For a page of HTML, and for a component that its framework cannot parse before preprocessing. */
function blocksByPattern(source: string, file: string): Block[] {
  const frontmatter = file.endsWith(".astro") ? FRONTMATTER.exec(source) : null;
  const tags = new RegExp(MARKUP, "dg");
  tags.lastIndex = frontmatter?.[0].length ?? 0;
  return [frontmatter, ...source.matchAll(tags)].flatMap((match) => {
    const range = match?.indices?.[1];
    return range ? [{ start: range[0], end: range[1] }] : [];
  });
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
