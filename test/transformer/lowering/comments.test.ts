import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { transformSource } from "../../../transformer/index.js";
import { folder } from "./fixtures.js";

const parse = (name, text) => ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
const comments = (text) => text.match(/\bc\d+\b/g) ?? [];

/** Puts a numbered comment at each place that `pick` gives for a node. */
function annotate(name, text, pick, comment) {
  const places = new Set();
  const visit = (node) => {
    if (ts.isJsxElement(node) || ts.isJsxFragment(node)) return;
    places.add(pick(node));
    ts.forEachChild(node, visit);
  };
  visit(parse(name, text));
  places.delete(undefined);
  return [...places]
    .sort((a, b) => b - a)
    .reduce((all, at) => all.slice(0, at) + comment(`c${at}`) + all.slice(at), text);
}

const isListed = (node) =>
  ts.isStatement(node) ||
  ts.isObjectLiteralElement(node) ||
  ts.isCaseOrDefaultClause(node) ||
  node.parent?.elements?.includes(node) ||
  node.parent?.arguments?.includes(node);

test.for([
  [
    "above statements and list items",
    (n) => (isListed(n) ? n.getStart() : undefined),
    (c) => `\n// ${c}\n`,
  ],
  ["after statements", (n) => (ts.isStatement(n) ? n.end : undefined), (c) => ` // ${c}\n`],
  [
    "before expressions",
    (n) => (ts.isExpression(n) ? n.getStart() : undefined),
    (c) => `/* ${c} */`,
  ],
  ["after expressions", (n) => (ts.isExpression(n) ? n.end : undefined), (c) => ` /* ${c} */`],
])("comments %s survive, where the compiler alone would keep them", ([, pick, comment]) => {
  for (const name of readdirSync(folder).filter((it) => /\.tsx?$/.test(it))) {
    const source = annotate(name, readFileSync(join(folder, name), "utf8"), pick, comment);
    const { code, diagnostics } = transformSource(source, name);
    expect(diagnostics).toEqual([]);
    const kept = new Set(comments(code));
    const printed = comments(ts.createPrinter().printFile(parse(name, source)));
    const around = (it) => source.slice(source.indexOf(it) - 30, source.indexOf(it) + 40);
    expect.soft(printed.filter((it) => !kept.has(it)).map(around), name).toEqual([]);
  }
});

test("a pure annotation is never left above another call", () => {
  const source = `import { try$ } from "trymark";
    export const f = (r) => { (/* @__PURE__ */ a() && try$(r)) ? b() : try$(/* #__PURE__ */ c()); };`;
  expect(transformSource(source, "a.ts").code).not.toContain("PURE");
});

test.for(["// line\n", "/* block\n*/"])("%j never parts a keyword from what follows", (comment) => {
  const { code } = transformSource(
    `const { try$ } = require("trymark");
    const concise = (r) => (${comment} try$(r) as any).length;
    const arm = (r) => { return r ? ${comment} (${comment} r as any).ok : try$(r); };
    const split = (r) => { using a = null, ${comment} b = (try$(r), null); return b; };
    return [concise, arm, split];`,
    "a.ts",
  );
  const { outputText } = ts.transpileModule(code, { compilerOptions: { target: "es2022" } });
  const functions = new Function("require", outputText)(() => ({}));
  expect(functions.map((f) => f({ ok: true, value: "abc" }))).toEqual([3, true, null]);
});

/** The lowered lines of a function with this body. */
function linesOf(body) {
  const source = `import { try$ } from "trymark";\nfunction f(r) {\n${body}\n}`;
  const lines = transformSource(source, "a.ts").code.split("\n");
  return lines.slice(2, -2).map((line) => line.trim());
}

const stored = "const result = g();";
const guard = "if (!result.ok) return result;";

test.for([
  "/* istanbul ignore if */",
  "// istanbul ignore else: cannot happen",
  "/* v8 ignore if -- @preserve */",
  "// eslint-disable-next-line no-empty",
  "// oxlint-disable-next-line",
  "// Stryker disable next-line all",
  "// @ts-expect-error",
  "// prettier-ignore",
  "// biome-ignore lint: a reason",
])("%s stays on the user's statement", (pragma) => {
  expect(linesOf(`// Why.\n${pragma}\nif (try$(g()) < 0) { }`)).toEqual([
    "// Why.",
    stored,
    guard,
    pragma,
    "if (result.value < 0) { }",
  ]);
});

test.for([
  "/* istanbul ignore next */",
  "/* c8 ignore next */",
  "/* v8 ignore next -- @preserve */",
  "/* node:coverage ignore next */",
  "// @ts-ignore",
])("%s covers all that the statement becomes", (pragma) => {
  const parts = [stored, guard, "r = result.value;"];
  expect(linesOf(`${pragma}\nr = try$(g());\nafter();`)).toEqual([
    ...parts.flatMap((part) => [pragma, part]),
    "after();",
  ]);
});

test.for([
  "/* c8 ignore start */",
  "/* v8 ignore stop */",
  "/* c8 ignore next 3 */",
  "/* eslint-disable */",
  "// biome-ignore-start lint: a reason",
])("%s, which is about the lines that follow, stays above them", (pragma) => {
  expect(linesOf(`${pragma}\nreturn try$(g());`)).toEqual([
    pragma,
    stored,
    guard,
    "return result.value;",
  ]);
});

test.for([
  "if (a) { /* istanbul ignore if */ if (try$(g())) { } }",
  "if (a)\n/* istanbul ignore if */\nif (try$(g())) { }",
  "if (a) { }\nelse /* istanbul ignore if */ if (try$(g())) { }",
  "switch (a) { case 1:\n/* istanbul ignore if */\nif (try$(g())) { } }",
])("a pragma finds its if in %j", (body) => {
  expect(linesOf(body).join("\n")).toContain("/* istanbul ignore if */\nif (result.value) { }");
});

test("a bundler's comment stays inside its import()", () => {
  const [, , line] = linesOf("return import(/* @vite-ignore */ try$(g()));");
  expect(line).toBe("return import(/* @vite-ignore */ result.value);");
});
