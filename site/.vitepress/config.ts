import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { slug } from "github-slugger";
import { defineConfig, type DefaultTheme, type MarkdownRenderer } from "vitepress";

/** The workflow sets these. Without a repository, a link to its files becomes plain text. */
const { SITE_BASE = "", GITHUB_SERVER_URL, GITHUB_REPOSITORY } = process.env;
const repository = GITHUB_REPOSITORY && `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}`;

/** A group for each row of the README's table of the manual. A page's folder has its children. */
function sidebar(): DefaultTheme.SidebarItem[] {
  const capital = (text: string): string => text.replace(/^\w/, (it) => it.toUpperCase());
  const pagesIn = (folder: string): DefaultTheme.SidebarItem[] =>
    readdirSync(`../${folder}`)
      .filter((name) => name.endsWith(".md"))
      .map((name) => ({
        text: /^# (.*)/
          .exec(readFileSync(`../${folder}/${name}`, "utf8"))?.[1]
          ?.replace(/.*\(`trymark\/|`\)$|`|^Set-up: /g, ""),
        link: `/${folder}/${name}`,
      }));
  const folders: Record<string, string> = {
    setup: "setup",
    lint: "rules",
    benchmarks: "benchmarks",
  };
  const [, table = ""] = readFileSync("../README.md", "utf8").split("## Manual");
  return [...table.matchAll(/^\| (\w[^|]*?) +\| (\[.*)/gm)].map(([, title = "", links = ""]) => ({
    text: capital(title),
    items: [...links.matchAll(/\[(.*?)\]\((docs\/([\w-]+)\.md)\)/g)].map(
      ([, text = "", path, name = ""]) => ({
        text: capital(text).replaceAll("`", ""),
        link: `/${path}`,
        ...(folders[name] && { collapsed: true, items: pagesIn(`docs/${folders[name]}`) }),
      }),
    ),
  }));
}

/** The manual is written for GitHub. */
function asOnGitHub(markdown: MarkdownRenderer): void {
  const { rules } = markdown.renderer;
  // Vue would read `{{ … }}` in it.
  rules.code_inline = (tokens, at) =>
    `<code v-pre>${markdown.utils.escapeHtml(tokens[at]!.content)}</code>`;
  markdown.core.ruler.push("links-to-the-repository", ({ tokens, env }) => {
    const links = tokens
      .flatMap(({ children }) => children ?? [])
      .filter(({ type }) => type.startsWith("link_"));
    links.forEach((link, at) => {
      const href = link.attrGet("href");
      if (!href || /^(#|\w+:)/.test(href)) return;
      const path = posix.join(posix.dirname(env.relativePath ?? ""), href);
      if (path.startsWith("README.md")) link.attrSet("href", path.replace("README", "/index"));
      else if (path.startsWith("docs/")) return;
      else if (repository) link.attrSet("href", `${repository}/blob/main/${path}`);
      else
        for (const token of links.slice(at, at + 2))
          Object.assign(token, { type: "text", content: "" });
    });
  });
}

export default defineConfig({
  title: "trymark",
  description: "Rust's error handling for TypeScript, at no run-time cost.",
  base: `${SITE_BASE}/`,
  srcDir: "pages",
  outDir: "dist",
  head: [["link", { rel: "icon", href: "data:," }]],
  markdown: { anchor: { slugify: (title) => slug(title) }, config: asOnGitHub },
  themeConfig: {
    nav: [
      { text: "Tutorial", link: "/docs/tutorial" },
      { text: "Playground", link: "/playground" },
      ...(repository ? [{ text: "GitHub", link: repository }] : []),
    ],
    sidebar: sidebar(),
    search: { provider: "local" },
  },
});
