import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { createLowering } from "../../transformer/lowering/index.js";
import { checkout } from "../support/project.js";
import { compile } from "./compile.js";
import { runSample } from "./run.js";

const read = (path) => readFileSync(join(checkout, path), "utf8");

describe("the README", () => {
  const [ours, theirs, emitted, error, report] = [
    ...read("README.md").matchAll(/^```.+\n([^]*?)\n```/gm),
  ].map(([, code]) => code);
  const shop = read("fixtures/readme/shop.ts");
  const sample = (code, flags = {}) => ({ code, own: code, language: "ts", flags });
  const mistyped = sample(shop.replace(' | "declined";', ";"));
  const withNeverthrow = sample(`
    import { ok, safeTry, type Result, type ResultAsync } from "neverthrow";
    ${shop.match(/^type .*/gm).join("\n")}
    declare function load(id: string): ResultAsync<number[], "no cart">;
    declare function total(cart: number[]): Result<number, "empty">;
    declare function pay(sum: number): ResultAsync<string, "declined">;
    ${theirs}`);
  const program = sample(shop, { trace: "", file: "src/shop.ts" });
  const { problemsOf } = compile([program, mistyped, withNeverthrow]);

  test("shows two functions that compile", () => {
    expect(shop).toContain(ours);
    expect([problemsOf(program), problemsOf(withNeverthrow)]).toEqual([[], []]);
  });

  test("shows what the first really compiles to", () => {
    const { outputText } = ts.transpileModule(shop, {
      compilerOptions: { target: ts.ScriptTarget.ES2022 },
      transformers: { before: [createLowering(ts, { root: checkout })] },
    });
    expect(emitted).toContain("if (!result.ok) return result;");
    expect(outputText.replaceAll("    ", "  ")).toContain(emitted);
  });

  test("shows the real error", () => {
    const errors = problemsOf(mistyped).map(({ code, message }) => `error TS${code}: ${message}`);
    expect(errors).toEqual([error]);
  });

  test("shows the real trace", async () => {
    expect(await runSample({ ...program, output: report })).toEqual([]);
  });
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
  const links = ["README.md", "CONTRIBUTING.md", ...pages].flatMap((page) => {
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
