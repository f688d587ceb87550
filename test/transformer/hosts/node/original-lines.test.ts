import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { lowerSource } from "../../../../transformer/source/lower-source.js";
import { onOriginalLines } from "../../../../transformer/hosts/node/original-lines.js";
import { checkout } from "../../../support/project.js";

function layOut(source, name) {
  const lowered = lowerSource(source, name, { trace: false, root: checkout });
  return { printed: lowered.code, laidOut: onOriginalLines(ts, lowered, name) };
}

/** The syntax tree, as the kind of each node and the text of each leaf. */
function shape(code, name) {
  const file = ts.createSourceFile(name, code, ts.ScriptTarget.Latest, true);
  const describe = (node) => {
    const children = [];
    node.forEachChild((child) => void children.push(describe(child)));
    return [node.kind, children.length > 0 ? children : node.text];
  };
  return [describe(file), file.parseDiagnostics.length];
}

const folder = join(checkout, "fixtures/lowering");
const fixtures = readdirSync(folder, { recursive: true }).filter(
  (name) => /\.[cm]?tsx?$/.test(name) && /try\$\(/.test(readFileSync(join(folder, name), "utf8")),
);

test.each(fixtures)("%s stays the same program, also with a line for each token", (name) => {
  const source = readFileSync(join(folder, name), "utf8");
  const { printed, laidOut } = layOut(source, name);
  expect(shape(laidOut, name)).toEqual(shape(printed, name));

  // A map that asks for a line break everywhere, even where one would change the meaning.
  const lines = printed.split("\n").map((line) => ["AACA", ...Array(line.length).fill("CACA")]);
  const map = {
    version: 3,
    sources: [name],
    sourcesContent: [source],
    names: [],
    mappings: lines.join(";"),
  };
  const spread = onOriginalLines(ts, { code: printed, map }, name);
  expect(shape(spread, name)).toEqual(shape(printed, name));
});

test.each(["\n", "\r\n"])("each call stays on its line, with %j ending them", (newline) => {
  const source = `#!/usr/bin/env bun
/** @jsxImportSource preact */

import { try$ } from "trymark";

/**
 * A comment.
 */
export function f(a: A) {
  const x = try$(at10(), (error) => at10(error)); at10();
  do {

    at13(\`two
      lines\`, at14());
    if (x) { at15() } else at15()
  } while (try$(a));
  return at17(
    at18()
      .at19(),
    a &&
      at21(),
    a
      ? at23()
      : { key:
        at25() },
    <p
      id={at27()}>
      text {at28()}
    </p>,
  );
}
at32();`.replaceAll("\n", newline);
  const { laidOut } = layOut(source, "a.tsx");
  const found = laidOut
    .split("\n")
    .flatMap((line, index) => (line.match(/at\d+/g) ?? []).map(() => `at${index + 1}`));
  expect(found).toEqual(source.match(/at\d+/g));
  expect(laidOut).toMatch(/^#!.*\n\/\*\* @jsxImportSource preact \*\//);
});
