// RuleTester on a short notation, which also builds each case and each edit of it.
//
// A case is its code, or `{ code, options, filename, broken }`. Unless it has imports of its own,
// it gets `header`. It must build without errors, unless it is `broken`.
// In an invalid case, «…» marks each report, and `errors` has a message id for each, or
// `{ id, data, fix, suggest: { id: edit } }`. An edit is the text that replaces the marked one, or
// a list of `[old, new]`. What an edit gives must always build, and must get no more reports from
// any rule of `strict` than the case did.
//
// To run one rule's cases: npx vitest run test/eslint-plugin/all.test.ts -t prefer-try
import * as parser from "@typescript-eslint/parser";
import { RuleTester } from "@typescript-eslint/rule-tester";
import { afterAll, describe, expect, it } from "vitest";
import plugin from "../../eslint-plugin/index.js";
import { buildErrors, createProgram, lintWith, once, root } from "./project.js";

Object.assign(RuleTester, { afterAll, describe, it, itOnly: it.only });

export const header = `import { Err, None, Ok, Result, Some, try$, type Option } from "trymark";
import { Wrapped, type A, type B } from "./errors.js";
`;

/** Spread into a suite, this turns on `configs.neverthrow`, and gives `f`, `g` and `load` its types. */
export const onNeverthrow = {
  settings: plugin.configs.neverthrow.settings,
  header: `import { err, errAsync, ok, okAsync, Result, ResultAsync, safeTry } from "neverthrow";
import { Wrapped, type A, type B } from "./errors.js";
import { f, g, load } from "./neverthrow.js";
`,
};

export function testRule(name, rule, suite) {
  const { valid = [], invalid = [], files = {}, settings = {} } = suite;
  const sources = new Map();
  const keyOf = (filename, code) => `${/\w+$/.exec(filename)[0]}:${code}`;
  function add(filename, code) {
    const key = keyOf(filename, code);
    if (!sources.has(key)) sources.set(key, [`${sources.size}.${key.split(":")[0]}`, code]);
    return sources.get(key)[0];
  }

  function prepare(given) {
    const { code: body, errors, broken, ...rest } = given.code ? given : { code: given };
    const marked = /^\s*import /m.test(body) ? body : (suite.header ?? header) + body;
    const code = marked.replace(/[«»]/g, "");
    const filename = rest.filename ?? "case.ts";
    const built = broken ? [] : [add(filename, code)];
    const original = add(filename, code);
    const before = () => {
      for (const file of built) {
        expect(buildErrors(program(), file).join("\n"), texts[file]).toBe("");
        if (file !== original) expect(newReports(original, file), texts[file]).toEqual([]);
      }
    };
    const title = `${body.trim().replace(/\s+/g, " ")} ${rest.filename ?? ""}`.trim();
    const test = { ...rest, name: title, code, filename, before };
    if (!errors) return test;

    const ranges = markedRanges(marked);
    function edited(edit, range) {
      const output = apply(code, edit, range);
      built.push(add(filename, output));
      return output;
    }
    const expected = [errors].flat().map((each) => (each.id ? each : { id: each }));
    const fixed = expected.findIndex(({ fix }) => fix);
    return {
      ...test,
      output: test.output
        ? test.output.map((edit) => edited(edit))
        : fixed < 0
          ? null
          : edited(expected[fixed].fix, ranges[fixed]),
      errors: expected.map(({ id, data, suggest = {} }, index) => ({
        messageId: id,
        ...(data && { data }),
        ...location(code, ranges[index]),
        suggestions: Object.entries(suggest).map(([messageId, edit]) => ({
          messageId,
          output: edited(edit, ranges[index]),
        })),
      })),
    };
  }

  const tests = { valid: valid.map(prepare), invalid: invalid.map(prepare) };
  // One program for all cases: a checker for each would take many times as long.
  const texts = Object.fromEntries(sources.values());
  const program = once(() => createProgram({ ...files, ...texts }, suite.compilerOptions));
  function newReports(original, edited) {
    const [old, now] = [original, edited].map((file) =>
      lintWith(program(), file, plugin.configs.strict, { settings }),
    );
    const count = (reports, { ruleId }) => reports.filter((each) => each.ruleId === ruleId).length;
    return now.filter((each) => count(now, each) > count(old, each)).map(({ message }) => message);
  }
  function parseForESLint(code, options) {
    const [file] = sources.get(keyOf(options.filePath, code)) ?? [];
    if (!file) throw new Error(`The rule wrote code that the test does not expect:\n${code}`);
    const filePath = `${root}/${file}`;
    return parser.parseForESLint(code, { ...options, filePath, programs: [program()] });
  }
  new RuleTester({
    settings,
    languageOptions: {
      parser: { meta: parser.meta, parseForESLint },
      parserOptions: { tsconfigRootDir: root },
    },
  }).run(name, rule, tests);
}

function markedRanges(marked) {
  const ranges = [];
  const open = [];
  [...marked.matchAll(/[«»]/g)].forEach(({ 0: mark, index }, earlier) => {
    if (mark === "«") open.push(ranges.push([index - earlier]) - 1);
    else ranges[open.pop()].push(index - earlier);
  });
  return ranges;
}

function location(code, range) {
  const [start, end] = range.map((offset) => code.slice(0, offset).split("\n"));
  return {
    line: start.length,
    column: start.at(-1).length + 1,
    endLine: end.length,
    endColumn: end.at(-1).length + 1,
  };
}

function apply(code, edit, range) {
  if (typeof edit === "string") return code.slice(0, range[0]) + edit + code.slice(range[1]);
  return edit.reduce((text, [old, replacement]) => {
    const at = text.lastIndexOf(old);
    if (at < 0) throw new Error(`There is no ${old} in:\n${text}`);
    return apply(text, replacement, [at, at + old.length]);
  }, code);
}
