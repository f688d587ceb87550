import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { createLowering } from "../../transformer/lowering/index.js";
import { checkout } from "../support/project.js";

const read = (path) => readFileSync(join(checkout, path), "utf8");

test("the README shows what its example really compiles to", () => {
  const [source, shown] = ["ts", "js"].map(
    (it) => read("README.md").split(`\`\`\`${it}\n`)[1].split("```")[0],
  );
  const { outputText } = ts.transpileModule(source, {
    compilerOptions: { target: ts.ScriptTarget.ES2022 },
    transformers: { before: [createLowering(ts, { root: checkout })] },
  });
  expect(shown).toContain("if (!result.ok) return result;");
  expect(outputText.replaceAll("    ", "  ")).toContain(shown);
});

test("every link between the pages leads to a file and a heading", () => {
  const pages = readdirSync(join(checkout, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join("docs", name));
  const anchorsOf = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = ["README.md", ...pages].flatMap((page) => {
    const prose = read(page).replace(/```[^]*?```|`.*?`/g, "");
    return [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, file, anchor]) => ({
      page,
      target: file ? join(dirname(page), file) : page,
      anchor,
    }));
  });
  expect(links.length).toBeGreaterThan(50);
  const isBroken = ({ target, anchor }) =>
    !existsSync(join(checkout, target)) || (anchor && !anchorsOf(target).includes(anchor));
  expect(links.filter(isBroken)).toEqual([]);
});
