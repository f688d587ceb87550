// Real libraries, rewritten so that most of their expressions `e` are `try$(Ok(e))`, must still
// give the same output.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { ownerOf } from "../../../transformer/analysis/placement.js";
import { isAssigned, isVariableName, wrapped } from "../../../transformer/analysis/tree.js";
import { checkout, installProject, locked, writeFiles } from "../../support/project.js";

let dir;
let load;
beforeAll(async () => {
  dir = await installProject([
    locked("typescript"),
    "acorn@8.15.0",
    "marked@15.0.12",
    "@babel/parser@7.28.4",
  ]);
  load = createRequire(join(dir, "package.json"));
});

/** Whether `try$(Ok(node))` means the same as `node`: it is a value, not a reference or a name. */
function isValue(node) {
  if (!ts.isExpression(node) || ts.isOmittedExpression(node) || ts.isSpreadElement(node))
    return false;
  if (ts.isIdentifier(node) && !isVariableName(ts, node)) return false;
  const outer = wrapped(ts, node);
  const { parent } = outer;
  const isReference =
    parent.name === outer ||
    ts.isTypeOfExpression(parent) ||
    ts.isDeleteExpression(parent) ||
    ts.isTaggedTemplateExpression(parent) ||
    (parent.expression === outer && (ts.isCallExpression(parent) || ts.isNewExpression(parent))) ||
    (parent.expression === outer && ts.isOptionalChain(parent));
  return (
    !isReference &&
    !isAssigned(ts, node) &&
    !ts.isExpressionWithTypeArguments(node) &&
    !ts.isPrivateIdentifier(node) &&
    node.kind !== ts.SyntaxKind.SuperKeyword &&
    ownerOf(ts, node) !== undefined
  );
}

/** Marks two values in three, so that markers and plain operands stand side by side. */
function rewrite(text) {
  const file = ts.createSourceFile("library.js", text, ts.ScriptTarget.Latest, true);
  let output = "";
  let from = 0;
  let seen = 0;
  const insert = (at, piece) => {
    output += text.slice(from, at) + piece;
    from = at;
  };
  const visit = (node) => {
    const isMarked = isValue(node) && seen++ % 3 > 0;
    if (isMarked) insert(node.getStart(), " try$(Ok((");
    ts.forEachChild(node, visit);
    if (isMarked) insert(node.end, ")))");
  };
  visit(file);
  insert(text.length, "");
  return `"use strict";\nconst { Ok, try$ } = require("trymark");\n${output}`;
}

const read = (path) => readFileSync(join(checkout, path), "utf8");
const attempt = (parse) => {
  try {
    return JSON.stringify(parse());
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
};
const scripts = () => [
  readFileSync(join(dir, "node_modules/marked/lib/marked.cjs"), "utf8"),
  ...["loops", "calls", "destructuring", "literals"].map((name) =>
    read(`fixtures/lowering/${name}.js`),
  ),
  "let a; let a;",
  "for (;;",
];

test.for([
  [
    "acorn/dist/acorn.js",
    (acorn) =>
      scripts().map((it) =>
        attempt(() => acorn.parse(it, { ecmaVersion: 2024, sourceType: "module" })),
      ),
  ],
  [
    "@babel/parser/lib/index.js",
    (babel) =>
      [
        ...scripts(),
        read("transformer/lowering/statements/loops.ts"),
        read("fixtures/lowering/jsx.tsx"),
      ].map((it) =>
        attempt(() => babel.parse(it, { sourceType: "module", plugins: ["typescript", "jsx"] })),
      ),
  ],
  [
    "marked/lib/marked.cjs",
    ({ marked }) =>
      ["eslint", "typescript", "acorn", "picomatch"].map((it) =>
        marked.parse(read(`node_modules/${it}/README.md`)),
      ),
  ],
])("%s", ([path, use]) => {
  const original = join(dir, "node_modules", path);
  const source = rewrite(readFileSync(original, "utf8"));
  expect(source.split("try$(").length).toBeGreaterThan(2000);

  const { code, diagnostics } = load("trymark/transformer").transformSource(source, path, {
    root: dir,
  });
  expect(diagnostics).toEqual([]);
  const name = `${path.replace(/\W/g, "-")}.cjs`;
  writeFiles(dir, { [name]: code, [`raw-${name}`]: source });

  const expected = use(load(original));
  expect(expected.join("").length).toBeGreaterThan(50_000);
  expect(use(load(`./${name}`))).toEqual(expected);
  // The markers are on the path: left uncompiled, they throw.
  expect(attempt(() => use(load(`./raw-${name}`)))).toContain("try$ was not compiled");
});
