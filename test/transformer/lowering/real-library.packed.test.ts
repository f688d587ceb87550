// Real libraries, rewritten so that most of their expressions `e` are `try$(Ok(e))`, must still
// give the same output, with `optimize` and without.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { ownerOf } from "../../../analysis/syntax/placement.js";
import { spellingsOf } from "../../../analysis/syntax/spellings.js";
import { isAssigned, isVariableName, wrapped } from "../../../analysis/syntax/tree.js";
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

/** The names of the plain functions that the library only ever calls. */
function onlyCalled(file) {
  const { identifiers } = spellingsOf(ts, file);
  const isDeclaration = ({ parent }) =>
    ts.isFunctionDeclaration(parent) && !parent.asteriskToken && !parent.modifiers;
  const isCall = (name) => ts.isCallExpression(name.parent) && name.parent.expression === name;
  const found = [...identifiers].filter(([, all]) => {
    const others = all.filter((name) => isVariableName(ts, name) && !isCall(name));
    return others.length === 1 && isDeclaration(others[0]);
  });
  return new Set(found.map(([name]) => name));
}

/**
 * Marks two values in three, so that markers and plain operands stand side by side. For `optimize`
 * to work on, half of those go through a function of the module, and the library's own functions
 * return an Ok where all their callers can unwrap it.
 */
function rewrite(text) {
  const file = ts.createSourceFile("library.js", text, ts.ScriptTarget.Latest, true);
  const own = onlyCalled(file);
  const isOwn = (node) => node && ts.isFunctionDeclaration(node) && own.has(node.name.text);
  let output = "";
  let from = 0;
  let seen = 0;
  const insert = (at, piece) => {
    output += text.slice(from, at) + piece;
    from = at;
  };
  const visit = (node) => {
    const { parent } = node;
    const returnsOk = (it) =>
      ts.isReturnStatement(it) && isOwn(ts.findAncestor(it, ts.isFunctionLike));
    const callsOwn =
      ts.isCallExpression(node) &&
      ts.isIdentifier(node.expression) &&
      own.has(node.expression.text);
    const wrappers = [
      parent && returnsOk(parent) && "Ok((",
      isValue(node) && ["", "try$(Ok((", "try$(passOn(("][seen++ % 3],
      callsOwn && (ownerOf(ts, node) ? "try$(" : "valueIn("),
    ]
      .filter(Boolean)
      .join("");
    if (wrappers) insert(node.getStart(), ` ${wrappers}`);
    if (returnsOk(node) && !node.expression) insert(node.getStart() + "return".length, " Ok()");
    ts.forEachChild(node, visit);
    if (isOwn(node)) insert(node.end - 1, "; return Ok(); ");
    if (wrappers) insert(node.end, ")".repeat(wrappers.split("(").length - 1));
  };
  visit(file);
  insert(text.length, "");
  return `"use strict";
const { Ok, try$ } = require("trymark");
const passOn = (value) => Ok(value);
const valueIn = (result) => result.value;
${output}`;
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

  const expected = use(load(original));
  expect(expected.join("").length).toBeGreaterThan(50_000);
  const { transformSource } = load("trymark/transformer");
  const name = `${path.replace(/\W/g, "-")}.cjs`;
  const [, optimized] = [false, true].map((optimize) => {
    const { code, diagnostics } = transformSource(source, path, { root: dir, optimize });
    expect(diagnostics).toEqual([]);
    writeFiles(dir, { [`${optimize}-${name}`]: code });
    expect(use(load(`./${optimize}-${name}`))).toEqual(expected);
    return code;
  });
  const bareCalls = [
    ...optimized.matchAll(/= ([\w$]+)\(.*\n\s*if \(typeof \w+ === "function" && \w+ === failed\$/g),
  ];
  expect(bareCalls.length).toBeGreaterThan(1000);
  expect(new Set(bareCalls.map(([, callee]) => callee)).size).toBeGreaterThan(4);

  // The markers are on the path: left uncompiled, they throw.
  writeFiles(dir, { [`raw-${name}`]: source });
  expect(attempt(() => use(load(`./raw-${name}`)))).toContain("try$ was not compiled");
});
