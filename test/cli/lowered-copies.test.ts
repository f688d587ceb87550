// `trymark build` on 7 prints only what has changed. That must be the program that a full print gives.
import { eachMapping, TraceMap } from "@jridgewell/trace-mapping";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { withOriginalPositions } from "../../cli/native/source-maps.js";
import { lowerFile, parse } from "../../transformer/source/transform-source.js";
import { checkout } from "../support/project.js";

const sources = ["lowering", "optimize"].flatMap((folder) =>
  readdirSync(join(checkout, "fixtures", folder))
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => [name, readFileSync(join(checkout, "fixtures", folder, name), "utf8")]),
);
const awkward = `/*! A licence. */\r
\r
import { Ok, try$ } from "trymark" // no semicolon\r
/** A comment. */ export const text = \`a\r
   b\`; // A trailing one.\r
let open = {}\r
export class A { /* first */ one() { return text }\r
      @tag two(r) { return Ok(try$(r)) }\r
        three = [\r
  open];\r
}\r
export default function (r) { return Ok(try$(r)) }`;

function lower(fileName, source, options, copied) {
  const { code, map } = lowerFile(
    ts,
    parse(ts, source, fileName),
    { ...options, root: checkout },
    copied,
  );
  const compilerOptions = { target: "esnext", jsx: "preserve", sourceMap: true };
  return {
    code,
    mappings: map.mappings,
    copied,
    ...ts.transpileModule(code, { fileName, compilerOptions }),
  };
}

test("the tokens and comments are the same", () => {
  for (const [name, source] of [...sources, ["awkward.ts", awkward]]) {
    const [whole, quick] = [undefined, []].map((copied) =>
      lower(name, source, { optimize: true, trace: true }, copied).outputText.replace(/\s+/g, ""),
    );
    expect(quick, name).toBe(whole);
  }
});

test("each name maps to itself, in what is copied and in what is printed", () => {
  const copy = lower("awkward.ts", awkward, {}, []);
  expect(copy.copied).toHaveLength(3);
  const map = new TraceMap(withOriginalPositions("a.js.map", copy.sourceMapText, copy, awkward));
  const wordAt = (text, line, column) => /^\w*/.exec(text.split("\n")[line - 1].slice(column))[0];
  const found = [];
  eachMapping(map, (it) => {
    const word = wordAt(copy.outputText, it.generatedLine, it.generatedColumn);
    if (/^(text|one|two|three|open)$/.test(word)) {
      found.push(
        `${word} ${it.originalLine} ${wordAt(awkward, it.originalLine, it.originalColumn)}`,
      );
    }
  });
  expect(found.join()).toBe(
    "text 4 text,open 6 open,one 7 one,text 7 text,two 8 two,three 9 three,open 10 open",
  );
});
